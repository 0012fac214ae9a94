"""Figures that are not written as numbers: S and N, hours and minutes, a dash for zero.

Each could mean something else among ordinary numbers, so only a whole column can show what it means.
"""

import re
from collections.abc import Sequence

from solver.case.table import Cell
from solver.reading.layout.kinds import DURATION, is_dash
from solver.text.numbers import readings

_LETTERS = {"s": 1.0, "y": 1.0, "n": 0.0}


def has_yes_no_letters(cells: Sequence[Cell]) -> bool:
    def is_answer(cell: Cell) -> bool:
        if isinstance(cell, str):
            return cell.lower() in _LETTERS or is_dash(cell) or set(readings(cell).values()) in ({0}, {1})
        return cell in (None, 0, 1)

    return any(isinstance(cell, str) and cell.lower() in _LETTERS for cell in cells) and all(
        map(is_answer, cells)
    )


def has_durations(cells: Sequence[Cell]) -> bool:
    texts = [cell for cell in cells if isinstance(cell, str) and ":" in cell]
    return 2 * sum(bool(DURATION.fullmatch(text)) for text in texts) > len(cells) - cells.count(None)


def spelt_out(cells: Sequence[Cell]) -> Sequence[Cell]:
    """The column with its letters and its durations as numbers."""
    distinct = list(set(cells))
    if has_yes_no_letters(distinct):
        return [_LETTERS.get(cell.lower(), cell) if isinstance(cell, str) else cell for cell in cells]
    if has_durations(cells):
        return [_hours(found) if (found := DURATION.fullmatch(str(cell))) else cell for cell in cells]
    return cells


def with_dashes_as_zero(cells: Sequence[Cell]) -> tuple[Cell, ...]:
    return tuple(0.0 if is_dash(cell) else cell for cell in cells)


def _hours(duration: re.Match[str]) -> float:
    hours, minutes, seconds = (int(part or 0) for part in duration.groups())
    return (3600 * hours + 60 * minutes + seconds) / 3600
