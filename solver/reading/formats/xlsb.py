"""Reads .xlsb, whose parts are runs of the records that Microsoft's [MS-XLSB] describes."""

from collections.abc import Iterator
from datetime import datetime
from struct import iter_unpack, pack, unpack, unpack_from

from openpyxl.styles.numbers import BUILTIN_FORMATS
from xlrd import error_text_from_code

from solver.case.table import Cell
from solver.limits import MAX_SHEET_COLUMNS
from solver.progress import checkpoint
from solver.reading.formats.indents import leading_spaces
from solver.reading.formats.package import Package
from solver.reading.formats.sheet import Block, Indents, Row, Sheet, raw_cell
from solver.reading.formats.styles import (
    ALIGNED_RIGHT,
    PLAIN,
    CellStyle,
    Script,
    epoch_of,
    indent_of,
    with_scripts,
)

_ROW, _ROWS_END, _MERGED, _SHEET, _WINDOW, _BOOK_SETTINGS = 0, 146, 176, 156, 158, 153
_SHARED_TEXT, _FONT, _NUMBER_FORMAT, _STYLE, _CELL_STYLES_BEGIN = 19, 43, 44, 47, 617
_SHORT_NUMBER_CELL, _SHARED_TEXT_CELL, _RICH_TEXT_CELL = 2, 7, 62
# In each pair, a cell that was typed and one that was calculated.
_ERROR_CELLS, _TRUTH_CELLS, _NUMBER_CELLS, _TEXT_CELLS = (3, 11), (4, 10), (5, 9), (6, 8)
_CELLS = frozenset((*range(2, 12), _RICH_TEXT_CELL))
_ROW_IS_HIDDEN, _TEXT_HAS_RUNS, _COUNTS_FROM_1904, _ALIGNMENT = 0x10, 0x01, 0x01, 0x07
_IS_IN_HUNDREDTHS, _IS_WHOLE = 0x01, 0x02
_NO_TEXT = 0xFFFF_FFFF


def read_xlsb(package: Package) -> list[Sheet]:
    records = list(_records(package.read(package.workbook)))
    if not (tabs := [body for kind, body in records if kind == _SHEET]):
        raise ValueError("the package holds no workbook")
    active = next((unpack_from("<I", body, 24)[0] for kind, body in records if kind == _WINDOW), 0)
    epoch = epoch_of(any(body[0] & _COUNTS_FROM_1904 for kind, body in records if kind == _BOOK_SETTINGS))
    cells, sheets = _CellReader(package, epoch), []
    for place, tab in enumerate(tabs):
        relation, end = _wide_text(tab, 8)  # a macro module has none
        if relation and package.relations[relation].kind == "worksheet":
            sheet = Sheet(_wide_text(tab, end)[0], is_hidden=bool(tab[0]), is_active=place == active)
            _fill(sheet, package.read(package.relations[relation].part), cells)
            sheets.append(sheet)
    return sheets


class _CellReader:
    """Holds the texts and styles that cells refer to by number."""

    def __init__(self, package: Package, epoch: datetime) -> None:
        shared = _records(package.read(package.find("sharedStrings")))
        self._shared = [body for kind, body in shared if kind == _SHARED_TEXT]
        self._scripts: dict[int, Script] = {}
        self._styles: dict[int, CellStyle] = {}
        formats = dict(BUILTIN_FORMATS)
        for kind, body in _records(package.read(package.find("styles"))):
            if kind == _NUMBER_FORMAT:
                formats[unpack_from("<H", body)[0]] = _wide_text(body, 2)[0]
            elif kind == _FONT:
                self._scripts[len(self._scripts)] = Script.coded(unpack_from("<H", body, 6)[0])
            elif kind == _CELL_STYLES_BEGIN:
                self._styles.clear()  # those before were the named styles
            elif kind == _STYLE:
                code, font, level, layout = unpack_from("<2xHH5xBB", body)
                indent = indent_of(level, layout & _ALIGNMENT == ALIGNED_RIGHT)
                self._styles[len(self._styles)] = CellStyle(
                    formats.get(code, ""), self._script(font), epoch, indent
                )

    def cell_and_indent(self, kind: int, record: bytes) -> tuple[Cell, int]:
        style, value = self._styles.get(int.from_bytes(record[4:7], "little"), PLAIN), record[8:]
        if kind == _SHORT_NUMBER_CELL:
            return style.number(_short_number(value)), style.indent
        if kind in _NUMBER_CELLS:
            return style.number(unpack_from("<d", value)[0]), style.indent
        if kind in _ERROR_CELLS:
            return error_text_from_code.get(value[0], "#N/A"), 0
        if kind in _TRUTH_CELLS:
            return raw_cell(bool(value[0])), 0
        if kind == _SHARED_TEXT_CELL:
            value = self._shared[unpack_from("<I", value)[0]]
        text, changes = (_wide_text(value, 0)[0], []) if kind in _TEXT_CELLS else self._rich_text(value)
        cell = raw_cell(with_scripts(text, style.script, changes)) if changes else style.whole(raw_cell(text))
        return cell, style.indent + leading_spaces(text)

    def _rich_text(self, body: bytes) -> tuple[str, list[tuple[int, Script]]]:
        """Returns the text, and the places where its font changes."""
        text, end = _wide_text(body, 1)
        count = unpack_from("<I", body, end)[0] if body[0] & _TEXT_HAS_RUNS else 0
        runs = iter_unpack("<HH", body[end + 4 : end + 4 + 4 * count])
        return text, [(start, self._script(font)) for start, font in runs]

    def _script(self, font: int) -> Script:
        return self._scripts.get(font, Script.NORMAL)


def _fill(sheet: Sheet, part: bytes, reader: _CellReader) -> None:
    cells: Row = {}
    indents: Indents = {}
    row, is_whole = 0, False
    for kind, body in _records(part):
        if kind in _CELLS:
            if (column := unpack_from("<I", body)[0]) < MAX_SHEET_COLUMNS:
                cells[column], indents[column] = reader.cell_and_indent(kind, body)
        elif kind in (_ROW, _ROWS_END):
            checkpoint()
            sheet.add_row(row, cells, indents)
            if sheet.is_oversized:
                return
            cells, indents, is_whole = {}, {}, kind == _ROWS_END
            if kind == _ROW:
                (row,) = unpack_from("<I", body)
                if body[11] & _ROW_IS_HIDDEN:
                    sheet.hidden_rows.add(row)
        elif kind == _MERGED:
            sheet.merged.append(Block(*unpack_from("<4I", body)))
    if not is_whole:
        raise ValueError("the sheet is cut short")


def _short_number(value: bytes) -> float:
    """Thirty bits hold a whole number, or the start of a double."""
    (bits,) = unpack_from("<i", value)
    number: float = bits >> 2 if bits & _IS_WHOLE else unpack("<d", pack("<4xi", bits & ~3))[0]
    return number / 100 if bits & _IS_IN_HUNDREDTHS else number


def _wide_text(body: bytes, start: int) -> tuple[str, int]:
    """Returns the text, and where it ends."""
    (length,) = unpack_from("<I", body, start)
    end = start + 4 + (0 if length == _NO_TEXT else 2 * length)
    return body[start + 4 : end].decode("utf-16-le", "replace"), end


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
