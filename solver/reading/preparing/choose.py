"""Chooses rows by the values in a column."""

from collections.abc import Sequence

from solver.case.columns import cells_called, sole_column, values_in
from solver.case.steps import Only
from solver.case.table import Cell, Table
from solver.errors import Fault, Refusal
from solver.text.language import format_list, quoted, tr

_MOST_VALUES_NAMED = 30


def chosen_rows(table: Table, choices: Sequence[Only]) -> Table:
    """Values of one column are alternatives; different columns must all match."""
    rows: Sequence[int] = range(len(table))
    for only in choices:
        index = sole_column(table, only.column)
        cells, wanted = table.columns[index].cells, _cells_meant(table, index, only)
        rows = [row for row in rows if cells[row] in wanted]
    if choices and not rows:
        columns = format_list(quoted(only.column) for only in choices)
        problem = tr("No row has the chosen values in all of {columns}.", columns=columns)
        raise Refusal(Fault(problem, tr("Choose other values."), table.sheet))
    return table.only_rows(rows) if choices else table


def _cells_meant(table: Table, index: int, only: Only) -> set[Cell]:
    found = {value: cells_called(table.columns[index], value) for value in only.values}
    if absent := [value for value, cells in found.items() if not cells]:
        problem = tr("No row has {values}.", values=format_list(map(quoted, absent)))
        known = format_list(map(quoted, values_in(table, index)), _MOST_VALUES_NAMED)
        remedy = tr("The values are {values}.", values=known)
        raise Refusal(Fault(problem, remedy, table.sheet, column=table.columns[index].name))
    return set().union(*found.values())
