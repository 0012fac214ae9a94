"""The figures that the result rests on."""

import math
from collections.abc import Sequence
from dataclasses import replace

from solver.allocation.result import Allocation
from solver.case.formulas.tree import columns_of
from solver.case.rules import EarlierYears, PostSize
from solver.case.table import Cell, Column, InvalidCell, Role, Table
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.report.topics.units import unit_heading
from solver.text.language import tr


def data_section(allocation: Allocation) -> Section:
    model = allocation.model
    headings = [unit_heading(allocation), *(Heading(name, Style.NUMBER) for name in model.columns)]
    rows: list[list[Value]] = [
        [name, *values] for name, values in zip(model.units, model.data.tolist(), strict=True)
    ]
    table = allocation.case.participants
    rules = allocation.case.rules
    read = (
        name
        for rule in (*rules.in_force.of(PostSize), *rules.in_force.of(EarlierYears))
        for name in rule.columns
    )
    chosen = {index for name in (*allocation.case.published, *read) for index in table.find(name)}
    for index, column in enumerate(table.columns):
        if index in chosen and column.role is Role.IGNORED:
            cells = _cells(table, column) if column.formula else _as_values(column.labels)
            headings.append(_heading(column.name, cells))
            rows = [[*row, cell] for row, cell in zip(rows, cells, strict=True)]
    if allocation.run.all_rounds:
        headings.append(Heading(tr("Load at the start"), Style.SCORE))
        scores = allocation.run.first_scores.values.tolist()
        rows = [[*row, None if math.isnan(score) else score] for row, score in zip(rows, scores, strict=True)]
    return Section(tr("Data"), listings=[Listing(headings, rows)])


def table_section(allocation: Allocation) -> Section:
    """Puts every column under its role, so that the sheet opens in the program again.

    Nothing in it is live: a spreadsheet would work a calculated column out in its own way.
    """
    table = allocation.case.table
    roles = [column.role.label for column in table.columns]
    return Section(tr("Data"), listings=[replace(_table_listing(table), roles=roles)])


def _table_listing(table: Table) -> Listing:
    headings = [_heading(column.name, column.cells) for column in table.columns]
    return Listing(headings, list(zip(*(_cells(table, column) for column in table.columns), strict=True)))


def _heading(name: str, cells: Sequence[Cell]) -> Heading:
    return Heading(name, Style.NUMBER if any(isinstance(cell, float) for cell in cells) else Style.TEXT)


def _cells(table: Table, column: Column) -> list[Value]:
    if column.formula:
        return [None if isinstance(cell, InvalidCell) else cell for cell in column.cells]
    is_a_figure = column.is_scored or any(
        column.name in columns_of(each.formula) for each in table.columns if each.formula
    )
    return _as_values(column.cells if is_a_figure else column.labels)


def _as_values(cells: Sequence[Cell]) -> list[Value]:
    return [cell.text if isinstance(cell, InvalidCell) else cell for cell in cells]
