"""Settles what the marks in a column's numbers mean, from the evidence in the column and in the file."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from solver.case.table import Cell, Doubt, InvalidCell
from solver.progress import checkpoint
from solver.reading.layout.kinds import is_code
from solver.reading.layout.shorthand import spelt_out
from solver.text.numbers import DecimalMark, readings

_Readings = Mapping[DecimalMark, float]


def evidence(cells: Iterable[Cell]) -> Counter[DecimalMark]:
    """Counts the cells that can be read with one decimal mark and not with the other."""
    return _votes(readings(cell) for cell in cells if isinstance(cell, str))


def has_evidence(cells: Iterable[Cell]) -> bool:
    return any(isinstance(cell, str) and len(readings(cell)) == 1 for cell in cells)


def sole_mark(votes: Counter[DecimalMark]) -> DecimalMark | None:
    return next(iter(votes)) if len(votes) == 1 else None


def is_ambiguous(cell: Cell) -> bool:
    return isinstance(cell, str) and _disagree(readings(cell))


def read_column(
    cells: Sequence[Cell], fallback: DecimalMark | None, is_binding: bool = False
) -> tuple[Cell, ...]:
    """The column's own evidence beats a `fallback` that is not binding."""
    cells = spelt_out(cells)
    found = {cell: readings(cell) for cell in dict.fromkeys(cells) if isinstance(cell, str)}
    usual = in_doubt = fallback
    if not is_binding and (votes := _votes(found[cell] for cell in cells if isinstance(cell, str))):
        # Where the column contradicts itself, nothing shows what 1.234 means.
        usual, in_doubt = votes.most_common(1)[0][0], sole_mark(votes)
    read: dict[Cell, Cell] = {
        text: _read(text, values, in_doubt if _disagree(values) else usual) for text, values in found.items()
    }
    return tuple(map(read.get, cells, cells))


def _votes(found: Iterable[_Readings]) -> Counter[DecimalMark]:
    checkpoint()
    return Counter(mark for values in found if len(values) == 1 for mark in values)


def _disagree(values: _Readings) -> bool:
    return len(values) > 1 and len(set(values.values())) > 1


def _read(text: str, values: _Readings, mark: DecimalMark | None) -> Cell:
    if not values or is_code(text):
        return text
    if mark:
        return values[mark] if mark in values else InvalidCell(text, Doubt.OTHER_MARK)
    return InvalidCell(text, Doubt.AMBIGUOUS) if _disagree(values) else next(iter(values.values()))
