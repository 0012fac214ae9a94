"""Reads .xlsb with calamine. The errors, raised digits and hidden rows that it drops come from records."""

from collections.abc import Iterator
from io import BytesIO
from struct import iter_unpack, unpack_from

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum
from xlrd import error_text_from_code

from solver.limits import MAX_SHEET_CELLS
from solver.progress import checkpoint
from solver.reading.formats.package import Package
from solver.reading.formats.sheet import Block, Row, Sheet, raw_cell
from solver.reading.formats.styles import Script, with_scripts

# Record types, from Microsoft's [MS-XLSB].
_ROW, _MERGED, _SHEET, _WINDOW = 0, 176, 156, 158
_SHARED_TEXT, _FONT, _STYLE, _CELL_STYLES_BEGIN = 19, 43, 47, 617
_SHARED_TEXT_CELL, _RICH_TEXT_CELL = 7, 62
_VALUES, _ERRORS = (*range(2, 12), _RICH_TEXT_CELL), (3, 11)
_ROW_IS_HIDDEN, _TEXT_HAS_RUNS = 0x10, 0x01


def read_xlsb(package: Package, content: bytes) -> list[Sheet]:
    workbook, texts = CalamineWorkbook.from_filelike(BytesIO(content)), _RichTexts(package)
    records = list(_records(package.read(package.workbook)))
    parts = [package.relations[_wide_text(body, 8)[0]].part for kind, body in records if kind == _SHEET]
    active = next((unpack_from("<I", body, 24)[0] for kind, body in records if kind == _WINDOW), 0)
    sheets = []
    for place, (about, part) in enumerate(zip(workbook.sheets_metadata, parts, strict=True)):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = Sheet(about.name, about.visible != SheetVisibleEnum.Visible, is_active=place == active)
        mended = _scan(package.read(part), sheet, texts)
        rows = [] if sheet.is_oversized else workbook.get_sheet_by_name(about.name).to_python(False)
        for index, row in enumerate(rows):
            sheet.add_row(index, dict(enumerate(map(raw_cell, row))) | mended.get(index, {}))
            if sheet.is_oversized:
                break
        sheets.append(sheet)
    return sheets


class _RichTexts:
    """Texts whose font changes along the way."""

    def __init__(self, package: Package) -> None:
        shared = _records(package.read(package.find("sharedStrings")))
        self._shared = [body for kind, body in shared if kind == _SHARED_TEXT]
        self._scripts: dict[int, Script] = {}
        self._style_fonts: dict[int, int] = {}
        for kind, body in _records(package.read(package.find("styles"))):
            if kind == _FONT:
                self._scripts[len(self._scripts)] = Script.coded(unpack_from("<H", body, 6)[0])
            elif kind == _CELL_STYLES_BEGIN:
                self._style_fonts.clear()  # those before were the named styles
            elif kind == _STYLE:
                self._style_fonts[len(self._style_fonts)] = unpack_from("<H", body, 4)[0]

    def of_cell(self, kind: int, cell: bytes) -> str | None:
        """None for a text that calamine reads rightly."""
        body = self._shared[unpack_from("<I", cell, 8)[0]] if kind == _SHARED_TEXT_CELL else cell[8:]
        if not body[0] & _TEXT_HAS_RUNS:
            return None if kind == _SHARED_TEXT_CELL else _wide_text(body, 1)[0]
        text, end = _wide_text(body, 1)
        (count,) = unpack_from("<I", body, end)
        runs = iter_unpack("<HH", body[end + 4 : end + 4 + 4 * count])
        own_font = self._style_fonts.get(int.from_bytes(cell[4:7], "little"), 0)
        return with_scripts(
            text, self._script(own_font), [(start, self._script(font)) for start, font in runs]
        )

    def _script(self, font: int) -> Script:
        return self._scripts.get(font, Script.NORMAL)


def _wide_text(body: bytes, start: int) -> tuple[str, int]:
    """The text, and where it ends."""
    end = start + 4 + 2 * unpack_from("<I", body, start)[0]
    return body[start + 4 : end].decode("utf-16-le", "replace"), end


def _scan(part: bytes, sheet: Sheet, texts: _RichTexts) -> dict[int, Row]:
    """Notes hidden rows, merged cells and size on `sheet`, and gives the cells that calamine misreads."""
    mended: dict[int, Row] = {}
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
                mended.setdefault(row, {})[column] = error_text_from_code.get(body[8], "#N/A")
            elif kind in (_SHARED_TEXT_CELL, _RICH_TEXT_CELL) and (text := texts.of_cell(kind, body)):
                mended.setdefault(row, {})[column] = raw_cell(text)
    return mended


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
