"""Reads .xlsb with calamine. Error values and hidden rows, which it drops, come from the records."""

from collections.abc import Iterator
from io import BytesIO
from struct import unpack_from
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum
from xlrd import error_text_from_code

from solver.files.formats.sheet import Block, Sheet, raw_cell
from solver.limits import MAX_SHEET_CELLS
from solver.progress import checkpoint

# Record types, from Microsoft's [MS-XLSB].
_ROW, _MERGED, _SHEET = 0, 176, 156
_VALUES, _ERRORS = range(2, 12), (3, 11)
_ROW_IS_HIDDEN = 0x10


def read_xlsb(archive: ZipFile, content: bytes) -> list[Sheet]:
    workbook = CalamineWorkbook.from_filelike(BytesIO(content))
    sheets = []
    for about, part in zip(workbook.sheets_metadata, _sheet_parts(archive), strict=True):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = Sheet(about.name, is_hidden=about.visible != SheetVisibleEnum.Visible)
        errors = _scan(archive.read(part), sheet)
        rows = [] if sheet.is_oversized else workbook.get_sheet_by_name(about.name).to_python(False)
        for index, row in enumerate(rows):
            sheet.add_row(index, dict(enumerate(map(raw_cell, row))) | errors.get(index, {}))
            if sheet.is_oversized:
                break
        sheets.append(sheet)
    return sheets


def _sheet_parts(archive: ZipFile) -> Iterator[str]:
    relations = fromstring(archive.read("xl/_rels/workbook.bin.rels"))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    for kind, body in _records(archive.read("xl/workbook.bin")):
        if kind == _SHEET:
            (length,) = unpack_from("<I", body, 8)
            target = targets[body[12 : 12 + 2 * length].decode("utf-16-le")]
            yield target[1:] if target.startswith("/") else f"xl/{target}"


def _scan(part: bytes, sheet: Sheet) -> dict[int, dict[int, str]]:
    """Notes hidden rows, merged cells and size on `sheet`, and gives the error values by row and column."""
    errors: dict[int, dict[int, str]] = {}
    row = width = 0
    for kind, body in _records(part):
        if kind == _ROW:
            checkpoint()
            (row,) = unpack_from("<I", body)
            if body[11] & _ROW_IS_HIDDEN:
                sheet.hidden_rows.add(row)
        elif kind == _MERGED:
            sheet.merged.append(Block(*unpack_from("<4I", body)))
        elif kind in _VALUES:
            (column,) = unpack_from("<I", body)
            width = max(width, column + 1)
            if (row + 1) * width > MAX_SHEET_CELLS:  # calamine would hold the whole rectangle in memory
                sheet.is_oversized = True
                break
            if kind in _ERRORS:
                errors.setdefault(row, {})[column] = error_text_from_code.get(body[8], "#N/A")
    return errors


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    position = 0
    while position < len(part):
        kind, position = _variable_integer(part, position)
        size, position = _variable_integer(part, position)
        yield kind, part[position : position + size]
        position += size


def _variable_integer(part: bytes, position: int) -> tuple[int, int]:
    value = shift = 0
    while True:
        byte, position = part[position], position + 1
        value, shift = value | (byte & 0x7F) << shift, shift + 7
        if byte < 0x80:
            return value, position
