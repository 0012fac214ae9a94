"""Reads CSV, TSV and the clipboard: finds the encoding and the separator."""

import codecs
import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from statistics import median_low

from solver.case.table import Cell
from solver.errors import Refusal, refusal
from solver.limits import MAX_SHEET_COLUMNS, MAX_SHEET_ROWS
from solver.reading.formats.indents import SPACES
from solver.reading.formats.sheet import CELLS_REMEMBERED, Indents, Sheet, raw_cell
from solver.text.language import tr
from solver.text.numbers import readings

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What Excel writes as "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" in Western countries.
WESTERN_ENCODINGS = ("cp1252", "cp850", "mac_roman")
_WESTERN = "áàâãäåçéèêëíîïñóôõöøúùûüß"
_CAPITALS = _WESTERN.replace("ß", "").upper()  # the capital of ß would be SS
_LIKELY = re.compile(
    "|".join(
        [
            rf"(?<=[A-Za-z])[{_WESTERN}](?![A-Z])|[{_WESTERN}](?=[a-z])",  # in a word
            rf"(?<![a-z\x80-\uffff])[{_CAPITALS}](?=[A-Za-z])|(?<=[A-ZÇ])[{_CAPITALS}]",
            r"(?<!\w)[àéÀÉ](?!\w)",  # a word by itself
            r"[ºª°²³§½¼¾±×®\xa0]|(?<![^\W\d])[€£–—“‘•…µ]|[”–—’](?!\w)|’(?=s\b|[A-Z])|(?<=\b[dD])’",
        ]
    )
)
_SEPARATORS = "\t;|,"
_LINES_SAMPLED = 200
_FEW_STRAY_BYTES = 3


def guess_encoding(content: bytes) -> str | None:
    """Returns None if the bytes make sense in no encoding that can be told from them."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) > len(content[:2000]) / 5:
        return "utf-16-be" if even > odd else "utf-16-le"
    text = content.decode("utf-8", "replace")
    stray = text.count("\ufffd") - content.count("\ufffd".encode())
    sound = _beyond_ascii(text) - stray
    # Text in another encoding seldom makes a sound UTF-8 sequence by chance.
    if sound >= (stray if stray <= _FEW_STRAY_BYTES else 3 * stray):
        return "utf-8"
    # Nearly any single byte is a letter in one of the rarer encodings.
    likely = WESTERN_ENCODINGS if stray > 1 else WESTERN_ENCODINGS[:1]
    fits = {encoding: _fit(content[:1_000_000].decode(encoding, "replace")) for encoding in likely}
    best = max(fits, key=fits.__getitem__)
    if fits[best] >= 0.8:
        return best
    return "utf-8" if stray <= _FEW_STRAY_BYTES else None


def _beyond_ascii(text: str) -> int:
    return len(text) - len(text.encode("ascii", "ignore"))


def _fit(text: str) -> float:
    unusual = _beyond_ascii(text)
    return len(_LIKELY.findall(text)) / unusual if unusual else 1.0


def read_text(text: str) -> Sheet:
    text = text.lstrip("\ufeff").replace("\0", "").rstrip()
    if declared := re.match(r'"?sep=(.)"?[ \t;,]*(\r\n?|\n)', text, re.IGNORECASE):
        text = text[declared.end() :]  # Excel does not count this line as a row
    sheet = Sheet(separator=declared[1] if declared else _guess_separator(text))
    if any(line.count(sheet.separator) >= MAX_SHEET_COLUMNS for line in islice(_lines(text), MAX_SHEET_ROWS)):
        return replace(sheet, is_oversized=True)
    index, cell_of = 0, lru_cache(CELLS_REMEMBERED)(cell_of_text)
    try:
        for index, (fields, indents) in enumerate(_records_with_indents(text, sheet.separator)):
            if not any(fields):
                continue
            if any(holds_rows(field, sheet.separator) for field in fields if "\n" in field):
                raise csv.Error
            sheet.add_row(index, dict(enumerate(map(cell_of, fields))), indents)
            if index in sheet.rows:
                sheet.field_counts[index] = len(fields)
            if sheet.is_oversized:
                break
    except csv.Error:
        raise stray_quote(index) from None
    return sheet


def _lines(text: str) -> Iterator[str]:
    """Lines come one at a time, as a file past the limits is refused long before its end."""
    return (line[1] + "\n" for line in re.finditer(r"([^\r\n]*)(?:\r\n?|\n|$)", text))


def _records(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _records_with_indents(text: str, separator: str) -> Iterator[tuple[list[str], Indents]]:
    """The csv module skips spaces to find a quotation mark, so they are counted in the lines themselves."""
    mark = re.escape(separator)
    space = f"[{SPACES.replace(separator, '')}]"
    indented = re.compile(f'{mark}"?{space}')
    field = re.compile(f'{mark}(?: *"({space}*)(?:[^"]|"")*|({space}*))[^{mark}]*')
    lines_of_record: list[str] = []

    def noted(line: str) -> str:
        lines_of_record.append(line)
        return line

    for fields in _records(map(noted, _lines(text)), separator):
        record = separator + "".join(lines_of_record)
        lines_of_record.clear()
        leads = field.findall(record) if indented.search(record) else ()
        yield fields, {column: len(quoted or bare) for column, (quoted, bare) in enumerate(leads)}


def holds_rows(field: str, separator: str) -> bool:
    """A stray quotation mark may have swallowed the numbers of the following lines."""
    lines = field.split("\n")[1:]
    return any(sum(bool(readings(part)) for part in line.split(separator)[1:]) > 1 for line in lines)


def cell_of_text(field: str) -> Cell:
    """Exports write ="007" to keep Excel from dropping the zeros."""
    return raw_cell(field[2:-1] if field.startswith('="') and field.endswith('"') else field)


def _guess_separator(text: str) -> str:
    """The best one also splits a header, sets the most numbers free, and leaves no other among them."""

    def merit(separator: str) -> tuple[bool, int, int]:
        records = [
            each
            for each in islice(_records(_lines(text[:100_000]), separator), _LINES_SAMPLED)
            if len(each) > 1
        ]
        numbers = [sum(bool(readings(field)) for field in record) for record in records]
        width = median_low(map(len, records)) if records else 0
        has_header = any(numbers) and any(
            not n and len(r) > width / 2 for n, r in zip(numbers, records, strict=True)
        )
        unsplit = sum(bool(re.search(r"\d\s*[\t;|]\s*\d", field)) for record in records for field in record)
        is_split = sum(numbers) >= len(records)
        return has_header and is_split, sum(numbers) - unsplit, sum(map(len, records))

    return max(_SEPARATORS, key=merit)


def stray_quote(index: int) -> Refusal:
    problem = tr("A stray quotation mark runs row {number} into the next.", number=index + 1)
    return refusal(problem, tr("Remove it in a text editor, or save the table as a workbook."))
