"""Splits the text that spreadsheets put on the clipboard, where a quotation mark may be just that."""

import csv
import re
from collections.abc import Iterable
from io import StringIO

# Excel quotes a cell that has several lines, and leaves the marks in any other as they are.
_FIELD = re.compile(r'(?:"(?P<quoted>(?:[^"\t]|"")*+)"|(?P<plain>[^\t\r\n]*))(?P<end>\t|\r\n?|\n)')
_LINE_END = re.compile(r"\r\n?|\n")


def block_from(text: str) -> list[list[str]]:
    """Marks in two rows may look like a pair. A copied block is a rectangle, which tells the two apart."""
    if not text:
        return []
    text = text if text.endswith(("\r", "\n")) else text + "\n"
    with_quotes = _split(text)
    by_lines = [line.split("\t") for line in _LINE_END.split(text)[:-1]]
    if len(with_quotes) == len(by_lines):
        return with_quotes
    quoted = [cell for row in with_quotes for cell in row if _LINE_END.search(cell)]
    # Within a cell Excel breaks lines with a bare line feed, and ditto marks enclose nothing.
    is_unlike_excel = any("\r\n" in cell or not cell.strip() for cell in quoted)
    is_misread = _is_rectangle(by_lines) and (is_unlike_excel or not _is_rectangle(with_quotes))
    return by_lines if is_misread else with_quotes


def text_from(block: Iterable[Iterable[str]]) -> str:
    text = StringIO()
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(block)
    return text.getvalue()


def as_text_file(text: str) -> str:
    """Text with no tab may be the lines of a CSV file, and is left to be read as one."""
    return "sep=\t\n" + text_from(block_from(text)) if "\t" in text else text


def _split(text: str) -> list[list[str]]:
    rows: list[list[str]] = [[]]
    for field in _FIELD.finditer(text):
        rows[-1].append(field["plain"] if field["quoted"] is None else field["quoted"].replace('""', '"'))
        if field["end"] != "\t":
            rows.append([])
    return rows[:-1]


def _is_rectangle(rows: list[list[str]]) -> bool:
    return len(set(map(len, rows))) == 1
