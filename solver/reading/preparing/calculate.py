"""Keeps calculated columns up to date. A failure stays in its cell, to be reported if it is in use."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter

from solver.case.columns import sole_column
from solver.case.formulas.evaluation import evaluate
from solver.case.formulas.tree import Formula, columns_of, with_columns_renamed
from solver.case.table import Cell, Doubt, InvalidCell, Role, Table, cell_number
from solver.errors import Fault, Refusal, refusal
from solver.limits import MAX_COLUMNS_IN_USE
from solver.text.language import quoted, tr


class _NoNumber(Exception):
    pass


def with_calculated_column(table: Table, name: str, formula: Formula, index: int | None = None) -> Table:
    """A new column or, with an `index`, another formula for that one. Refuses what can never work."""
    if not name:
        raise refusal(tr("The column has no name."), tr("Type a name for it."))
    if set(table.find(name)) - {index}:
        raise refusal(tr("There is already a column {name}.", name=quoted(name)), tr("Choose another name."))
    if index is None:
        table, index = table.with_new_column(name, Role.IGNORED), len(table.columns)
    try:
        spelt = with_columns_renamed(formula, lambda each: table.columns[sole_column(table, each)].name)
    except Refusal as refused:
        raise Refusal(*(replace(fault, column=name, sheet="") for fault in refused.faults)) from None
    return recalculated(table.with_column(index, replace(table.columns[index], formula=spelt)))


def recalculated(table: Table) -> Table:
    """The same table, if nothing in it is out of date."""
    for index in _in_working_order(table):
        column = table.columns[index]
        if column.formula and (cells := calculated_cells(table, column.formula)) != column.cells:
            table = table.with_column(index, replace(column, cells=cells))
    return table


def calculated_cells(table: Table, formula: Formula) -> tuple[Cell, ...]:
    operands = {name: table.find(name) for name in columns_of(formula)}
    if missing := [name for name, found in operands.items() if len(found) != 1]:
        return (InvalidCell(missing[0], Doubt.NO_OPERAND),) * len(table)
    cells = [table.columns[index].cells for (index,) in operands.values()]
    known = _results(formula)
    if len(known) > 2 * len(table):
        known.clear()
    rows, names = zip(*cells, strict=True) if cells else [()] * len(table), list(operands)
    return tuple(known.get(row) or known.setdefault(row, _cell(formula, names, row)) for row in rows)


@lru_cache(maxsize=MAX_COLUMNS_IN_USE)
def _results(formula: Formula) -> dict[tuple[Cell, ...], Cell]:
    """By a row's operands. An edit changes one row, so the others need no second working."""
    return {}


def _cell(formula: Formula, names: Sequence[str], row: Sequence[Cell]) -> Cell:
    cells = dict(zip(names, row, strict=True))

    def number_in(name: str) -> float:
        if (number := cell_number(cells[name])) is None:
            raise _NoNumber(name)
        return number

    try:
        return evaluate(formula, number_in)
    except _NoNumber as failure:
        return InvalidCell(failure.args[0], Doubt.BAD_OPERAND)
    except ZeroDivisionError:
        return InvalidCell("#DIV/0!", Doubt.DIVIDED_BY_ZERO)
    except OverflowError:
        return InvalidCell("#NUM!", Doubt.OVERFLOW)


def _in_working_order(table: Table) -> list[int]:
    needs = {
        index: [found for name in columns_of(column.formula) for found in table.find(name)]
        for index, column in enumerate(table.columns)
        if column.formula
    }
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as ring:
        names = " → ".join(table.columns[index].name for index in reversed(ring.args[1]))
        problem = tr("The formulas go round in a ring: {names}.", names=names)
        raise Refusal(Fault(problem, tr("A column cannot be calculated from itself."))) from None
