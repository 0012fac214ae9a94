"""Reads the cells of an .xlsx sheet, and the texts that they share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, time, timedelta
from functools import lru_cache
from string import digits
from typing import NamedTuple

from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_ISO8601
from openpyxl.utils.escape import unescape

from solver.case.table import Cell
from solver.limits import MAX_SHEET_COLUMNS
from solver.reading.formats.indents import leading_spaces
from solver.reading.formats.sheet import CELLS_REMEMBERED, UNCALCULATED, Block, Indents, Row, Sheet, raw_cell
from solver.reading.formats.styles import PLAIN, CellStyle, Script
from solver.reading.formats.xml_events import Attributes, XmlReader, is_true

_ROW_START = b'<row r="'
_EMPTY_ROW_TAGS = (_ROW_START, b"</row>", b"<c ", b"</c>")

_CellAndIndent = tuple[Cell, int]


class RichText(NamedTuple):
    lead: str  # in the cell's own font
    rest: str

    def cell(self, style: CellStyle) -> _CellAndIndent:
        indent = style.indent + leading_spaces(self.lead + self.rest)
        if self.rest:
            return raw_cell(style.script.write(self.lead) + self.rest), indent
        return style.whole(raw_cell(self.lead)), indent


class _TextReader(XmlReader):
    """Gathers the runs of one text, whether shared or inline."""

    def __init__(self) -> None:
        super().__init__()
        self._lead: list[str] = []
        self._rest: list[str] = []
        self._script: Script | None = None  # None for a run with no font of its own
        self._is_phonetic = False

    def _start_in_text(self, tag: str, attributes: Attributes) -> None:
        match tag:
            case "t":
                self.texts.clear()
            case "rPr":
                self._script = Script.NORMAL
            case "vertAlign":
                self._script = Script.named(attributes.get("val", ""))
            case "rPh":
                self._is_phonetic = True

    def _end_in_text(self, tag: str) -> None:
        if tag == "t" and not self._is_phonetic:
            text = unescape(self.take_text())  # Excel writes a line break as _x000D_
            if self._script or self._rest:
                self._rest.append((self._script or Script.NORMAL).write(text))
            else:
                self._lead.append(text)
        elif tag in ("r", "rPh"):
            self._script, self._is_phonetic = None, False

    def _take_rich_text(self) -> RichText:
        text = RichText("".join(self._lead), "".join(self._rest))
        self._lead, self._rest = [], []
        return text


class SharedStrings(_TextReader):
    def __init__(self) -> None:
        super().__init__()
        self.items: list[RichText] = []

    def start(self, name: str, attributes: Attributes) -> None:
        self._start_in_text(self.local[name], attributes)

    def end(self, name: str) -> None:
        if (tag := self.local[name]) == "si":
            self.items.append(self._take_rich_text())
        else:
            self._end_in_text(tag)


class SheetReader(_TextReader):
    def __init__(
        self, sheet: Sheet, strings: Sequence[RichText], styles: Mapping[str, CellStyle], zeros_are_fake: bool
    ) -> None:
        super().__init__()
        self._sheet, self._strings, self._styles = sheet, strings, styles
        self._zeros_are_fake = zeros_are_fake
        self._stored_cell = lru_cache(CELLS_REMEMBERED)(self._read_stored_cell)
        self._row = self._column = -1
        self._cells: Row = {}
        self._indents: Indents = {}
        self._attributes: Attributes = {}  # this and the next two are of the cell being read
        self._value: str | None = None
        self._has_formula = False
        self._is_in_data = self._is_row_hidden = False

    def read(self, chunks: Iterable[bytes]) -> None:
        self.parse(_without_empty_stretches(chunks))

    @property
    def has_enough(self) -> bool:
        return self._sheet.is_oversized

    def start(self, name: str, attributes: Attributes) -> None:
        tag = self.local[name]
        if not self._is_in_data:  # a button's anchor, for one, also has a tag called row
            self._is_in_data = tag == "sheetData"
            if tag == "mergeCell":
                self._add_merge(attributes.get("ref", ""))
        elif tag == "c":
            self._attributes, self._value, self._has_formula = attributes, None, False
        elif tag == "v":
            self.texts.clear()
        elif tag == "f":
            self._has_formula = True
        elif tag == "row":
            self._row = int(float(attributes["r"])) - 1 if "r" in attributes else self._row + 1
            self._column, self._cells, self._indents = -1, {}, {}
            self._is_row_hidden = is_true(attributes.get("hidden")) or attributes.get("ht") == "0"
        else:
            self._start_in_text(tag, attributes)

    def end(self, name: str) -> None:
        tag = self.local[name]
        if not self._is_in_data:
            self.texts.clear()
        elif tag == "v":
            self._value = "".join(self.texts)
        elif tag == "c":
            address = self._attributes.get("r")
            self._column = (
                column_index_from_string(address.rstrip(digits)) - 1 if address else self._column + 1
            )
            if self._column < MAX_SHEET_COLUMNS:
                self._cells[self._column], indent = self._cell()
                if indent:
                    self._indents[self._column] = indent
        elif tag == "row":
            self._end_row()
        elif tag == "sheetData":
            self._is_in_data = False
        else:
            self._end_in_text(tag)

    def _end_row(self) -> None:
        self.texts.clear()
        if not self._sheet.is_oversized:
            self._sheet.add_row(self._row, self._sheet.rows.get(self._row, {}) | self._cells, self._indents)
            if self._is_row_hidden and self._row in self._sheet.rows:
                self._sheet.hidden_rows.add(self._row)

    def _cell(self) -> _CellAndIndent:
        value, kind = self._value, self._attributes.get("t", "n")
        style = self._attributes.get("s", "0")
        if self._lead or self._rest:
            return self._take_rich_text().cell(self._styles.get(style, PLAIN))
        if not value:
            is_empty_text = value is not None and kind == "str"
            return UNCALCULATED if self._has_formula and not is_empty_text else None, 0
        if self._has_formula and self._zeros_are_fake and value == "0":
            return UNCALCULATED, 0
        return self._stored_cell(value, kind, style)

    def _read_stored_cell(self, value: str, kind: str, style_number: str) -> _CellAndIndent:
        style = self._styles.get(style_number, PLAIN)
        try:
            match kind:
                case "n":
                    return style.number(float(value)), style.indent
                case "s":
                    return self._strings[int(value)].cell(style)
                case "b":
                    return raw_cell(is_true(value)), 0
                case "d":
                    return _iso_cell(from_ISO8601(value), style), style.indent
        except (ValueError, OverflowError):
            pass  # kept as text, for the checks to name the cell if it is in use
        return raw_cell(unescape(value)), style.indent + leading_spaces(value)

    def _add_merge(self, reference: str) -> None:
        with suppress(ValueError):
            left, top, right, bottom = range_boundaries(reference)
            if top and bottom:
                self._sheet.merged.append(
                    Block(top - 1, bottom - 1, (left or 1) - 1, (right or MAX_SHEET_COLUMNS) - 1)
                )


def _iso_cell(moment: date | time | timedelta | None, style: CellStyle) -> Cell:
    """Strict workbooks write even a duration as a date."""
    if moment is not None and style.is_duration:
        return style.number(style.days(moment))
    return raw_cell(moment)


def _without_empty_stretches(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """A sheet may be formatted down to its millionth row. Counting tags is far quicker than parsing them."""
    pending = b""
    for chunk in chunks:
        piece, next_row, rest = (pending + chunk).rpartition(_ROW_START)
        if not piece:
            yield next_row + rest
            pending = b""
            continue
        if not piece.startswith(_ROW_START) or piece.count(b"<") != sum(map(piece.count, _EMPTY_ROW_TAGS)):
            yield piece
        pending = next_row + rest
    yield pending
