"""Takes the figures of one source, and accounts for each of its rows."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from solver.arrays import Floats, Indexes, Mask
from solver.case.table import Column, Table, loose_key
from solver.case.takes import Key, Missing, Reconciliation, Take
from solver.errors import Fault, Refusal
from solver.progress import checkpoint
from solver.reading.lists.records import Field, Records
from solver.reading.matching import ALIKE, VERY_ALIKE, nearest_names
from solver.reading.preparing.choose import ChooseRows
from solver.reading.takes.aggregates import ChosenRows, selection_of, taken_column
from solver.reading.takes.double_counting import double_counting_notices, may_hold_categories
from solver.reading.takes.evaluation import ListEvaluator
from solver.reading.takes.faults import column_faults, sentence_faults
from solver.reading.takes.fields import rows_chosen_by
from solver.reading.takes.links import NO_UNIT, Linker, Links, Lookup
from solver.reading.takes.notices import duplicate_notices, first_few, period_fields, take_notices
from solver.reading.takes.source import missing_notices
from solver.text.language import format_number, quoted, tr, trn


@dataclass(frozen=True, eq=False)
class TakenFigures:
    """Units are given by their rows in the table. This holds the records, so no case may keep it."""

    records: Records
    unit_names: tuple[str, ...]
    keys: tuple[Key, ...]
    columns: tuple[Column, ...]  # one for each take, with no role yet
    rows_used: tuple[int, ...]  # by unit
    units_without_rows: tuple[int, ...]
    reconciliation: Reconciliation
    # The names that are still to be paired, with their chosen rows, the largest first. A blank is "".
    unmatched: tuple[tuple[str, int], ...]
    notices: tuple[str, ...]
    selections: tuple[ChosenRows, ...]
    overruled_pairings: tuple[str, ...]  # their names
    goes_by_names: bool

    def rows_behind(self, unit: int, take_name: str) -> Indexes:
        """Gives the rows of `records` from which one figure was taken."""
        (selection,) = (each for each in self.selections if each.take.name == take_name)
        return selection.rows[selection.spans[unit]]

    @cached_property
    def suggestions(self) -> dict[str, str]:
        """For some of the unmatched names, this holds a unit with a name like it. A person must confirm."""
        names = [name for name, _ in self.unmatched if name]
        without_rows = [self.unit_names[unit] for unit in self.units_without_rows]
        sought = {name: unit for unit, name in nearest_names(without_rows, names, ALIKE).items()}
        # A unit that has rows already may have a second spelling, but more often the name is another place.
        return nearest_names(names, self.unit_names, VERY_ALIKE) | sought

    def missing_faults(self) -> list[Fault]:
        """These stop the work unless it is settled what becomes of units that have no row."""
        names = [self.unit_names[unit] for unit in self.units_without_rows]
        nearest, faults = nearest_names(names, dict(self.unmatched) if self.goes_by_names else ()), []
        remedy = tr(
            "Pair the names, or say whether such a unit counts as 0 or takes no part "
            "(command line: --pair, --missing zero, --missing out)."
        )
        for unit, name in zip(self.units_without_rows, names, strict=True):
            problem = tr("It has no row in {source}.", source=source_name(self.records))
            if name in nearest:
                problem += " " + tr("The nearest unmatched name there is {name}.", name=quoted(nearest[name]))
            faults.append(Fault(problem, remedy, unit=name, row=unit))
        return faults


def source_name(records: Records) -> str:
    return records.source or tr("the list")


def columns_needed(
    takes: Iterable[Take], keys: Iterable[Key] = (), only: Iterable[ChooseRows] = ()
) -> tuple[str, ...]:
    """Lists the headers that a source must have. Its other columns show totals, periods and copied rows."""
    names = (*(key.theirs for key in keys), *(each.column for each in only))
    return tuple(dict.fromkeys((*names, *(name for take in takes for name in take.columns))))


def take_figures(
    records: Records,
    takes: Sequence[Take],
    units: Table,
    *,
    keys: Sequence[Key] = (),
    via: Lookup | None = None,
    missing: Missing | None = None,
    pairings: Mapping[str, str] | None = None,
    only: Sequence[ChooseRows] = (),
) -> TakenFigures:
    """Refuses whatever would make a figure wrong, but not a unit with no row: see `missing_faults`.

    `pairings` maps their name to a unit's, or to "" for none. Rows that `only` rules out are not chosen.
    """
    if faults := column_faults(records, columns_needed(takes, keys, only)):
        raise Refusal(*faults)
    linker, notices = Linker(records, units, via.keyed() if via else None, pairings or {}), []
    if not keys:
        keys = [linker.likeliest_key()]
        notices.append(tr("Rows are matched to units by the column {name}.", name=quoted(keys[0].theirs)))
    records = records.having(columns_needed(takes, keys, only), keys[0].theirs)
    if faults := list(sentence_faults(records, takes)):
        raise Refusal(*faults)
    linker = replace(linker, records=records)
    allowed = rows_chosen_by(records, only)
    choices = [_choice(records, take, allowed) for take in takes]
    chosen = np.any([each != 0 for each in choices], axis=0) if takes else allowed
    links = linker.links(keys, chosen)
    unit_of_row = links.unit_of_row
    is_matched = unit_of_row != NO_UNIT
    has_rows = np.bincount(unit_of_row[is_matched & allowed], minlength=len(units)) > 0
    taker = _Taker(records, units.unit_names, keys, unit_of_row, has_rows, missing)
    taken = _all_or_refusal(partial(taker.take, *each) for each in zip(takes, choices, strict=True))

    used, unmatched = chosen & is_matched, _unmatched_names(links, chosen, pairings or {})
    without_rows = tuple(np.flatnonzero(~has_rows).tolist())
    notices += links.notices
    notices += (_overruled_notice(name, units.unit_names[row]) for name, row in links.overruled.items())
    notices += _unmatched_notices(unmatched)
    notices += missing_notices([units.unit_names[unit] for unit in without_rows], missing)
    notices += (notice for each in taken for notice in each.notices)
    notices += duplicate_notices(records, np.flatnonzero(used))
    counts = (int(np.count_nonzero(rows)) for rows in (~chosen, chosen & ~is_matched, used))
    return TakenFigures(
        records,
        units.unit_names,
        tuple(keys),
        tuple(each.column for each in taken),
        tuple(np.bincount(unit_of_row[used], minlength=len(units)).tolist()),
        without_rows,
        Reconciliation(len(records), *counts),
        unmatched,
        tuple(f"{records.source}: {each}" if records.source else each for each in dict.fromkeys(notices)),
        tuple(each.selection for each in taken),
        tuple(links.overruled),
        linker.goes_by_names(keys),
    )


def _choice(records: Records, take: Take, allowed: Mask) -> Floats:
    """Gives 1 for a chosen row, 0 for another, and NaN where a bad cell leaves it open."""
    return np.where(allowed, ListEvaluator(records).choice(take.condition) if take.condition else 1.0, 0.0)


@dataclass(frozen=True)
class _TakenColumn:
    selection: ChosenRows
    column: Column
    notices: list[str]


@dataclass(frozen=True, eq=False)
class _Taker:
    records: Records
    unit_names: tuple[str, ...]
    keys: Sequence[Key]
    unit_of_row: Indexes
    has_rows: Mask  # by unit
    missing: Missing | None

    def take(self, take: Take, choice: Floats) -> _TakenColumn:
        checkpoint()
        rows = (choice != 0) & (self.unit_of_row != NO_UNIT)
        selection = selection_of(self.records, take, self.unit_names, rows, self.unit_of_row)
        if take.condition:
            selection.refuse_failures(np.isnan(choice[selection.rows]), take.condition)
        column, periods = taken_column(selection), period_fields(selection, self._other_fields)
        notices = list(take_notices(selection, periods, self.has_rows))
        if take.how.adds_rows:
            notices += double_counting_notices(selection, self.unit_of_row, self._category_fields)
            column = replace(column, summed_over=tuple(field.name for field in periods))
        return _TakenColumn(selection, self._with_missing_settled(column), notices)

    @cached_property
    def _other_fields(self) -> list[Field]:
        keys = [self.records.field(key.theirs) for key in self.keys]
        return [field for field in self.records.fields.values() if field not in keys]

    @cached_property
    def _category_fields(self) -> list[Field]:
        return list(filter(may_hold_categories, self._other_fields))

    def _with_missing_settled(self, column: Column) -> Column:
        is_text = any(isinstance(cell, str) for cell in column.cells)
        stand_in = 0.0 if self.missing is Missing.ZERO and not is_text else None
        pairs = zip(column.cells, self.has_rows, strict=True)
        return replace(column, cells=tuple(cell if has_rows else stand_in for cell, has_rows in pairs))


def _all_or_refusal(jobs: Iterable[Callable[[], _TakenColumn]]) -> list[_TakenColumn]:
    """One refusal gives the faults of every take, so that a file is mended once."""
    results, faults = [], list[Fault]()
    for job in jobs:
        try:
            results.append(job())
        except Refusal as refused:
            faults += refused.faults
    if faults:
        raise Refusal(*faults)
    return results


def _unmatched_names(links: Links, chosen: Mask, pairings: Mapping[str, str]) -> tuple[tuple[str, int], ...]:
    """A name whose rows no take chose is listed too, with 0: it may be that of a unit with no row."""
    settled = {loose_key(name) for name, unit in pairings.items() if not unit}
    rows, counts = (
        np.bincount(links.group_of_row[chosen], minlength=len(links.names)).tolist(),
        Counter[str](),
    )
    for group in np.flatnonzero(links.units == NO_UNIT).tolist():
        if not settled or loose_key(links.names[group]) not in settled:
            counts[links.names[group]] += rows[group]
    return tuple(counts.most_common())


def _overruled_notice(name: str, unit: str) -> str:
    return tr(
        "The pairing of {name} was dropped, as its rows belong to {unit}.",
        name=quoted(name),
        unit=quoted(unit),
    )


def _unmatched_notices(unmatched: Sequence[tuple[str, int]]) -> Iterator[str]:
    if chosen := [(name, rows) for name, rows in unmatched if rows]:
        names = (
            f"{quoted(name) if name else tr('(blank)')} ({format_number(rows)})" for name, rows in chosen
        )
        yield trn(
            "{n} row matches no unit, and was left out: {names}.",
            "{n} rows match no unit, and were left out: {names}.",
            sum(rows for _, rows in chosen),
            names=first_few(names, len(chosen)),
        )
