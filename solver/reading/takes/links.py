"""Finds the unit to which each row of a source belongs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from solver.arrays import Indexes, Mask, distinct
from solver.case.columns import sole_column
from solver.case.table import Role, Table, cell_text, header_key, loose_key
from solver.case.takes import Key
from solver.errors import Fault, Refusal, refusal
from solver.limits import MAX_UNITS
from solver.reading.lists.records import Field, Records
from solver.reading.matching import Name, inexact_notice, match_names, name_text
from solver.reading.takes.faults import MOST_FAULTS_OF_A_KIND, column_faults
from solver.reading.takes.fields import groups_of
from solver.text.language import format_list, quoted, tr

NO_UNIT = -1
# When the key is sought, a column with more values is judged by its first ones.
_MOST_NAMES_TRIED = 2 * MAX_UNITS


@dataclass(frozen=True)
class Lookup:
    """Another list, in which the first key is looked up as with VLOOKUP: a supervisor's department."""

    records: Records
    from_column: str
    to_column: str

    def keyed(self) -> "Lookup":
        return replace(self, records=self.records.having([self.to_column], self.from_column))


@dataclass
class Links:
    """Rows with the same key are a group. A group's name is the one that is matched with the units."""

    group_of_row: Indexes
    names: list[str]
    units: Indexes  # by group: the unit's row in the table, or NO_UNIT
    notices: list[str] = field(default_factory=list)
    # Paired names that lead to another unit by themselves, each with that unit's row.
    overruled: dict[str, int] = field(default_factory=dict)

    @property
    def unit_of_row(self) -> Indexes:
        return self.units[self.group_of_row]


@dataclass(frozen=True)
class Linker:
    records: Records
    units: Table
    via: Lookup | None
    pairings: Mapping[str, str]

    def __post_init__(self) -> None:
        if not self.units.having(Role.NAME):
            raise refusal(tr("No column names the units."), tr("Give one column the role Name."))
        if self.via and (
            faults := column_faults(self.via.records, [self.via.from_column, self.via.to_column])
        ):
            raise Refusal(*faults)

    def links(self, keys: Sequence[Key], in_use: Mask) -> Links:
        """A key that leads to two units is refused only if a row that is `in_use` has it."""
        groups = groups_of([self.records.field(key.theirs) for key in keys])
        if self.via:
            is_used = np.bincount(groups.of_row[in_use], minlength=len(groups.names)) > 0
            links = self._links_through(self.via, groups.names, keys, is_used)
        else:
            links = self._direct_links(groups.names, keys)
        return replace(links, group_of_row=links.group_of_row[groups.of_row])

    def goes_by_names(self, keys: Sequence[Key]) -> bool:
        """Otherwise the keys are matched with codes, to which no unit's name is near."""
        return self.units.index_of(Role.NAME) in self._our_columns(keys)

    def likeliest_key(self) -> Key:
        """Finds the column that matches most names. Between equals, only the header can decide."""
        ours = self._our_names([Key("")])
        if self.via:
            ours = groups_of([self.via.records.field(self.via.from_column)]).names
        counts = {each.name: self._names_matched(each, ours) for each in self.records.fields_and_beginnings}
        most = max(counts.values(), default=0)
        best = [name for name, count in counts.items() if count == most]
        header = self.via.from_column if self.via else self.units.having(Role.NAME)[0].name
        best = [name for name in best if header_key(name) == header_key(header)] or best
        if most and len(best) == 1:
            return Key(best[0])
        problem = tr("No column has the names of the units.")
        if most:
            problem = tr("{columns} match the units equally well.", columns=format_list(map(quoted, best)))
        remedy = tr("Say which column tells each row's unit (command line: --key).")
        raise Refusal(Fault(problem, remedy, self.records.sheet, file=self.records.file))

    def _names_matched(self, column: Field, ours: Sequence[Name]) -> int:
        cells = [*column.others[:_MOST_NAMES_TRIED], *(column.words or ())]
        if any(name[0].isdigit() for name in ours):  # this spares the columns of figures
            cells += distinct(column.floats[~np.isnan(column.floats)])[:_MOST_NAMES_TRIED].tolist()
        theirs = [(cell_text(cell),) for cell in cells]
        found = match_names(theirs, ours, {} if self.via else self._paired(theirs)).found
        return len({each for places in found for each in places})

    def _direct_links(self, theirs: Sequence[Name], keys: Sequence[Key]) -> Links:
        """Each of the names is given as a row of its own."""
        ours, names = self._our_names(keys), list(map(name_text, theirs))
        matches = match_names(theirs, ours, paired := self._paired(theirs))
        clashes = [(name, found) for name, found in zip(names, matches.found, strict=True) if len(found) > 1]
        if clashes:
            raise Refusal(*(self._clash(*each) for each in clashes[:MOST_FAULTS_OF_A_KIND]))
        units = np.array([found[0] if found else NO_UNIT for found in matches.found], np.intp)
        links = Links(np.arange(len(names)), names, units, list(self._lapsed_pairings(names, units)))
        links.overruled = _overruled(theirs, paired, units.tolist())
        if matches.inexact:
            pairs = ((names[place], name_text(ours[units[place]])) for place in matches.inexact)
            links.notices.append(inexact_notice(pairs))
        return links

    def _links_through(
        self, via: Lookup, theirs: Sequence[Name], keys: Sequence[Key], is_used: Mask
    ) -> Links:
        targets, notices = _looked_up(via, [name[0] for name in theirs])
        reached = [
            [(target, *name[1:]) for target in each] for name, each in zip(theirs, targets, strict=True)
        ]
        places = {
            name: place for place, name in enumerate(dict.fromkeys(n for each in reached for n in each))
        }
        onward = self._direct_links(list(places), keys)
        names, paired, units = list(map(name_text, theirs)), self._paired(theirs), [NO_UNIT] * len(theirs)
        faults, onward_units = [], onward.units.tolist()
        for group, each in enumerate(reached):
            found = {onward_units[places[name]] for name in each}
            if group in paired and (len(found) != 1 or NO_UNIT in found):
                units[group] = NO_UNIT if (unit := paired[group]) is None else unit
            elif len(found) == 1:
                names[group], units[group] = name_text(each[0]), found.pop()
            elif found and is_used[group]:
                faults.append(_fork_fault(via, theirs[group][0], targets[group]))
        if faults:
            raise Refusal(*faults[:MOST_FAULTS_OF_A_KIND])
        overruled = onward.overruled | _overruled(theirs, paired, units)
        return Links(
            np.arange(len(names)), names, np.array(units, np.intp), notices + onward.notices, overruled
        )

    def _our_columns(self, keys: Sequence[Key]) -> list[int]:
        names = self.units.index_of(Role.NAME) or 0
        return [names if key.ours is None else sole_column(self.units, key.ours) for key in keys]

    def _our_names(self, keys: Sequence[Key]) -> list[Name]:
        """Where namesakes were told apart, Alder (East) is Alder again beside a key that gives East."""
        names, places = self.units.index_of(Role.NAME), self._our_columns(keys)
        rows = zip(*(map(cell_text, self.units.columns[place].labels) for place in places), strict=True)
        return [
            tuple(
                _without_suffix(text, row) if place == names else text
                for place, text in zip(places, row, strict=True)
            )
            for row in rows
        ]

    def _paired(self, theirs: Sequence[Name]) -> dict[int, int | None]:
        """A pairing with a unit that is not in the table has lapsed."""
        if not self.pairings:
            return {}
        rows: dict[str, int | None] = {loose_key(name): row for row, name in enumerate(self.units.unit_names)}
        rows[""] = None
        partners = {
            loose_key(name): rows[loose_key(unit)]
            for name, unit in self.pairings.items()
            if loose_key(unit) in rows
        }
        keys = (loose_key(name_text(name)) for name in theirs)
        return {place: partners[key] for place, key in enumerate(keys) if key in partners}

    def _lapsed_pairings(self, names: Sequence[str], units: Indexes) -> Iterator[str]:
        if not self.pairings:
            return
        unmatched = {loose_key(names[place]) for place in np.flatnonzero(units == NO_UNIT).tolist()}
        for name, unit in self.pairings.items():
            if unit and loose_key(name) in unmatched:
                yield tr(
                    "{name} is paired with {unit}, which is no unit.", name=quoted(name), unit=quoted(unit)
                )

    def _clash(self, name: str, rows: Sequence[int]) -> Fault:
        units = format_list(quoted(self.units.unit_names[row]) for row in rows)
        problem = tr("{name} matches more than one unit: {units}.", name=quoted(name), units=units)
        remedy = tr("Tell them apart by a second key, or by clearly different names in both files.")
        return Fault(problem, remedy, self.records.sheet, file=self.records.file)


