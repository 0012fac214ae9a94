"""What differs between a case's table and the one that is to replace it."""

import heapq
from dataclasses import dataclass
from typing import NamedTuple

from solver.case.table import Role, Table, loose_key

_MOST_CHANGES = 10


class Change(NamedTuple):
    unit: str
    column: str
    before: float
    after: float

    @property
    def size(self) -> float:
        """From 0 to 1; a figure that appears or vanishes has changed most."""
        return abs(self.after - self.before) / max(abs(self.before), abs(self.after))


@dataclass(frozen=True)
class Changes:
    new_units: list[str]
    gone_units: list[str]
    new_columns: list[str]
    missing_columns: list[str]
    largest: list[Change]
    changed_count: int  # of figures in use


def changes_between(old: Table, new: Table) -> Changes:
    old_rows, new_rows = ({loose_key(name): row for row, name in enumerate(t.unit_names)} for t in (old, new))
    pairs = [(old_rows[key], row) for key, row in new_rows.items() if key in old_rows]
    changed = [
        Change(new.unit_names[row], column.name, before, after)
        for column in new.scored_columns
        for index in old.find(column.name)[:1]
        for old_row, row in pairs
        if isinstance(before := old.columns[index].cells[old_row], float)
        and isinstance(after := column.cells[row], float)
        and before != after
    ]
    # A yes that turns to no would otherwise crowd out every slipped decimal.
    largest = heapq.nlargest(
        _MOST_CHANGES, changed, key=lambda c: c.size if {c.before, c.after} != {0, 1} else 0
    )
    return Changes(
        [new.unit_names[row] for key, row in new_rows.items() if key not in old_rows],
        [old.unit_names[row] for key, row in old_rows.items() if key not in new_rows],
        _columns_only_in(new, old),
        _columns_only_in(old, new),
        largest,
        len(changed),
    )


def _columns_only_in(table: Table, other: Table) -> list[str]:
    return [each.name for each in table.columns if each.role is not Role.NAME and not other.find(each.name)]
