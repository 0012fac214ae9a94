"""Tells, without working out its cells, whether a file is too long for the reader of tables."""

from contextlib import suppress
from itertools import accumulate
from pathlib import Path

from solver.limits import MAX_FILE_BYTES, MAX_SHEET_CELLS, MAX_SHEET_ROWS
from solver.reading.choices import Choices
from solver.reading.formats.sheet import Sheet
from solver.reading.layout.sheets import fitting_sheets
from solver.reading.lists.batches import UnusualWorkbook
from solver.reading.lists.opening import open_in_batches, open_whole, read_list_file
from solver.reading.lists.text_batches import has_more_rows
from solver.reading.source import OLE_SIGNATURE, Source

_FEWEST_BYTES_IN_ROW = 2


def head_of(path: Path, encoding: str | None = None) -> Source:
    """The sheets may stop after their first rows."""
    content = read_list_file(path)
    with suppress(UnusualWorkbook):
        return open_in_batches(content, path.name, encoding, 0).head
    return open_whole(content, path.name, encoding).head


def head_if_too_long(content: bytes, name: str) -> Source | None:
    """Only the likeliest sheet counts, as a small table may stand beside the list that it sums up."""
    if len(content) < _FEWEST_BYTES_IN_ROW * MAX_SHEET_ROWS or content.startswith(OLE_SIGNATURE):
        return None
    with suppress(UnusualWorkbook):
        file = open_in_batches(content, name, None, 0)
        if len(content) > MAX_FILE_BYTES:
            return file.head
        if file.is_whole:
            return None
        sheet = fitting_sheets(file.head, Choices())[0]
        most = _most_rows(sheet)
        if sheet.separator:
            is_too_long = has_more_rows(content, file.head.encoding, sheet.separator, most)
        else:
            counts = accumulate(len(batch.origins) for batch in file.batches(sheet))
            is_too_long = any(count > most for count in counts)
        return file.head if is_too_long else None
    return None


def _most_rows(head: Sheet) -> int:
    """Wide rows reach the limit on cells first."""
    cells = sum(map(len, head.rows.values()))
    return min(MAX_SHEET_ROWS, MAX_SHEET_CELLS * len(head.rows) // cells) if cells else MAX_SHEET_ROWS
