"""Opens a list's file: its first rows as sheets, to find the headers in, and the rest as batches."""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from solver.errors import Refusal, refusal
from solver.limits import (
    MAX_FILE_BYTES,
    MAX_LIST_BYTES,
    MAX_LIST_ROWS,
    MAX_RAW_ROWS,
    MAX_SHEET_ROWS,
    MEGABYTE,
)
from solver.progress import checkpoint, in_part
from solver.reading.formats import markup
from solver.reading.formats.sheet import Sheet
from solver.reading.formats.text import guess_encoding
from solver.reading.lists.batches import RowBatch, sheet_batches
from solver.reading.lists.text_batches import has_more_rows, text_batches, text_head
from solver.reading.source import OLE_SIGNATURE, ZIP_SIGNATURE, Source, open_source, read_file
from solver.text.language import format_number, quoted, tr

# Headers are looked for in 300 rows, and judged by the 300 under them.
_ROWS_IN_HEAD = 700
ROWS_AROUND_A_LIST = MAX_SHEET_ROWS - MAX_RAW_ROWS
_BYTES_TO_TELL_MARKUP = 20_000


@dataclass(frozen=True)
class BatchedList:
    head: Source  # its sheets may stop after their first rows
    batches: Callable[[Sheet], Iterator[RowBatch]]  # all the rows of one of those sheets
    is_whole: bool = False  # no sheet stops early


def read_list_file(path: Path) -> bytes:
    try:
        size = path.stat().st_size
        if size > MAX_LIST_BYTES:
            problem = tr(
                "{name} holds more than {limit} MB.", name=quoted(path.name), limit=MAX_LIST_BYTES // MEGABYTE
            )
            raise refusal(problem, tr("Export only the rows and columns that you need."))
        if size > MAX_FILE_BYTES:
            return path.read_bytes()
    except (OSError, ValueError):
        pass  # `read_file` says what is wrong
    return read_file(path)


def open_in_batches(content: bytes, name: str, encoding: str | None, header_row: int) -> BatchedList:
    """Formats that are seldom used for long lists are read whole."""
    rows = _ROWS_IN_HEAD + max(header_row, 0)
    if content.startswith(ZIP_SIGNATURE):
        from solver.reading.lists.xlsx_batches import LongWorkbook  # openpyxl takes a while to load

        book = LongWorkbook(content)
        head = Source(name, book.heads(rows), sha256=_sha256(content))
        return BatchedList(head, lambda sheet: book.batches(sheet.name))
    if content.startswith(OLE_SIGNATURE) or _is_markup(content):
        return open_whole(content, name, encoding)
    head = replace(text_head(content, name, encoding, rows), sha256=_sha256(content))
    return BatchedList(head, lambda sheet: text_batches(content, head.encoding, sheet.separator))


def open_whole(content: bytes, name: str, encoding: str | None) -> BatchedList:
    """Uses the reader of tables, and so keeps within its limits."""
    if len(content) > MAX_FILE_BYTES:
        raise too_long_to_read_whole(name)
    return BatchedList(open_source(content, name, encoding), sheet_batches, is_whole=True)


def sheet_names(head: Source) -> tuple[str, ...]:
    """A text file has none."""
    return tuple(sheet.name for sheet in head.sheets if sheet.name and not sheet.is_empty)


def check_length(content: bytes, head: Source) -> None:
    """Refuses a text file that is clearly too long, before any time is spent on its cells."""
    separator, most = head.sheets[0].separator, MAX_LIST_ROWS + ROWS_AROUND_A_LIST
    with in_part(None):
        if separator and has_more_rows(content, head.encoding, separator, most):
            raise too_long(head.file)


def too_long(name: str) -> Refusal:
    problem = tr("{name} has more than {limit} rows.", name=quoted(name), limit=format_number(MAX_LIST_ROWS))
    return refusal(problem, tr("Export only the rows and columns that you need."))


def too_long_to_read_whole(name: str) -> Refusal:
    problem = tr("{name} is too large to be read in this form.", name=quoted(name))
    return refusal(
        problem, tr("Save the list as “CSV UTF-8”, with a row for each record and no merged cells.")
    )


def _is_markup(content: bytes) -> bool:
    start = content[:_BYTES_TO_TELL_MARKUP]
    text = start.decode(guess_encoding(start) or "ascii", "replace").lstrip("\ufeff")
    return markup.is_markup(text) or markup.is_web_archive(text)


def _sha256(content: bytes) -> str:
    checkpoint()
    return hashlib.sha256(content).hexdigest()
