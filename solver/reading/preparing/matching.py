"""Finds each unit's row in another table. Names match whatever their case, accents and spacing."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property

from solver.case.table import Role, Table, loose_key, name_key
from solver.errors import Fault
from solver.progress import checkpoint
from solver.text.language import quoted, tr

# Each suggestion looks at every spare name, so with thousands unmatched only the first get one.
_MOST_COMPARISONS = 200_000


@dataclass(frozen=True)
class Matching:
    """How the units of `table` find their rows in the joined one. Likeness only ever suggests."""

    table: Table
    other: Table
    pairings: tuple[tuple[str, str], ...] = ()

    @cached_property
    def rows(self) -> list[int | None]:
        return [self._rows_by_key.get(self._partner(name)) for name in self.table.unit_names]

    @cached_property
    def unmatched(self) -> list[str]:
        """The units that have no row, and that nobody has said have none."""
        pairs = zip(self.table.unit_names, self.rows, strict=True)
        return [name for name, row in pairs if row is None and self._partner(name)]

    @cached_property
    def spare(self) -> list[str]:
        used = set(self.rows)
        return [name for row, name in enumerate(self.other.unit_names) if name and row not in used]

    @cached_property
    def nearest(self) -> dict[str, str]:
        """For each unmatched unit, the spare name that is most like it."""
        spare, found = {loose_key(name): name for name in self.spare}, {}
        for name in self.unmatched[: _MOST_COMPARISONS // len(spare)] if spare else ():
            checkpoint()
            closest = get_close_matches(loose_key(name), spare, 1) or get_close_matches(
                loose_key(name), spare, 1, 0
            )
            found[name] = spare[closest[0]]
        return found

    @property
    def faults(self) -> list[Fault]:
        return [*_clashes(self.other), *_shared_rows(self)] or list(_unmatched(self))

    @cached_property
    def _rows_by_key(self) -> dict[str, int]:
        return {loose_key(name): row for row, name in enumerate(self.other.unit_names) if name}

    @cached_property
    def _pairings(self) -> dict[str, str]:
        return {loose_key(unit): loose_key(row) for unit, row in self.pairings}

    def _partner(self, name: str) -> str:
        """A name that matches by itself needs no pairing, as when next year's file has mended it."""
        key = loose_key(name)
        return key if key in self._rows_by_key else self._pairings.get(key, key)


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
        yield Fault(problem, tr("Make the names agree, or pair them in the window."), unit=name)
