"""Writes the rows of worksheets, and puts them into the workbook that XlsxWriter has made around them.

XlsxWriter takes several times as long over a cell, and a national workbook has half a million. It still
writes all the rest: formats, columns, merges, links, charts and pages.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from io import BytesIO
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from solver.case.table import cell_address, column_letters
from solver.progress import checkpoint
from solver.report.excel_text import READ_AS_A_LETTER

_POINTS_PER_PIXEL = 0.75
_ROWS_PER_WRITE = 200
_COMPRESSION = 2  # of 9; the usual 6 takes twice as long, for a file a seventh smaller
_DIMENSION = re.compile(b'<dimension ref="[^"]*"/>')
_ROWS = re.compile(b"<sheetData/>|<sheetData>.*</sheetData>", re.DOTALL)
_FIRST_SHEET = "xl/worksheets/sheet1.xml"
_FORMAT_IN_FIRST_ROW = re.compile(b'<c r="[A-Z]+1" s="([0-9]+)"')


def blank_cell(format_number: int) -> str:
    """Like the three below, it gives what follows the cell's address, and so can serve many cells."""
    return f's="{format_number}"/>'


def number_cell(format_number: int, value: float) -> str:
    return f's="{format_number}"><v>{value:.16G}</v></c>'


def text_cell(format_number: int, text: str) -> str:
    """The text must be tidy: no control characters, and no spaces at its ends."""
    text = escape(READ_AS_A_LETTER.sub("_x005F", text) if "_x" in text else text)
    return f's="{format_number}" t="inlineStr"><is><t>{text}</t></is></c>'


def formula_cell(format_number: int, text: str, value: str | float) -> str:
    kind, stored = (' t="str"', escape(value)) if isinstance(value, str) else ("", str(value))
    return f's="{format_number}"{kind}><f>{escape(text)}</f><v>{stored}</v></c>'


@lru_cache
def _row_template(columns: Sequence[int]) -> str:
    """Each # stands for the row's number."""
    return '<row r="#"%s>' + "".join(f'<c r="{column_letters(each)}#" %s' for each in columns) + "</row>"


class SheetData:
    """Takes a sheet's rows from the top down. Rows and columns are counted from 0."""

    def __init__(self) -> None:
        self.rows: list[str] = []
        self._last_row = self._last_column = 0

    def add_row(
        self, row: int, columns: Sequence[int], cells: Iterable[str], pixels: int | None = None
    ) -> None:
        """`columns` are those of the cells, from the left. A row with no `pixels` has the usual height."""
        if not columns:
            return
        height = f' ht="{pixels * _POINTS_PER_PIXEL:g}" customHeight="1"' if pixels else ""
        self.rows.append(_row_template(columns).replace("#", str(row + 1)) % (height, *cells))
        self._last_row, self._last_column = row, max(self._last_column, columns[-1])

    @property
    def dimension(self) -> str:
        return f'<dimension ref="A1:{cell_address(self._last_row, self._last_column)}"/>'


def format_numbers_in_first_row(workbook: bytes) -> list[int]:
    with ZipFile(BytesIO(workbook)) as archive:
        return list(map(int, _FORMAT_IN_FIRST_ROW.findall(archive.read(_FIRST_SHEET))))


def with_sheet_data(workbook: bytes, sheets: Sequence[SheetData]) -> bytes:
    """Whatever cells the workbook's sheets held are replaced."""
    by_part = {f"xl/worksheets/sheet{number}.xml": each for number, each in enumerate(sheets, start=1)}
    file = BytesIO()
    with (
        ZipFile(BytesIO(workbook)) as old,
        ZipFile(file, "w", ZIP_DEFLATED, compresslevel=_COMPRESSION) as new,
    ):
        for name in old.namelist():
            with new.open(name, "w") as part:
                if name not in by_part:
                    part.write(old.read(name))
                    continue
                sheet, (before, after) = by_part[name], _ROWS.split(old.read(name))
                part.write(_DIMENSION.sub(sheet.dimension.encode(), before) + b"<sheetData>")
                for start in range(0, len(sheet.rows), _ROWS_PER_WRITE):
                    checkpoint()
                    part.write("".join(sheet.rows[start : start + _ROWS_PER_WRITE]).encode())
                part.write(b"</sheetData>" + after)
    return file.getvalue()
