"""Reads CSV, TSV and the clipboard: finds the encoding and the separator."""

import codecs
import csv
import re
from collections.abc import Iterator
from io import StringIO
from itertools import islice

from solver.errors import refusal
from solver.files.formats.sheet import Sheet, raw_cell
from solver.language import tr
from solver.numbers import readings

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What Excel writes as "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" in Western countries.
WESTERN_ENCODINGS = ("cp1252", "cp850", "mac_roman")
_WESTERN = "áàâãäåçéèêëíîïñóôõöøúùûüßœ"
_LIKELY = re.compile(
    # A letter beside a plain one, with no capital in the middle of a word; or a common sign.
    rf"(?<=[A-Za-z])[{_WESTERN}]|[{_WESTERN}](?=[a-z])|(?<![a-z\x80-\uffff])[{_WESTERN.upper()}](?=[A-Za-z])"
    rf"|(?<=[A-ZÇ])[{_WESTERN.upper()}]|(?<!\w)[àéÀÉ](?!\w)|[ºª°²³§\xa0’]|(?<![^\W\d])[€£–—“•…]|[”–—](?!\w)"
)
_SEPARATORS = "\t;|,"
_LINES_SAMPLED = 200


def guess_encoding(content: bytes) -> str | None:
    """None if the bytes make sense in no encoding that can be told from them."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) > len(content[:2000]) / 5:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        fits = {
            encoding: _fit(content[:1_000_000].decode(encoding, "replace")) for encoding in WESTERN_ENCODINGS
        }
        best = max(fits, key=fits.__getitem__)
        return best if fits[best] >= 0.8 else None
    return "utf-8"


def _fit(text: str) -> float:
    unusual = len(text) - len(text.encode("ascii", "ignore"))
    return len(_LIKELY.findall(text)) / unusual if unusual else 1.0


def read_text(text: str, separator: str = "") -> Sheet:
    text = text.lstrip("\ufeff").replace("\0", "")
    if declared := re.match(r'"?sep=(.)"?[ \t;,]*(\r\n?|\n)', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]  # Excel does not count this line as a row
    sheet = Sheet(separator=separator or _guess_separator(text))
    try:
        for index, fields in enumerate(_records(text, sheet.separator)):
            if any(field.count("\n") > 1 and field.count(sheet.separator) > 3 for field in fields):
                raise csv.Error  # whole rows have been swallowed
            sheet.add_row(index, {column: raw_cell(_unwrapped(field)) for column, field in enumerate(fields)})
            if index in sheet.rows:
                sheet.field_counts[index] = len(fields)
            if sheet.is_oversized:
                break
    except csv.Error:
        problem = tr(
            "A quotation mark after row {number} is never closed.", number=max(sheet.rows, default=-1) + 1
        )
        raise refusal(problem, tr("Remove it in a text editor, or save the table as a workbook.")) from None
    return sheet


def _records(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)


def _unwrapped(field: str) -> str:
    """Exports write ="007" to keep Excel from dropping the zeros."""
    return field[2:-1] if field.startswith('="') and field.endswith('"') else field


def _guess_separator(text: str) -> str:
    """The one that sets the most numbers free and leaves no other separator among them."""

    def merit(separator: str) -> tuple[int, int]:
        records = islice(_records(text[:100_000], separator), _LINES_SAMPLED)
        fields = [field for record in records if len(record) > 1 for field in record]
        unsplit = sum(bool(re.search(r"\d\s*[\t;|]\s*\d", field)) for field in fields)
        return sum(bool(readings(field)) for field in fields) - 3 * unsplit, len(fields)

    return max(_SEPARATORS, key=merit)
