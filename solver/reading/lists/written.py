"""Gathers a column's cells as they are written, without an object for each of a million figures.

What 1.234,50 means depends on its shape, 2.222,22, and not on its digits. So the first figure of each shape
stands in for all the others until the column has been understood. Their texts wait in long strings.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import compress, count
from typing import Self

import numpy as np

from solver.arrays import Floats, Mask
from solver.case.table import Cell
from solver.progress import checkpoint
from solver.reading.layout.kinds import is_code
from solver.reading.lists.records import Codes
from solver.reading.lists.text_batches import cell_in
from solver.text.numbers import DecimalMark, readings

ANY_FLOAT = 2.0  # stands in for the cells that a workbook stores as numbers
MOST_EXACT_DIGITS = 15

_JOINT = "\0"  # no cell holds one
_LEADING_ZERO = re.compile(r"0(?<![0-9.,]0)")
_TO_SHAPE = str.maketrans("0123456789\1", "22222222220")
_FIGURE_SHAPE = re.compile(r"-?(?:R?\$ ?)?[02][2.,]{0,40}")
_TO_FLOAT = {
    DecimalMark.POINT: str.maketrans("", "", ",R$ "),
    DecimalMark.COMMA: str.maketrans(",", ".", ".R$ "),
}
_CELLS_BETWEEN_CHECKPOINTS = 20_000


@dataclass(frozen=True, eq=False)
class Written:
    cells: list[Cell]
    codes: Codes  # by row, the place in `cells`
    stands_in: Mask  # by place in `cells`: whether it stands for all the figures of its shape
    floats: Floats  # by row, where the cell is `ANY_FLOAT`
    figures: list[tuple[Codes, str]]  # some rows whose cells are stood in for, and their texts

    def counts(self, rows: Mask) -> Counter[Cell]:
        """Counts each cell in these rows, in the order in which they were first met."""
        counts = Counter[Cell]()
        times = np.bincount(self.codes[rows], minlength=len(self.cells)).tolist()
        for cell, each in zip(self.cells, times, strict=True):
            if each:
                counts[cell] += each
        return counts

    def by_row(self, rows: Mask) -> list[Cell]:
        cells = np.array(self.cells, dtype=object)[self.codes[rows]]
        floats = self.floats[rows]
        is_float = ~np.isnan(floats)
        cells[is_float] = floats[is_float]
        return list(cells)

    def numbers(self, which: Mask, mark: DecimalMark) -> Floats:
        """Gives by row the workbook's numbers, and the figures behind these stand-ins. The rest is NaN."""
        floats = self.floats.copy()
        for rows, text in self._figures_behind(which):
            floats[rows] = np.fromiter(map(float, text.translate(_TO_FLOAT[mark]).split(_JOINT)), float)
        floats += 0.0  # turns -0.0 into 0.0
        return floats

    def spelt_out(self, which: Mask) -> Self:
        """Puts the figures themselves in place of these stand-ins."""
        if not which.any():
            return self
        places, codes = dict[Cell, int](), self.codes.astype(np.uint32)
        for rows, text in self._figures_behind(which):
            _number(places, texts := text.split(_JOINT), len(self.cells))
            codes[rows] = list(map(places.__getitem__, texts))
        stands_in = np.concatenate([self.stands_in & ~which, np.zeros(len(places), bool)])
        return replace(self, cells=[*self.cells, *places], codes=codes, stands_in=stands_in)

    def _figures_behind(self, which: Mask) -> Iterator[tuple[Codes, str]]:
        for rows, text in self.figures if which.any() else ():
            checkpoint()
            is_meant = which[self.codes[rows]]
            if is_meant.all():
                yield rows, text
            elif is_meant.any():
                yield rows[is_meant], _JOINT.join(compress(text.split(_JOINT), is_meant.tolist()))


