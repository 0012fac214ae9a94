"""Reads .ods. The format stores 0 or nothing for an error value, so the cells' own marks are read."""

import re
from collections.abc import Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element, ParseError
from zipfile import ZipFile

from defusedxml.ElementTree import iterparse

from solver.case.table import Cell
from solver.limits import MAX_SHEET_COLUMNS
from solver.reading.formats.indents import leading_spaces, spaces_in_length
from solver.reading.formats.sheet import UNCALCULATED, Block, Indents, Row, Sheet, hours, raw_cell
from solver.reading.formats.styles import CellStyle, Script

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_FORMATTING = "{urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0}"
_CONFIG = "{urn:oasis:names:tc:opendocument:xmlns:config:1.0}"
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_SECONDS_IN = (86_400, 3600, 60, 1)
_MOST_SPACES = 255  # in a row, as a file gives only their count

_Scripts = dict[str | None, Script]  # by the name of a style


class _Margins:
    """A cell with no style of its own has that of its row or its column."""

    def __init__(self) -> None:
        self.of_styles: dict[str | None, int] = {}
        self.column_styles: list[str | None] = []

    def add_style(self, style: Element) -> None:
        for look in style.iterfind(f"{_STYLE}paragraph-properties[@{_FORMATTING}margin-left]"):
            if look.get(f"{_FORMATTING}text-align") not in ("end", "right"):
                margin = look.attrib[f"{_FORMATTING}margin-left"]
                self.of_styles[style.get(f"{_STYLE}name")] = spaces_in_length(margin)

    def add_columns(self, element: Element) -> None:
        count = min(_count(element, "number-columns-repeated"), MAX_SHEET_COLUMNS - len(self.column_styles))
        self.column_styles += [element.get(f"{_TABLE}default-cell-style-name")] * count

    def of_cell(self, cell: Element, row: Element, column: int) -> int:
        of_column = self.column_styles[column] if column < len(self.column_styles) else None
        name = cell.get(f"{_TABLE}style-name") or row.get(f"{_TABLE}default-cell-style-name") or of_column
        return self.of_styles.get(name, 0)


def read_ods(archive: ZipFile) -> list[Sheet]:
    sheets: list[Sheet] = []
    scripts: _Scripts = {}
    margins = _Margins()
    hidden_styles, index, active = set(), 0, _active_name(archive)
    with archive.open("content.xml") as part:
        for event, element in iterparse(part, events=("start", "end")):
            if event == "start" and element.tag == f"{_TABLE}table":
                is_hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                name = element.get(f"{_TABLE}name", "")
                sheets.append(Sheet(name, is_hidden, is_active=name == active))
                margins.column_styles.clear()
                index = 0
            elif event == "end" and element.tag == f"{_STYLE}style":
                margins.add_style(element)
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
                for child in element.iterfind(f"*[@{_STYLE}text-position]"):
                    scripts[element.get(f"{_STYLE}name")] = _script(child.attrib[f"{_STYLE}text-position"])
            elif event == "end" and element.tag == f"{_TABLE}table-row":
                index = _add_rows(sheets[-1], index, element, scripts, margins)
                element.clear()
            elif event == "end" and element.tag == f"{_TABLE}table-column":
                margins.add_columns(element)
    return sheets


def _active_name(archive: ZipFile) -> str | None:
    with suppress(KeyError, ParseError), archive.open("settings.xml") as part:
        for _, element in iterparse(part):
            if element.get(f"{_CONFIG}name") == "ActiveTable":
                return element.text or None
            element.clear()
    return None


def _script(position: str) -> Script:
    """A position is a word or a height, then a size: `super 58%`, `-33% 58%`."""
    height = position.strip().partition(" ")[0]
    if not height.endswith("%"):
        return Script.named(height)
    return Script.NORMAL if not height.strip("-0.%") else Script.SUB if height[0] == "-" else Script.SUPER


def _add_rows(sheet: Sheet, first: int, element: Element, scripts: _Scripts, margins: _Margins) -> int:
    """One element may stand for many equal rows. Gives the index of the row after them."""
    end = first + _count(element, "number-rows-repeated")
    cells: Row = {}
    indents: Indents = {}
    column = 0
    for child in () if sheet.is_oversized else element:
        repeats = _count(child, "number-columns-repeated")
        if (cell := _cell(child, scripts)) is not None and child.tag == f"{_TABLE}table-cell":
            columns = range(column, min(column + repeats, MAX_SHEET_COLUMNS))
            cells |= dict.fromkeys(columns, cell)
            if isinstance(cell, str):
                spaces = _leading_spaces(child)
                indents |= {each: spaces + margins.of_cell(child, element, each) for each in columns}
            height, width = _count(child, "number-rows-spanned"), _count(child, "number-columns-spanned")
            if height * width > 1:
                sheet.merged.append(Block(first, first + height - 1, column, column + width - 1))
        column += repeats
    for index in range(first, end) if cells else ():
        sheet.add_row(index, cells, indents)
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            sheet.hidden_rows.add(index)
        if sheet.is_oversized:
            break
    return end


def _count(element: Element, attribute: str) -> int:
    return int(element.get(_TABLE + attribute, "1"))


def _cell(element: Element, scripts: _Scripts) -> Cell:
    own = scripts.get(element.get(f"{_TABLE}style-name"), Script.NORMAL)
    is_rich = own is not Script.NORMAL and element.find(f".//{_TEXT}span") is not None
    paragraphs = element.iterfind(f"{_TEXT}p")
    shown = " ".join("".join(_text(each, scripts, own if is_rich else Script.NORMAL)) for each in paragraphs)
    cell = _value(element, shown)
    return cell if own is Script.NORMAL else CellStyle(script=own).whole(cell)


def _leading_spaces(cell: Element) -> int:
    paragraph = cell.find(f"{_TEXT}p")
    return 0 if paragraph is None else leading_spaces("".join(_text(paragraph, {}, Script.NORMAL)))


def _value(element: Element, shown: str) -> Cell:
    kind = element.get(f"{_OFFICE}value-type")
    if kind is None and not len(element) and element.get(f"{_TABLE}formula"):
        return UNCALCULATED
    if kind == "boolean":
        return raw_cell(element.get(f"{_OFFICE}boolean-value") == "true")
    is_error, is_padded_code = shown.startswith(("#", "Err:", "Erro:")), shown.isdigit() and shown[0] == "0"
    if kind == "time" and not (is_error and shown.strip("#")):
        return _hours(element.get(f"{_OFFICE}time-value", ""))
    if kind in ("float", "percentage", "currency") and not (is_error and shown.strip("#")):
        return raw_cell(float(element.attrib[f"{_OFFICE}value"]), "0" * len(shown) if is_padded_code else "")
    return raw_cell(shown or element.get(f"{_OFFICE}string-value"))


def _hours(duration: str) -> Cell:
    if not (found := _DURATION.fullmatch(duration)):
        return raw_cell(duration)
    sign, *parts = found.groups("0")
    seconds = sum(float(part) * size for part, size in zip(parts, _SECONDS_IN, strict=True))
    return hours(-seconds if sign else seconds)


def _text(element: Element, scripts: _Scripts, outer: Script) -> Iterator[str]:
    script = scripts.get(element.get(f"{_TEXT}style-name"), outer)
    is_space = element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
    if is_space:
        yield " " * min(int(element.get(f"{_TEXT}c", "1")), _MOST_SPACES)
    else:
        yield script.write(element.text or "")
    for child in element:
        yield from _text(child, scripts, script)
        yield script.write(child.tail or "")
