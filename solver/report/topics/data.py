"""The figures that the result rests on."""

import math
from collections.abc import Sequence
from dataclasses import replace

from solver.allocation.result import Allocation
from solver.case.case import Case
from solver.case.formulas.tree import columns_of
from solver.case.table import (
    COMPARED_WITH,
    READ_BY_A_FORMULA,
    READ_BY_A_RULE,
    Cell,
    Column,
    ColumnUse,
    InvalidCell,
    Role,
    Table,
)
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.report.privacy import compared_columns, needed_columns
from solver.report.topics.units import unit_heading
from solver.text.language import tr

_FIGURES_OF_RULES = ColumnUse.LIMIT, ColumnUse.SIZE, ColumnUse.NUMBER_OR_BLANK
_Shown = tuple[Heading, Sequence[Value]]


def data_section(allocation: Allocation) -> Section:
    """The figures that the office's rules name have a table of their own, so that each fits the page."""
    case, model = allocation.case, allocation.model
    ruled = _unscored(allocation, case.rules.columns(*_FIGURES_OF_RULES))
    chosen = [each for each in _unscored(allocation, case.published) if each not in ruled]
    columns: list[_Shown] = [
        (Heading(name, Style.NUMBER), values)
        for name, values in zip(model.columns, model.data.T.tolist(), strict=True)
    ]
    columns += chosen
    if allocation.run.all_rounds:
        scores = [None if math.isnan(each) else each for each in allocation.run.first_scores.values.tolist()]
        columns.append((Heading(tr("Load at the start"), Style.SCORE), scores))
    return Section(tr("Data"), listings=[_by_unit(allocation, each) for each in (columns, ruled) if each])


def _unscored(allocation: Allocation, names: Sequence[str]) -> list[_Shown]:
    """Gives those of the named columns that are not in the model, in the table's order."""
    table, shown = allocation.case.participants, list[_Shown]()
    for index in sorted({index for name in names for index in table.find(name)}):
        if (column := table.columns[index]).role is Role.IGNORED:
            cells = _cells(table, column) if column.formula else _as_values(column.labels)
            shown.append((_heading(column.name, cells), cells))
    return shown


def _by_unit(allocation: Allocation, columns: Sequence[_Shown]) -> Listing:
    headings, cells = zip(*columns, strict=True)
    rows = [list(row) for row in zip(allocation.units, *cells, strict=True)]
    return Listing([unit_heading(allocation), *headings], rows)


def table_section(allocation: Allocation) -> Section:
    """Puts every column under its role, so that the sheet opens in the program again.

    Nothing in it is live: a spreadsheet would work a calculated column out in its own way.
    """
    table = allocation.case.table
    return Section(tr("Data"), listings=[replace(_table_listing(table), roles=_roles(allocation.case))])


def _roles(case: Case) -> list[str]:
    """Only a column that nothing reads is said not to be used."""
    uses = {
        **dict.fromkeys(needed_columns(case), READ_BY_A_FORMULA),
        **dict.fromkeys(compared_columns(case), COMPARED_WITH),
        **dict.fromkeys(case.columns_in_use, READ_BY_A_RULE),
    }
    return [
        tr(uses[index]) if column.role is Role.IGNORED and index in uses else column.role.label
        for index, column in enumerate(case.table.columns)
    ]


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
