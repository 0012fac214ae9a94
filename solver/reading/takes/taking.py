"""Works out the figures of each source that lacks them, from the lists that are at hand."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from solver.case.repeats import namesakes_fault, repeated_rows, stacked_rows_fault
from solver.case.steps import ImportOverrides, Stage, Steps
from solver.case.table import Column, ColumnSource, Role, Table, loose_key
from solver.errors import Fault, Refusal
from solver.reading.choices import Choices, Dashes
from solver.reading.lists.reading import read_records
from solver.reading.lists.records import Records
from solver.reading.preparing.prepare import prepare
from solver.reading.takes.figures import TakenFigures, columns_needed, source_name, take_figures
from solver.reading.takes.links import Lookup
from solver.reading.takes.source import ListFile, ListNeeded, RecordSource, SourceResult
from solver.reading.takes.units import ListedUnits, units_in
from solver.text.language import format_list, quoted, tr

# The records that stand for each file: the same ones read again, or next year's.
Lists = Mapping[ListFile, Records]


class UnitsWithoutRows(Refusal):
    """A person must pair some names, or say what becomes of such units."""

    def __init__(self, source: RecordSource, figures: TakenFigures) -> None:
        super().__init__(*figures.missing_faults())
        self.source, self.figures = source, figures


class TakenSteps(NamedTuple):
    raw: Table
    steps: Steps
    notices: list[str]


def headers_read(source: RecordSource, file: ListFile) -> tuple[str, ...]:
    """Lists the headers that one of a source's files must have. The key comes first, if it is known."""
    if source.via and _is_lookup(source, file):
        return source.via.from_column, source.via.to_column
    return columns_needed(source.takes, source.keys, source.only)


def read_list(path: Path, how: ListFile, source: RecordSource | None = None) -> Records:
    """`source` says which headers to look for."""
    wanted = headers_read(source, how) if source else ()
    has_key = source and (source.keys or _is_lookup(source, how))
    choices = Choices(
        how.sheet or None,
        how.is_turned,
        None if how.header_row is None else how.header_row - 1,
        names=wanted[0] if has_key else None,
        decimal=how.decimal,
        dashes=Dashes.ZERO if how.dashes_are_zero else None,
        wanted=wanted,
    )
    return read_records(path, choices, how.encoding)


def taken(raw: Table, steps: Steps, lists: Lists) -> TakenSteps:
    """Raises `ListNeeded` or `UnitsWithoutRows`, for the caller to ask a person and try again.

    If the main file is a list, `raw` may be empty: the result has the table of its units.
    """
    sources, notices = steps.of(RecordSource), list[str]()
    if not sources:
        return TakenSteps(raw, steps, notices)
    main, listed = next((each for each in sources if each.lists_units), None), None
    if main and not (len(raw) and main.is_taken_for(_units(raw, steps))):
        listed = _listed_units(main, steps.overrides, lists)
        raw, notices = listed.table, list(listed.notices)
    table, additions = _units(raw, steps), steps.at(Stage.ADD_COLUMNS)
    for place, step in enumerate(additions):
        if isinstance(step, RecordSource) and not step.is_taken_for(table):
            if listed and step is main:
                figures = listed.figures(step.takes, table)
            else:
                figures = figures_of(step, table, steps.overrides, lists)
            if figures.units_without_rows and step.missing is None:
                raise UnitsWithoutRows(step, figures)
            read = (figures.records, *(lists[each] for each in step.files[1:]))
            notices += (f"{each.source}: {notice}" for each in read for notice in each.notices)
            notices += [*_withheld_pairings(step, figures), *figures.notices]
            additions[place] = step = _with_result(step, table, figures, lists)
        table = step.apply(table, table, steps).table
    return TakenSteps(raw, steps.for_units.adding(*additions), list(dict.fromkeys(notices)))


def units_for(source: RecordSource | None, raw: Table, steps: Steps) -> Table:
    """A source sees the table as the steps before it leave it. With None, that is one to be added last."""
    additions = steps.at(Stage.ADD_COLUMNS)
    earlier = takewhile(lambda step: step is not source, additions)
    return prepare(raw, steps.for_units.adding(*earlier)).table


def figures_of(source: RecordSource, units: Table, overrides: ImportOverrides, lists: Lists) -> TakenFigures:
    if source.lists_units:
        return _listed_units(source, overrides, lists).figures(source.takes, units)
    via = source.via
    return take_figures(
        _records(source.list_file, lists),
        source.takes,
        units,
        keys=source.keys,
        via=Lookup(_records(via.list_file, lists), via.from_column, via.to_column) if via else None,
        missing=source.missing,
        pairings={name: unit for name, unit in source.pairings if name},
    )


def identified(file: ListFile, records: Records) -> ListFile:
    """The file gets the name, sheet and SHA-256 of what was read for it. A DataFrame has none."""
    return replace(file, file=records.file or file.file, sheet=records.sheet, sha256=records.sha256)


def _is_lookup(source: RecordSource, file: ListFile) -> bool:
    return file in source.files and file != source.list_file


def _units(raw: Table, steps: Steps) -> Table:
    """Figures are kept by name, so each name must stand once."""
    table = prepare(raw, steps.for_units).table
    if repeated := [table.unit_names[row] for row in repeated_rows(table)]:
        problem = tr(
            "More than one row is called {names}.", names=format_list(map(quoted, dict.fromkeys(repeated)))
        )
        raise Refusal(
            stacked_rows_fault(table)
            or namesakes_fault(table)
            or Fault(problem, tr("Rename or remove one of them."))
        )
    return table


def _records(file: ListFile, lists: Lists) -> Records:
    if file not in lists:
        raise ListNeeded(file)
    return lists[file]


def _listed_units(source: RecordSource, overrides: ImportOverrides, lists: Lists) -> ListedUnits:
    names, *within = (key.theirs for key in source.keys)
    records, kept, left_out = _records(source.list_file, lists), overrides.keep, overrides.leave_out
    return units_in(records, names, source.only, next(iter(within), None), keep=kept, leave_out=left_out)


def _withheld_pairings(source: RecordSource, found: TakenFigures) -> Iterator[str]:
    if units := dict.fromkeys(unit for name, unit in source.pairings if not name):
        yield tr(
            "The workbook does not hold the names in {source} that were paired with {units}. "
            "Pair them again.",
            source=source_name(found.records),
            units=format_list(map(quoted, units)),
        )


def _pairings_in_force(source: RecordSource, found: TakenFigures) -> tuple[tuple[str, str], ...]:
    """Reports state these, each with its unit as the table spells it."""
    overruled = set(map(loose_key, found.overruled_pairings))
    spellings = {loose_key(name): name for name in found.unit_names}
    return tuple(
        (name, spellings.get(loose_key(unit), unit))
        for name, unit in source.pairings
        if name and loose_key(name) not in overruled
    )


def _with_result(source: RecordSource, units: Table, found: TakenFigures, lists: Lists) -> RecordSource:
    file, via = identified(source.list_file, found.records), source.via
    if via:
        via = replace(via, list_file=identified(via.list_file, lists[via.list_file]))
    source = replace(
        source, list_file=file, via=via, keys=found.keys, pairings=_pairings_in_force(source, found)
    )
    no_rows = (None,) * len(units)
    columns = (replace(each, place=ColumnSource(file.file, file.sheet, no_rows)) for each in found.columns)
    figures = Table((Column("", Role.NAME, units.unit_names), *columns), no_rows)
    without_rows = tuple(units.unit_names[row] for row in found.units_without_rows)
    return replace(
        source, result=SourceResult(source.basis(units), figures, without_rows, found.reconciliation)
    )
