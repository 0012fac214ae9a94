"""Finds and replaces text in the table."""

import re
from collections.abc import Sequence
from functools import lru_cache

from gui.data.edits import with_texts
from gui.shared.cells import shown_text
from gui.widgets.system_numbers import typed_mark, ungrouped_texts
from solver.case.table import Cell, Table
from solver.limits import MAX_COLUMNS_IN_USE
from solver.progress import checkpoint
from solver.text.accents import without_accents


def rows_with(table: Table, text: str) -> Sequence[int]:
    """Case and accents do not matter."""
    if not text:
        return range(len(table))
    sought, columns = _folded(text), (_folded_cells(column.cells) for column in table.columns)
    return sorted({row for cells in columns for row, cell in enumerate(cells) if sought in cell})


def prepare_to_find(table: Table) -> None:
    """The first search of a large table is slow, so its work can be done ahead, on another thread."""
    for column in table.columns:
        checkpoint()
        _folded_cells(column.cells)


def with_replaced(table: Table, old: str, new: str) -> tuple[Table, int]:
    """Also counts the changed cells. A number is replaced only whole: 1 for 2 must not make 120 into 110."""
    pattern, count = re.compile(re.escape(_folded(old))), 0
    for index, column in enumerate(table.columns):
        found: dict[int, list[Cell]] = {}
        for row, (cell, folded) in enumerate(zip(column.cells, _folded_cells(column.cells), strict=True)):
            if folded == _folded(old):
                found[row] = [new]
            elif isinstance(cell, str) and (places := list(pattern.finditer(folded))):
                for place in reversed(places):
                    cell = cell[: place.start()] + new + cell[place.end() :]
                found[row] = [cell]
        if found:
            table, count = (
                with_texts(table, list(found.values()), list(found), index, typed_mark()),
                count + len(found),
            )
    return table, count


@lru_cache(maxsize=2 * MAX_COLUMNS_IN_USE)
def _folded_cells(cells: tuple[Cell, ...]) -> list[str]:
    numbers = iter(ungrouped_texts([cell for cell in cells if isinstance(cell, float)]))
    return [next(numbers) if isinstance(cell, float) else _folded(shown_text(cell)) for cell in cells]


def _folded(text: str) -> str:
    """Folds letter for letter, so that a position in the result is the same position in the text."""
    return text.lower() if text.isascii() else "".join(without_accents(c.lower())[:1] or c for c in text)
