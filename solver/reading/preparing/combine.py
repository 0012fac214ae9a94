"""Combines the rows of one name into one: by their sum, or by their mean."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from solver.case.steps import Repeated
from solver.case.table import (
    Cell,
    Column,
    Doubt,
    Role,
    Table,
    Unread,
    cell_number,
    cell_text,
    loose_key,
    name_key,
)
from solver.progress import checkpoint
from solver.reading.layout.kinds import is_label_header, is_period_header
from solver.text.language import format_list, quoted, tr


def combined_rows(table: Table, how: Repeated) -> Table:
    # A row with no name stays by itself, to be reported.
    keys = [name_key(name) or row for row, name in enumerate(table.unit_names)]
    units = pd.Series(pd.factorize(np.array(keys, dtype=object))[0])
    result = table.only_rows(units.drop_duplicates().index.tolist())
    for index, column in enumerate(table.columns):
        checkpoint(index / len(table.columns))
        if _holds_numbers(column):
            result = result.with_column(index, _numbers(table, index, units, how, result.columns[index]))
        elif column.role is not Role.NAME:
            result = result.with_column(index, _where_agreed(column, units, result.columns[index]))
    return result


def negative_notices(table: Table) -> Iterator[str]:
    """A negative may be a correction, or a code for "not known". Either way it must not hide in a sum."""
    for index, column in enumerate(table.columns):
        rows = (row for row, cell in enumerate(column.cells) if isinstance(cell, float) and cell < 0)
        if column.is_scored and (
            cells := [table.address(row, index) or table.unit_names[row] for row in rows]
        ):
            yield tr(
                "Negative figures in {column} were counted: {cells}. Check them.",
                column=quoted(column.name),
                cells=format_list(cells),
            )


def _holds_numbers(column: Column) -> bool:
    """Years and codes are labels, which it makes no sense to add up."""
    if column.role is Role.IGNORED and (is_label_header(column.name) or is_period_header(column.name)):
        return False
    numbers = sum(isinstance(cell, float | Unread) for cell in column.cells)
    return column.is_scored or 2 * numbers >= max(1, len(column.cells) - column.cells.count(None))


def _numbers(table: Table, index: int, units: "pd.Series[int]", how: Repeated, firsts: Column) -> Column:
    """A cell that cannot be added takes the result's place, with its address, to be reported if in use."""
    raw, place = table.columns[index].cells, table.place_of(index)
    values = pd.Series(list(map(cell_number, raw)), dtype=float)
    # In rising order, so that the order of rows cannot change the last digit.
    groups = values.sort_values(kind="stable").groupby(units)
    cells: list[Cell] = list((groups.sum() if how is Repeated.SUM else groups.mean()).tolist())
    rows, counts = [place.rows[row] for row in units.drop_duplicates().index], groups.count().tolist()
    bad = units[values.isna()]
    for row, unit in sorted(
        zip(bad.index, bad, strict=True), key=lambda each: (raw[each[0]] is not None, -each[0])
    ):
        cells[unit] = Unread("", Doubt.INCOMPLETE) if raw[row] is None and counts[unit] else raw[row]
        rows[unit] = place.rows[row]
    return replace(firsts, cells=tuple(cells), place=replace(place, rows=tuple(rows)))


def _where_agreed(column: Column, units: "pd.Series[int]", firsts: Column) -> Column:
    keys = {cell: loose_key(cell_text(cell)) for cell in set(column.cells)}
    kinds = pd.Series([keys[cell] for cell in column.cells], dtype=object).groupby(units).nunique()
    return replace(
        firsts, cells=tuple(c if n == 1 else None for c, n in zip(firsts.cells, kinds, strict=True))
    )
