"""Finds each unit's row in another table. Names match whatever their case, accents and spacing."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from solver.case.table import Role, Table, loose_key, name_key
from solver.errors import Fault
from solver.reading.matching import NameMatches, inexact_notice, match_names, nearest_names
from solver.text.language import quoted, tr


@dataclass(frozen=True)
class Matching:
    """How the units of `table` find their rows in the joined one. Likeness only ever suggests."""

    table: Table
    other: Table
    pairings: tuple[tuple[str, str], ...] = ()

    @cached_property
    def rows(self) -> list[int | None]:
        return [next(iter(found), None) for found in self._matches.found]

    @cached_property
    def unmatched(self) -> list[str]:
        """These units have no row, and nobody has said that they have none."""
        units = enumerate(zip(self.table.unit_names, self.rows, strict=True))
        return [name for unit, (name, row) in units if name and row is None and unit not in self._paired]

    @cached_property
    def spare(self) -> list[str]:
        used = set(self.rows)
        return [name for row, name in enumerate(self.other.unit_names) if name and row not in used]

    @cached_property
    def nearest(self) -> dict[str, str]:
        """Maps each unmatched unit to the spare name that is most like it."""
        return nearest_names(self.unmatched, self.spare)

    @property
    def faults(self) -> list[Fault]:
        return [*_clashes(self.other), *_shared_rows(self)] or list(_unmatched(self))

    @property
    def notices(self) -> list[str]:
        theirs, ours = self.other.unit_names, self.table.unit_names
        pairs = [(theirs[self._matches.found[unit][0]], ours[unit]) for unit in self._matches.inexact]
        return [inexact_notice(pairs)] if pairs else []

    @cached_property
    def _matches(self) -> NameMatches:
        units, rows = ([(name,) for name in each.unit_names] for each in (self.table, self.other))
        return match_names(units, rows, self._paired, one_each=True)

    @cached_property
    def _paired(self) -> dict[int, int | None]:
        """A pairing with a row that is no longer there has lapsed."""
        rows: dict[str, int | None] = {loose_key(name): row for row, name in enumerate(self.other.unit_names)}
        rows[""] = None
        partners = {
            loose_key(unit): rows[loose_key(row)] for unit, row in self.pairings if loose_key(row) in rows
        }
        keys = map(loose_key, self.table.unit_names)
        return {unit: partners[key] for unit, key in enumerate(keys) if key in partners}


def _clashes(other: Table) -> Iterator[Fault]:
    if not other.having(Role.NAME):
        remedy = tr("Give it a column with the units' names.")
        yield Fault(
            tr("No column of the joined table names the units."), remedy, other.sheet, file=other.file
        )
        return
    counts, names = Counter(map(loose_key, other.unit_names)), other.index_of(Role.NAME) or 0
    for row, name in enumerate(other.unit_names):
        if name and counts[loose_key(name)] > 1:
            problem, remedy = (
                tr("The joined table has this name more than once."),
                tr("Keep one row for each unit, or choose or combine rows."),
            )
            yield Fault(problem, remedy, other.sheet, other.address(row, names), name, file=other.file)


def _shared_rows(matching: Matching) -> Iterator[Fault]:
    """Two units that differ only by an accent, or a pairing, must not both take one row's figures."""
    takers: dict[int, str] = {}
    for name, row in zip(matching.table.unit_names, matching.rows, strict=True):
        if row is not None and name_key(takers.setdefault(row, name)) != name_key(name):
            problem = tr("It matches the same joined row as {other}.", other=quoted(takers[row]))
            yield Fault(problem, tr("Give the two clearly different names in both tables."), unit=name)


def _unmatched(matching: Matching) -> Iterator[Fault]:
    source = matching.other.source or tr("the joined table")
    for name in matching.unmatched:
        problem = tr("It has no row in {source}.", source=source)
        if nearest := matching.nearest.get(name):
            problem += " " + tr("The nearest unmatched name there is {name}.", name=quoted(nearest))
        yield Fault(problem, tr("Make the names agree, or pair them (command line: --pair)."), unit=name)
