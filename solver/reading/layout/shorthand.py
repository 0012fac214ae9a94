"""Figures that are not written as numbers: S and N, hours and minutes, a dash for zero.

Each could mean something else among ordinary numbers, so only a whole column can show what it means.
"""

import re
from collections import Counter
from collections.abc import Sequence

from solver.case.table import Cell, cell_number
from solver.reading.layout.kinds import DURATION, is_dash, is_number
from solver.text.numbers import readings

_LETTERS = {"s": 1.0, "y": 1.0, "n": 0.0}


def has_yes_no_letters(cells: Sequence[Cell]) -> bool:
    """A total may count the answers, so other figures may stand among letters of both kinds."""
    counts = Counter(cells)
    letters = {
        cell: _LETTERS[cell.lower()] for cell in counts if isinstance(cell, str) and cell.lower() in _LETTERS
    }
    others = [cell for cell in counts if cell not in letters and not _is_answer(cell)] if letters else []
    is_mostly_letters = sum(counts[cell] for cell in letters) > 2 * sum(counts[cell] for cell in others)
    has_both_kinds = len(set(letters.values())) > 1
    return is_mostly_letters and (not others or (has_both_kinds and all(map(is_number, others))))


def _is_answer(cell: Cell) -> bool:
    if isinstance(cell, str):
        return is_dash(cell) or set(readings(cell).values()) in ({0}, {1})
    return cell in (None, 0, 1)


def yes_no_words(cells: Sequence[Cell]) -> tuple[str, str] | None:
    counts = Counter(cell for cell in cells if isinstance(cell, str) and cell.isalpha())
    known = _LETTERS if counts and has_yes_no_letters(cells) else {}
    words = {known.get(word.lower(), cell_number(word)): word for word, _ in reversed(counts.most_common())}
    is_mostly_words = 2 * counts.total() > len(cells) - cells.count(None)
    return (words.get(0, "0"), words.get(1, "1")) if is_mostly_words and {0, 1} & words.keys() else None


def has_durations(cells: Sequence[Cell]) -> bool:
    texts = [cell for cell in cells if isinstance(cell, str) and ":" in cell]
    return 2 * sum(bool(DURATION.fullmatch(text)) for text in texts) > len(cells) - cells.count(None)


def spelt_out(cells: Sequence[Cell]) -> Sequence[Cell]:
    if has_yes_no_letters(cells):
        return [_LETTERS.get(cell.lower(), cell) if isinstance(cell, str) else cell for cell in cells]
    if has_durations(cells):
        return [_hours(found) if (found := DURATION.fullmatch(str(cell))) else cell for cell in cells]
    return cells


def with_dashes_as_zero(cells: Sequence[Cell]) -> tuple[Cell, ...]:
    return tuple(0.0 if is_dash(cell) else cell for cell in cells)


def _hours(duration: re.Match[str]) -> float:
    hours, minutes, seconds = (int(part or 0) for part in duration.groups())
    return (3600 * hours + 60 * minutes + seconds) / 3600
