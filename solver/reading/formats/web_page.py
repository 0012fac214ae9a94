"""Reads the tables of a web page, which many systems export as .xls. Nothing is fetched."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from html.parser import HTMLParser
from typing import NamedTuple

from solver.case.table import Cell, cell_text
from solver.limits import MAX_SHEET_COLUMNS
from solver.progress import checkpoint
from solver.reading.formats.css import CssRules
from solver.reading.formats.indents import leading_spaces, spaces_in_length
from solver.reading.formats.sheet import Block, Indents, Row, Sheet, raw_cell
from solver.reading.formats.styles import CellStyle, Script
from solver.reading.formats.xml_events import Attributes, slices

_BREAKS = ("br", "p", "div", "li", "hr")
_NEVER_CLOSED = ("br", "hr", "img", "input", "meta", "link", "col", "wbr")
_MARGINS = ("padding-left", "margin-left", "text-indent")
_WIDEST_SPAN, _TALLEST_SPAN = 1000, 65_534  # as in browsers
_DEEPEST_TEXT = 100
_DATE_OR_TIME = re.compile(r"\d[:/]\d")


def read_web_page(text: str, name: str = "") -> Sheet:
    """As in Excel, the tables stand one under another. One as wide as the last continues it."""
    page = _PageParser()
    for piece in slices(text):
        checkpoint()
        page.feed(piece)
    page.close()
    sheet, top, width = Sheet(name), 0, 0
    for table in (table for table in page.tables if not table.is_empty):
        if 0 < width != table.filled_columns[-1] + 1:
            top += 1
        width = table.filled_columns[-1] + 1
        sheet.hidden_rows |= {top + row for row in table.hidden_rows}
        sheet.merged += [Block(top + first, top + last, *columns) for first, last, *columns in table.merged]
        sheet.indents |= {(top + row, column): indent for (row, column), indent in table.indents.items()}
        for index, cells in table.rows.items():
            if not sheet.is_oversized:
                sheet.add_row(top + index, cells)
        sheet.is_oversized |= table.is_oversized
        top += max(table.rows) + 1
    return sheet


class _Span(NamedTuple):
    tag: str
    script: Script
    is_hidden: bool


@dataclass
class _OpenCell:
    attributes: Attributes
    number_format: str
    column: int
    margin: int
    runs: list[str] = field(default_factory=list)
    spans: list[_Span] = field(default_factory=lambda: [_Span("", Script.NORMAL, False)])

    def open(self, tag: str, look: dict[str, str]) -> None:
        outer = self.spans[-1]
        if look and not any(map(str.strip, self.runs)):
            self.margin += _margin(look)
        script = Script.named(tag if tag in ("sup", "sub") else look.get("vertical-align", ""))
        is_hidden = outer.is_hidden or look.get("display") == "none"
        del self.spans[_DEEPEST_TEXT:]
        self.spans.append(_Span(tag, outer.script if script is Script.NORMAL else script, is_hidden))

    def close(self, tag: str) -> None:
        if places := [place for place, span in enumerate(self.spans) if span.tag == tag]:
            del self.spans[places[-1] :]

    def write(self, text: str) -> None:
        if not self.spans[-1].is_hidden:
            self.runs.append(self.spans[-1].script.write(text))

    def indent(self) -> int:
        """A browser shows only the spaces that do not break."""
        shown = "".join(self.runs)
        lead = shown[: len(shown) - len(shown.lstrip())]
        return self.margin + leading_spaces(re.sub(r"[ \t\r\n]", "", lead))

    def value(self) -> Cell:
        """Excel and LibreOffice give a number's true value beside what they show. All else is text."""
        shown, get = "".join(self.runs), self.attributes.get
        if stored := get("x:num") or get("sdval"):
            style = CellStyle(self.number_format or get("sdnum", "").split(";", 2)[-1])
            if style.is_duration or not _DATE_OR_TIME.search(shown):
                with suppress(ValueError):
                    return style.number(float(stored))
        return raw_cell(shown)


