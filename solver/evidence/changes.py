"""What differs between a case's table and the one that is to replace it."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from solver.case.case import Case
from solver.case.table import Cell, Role, Table, cell_number, cell_text, loose_key

_MOST_CHANGES = 10


class ChangedFigure(NamedTuple):
    unit: str
    column: str
    before: float
    after: float

    @property
    def size(self) -> float:
        """The size is from 0 to 1; a figure that appears or vanishes has changed most."""
        return abs(self.after - self.before) / max(abs(self.before), abs(self.after))


class RuleChange(NamedTuple):
    """A change in a column that a rule reads. Each matters, whatever its size."""

    unit: str
    column: str
    before: Cell
    after: Cell
    is_new_unit: bool


@dataclass(frozen=True)
class Changes:
    new_units: list[str]
    gone_units: list[str]
    new_columns: list[str]
    missing_columns: list[str]
    largest: list[ChangedFigure]
    changed_count: int  # of figures in use
    in_rules: list[RuleChange]
    emptied: list[tuple[str, str]]  # the unit and the column of each figure in use that is no number now


def changes_between(earlier: Case, later: Case) -> Changes:
    old, new = earlier.table, later.table
    old_rows, new_rows = ({loose_key(name): row for row, name in enumerate(t.unit_names)} for t in (old, new))
    pairs = [(old_rows[key], row) for key, row in new_rows.items() if key in old_rows]
    figures = [
        (new.unit_names[row], column.name, before, column.cells[row])
        for column in new.scored_columns
        for index in old.find(column.name)[:1]
        for old_row, row in pairs
        if isinstance(before := old.columns[index].cells[old_row], float)
    ]
    changed = [
        ChangedFigure(unit, column, before, after)
        for unit, column, before, after in figures
        if isinstance(after, float) and before != after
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
        list(_rule_changes(earlier, later, old_rows)),
        [(unit, column) for unit, column, _, after in figures if not isinstance(after, float)],
    )


def _rule_changes(earlier: Case, later: Case, old_rows: dict[str, int]) -> Iterator[RuleChange]:
    """A new unit is named if it has no limit, or a group that no unit had."""
    old, new, took_part = earlier.table, later.table, set(earlier.rows_taking_part)
    for name in dict.fromkeys(later.rules.columns()):
        for before, after in zip(old.find(name), new.find(name), strict=False):
            was, now = old.columns[before], new.columns[after]
            labels, known = was.labels, {_meaning(cell) for cell in was.cells}
            for unit, cell, label in zip(new.unit_names, now.cells, now.labels, strict=True):
                if (row := old_rows.get(loose_key(unit))) is not None:
                    is_withheld = was.cells[row] is None and row not in took_part  # as in a workbook's case
                    if not is_withheld and _meaning(was.cells[row]) != _meaning(cell):
                        yield RuleChange(unit, now.name, labels[row], label, is_new_unit=False)
                elif cell is None or (name == later.rules.group_column and _meaning(cell) not in known):
                    yield RuleChange(unit, now.name, None, label, is_new_unit=True)


def _meaning(cell: Cell) -> float | str:
    number = cell_number(cell)
    return loose_key(cell_text(cell)) if number is None else number


def _columns_only_in(table: Table, other: Table) -> list[str]:
    return [each.name for each in table.columns if each.role is not Role.NAME and not other.find(each.name)]
