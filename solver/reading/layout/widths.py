"""Measures a text file's rows, so that one with a stray separator can be told."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from solver.reading.formats.sheet import Sheet
from solver.reading.layout.header import Header


class Widths(NamedTuple):
    """A stray separator, as in an unquoted 1,234, pushes a number past the columns of numbers."""

    usual: int
    allowed: int  # a row with more fields may have been shifted
    widest: int
    after_numbers: int  # the column into which that pushes a number


def widths_of(sheet: Sheet, header: Header, rows: Iterable[int]) -> Widths:
    counts = sheet.field_counts
    usual = next((width for width, _ in Counter(counts.get(index, 0) for index in rows).most_common(1)), 0)
    headers = max((counts.get(index, 0) for index in header.rows), default=0) or usual
    allowed = min(headers, usual) if sheet.separator == "," else headers
    after_numbers = 1 + max((c for c in header.number_columns if c < headers), default=allowed)
    return Widths(usual, allowed, max(headers, usual), after_numbers)
