"""Watches a text file for rows that its separators or quotation marks may have cut in the wrong places."""

from collections.abc import Sequence
from itertools import compress

from solver.reading.formats.sheet import Row
from solver.reading.layout.kinds import is_number
from solver.reading.layout.widths import widths_of
from solver.reading.lists.batches import rows_of
from solver.reading.lists.layout import ListLayout
from solver.reading.lists.text_batches import TextBatch


class RaggedRows:
    """Rows are known by their places in the sheet."""

    def __init__(self, layout: ListLayout) -> None:
        sheet, header = layout.sheet, layout.header
        self._usual, self._width, self._widest, self._after_numbers = widths_of(
            sheet, header, layout.first_rows
        )
        self._has_headers = header.row in sheet.field_counts
        self._separator = sheet.separator
        self.shifted: dict[int, Row] = {}  # a stray separator, as in 1,234, has pushed their figures along
        self.long: list[int] = []
        self.short: list[int] = []
        self.run_together: list[int] = []  # a cell has a line that looks like another row

    def watch(self, batch: TextBatch, positions: Sequence[int]) -> None:
        for position, fields in batch.broken.items():
            lines = (line for field in fields for line in field.split("\n")[1:])
            if any(line.strip() and line.count(self._separator) >= self._usual - 1 for line in lines):
                self.run_together.append(batch.origins[position])
        counts = batch.field_counts
        if min(counts) >= self._usual and max(counts) <= self._width:
            return
        self.short += [batch.origins[p] for p in positions if counts[p] < min(self._usual, self._width)]
        wide = [position for position in positions if counts[position] > self._width]
        longer = rows_of(batch, [position for position in wide if counts[position] > self._widest])
        self.long += [index for index, row in longer.items() if max(row) >= self._widest]
        if self._has_headers:
            pushed = compress(wide, map(is_number, batch.cells(self._after_numbers, wide)))
            self.shifted |= rows_of(batch, list(pushed))
