"""Reads .xlsx and .xlsm with openpyxl, after a quick pass that drops what would only slow it down."""

import re
import warnings
from collections.abc import Iterator
from io import BytesIO
from typing import IO, Any
from zipfile import ZipFile

import openpyxl
from openpyxl.utils import range_boundaries
from openpyxl.utils.escape import unescape

from solver.files.formats.sheet import ROWS_KEPT_OF_OVERSIZED, UNCALCULATED, Block, Sheet, raw_cell
from solver.limits import MAX_SHEET_CELLS, MAX_SHEET_ROWS, MEGABYTE
from solver.progress import checkpoint
from solver.table import Cell

_NO_VALUE = "#UNCALCULATED"
_TAG = rb"(?:\w+:)?"
_VALUE_ENDS = (b"v>", b"is>", b"f>", b"<f ", b":f ")
_ROW_START = re.compile(rb"<%srow[ >/]" % _TAG)
_ROW_NUMBER = re.compile(rb"""<[^>]*?\sr=["'](\d+)""")
_HIDDEN_ROW = re.compile(rb"""<[^>]*?\s(?:hidden=["'](?:1|true)|ht=["']0["'])""")
_MERGED = re.compile(rb"""<%smergeCell [^>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)""" % _TAG)
_FORMULA_CELL = re.compile(
    rb"<(?P<tag>%s)c\b(?P<attributes>[^>]*)>\s*<(?P=tag)f\b(?:[^>]*/>|[^>]*>[^<]*</(?P=tag)f>)\s*"
    rb"(?:<(?P=tag)v\s*/>|<(?P=tag)v>(?P<value>[^<]*)</(?P=tag)v>)?\s*</(?P=tag)c>" % _TAG
)
_CELL_TYPE = re.compile(rb"""\st=["'](\w+)["']""")


def read_xlsx(archive: ZipFile) -> list[Sheet]:
    slim, sheets_by_part = _slimmed(archive)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which play no part here
        workbook = openpyxl.load_workbook(slim, read_only=True, data_only=True, keep_links=False)
        return [_read_sheet(worksheet, sheets_by_part) for worksheet in workbook.worksheets]


def _read_sheet(worksheet: Any, sheets_by_part: dict[str, Sheet]) -> Sheet:
    sheet = sheets_by_part.get(worksheet._worksheet_path) or Sheet()
    sheet.name, sheet.is_hidden = worksheet.title, worksheet.sheet_state != "visible"
    worksheet.reset_dimensions()  # some programs state too few rows, and the rest would be lost
    for index, row in enumerate(worksheet.iter_rows()):
        if row:
            sheet.add_row(index, {cell.column - 1: _cell(cell) for cell in row if cell.value is not None})
        if sheet.is_oversized and len(sheet.rows) >= ROWS_KEPT_OF_OVERSIZED:
            break
    return sheet


def _cell(cell: Any) -> Cell:
    if cell.value == _NO_VALUE:
        return UNCALCULATED
    if isinstance(cell.value, str):
        return raw_cell(unescape(cell.value))  # Excel writes a line break as _x000D_
    return raw_cell(cell.value, cell.number_format)


def _slimmed(archive: ZipFile) -> tuple[BytesIO, dict[str, Sheet]]:
    """A copy without empty rows, and for each sheet what openpyxl's streaming reader does not tell."""
    books = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
    # Libraries that cannot calculate store 0 for each formula, and ask Excel to calculate on opening.
    zeros_are_fake = any(re.search(rb'fullCalcOnLoad="(1|true)"', book) for book in books)
    slim, sheets = BytesIO(), {}
    with ZipFile(slim, "w") as copy:
        for name in filter(lambda name: name.endswith((".xml", ".rels")), archive.namelist()):
            with archive.open(name) as part:
                if b"worksheet" in part.read(2000) and "/worksheets/" in name and name.endswith(".xml"):
                    part.seek(0)
                    sheets[name] = Sheet()
                    copy.writestr(name, b"".join(_slim_sheet(part, sheets[name], zeros_are_fake)))
                elif "/pivotCache/pivotCacheRecords" not in name:
                    copy.writestr(name, archive.read(name))
    return slim, sheets


def _slim_sheet(part: IO[bytes], sheet: Sheet, zeros_are_fake: bool) -> Iterator[bytes]:
    def mark_uncalculated(cell: re.Match[bytes]) -> bytes:
        kind = _CELL_TYPE.search(cell["attributes"])
        is_empty_text = cell["value"] is not None and kind is not None and kind[1] == b"str"
        if (cell["value"] or is_empty_text) and not (zeros_are_fake and cell["value"] == b"0"):
            return cell[0]
        tag, attributes = cell["tag"], _CELL_TYPE.sub(b"", cell["attributes"])
        return b'<%sc%s t="e"><%sv>%s</%sv></%sc>' % (tag, attributes, tag, _NO_VALUE.encode(), tag, tag)

    row_count = cell_count = 0
    for piece, is_row in _pieces(part):
        if not is_row:
            for reference in _MERGED.findall(piece):
                left, top, right, bottom = (
                    int(bound or 1) - 1 for bound in range_boundaries(reference.decode())
                )
                sheet.merged.append(Block(top, bottom, left, right))
            yield piece
        elif not sheet.is_oversized:
            if _HIDDEN_ROW.match(piece) and (number := _ROW_NUMBER.match(piece)):
                sheet.hidden_rows.add(int(number[1]) - 1)
            values = (piece.count(b"v>") + piece.count(b"is>")) // 2 - piece.count(b"<v></v>")
            row_count, cell_count = row_count + (values > 0), cell_count + values
            sheet.is_oversized = row_count > MAX_SHEET_ROWS or cell_count > MAX_SHEET_CELLS
            yield _FORMULA_CELL.sub(mark_uncalculated, piece)


def _pieces(part: IO[bytes]) -> Iterator[tuple[bytes, bool]]:
    """The text before the rows, each row that holds something, and the text after; True for a row."""
    pending, has_begun = b"", False
    while chunk := part.read(MEGABYTE // 4):
        checkpoint()
        pending += chunk
        if not has_begun and (first := _ROW_START.search(pending)):
            yield pending[: first.start()], False
            pending, has_begun, opening = pending[first.start() :], True, first[0][:-1]
        if has_begun and b"sheetData>" not in pending and (cut := pending.rfind(opening)) > 0:
            yield from _filled_rows(pending[:cut], opening)
            pending = pending[cut:]
    if has_begun:
        cut = pending.rindex(b"</", 0, pending.index(b"sheetData>"))
        yield from _filled_rows(pending[:cut], opening)
        pending = pending[cut:]
    yield pending, False


def _filled_rows(rows: bytes, opening: bytes) -> Iterator[tuple[bytes, bool]]:
    def is_needed(text: bytes) -> bool:
        # Rows that do not state their number are counted by their place, so none can be dropped.
        return any(end in text for end in _VALUE_ENDS) or not _ROW_NUMBER.match(text)

    if is_needed(rows):
        yield from ((opening + row, True) for row in rows.split(opening)[1:] if is_needed(opening + row))
