"""Settles what the marks in a column's numbers mean, from the evidence in the column and in the file."""

from collections import Counter
from collections.abc import Iterable, Sequence

from solver.case.table import Cell, Doubt, Unread
from solver.progress import checkpoint
from solver.reading.layout.kinds import is_code
from solver.reading.layout.shorthand import spelt_out
from solver.text.numbers import DecimalMark, readings


def evidence(cells: Iterable[Cell]) -> Counter[DecimalMark]:
    """How many cells can be read with one decimal mark and not with the other."""
    checkpoint()
    found = (readings(cell) for cell in cells if isinstance(cell, str))
    return Counter(mark for values in found if len(values) == 1 for mark in values)


def sole_mark(votes: Counter[DecimalMark]) -> DecimalMark | None:
    return next(iter(votes)) if len(votes) == 1 else None


def is_ambiguous(cell: Cell) -> bool:
    return isinstance(cell, str) and len(set(readings(cell).values())) > 1


def read_column(
    cells: Sequence[Cell], fallback: DecimalMark | None, is_binding: bool = False
) -> tuple[Cell, ...]:
    """The column's own evidence beats a `fallback` that is not binding."""
    cells = spelt_out(cells)
    votes = evidence(cells)
    if is_binding or not votes:
        return tuple(read_cell(cell, fallback) for cell in cells)
    usual = votes.most_common(1)[0][0]
    # Where the column contradicts itself, nothing shows what 1.234 means.
    return tuple(read_cell(cell, sole_mark(votes) if is_ambiguous(cell) else usual) for cell in cells)


def read_cell(cell: Cell, mark: DecimalMark | None) -> Cell:
    if not isinstance(cell, str) or is_code(cell) or not (values := readings(cell)):
        return cell
    if mark:
        return values.get(mark, Unread(cell, Doubt.OTHER_MARK))
    return Unread(cell, Doubt.AMBIGUOUS) if is_ambiguous(cell) else next(iter(values.values()))