def _overruled(
    theirs: Sequence[Name], paired: Mapping[int, int | None], units: Sequence[int]
) -> dict[str, int]:
    places = (place for place, unit in paired.items() if units[place] not in (unit, NO_UNIT))
    return {name_text(theirs[place]): units[place] for place in places}


def _without_suffix(name: str, parts: Sequence[str]) -> str:
    for part in filter(None, parts):
        start = name.rfind(" (")
        while start > 0:
            if name.endswith(")") and loose_key(name[start + 2 : -1]) == loose_key(part):
                return name[:start]
            start = name.rfind(" (", 0, start)
    return name


def _looked_up(via: Lookup, keys: Sequence[str]) -> tuple[list[list[str]], list[str]]:
    """Gives the different names to which each key leads, and any notice."""
    starts, ends = (groups_of([via.records.field(name)]) for name in (via.from_column, via.to_column))
    targets: list[list[str]] = [[] for _ in starts.names]
    for pair in distinct(starts.of_row * len(ends.names) + ends.of_row).tolist():
        start, end = divmod(pair, len(ends.names))
        targets[start] += filter(None, ends.names[end])
    matches = match_names([(key,) for key in keys], starts.names)
    pairs = [(keys[place], starts.names[matches.found[place][0]][0]) for place in matches.inexact]
    return [targets[found[0]] if found else [] for found in matches.found], [
        inexact_notice(pairs)
    ] if pairs else []


def _fork_fault(via: Lookup, key: str, targets: Sequence[str]) -> Fault:
    problem = tr(
        "{key} leads to more than one unit: {units}.",
        key=quoted(key),
        units=format_list(map(quoted, targets)),
    )
    remedy = tr("Keep one row for it in this list, or pair it with one unit (command line: --pair).")
    return Fault(problem, remedy, via.records.sheet, column=via.from_column, file=via.records.file)
