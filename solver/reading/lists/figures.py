"""Works out what a long column means by the rules for a table, looking at each different cell once."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from solver.arrays import Floats, Mask
from solver.case.table import Cell, Column, InvalidCell, cell_text
from solver.progress import checkpoint
from solver.reading.layout.decimals import evidence, read_column
from solver.reading.layout.kinds import DURATION, is_figure, is_number
from solver.reading.layout.shorthand import has_durations, has_yes_no_letters, yes_no_words
from solver.reading.lists.records import Field
from solver.reading.lists.written import Written, is_long_code
from solver.text.numbers import DecimalMark, readings

_CELLS_BETWEEN_CHECKPOINTS = 20_000


class LongColumn:
    """The `kept` rows are the records. The others play no part."""

    def __init__(self, heading: Column, written: Written, kept: Mask, holds_names: bool) -> None:
        self.heading, self._written, self._kept = heading, written, kept
        self._holds_names, self.length = holds_names, len(kept)
        self.counts = written.counts(kept)
        self._filled = self.counts.total() - self.counts[None]
        self._shorthand: list[Cell] = []  # every row's cell, if the column may be of letters or of times
        if not holds_names and self._may_be_shorthand():
            self._written = written.spelt_out(written.stands_in)
            self._shorthand = self._written.by_row(kept)
        self.holds_figures = not holds_names and (
            self._is_mostly_figures() or has_yes_no_letters(self._shorthand)
        )
        self.holds_durations = bool(self._shorthand) and has_durations(self._shorthand)

    def field(self, mark: DecimalMark | None, is_chosen: bool, doubts: Mapping[int, InvalidCell]) -> Field:
        """`mark` is the file's. `doubts` are by row, among all that were gathered, and replace figures."""
        written = self._written
        if not self.holds_figures:
            written = written.spelt_out(written.stands_in)
            field = self._field(written, written.cells, written.floats)
            return _as_names(field) if self._holds_names else field
        meanings = self._meanings(written, mark, is_chosen)
        # A stand-in that cannot be trusted gives way to its figures, so that each is shown as it was written.
        untrusted = np.array([isinstance(meanings.get(cell), InvalidCell) for cell in written.cells], bool)
        if (untrusted & written.stands_in).any():
            written = written.spelt_out(untrusted & written.stands_in)
            meanings = self._meanings(written, mark, is_chosen)
        trusted = written.stands_in & np.array([cell in meanings for cell in written.cells], bool)
        stand_ins = [cell_text(written.cells[place]) for place in np.flatnonzero(trusted)]
        used = next(
            m for m in DecimalMark if all(readings(each).get(m) == meanings[each] for each in stand_ins)
        )
        cells = [cell if is_long_code(cell) else meanings.get(cell) for cell in written.cells]
        field = self._field(written, cells, written.numbers(trusted, used))
        words = yes_no_words(self._shorthand) if self._shorthand else None
        return _with_doubts(replace(field, words=words), doubts, self._kept)

    def _meanings(self, written: Written, mark: DecimalMark | None, is_chosen: bool) -> dict[Cell, Cell]:
        """How often a cell occurs counts only for shorthand, and where the decimal marks disagree."""
        counts = written.counts(self._kept)
        cells = self._shorthand or list(counts)
        if not self._shorthand and (has_durations(cells) or (not is_chosen and len(evidence(cells)) > 1)):
            cells = list(counts.elements())
        return dict(zip(cells, read_column(cells, mark, is_chosen), strict=True))

    def _field(self, written: Written, cells: list[Cell], floats: Floats) -> Field:
        """`cells` are what the written ones mean, in the rows for which `floats` has no number."""
        codes, floats = written.codes[self._kept], floats[self._kept]
        numbers = np.array([cell if isinstance(cell, float) else np.nan for cell in cells], float)
        others = tuple(None if isinstance(cell, float) else cell for cell in cells)
        if not np.isnan(numbers).all():
            unset = np.isnan(floats)
            floats[unset] = numbers[codes[unset]]
        if np.isnan(floats).all():  # a column of text then spends no memory on numbers
            floats = np.broadcast_to(np.nan, len(floats))
        return Field(self.heading.name, self.heading.origin, floats, others, codes)

    def _is_mostly_figures(self) -> bool:
        figures = others = 0
        for place, (cell, count) in enumerate(self.counts.items()):
            if not place % _CELLS_BETWEEN_CHECKPOINTS:
                checkpoint()
            if is_figure(cell):
                figures += count
            elif cell is not None:
                others += count
            if 2 * max(figures, others) > self._filled:
                break
        return figures >= others

    def _may_be_shorthand(self) -> bool:
        texts = Counter({cell: count for cell, count in self.counts.items() if isinstance(cell, str)})
        if not texts.keys().isdisjoint("SsYyNn"):
            return True
        words = [text for text in texts if text.isalpha()]
        times = [text for text in texts if ":" in text and DURATION.fullmatch(text)]
        is_mostly_words = 2 * sum(texts[text] for text in words) > self._filled
        is_mostly_times = 2 * sum(texts[text] for text in times) > self._filled
        return is_mostly_times or (is_mostly_words and any(map(is_number, words)))


def _as_names(field: Field) -> Field:
    is_float = ~np.isnan(field.floats)
    numbers, places = np.unique(field.floats[is_float], return_inverse=True)
    codes = field.other_codes.astype(np.intp)
    codes[is_float] = len(field.others) + places
    others = (*field.others, *map(cell_text, numbers.tolist()))
    return replace(field, floats=np.full(len(codes), np.nan), others=others, other_codes=codes)


def _with_doubts(field: Field, doubts: Mapping[int, InvalidCell], kept: Mask) -> Field:
    doubts = {row: doubt for row, doubt in doubts.items() if kept[row]}
    if not doubts:
        return field
    rows = np.searchsorted(np.flatnonzero(kept), list(doubts))
    floats, codes = field.floats.copy(), field.other_codes.astype(np.intp)
    floats[rows], codes[rows] = np.nan, len(field.others) + np.arange(len(rows))
    return replace(field, floats=floats, others=(*field.others, *doubts.values()), other_codes=codes)
