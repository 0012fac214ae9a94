"""The figures that the result rests on."""

import math
from dataclasses import replace

from solver.allocation.result import Allocation
from solver.case.formulas.tree import Function, columns_of
from solver.case.formulas.writing import Notation
from solver.case.table import Column, Table, Unread
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.report.formulas import formula, this_row
from solver.report.topics.units import unit_heading
from solver.text.language import tr

_EXCEL_NAMES = {each: each.upper() for each in Function} | {Function.MEAN: "AVERAGE"}


def data_section(allocation: Allocation) -> Section:
    """The columns in use, beside each unit's score in the first round."""
    model = allocation.model
    headings = [unit_heading(allocation), *(Heading(name, Style.NUMBER) for name in model.columns)]
    rows: list[list[Value]] = [
        [name, *values] for name, values in zip(model.units, model.data.tolist(), strict=True)
    ]
    if allocation.run.played:
        headings.append(Heading(tr("Load at the start"), Style.SCORE))
        scores = allocation.run.first_scores.values.tolist()
        rows = [[*row, None if math.isnan(score) else score] for row, score in zip(rows, scores, strict=True)]
    return Section(tr("Data"), listings=[Listing(headings, rows)])


def table_section(allocation: Allocation) -> Section:
    """Every column under its role, so that the sheet opens in the program again."""
    table = allocation.case.table
    roles = [column.role.label for column in table.columns]
    return Section(tr("Data"), listings=[replace(_table_listing(table), roles=roles)])


def _table_listing(table: Table) -> Listing:
    headings = [
        Heading(column.name, Style.NUMBER if any(isinstance(c, float) for c in column.cells) else Style.TEXT)
        for column in table.columns
    ]
    return Listing(headings, list(zip(*(_cells(table, column) for column in table.columns), strict=True)))


def _cells(table: Table, column: Column) -> list[Value]:
    if not column.formula:
        is_a_figure = column.is_scored or any(
            column.name in columns_of(each.formula) for each in table.columns if each.formula
        )
        cells = column.cells if is_a_figure else column.labels
        return [cell.text if isinstance(cell, Unread) else cell for cell in cells]
    if not any(isinstance(cell, float) for cell in column.cells):
        return [None] * len(table)
    text = Notation(
        names=_EXCEL_NAMES, reference=lambda name: this_row(table.find(name)[0]), truth="(1*{})"
    ).write(column.formula)
    return [formula(text, cell) if isinstance(cell, float) else None for cell in column.cells]
