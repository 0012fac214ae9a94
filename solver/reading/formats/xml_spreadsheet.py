"""Reads XML Spreadsheet 2003, which systems export as .xls and Excel puts on the clipboard."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime

from solver.case.table import Cell
from solver.limits import MAX_SHEET_COLUMNS, MAX_SHEET_ROWS
from solver.reading.formats.indents import SPACES_IN_LEVEL, leading_spaces
from solver.reading.formats.sheet import UNCALCULATED, Block, Row, Sheet, raw_cell
from solver.reading.formats.styles import PLAIN, CellStyle, Script, epoch_of
from solver.reading.formats.xml_events import Attributes, XmlReader, is_true, slices

# Excel's calendar has this day, though there never was one.
_FALSE_LEAP_DAY, _DAY_BEFORE_IT = "1900-02-29", "1900-02-28"


@dataclass
class XmlSheet(Sheet):
    hidden_columns: set[int] = field(default_factory=set)


def read_xml_spreadsheet(text: str) -> list[Sheet]:
    reader = _Reader()
    reader.parse(slices(text.strip("\ufeff\0 \t\r\n")))
    for place, sheet in enumerate(reader.sheets):
        sheet.is_active = str(place) == reader.active
    return list(reader.sheets)


class _Reader(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[XmlSheet] = []
        self.active = "0"
        self._styles: dict[str, CellStyle] = {}
        self._style_id = ""  # being defined
        self._epoch = epoch_of(False)
        self._table: Attributes = {}
        self._row: Attributes = {}
        self._cell: Attributes = {}
        self._column_styles: dict[int, str] = {}
        self._row_index = self._column = -1
        self._cells: Row = {}
        self._kind, self._is_in_comment = "", False
        self._scripts: list[Script] = []  # of the tags that are open inside a cell's data
        self._runs: list[str] = []

    def start(self, name: str, attributes: Attributes) -> None:
        tag, attributes = self.local[name], {self.local[key]: value for key, value in attributes.items()}
        text = self.take_text()
        if self._scripts:
            self._runs.append(self._scripts[-1].write(text))
            self._scripts.append(Script.named(tag) if tag.lower() in ("sup", "sub") else self._scripts[-1])
            return
        match tag:
            case "Style" | "NumberFormat" | "Font" | "Alignment":
                self._define_style(tag, attributes)
            case "Date1904":
                self._epoch = epoch_of(True)
            case "Worksheet":
                self.sheets.append(XmlSheet(attributes.get("Name", "")))
            case "Table":
                self._table, self._column_styles, self._row_index, self._column = attributes, {}, -1, -1
            case "Column":
                self._define_columns(attributes)
            case "Row":
                self._row, self._row_index = attributes, _place(attributes, self._row_index)
                self._column, self._cells = -1, {}
            case "Cell":
                self._cell, self._column = attributes, _place(attributes, self._column)
                self._kind, self._runs = "", []
            case "Comment":
                self._is_in_comment = True
            case "Data" if not self._is_in_comment:
                self._kind, self._scripts = attributes.get("Type", "String"), [Script.NORMAL]

    def end(self, name: str) -> None:
        text = self.take_text()
        if self._scripts:
            self._runs.append(self._scripts.pop().write(text))
            return
        match self.local[name]:
            case "Cell":
                self._end_cell()
            case "Row":
                self._end_row()
            case "Comment":
                self._is_in_comment = False
            case "Style":
                self._style_id = ""
            case "ActiveSheet":
                self.active = text.strip()
            case "Visible" if self.sheets:
                self.sheets[-1].is_hidden = "Hidden" in text

    def _define_style(self, tag: str, attributes: Attributes) -> None:
        if tag == "Style":
            self._style_id = attributes.get("ID", "")
            parent = attributes.get("Parent", "Default")
            self._styles[self._style_id] = replace(self._styles.get(parent, PLAIN), epoch=self._epoch)
        elif self._style_id:
            self._styles[self._style_id] = _restyled(self._styles[self._style_id], tag, attributes)

    def _define_columns(self, attributes: Attributes) -> None:
        first = _place(attributes, self._column)
        self._column = min(first + int(attributes.get("Span", 0)), MAX_SHEET_COLUMNS)
        columns = range(max(first, 0), self._column + 1)
        self._column_styles |= dict.fromkeys(columns, attributes.get("StyleID", ""))
        if _is_hidden(attributes, "Width"):
            self.sheets[-1].hidden_columns.update(columns)

    def _end_cell(self) -> None:
        sheet, row, column = self.sheets[-1], self._row_index, self._column
        down, across = int(self._cell.get("MergeDown", 0)), int(self._cell.get("MergeAcross", 0))
        self._column += across
        if column < MAX_SHEET_COLUMNS and not sheet.is_oversized:
            text, style = "".join(self._runs), self._styles.get(self._style_id_at(column), PLAIN)
            self._cells[column] = cell = self._value(text, style)
            indent = style.indent + leading_spaces(text)
            if indent > 0 and isinstance(cell, str):
                sheet.indents[row, column] = indent
            if down or across:
                sheet.merged.append(Block(row, row + down, column, column + across))

    def _end_row(self) -> None:
        sheet, first = self.sheets[-1], self._row_index
        self._row_index += int(self._row.get("Span", 0))  # further empty rows of the same look
        if not sheet.is_oversized:
            sheet.add_row(first, self._cells)
            if _is_hidden(self._row, "Height"):
                sheet.hidden_rows.update(
                    [first], range(max(first, 0), min(self._row_index + 1, MAX_SHEET_ROWS))
                )

    def _style_id_at(self, column: int) -> str:
        own = self._cell.get("StyleID") or self._row.get("StyleID") or self._column_styles.get(column)
        return own or self._table.get("StyleID", "Default")

    def _value(self, text: str, style: CellStyle) -> Cell:
        if not text and self._kind != "String":
            return UNCALCULATED if "Formula" in self._cell else None
        with suppress(ValueError):  # what belies its type is kept as text, for the checks to name
            match self._kind:
                case "Number":
                    return style.number(float(text))
                case "Boolean":
                    return raw_cell(is_true(text.strip().lower()))
                case "DateTime" if style.is_duration:
                    moment = datetime.fromisoformat(text.replace(_FALSE_LEAP_DAY, _DAY_BEFORE_IT))
                    extra_day = 1 if text.startswith(_FALSE_LEAP_DAY) else 0
                    return style.number(style.days(moment) + extra_day)
                case "DateTime":
                    moment = datetime.fromisoformat(text)
                    return raw_cell(moment.time() if moment.year < 1900 else moment)
        return style.whole(raw_cell(text))


def _restyled(style: CellStyle, tag: str, attributes: Attributes) -> CellStyle:
    if tag == "Alignment":
        level = attributes.get("Indent", "")
        return replace(style, indent=SPACES_IN_LEVEL * int(level) if level.isdecimal() else 0)
    if tag == "Font":
        return replace(style, script=Script.named(attributes.get("VerticalAlign", "")))
    return replace(style, number_format=attributes.get("Format", ""))


def _is_hidden(attributes: Attributes, size: str) -> bool:
    return is_true(attributes.get("Hidden")) or attributes.get(size) == "0"


def _place(attributes: Attributes, previous: int) -> int:
    return int(attributes["Index"]) - 1 if "Index" in attributes else previous + 1
