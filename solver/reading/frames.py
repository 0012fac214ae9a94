"""Reads a pandas DataFrame as a table. Nothing is guessed: every row is a unit."""

import numbers
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pandas as pd

from solver.case.columns import sole_column
from solver.case.steps import Stage, Steps
from solver.case.table import Cell, Column, Role, Table, cell_text, header_key, name_key, tidy
from solver.errors import Fault, Refusal
from solver.reading.formats.sheet import raw_cell
from solver.reading.layout.shorthand import spelt_out, with_dashes_as_zero, yes_no_words
from solver.reading.preparing.namesakes import NamesWithin
from solver.text.dates import without_midnight
from solver.text.language import tr


def table_from(
    data: pd.DataFrame, names: str | None, in_use: Sequence[str], labels: Sequence[str], dashes_are_zero: bool
) -> Table:
    """Columns `in_use` hold figures, and `labels` choose or group rows: neither names the units."""
    columns = [
        Column(without_midnight(tidy(str(name))), Role.IGNORED, tuple(map(cell_from, values)))
        for name, values in data.items()
    ]
    table = Table(tuple(columns), (None,) * len(data))
    if names is not None:
        place: int | None = sole_column(table, names)
    else:
        taken = set(map(header_key, (*in_use, *labels)))
        texts = (i for i, c in enumerate(columns) if header_key(c.name) not in taken and _holds_text(c))
        place = next(texts, None) if _is_only_numbered(data) else None
    if place is None:
        column = Column(
            tidy(str(data.index.name or tr("Unit"))), Role.NAME, tuple(map(cell_from, data.index))
        )
    else:
        column = replace(columns.pop(place), role=Role.NAME)
    column = replace(column, cells=tuple(cell_text(cell) or None for cell in column.cells))
    keys = set(map(header_key, in_use))
    if dashes_are_zero:
        columns = [replace(each, cells=with_dashes_as_zero(each.cells)) for each in columns]
    figures = (
        replace(c, role=Role.OUTPUT, cells=tuple(spelt_out(c.cells)), words=yes_no_words(c.cells))
        if header_key(c.name) in keys
        else c
        for c in columns
    )
    return replace(table, columns=(column, *figures))


def turned(data: pd.DataFrame) -> pd.DataFrame:
    """The frame has a column for each unit. Its index, or else its first column, names its rows."""
    named = data.set_index(data.columns[0]) if _is_only_numbered(data) and len(data.columns) else data
    return named.T.rename_axis(str(data.columns.name or tr("Unit")))


def without_units(table: Table, names: Sequence[str], names_within: str | None = None) -> Table:
    """A namesake may be given by its full name, as in Alder (West)."""
    full = Steps((NamesWithin(names_within),)).run(Stage.NAME, table).table if names_within else table
    keys = [{name_key(a), name_key(b)} for a, b in zip(table.unit_names, full.unit_names, strict=True)]
    known = set[str]().union(*keys)
    if unknown := [name for name in names if name_key(name) not in known]:
        raise Refusal(
            *(Fault(tr("No row has this name."), tr("Check its spelling."), unit=name) for name in unknown)
        )
    unwanted = set(map(name_key, names))
    return table.only_rows([row for row, key in enumerate(keys) if key.isdisjoint(unwanted)])


def _is_only_numbered(data: pd.DataFrame) -> bool:
    return data.index.name is None and data.index.dtype.kind in "iu"


def _holds_text(column: Column) -> bool:
    return any(isinstance(cell, str) for cell in column.cells)


def cell_from(value: object) -> Cell:
    if isinstance(value, numbers.Real | Decimal | np.bool_):
        number = float(value)
        return None if np.isnan(number) else raw_cell(number)
    return None if value is pd.NA or value is pd.NaT else raw_cell(value)
