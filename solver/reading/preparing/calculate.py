"""Keeps calculated columns up to date. A failure stays in its cell, to be reported if it is in use."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter

from solver.case.columns import cells_called, name_in_use_fault, sole_column, values_in
from solver.case.formulas.evaluation import evaluate
from solver.case.formulas.tree import Formula, columns_of, texts_sought, with_columns_renamed
from solver.case.table import Cell, Doubt, InvalidCell, Role, Table
from solver.errors import Fault, Refusal, refusal
from solver.limits import MAX_COLUMNS_IN_USE
from solver.reading.operands import RowOperands, UnusableCell, absent_values_flaw
from solver.text.language import tr


def with_calculated_column(table: Table, name: str, formula: Formula, index: int | None = None) -> Table:
    """Adds a column or, with an `index`, gives that one another formula. Refuses what can never work."""
    if not name:
        raise refusal(tr("The column has no name."), tr("Type a name for it."))
    if set(table.find(name)) - {index}:
        raise Refusal(name_in_use_fault(name))
    if index is None:
        table, index = table.with_new_column(name, Role.IGNORED), len(table.columns)
    try:
        spelt = with_columns_renamed(formula, lambda each: table.columns[sole_column(table, each)].name)
    except Refusal as refused:
        raise Refusal(*(replace(fault, column=name, sheet="") for fault in refused.faults)) from None
    if faults := list(_absent_texts(table, spelt)):
        raise Refusal(*faults)
    return recalculated(table.with_column(index, replace(table.columns[index], formula=spelt)))


def _absent_texts(table: Table, formula: Formula) -> Iterator[Fault]:
    """A misspelt text would equal no cell, and give a figure that looks right."""
    for name, text in texts_sought(formula):
        index = sole_column(table, name)
        if text and not cells_called(table.columns[index], text):
            yield Fault(*absent_values_flaw([text], values_in(table, index)), column=name)


def recalculated(table: Table) -> Table:
    """Gives the same table, if nothing in it is out of date."""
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
    words = {name: table.columns[index].words for name, (index,) in operands.items()}
    known = _results(formula, tuple(words.values()))
    if len(known) > 2 * len(table):
        known.clear()

    def worked_out(row: tuple[Cell, ...]) -> Cell:
        return _cell(formula, RowOperands(dict(zip(operands, row, strict=True)), words))

    rows = zip(*cells, strict=True) if cells else [()] * len(table)
    return tuple(known.get(row) or known.setdefault(row, worked_out(row)) for row in rows)


@lru_cache(maxsize=MAX_COLUMNS_IN_USE)
def _results(formula: Formula, words: tuple[tuple[str, str] | None, ...]) -> dict[tuple[Cell, ...], Cell]:
    """Keeps results by a row's operands. An edit changes one row, so the others need no second working."""
    return {}


def _cell(formula: Formula, operands: RowOperands) -> Cell:
    try:
        return evaluate(formula, operands.number, operands)
    except UnusableCell as failure:
        return InvalidCell(failure.column, Doubt.BAD_OPERAND)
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
