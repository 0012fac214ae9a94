"""Finds the true values behind a copied text.

The text holds what was on view. The XML beside it may also hold hidden rows and columns, and leaves out
blank cells at its edges, so neither its size nor its marks alone say which of its cells were copied.
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Collection, Sequence
from decimal import Decimal
from itertools import count, islice, product

from solver.case.table import Cell, InvalidCell
from solver.reading.formats.sheet import Block, Sheet
from solver.text.numbers import readings

# Dates, times and error values are displayed in too many ways and languages to be compared.
_HAS_MANY_LOOKS = re.compile(r"\d{4}-\d\d-\d\d|\d\d:\d\d|#")
_EXPONENT = re.compile(r"\d[eE][-+]?\d")
_NOISE = 1e-14  # Excel displays 15 digits at most


def copied_part(
    sheet: Sheet, hidden_columns: Collection[int], texts: Sequence[Sequence[str]]
) -> Sheet | None:
    """Puts the sheet's cells in the places of their texts. Returns None unless they fit in just one way."""
    height, width = len(texts), max(map(len, texts), default=0)
    fitting: list[Sheet] = []
    for rows, columns in product(
        _ways_to_copy(sheet.rows, sheet.hidden_rows, height),
        _ways_to_copy(sheet.filled_columns, hidden_columns, width),
    ):
        part = _part(sheet, rows, columns)
        if all(
            _could_show(part.rows.get(row, {}).get(column), text)
            for row, line in enumerate(texts)
            for column, text in enumerate([*line, *[""] * (width - len(line))])
        ):
            fitting.append(part)
    return fitting[0] if fitting and all(each.rows == fitting[0].rows for each in fitting) else None


def _ways_to_copy(filled: Collection[int], hidden: Collection[int], size: int) -> list[list[int]]:
    """Takes the first `size` rows or columns, with and without hidden ones, where no other is filled."""
    ways: list[list[int]] = []
    for left_out in ((), hidden):
        taken = list(islice((index for index in count() if index not in left_out), size))
        if taken not in ways and set(filled).difference(left_out).issubset(taken):
            ways.append(taken)
    return ways


def _part(sheet: Sheet, rows: Sequence[int], columns: Sequence[int]) -> Sheet:
    new_row, new_column = ({old: new for new, old in enumerate(each)} for each in (rows, columns))
    part = Sheet(sheet.name)
    for old, new in new_row.items():
        cells = sheet.rows.get(old, {})
        part.add_row(new, {new_column[column]: cells[column] for column in cells if column in new_column})
    part.hidden_rows = {new_row[row] for row in sheet.hidden_rows.intersection(rows)}
    part.indents = {
        (new_row[row], new_column[column]): indent
        for (row, column), indent in sheet.indents.items()
        if row in new_row and column in new_column
    }
    part.merged = [
        Block(
            new_row[block.first_row],
            bisect_right(rows, block.last_row) - 1,
            new_column[block.first_column],
            bisect_right(columns, block.last_column) - 1,
        )
        for block in sheet.merged
        if block.first_row in new_row and block.first_column in new_column
    ]
    return part


def _could_show(cell: Cell, text: str) -> bool:
    text = text.strip()
    if isinstance(cell, InvalidCell):
        return True
    if cell is None or not text:
        return not cell and not text  # a format may show 0 as nothing
    if isinstance(cell, str):
        is_same_value = bool(set(readings(cell).values()) & set(readings(text).values()))  # TRUE, VERDADEIRO
        return _letters(cell) == _letters(text) or is_same_value or bool(_HAS_MANY_LOOKS.match(cell))
    shown = readings(text).values()  # none for ##### or 12:30
    return not shown or any(_rounds_to(cell, each, bool(_EXPONENT.search(text))) for each in shown)


def _rounds_to(value: float, shown: float, has_exponent: bool) -> bool:
    """The sign is passed over, since a format may show it by colour alone."""
    last_place = int(Decimal(repr(shown)).normalize().as_tuple().exponent)
    step = 10.0 ** (last_place if has_exponent else min(last_place, 0))
    return abs(abs(value) - abs(shown)) <= step / 2 + abs(value) * _NOISE


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text)))
