"""Finds and replaces text in the table."""

import re
from collections.abc import Sequence
from functools import lru_cache

from gui.data.edits import with_texts
from gui.shared.cells import shown_text
from gui.widgets.system_numbers import typed_mark
from solver.case.table import Cell, Table
from solver.limits import MAX_COLUMNS_IN_USE
from solver.text.accents import without_accents


def rows_with(table: Table, text: str) -> Sequence[int]:
    """Whatever the case and the accents."""
    if not text:
        return range(len(table))
    sought, columns = _plain(text), (_plain_cells(column.cells) for column in table.columns)
    return sorted({row for cells in columns for row, cell in enumerate(cells) if sought in cell})


def with_replaced(table: Table, old: str, new: str) -> tuple[Table, int]:
    """And how many cells changed. A number is replaced only whole: 1 for 2 must not turn 120 into 110."""
    pattern, count = re.compile(re.escape(_plain(old))), 0
    for index, column in enumerate(table.columns):
        found: dict[int, list[Cell]] = {}
        for row, (cell, plain) in enumerate(zip(column.cells, _plain_cells(column.cells), strict=True)):
            if plain == _plain(old):
                found[row] = [new]
            elif isinstance(cell, str) and (places := list(pattern.finditer(plain))):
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
def _plain_cells(cells: tuple[Cell, ...]) -> list[str]:
    return [_plain(shown_text(cell, is_grouped=False)) for cell in cells]


def _plain(text: str) -> str:
    """Letter for letter, so that a place in it is the same place in the text."""
    return text.lower() if text.isascii() else "".join(without_accents(c.lower())[:1] or c for c in text)