class Gatherer:
    """Takes either a text file's fields or a workbook's cells, a batch at a time."""

    def __init__(self) -> None:
        self._places: dict[Cell, int] = {}
        self._stand_ins: dict[Cell, str] = {}  # by shape
        self._codes: list[Codes] = []
        self._floats: list[Floats] = []
        self._figures: list[tuple[Codes, str]] = []
        self._length = 0
        self._is_tidy = True

    def add_cells(self, cells: Sequence[Cell]) -> None:
        kinds = set(map(type, cells))
        if kinds == {float}:
            self._floats.append(np.array(cells, float))
            self._add([ANY_FLOAT] * len(cells))
        elif float in kinds:
            self._floats.append(np.array([c if isinstance(c, float) else np.nan for c in cells], float))
            self._add([ANY_FLOAT if isinstance(cell, float) else cell for cell in cells])
        else:
            self._floats.append(np.broadcast_to(np.nan, len(cells)))
            self._add(cells)

    def add_texts(self, texts: list[str]) -> None:
        self._is_tidy = False
        if not self._stand_ins and self._add_known(texts):
            return
        shapes = _shapes(texts)
        different = set(shapes)
        figures = set(filter(_is_figure_shape, filter(_FIGURE_SHAPE.fullmatch, different)))
        for shape in figures.difference(self._stand_ins):
            self._stand_ins[shape] = texts[shapes.index(shape)]
        rows = np.arange(self._length, self._length + len(texts), dtype=np.uint32)
        if figures == different:
            self._figures.append((rows, _JOINT.join(texts)))
            self._add(shapes)
        elif figures:
            is_figure = list(map(figures.__contains__, shapes))
            self._figures.append((rows[is_figure], _JOINT.join(compress(texts, is_figure))))
            self._add(
                [shape if shape in figures else text for shape, text in zip(shapes, texts, strict=True)]
            )
        else:
            self._add(texts)

    def written(self) -> Written:
        cells: list[Cell] = []
        for key in self._places:
            if not len(cells) % _CELLS_BETWEEN_CHECKPOINTS:
                checkpoint()
            cells.append(key if self._is_tidy else self._stand_ins.get(key) or cell_in(key))
        return Written(
            cells,
            np.concatenate([np.empty(0, np.uint8), *self._codes]),
            np.array([key in self._stand_ins for key in self._places], bool),
            np.concatenate(self._floats) if self._floats else np.broadcast_to(np.nan, self._length),
            self._figures,
        )

    def _add(self, keys: Sequence[Cell]) -> None:
        if not self._add_known(keys):
            _number(self._places, keys)
            self._add_known(keys)

    def _add_known(self, keys: Sequence[Cell]) -> bool:
        """Adds nothing unless each has been met before, as in most of a long list."""
        narrowest = np.min_scalar_type(len(self._places))
        try:
            self._codes.append(np.fromiter(map(self._places.__getitem__, keys), narrowest, len(keys)))
        except KeyError:
            return False
        self._length += len(keys)
        return True


def _number(places: dict[Cell, int], cells: Sequence[Cell], first: int = 0) -> None:
    """Gives each cell that has no place the next one."""
    new = [cell for cell in dict.fromkeys(cells) if cell not in places]
    places.update(zip(new, count(first + len(places))))


def is_long_code(cell: Cell) -> bool:
    """Says whether it has more digits than a number can keep, so that two codes would become one."""
    return isinstance(cell, str) and len(cell) > MOST_EXACT_DIGITS and cell.isdigit()


def _shapes(texts: list[str]) -> list[str]:
    """Every digit becomes 2, but for a zero that opens a number: 0.125 is not ambiguous, and 1.125 is."""
    joined = _JOINT.join(texts).replace("\1", "\2")
    return _LEADING_ZERO.sub("\1", joined).translate(_TO_SHAPE).split(_JOINT)


@lru_cache(maxsize=4096)
def _is_figure_shape(shape: str) -> bool:
    return bool(readings(shape)) and not is_code(shape) and not is_long_code(shape)