class _OpenTable:
    """A tag that opens a cell or a row also ends the one before, as end tags may be left out."""

    def __init__(self) -> None:
        self.sheet = Sheet()
        self.cell: _OpenCell | None = None
        self._cells: Row | None = None
        self._indents: Indents = {}
        self._row, self._column = -1, 0
        self._covered_down_to: dict[int, int] = {}
        self._first_open_merge = 0

    def start_row(self, is_hidden: bool = False) -> None:
        self.end_row()
        self._row, self._column, self._cells, self._indents = self._row + 1, 0, {}, {}
        if is_hidden:
            self.sheet.hidden_rows.add(self._row)

    def start_cell(self, attributes: Attributes, look: dict[str, str]) -> None:
        self.end_cell()
        if self._cells is None:
            self.start_row()
        while self._covered_down_to.get(self._column, -1) >= self._row:
            self._column += 1
        if self._column >= MAX_SHEET_COLUMNS or self.sheet.is_oversized:
            return
        self.cell = _OpenCell(attributes, look.get("mso-number-format", ""), self._column, _margin(look))
        height = _span(attributes.get("rowspan", ""), _TALLEST_SPAN)
        columns = range(self._column, self._column + _span(attributes.get("colspan", ""), _WIDEST_SPAN))
        if height > 1:
            self._covered_down_to |= dict.fromkeys(columns, self._row + height - 1)
        # Excel writes text that overflows into empty cells as a span, and marks it so.
        if height * len(columns) > 1 and "colspan" not in look.get("mso-ignore", ""):
            self.sheet.merged.append(Block(self._row, self._row + height - 1, columns[0], columns[-1]))
        self._column = columns.stop

    def end_cell(self) -> None:
        if self.cell and self._cells is not None:
            self._cells[self.cell.column] = self.cell.value()
            self._indents[self.cell.column] = self.cell.indent()
        self.cell = None

    def end_row(self) -> None:
        self.end_cell()
        if self._cells and not self.sheet.is_oversized:
            self.sheet.add_row(self._row, self._cells, self._indents)
        self._cells = None

    def end_section(self) -> None:
        """No cell reaches down past the end of the head, the body or the table."""
        self.end_row()
        merged, first = self.sheet.merged, self._first_open_merge
        merged[first:] = [block._replace(last_row=min(block.last_row, self._row)) for block in merged[first:]]
        self._covered_down_to, self._first_open_merge = {}, len(merged)


class _PageParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[Sheet] = []
        self._open: list[_OpenTable] = []
        self._styles = CssRules()
        self._code = ""  # the tag of the script or the style sheet being read

    @property
    def _cell(self) -> _OpenCell | None:
        return self._open[-1].cell if self._open else None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        look = self._styles.look(attributes) if attributes else {}
        if tag == "table" and self._open and not self._cell:
            self._end_table()  # only a cell can hold a table
        if tag == "table" or (tag == "tr" and not self._open):
            self._open.append(_OpenTable())
            self.tables.append(self._open[-1].sheet)
        if tag in ("script", "style"):
            self._code = tag
        elif tag == "tr":
            self._open[-1].start_row(is_hidden=look.get("display") == "none")
        elif tag in ("td", "th") and self._open:
            self._open[-1].start_cell(attributes, look)
        elif tag in ("thead", "tbody", "tfoot") and self._open:
            self._open[-1].end_section()
        elif cell := self._cell:
            if tag in _BREAKS:
                cell.write(" ")
            if tag not in _NEVER_CLOSED:
                cell.open(tag, look)

    def handle_endtag(self, tag: str) -> None:
        if tag == self._code:
            self._code = ""
        elif tag == "table" and self._open:
            self._end_table()
        elif tag == "tr" and self._open:
            self._open[-1].end_row()
        elif tag in ("td", "th") and self._open:
            self._open[-1].end_cell()
        elif cell := self._cell:
            cell.close(tag)
            if tag in _BREAKS:
                cell.write(" ")

    def handle_data(self, data: str) -> None:
        if self._code == "style":
            self._styles.add(data)
        elif not self._code and (cell := self._cell):
            cell.write(data)

    def close(self) -> None:
        super().close()
        while self._open:
            self._end_table()

    def _end_table(self) -> None:
        """A table around a single value only lays out the cell that holds it."""
        table = self._open.pop()
        table.end_section()
        rows = table.sheet.rows
        if (outer := self._cell) and sum(map(len, rows.values())) == 1:
            (value,) = rows.popitem()[1].values()
            if isinstance(value, float) and not "".join(outer.runs).strip():
                outer.attributes["x:num"] = repr(value)
            outer.write(f" {cell_text(value)} ")


def _margin(look: dict[str, str]) -> int:
    return sum(spaces_in_length(look[each]) for each in _MARGINS if each in look)


def _span(text: str, most: int) -> int:
    digits = re.match(r"\s*([0-9]{1,9})", text)
    return max(1, min(int(digits[1]), most)) if digits else 1
