"""A table's rows, as those who look for totals need to see them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from solver.arrays import Floats
from solver.case.table import Cell, Column, InvalidCell, Role, Table, cell_text
from solver.reading.layout.kinds import (
    is_code,
    is_dash,
    is_label_header,
    is_period_header,
    is_word,
    without_flag,
)
from solver.text.numbers import readings

_LARGEST_FIGURE = 1e100  # keeps sums and squares finite


@dataclass
class Totals:
    """Rows by their place in the table. The doubtful ones stay, until a person says otherwise."""

    certain: list[int] = field(default_factory=list)
    doubtful: list[int] = field(default_factory=list)


def row_labels(table: Table) -> list[str]:
    """A row goes by its name or, failing that, by any words before its figures."""
    first = next((index for index, column in enumerate(table.columns) if column.is_scored), 0)
    return [
        name or cell_text(next(filter(is_word, (each.cells[row] for each in table.columns[:first])), None))
        for row, name in enumerate(table.unit_names)
    ]


def holds_numbers(column: Column) -> bool:
    """Years and codes are labels, which it makes no sense to add up."""
    if column.role is not Role.IGNORED:
        return column.is_scored
    if is_label_header(column.name) or is_period_header(column.name) or any(map(is_code, set(column.cells))):
        return False
    numbers = sum(isinstance(cell, float | InvalidCell) for cell in column.cells)
    return 2 * numbers >= max(1, len(column.cells) - column.cells.count(None))


def figures_of(columns: Sequence[Column]) -> Floats:
    """A cell that holds no number gives NaN."""
    figures = [[cell if isinstance(cell, float) else _guess(cell) for cell in each.cells] for each in columns]
    return np.asarray(np.clip(np.array(figures).T, -_LARGEST_FIGURE, _LARGEST_FIGURE))


def _guess(cell: Cell) -> float:
    """While 1.234 is unsettled, it adds up with its neighbours best as a number in the thousands.

    A figure with a footnote mark counts too, or its region would stay behind when the cell is mended.
    """
    return 0.0 if is_dash(cell) else max(readings(without_flag(cell_text(cell))).values(), default=np.nan)
