"""Reads .ods. The format stores 0 or nothing for an error value, so the cells' own marks are read."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import iterparse

from solver.files.formats.sheet import UNCALCULATED, Block, Row, Sheet, raw_cell
from solver.limits import MAX_SHEET_COLUMNS
from solver.table import Cell

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)


def read_ods(archive: ZipFile) -> list[Sheet]:
    sheets: list[Sheet] = []
    hidden_styles, index = set(), 0
    with archive.open("content.xml") as part:
        for event, element in iterparse(part, events=("start", "end")):
            if event == "start" and element.tag == f"{_TABLE}table":
                is_hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                sheets.append(Sheet(element.get(f"{_TABLE}name", ""), is_hidden))
                index = 0
            elif event == "end" and element.tag == f"{_STYLE}style":
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif event == "end" and element.tag == f"{_TABLE}table-row":
                index = _add_rows(sheets[-1], index, element)
                element.clear()
    return sheets


def _add_rows(sheet: Sheet, first: int, element: Element) -> int:
    """One element may stand for many equal rows. Gives the index of the row after them."""
    end = first + _count(element, "number-rows-repeated")
    cells: Row = {}
    column = 0
    for child in () if sheet.is_oversized else element:
        repeats = _count(child, "number-columns-repeated")
        if (cell := _cell(child)) is not None and child.tag == f"{_TABLE}table-cell":
            cells |= dict.fromkeys(range(column, min(column + repeats, MAX_SHEET_COLUMNS)), cell)
            height, width = _count(child, "number-rows-spanned"), _count(child, "number-columns-spanned")
            if height * width > 1:
                sheet.merged.append(Block(first, first + height - 1, column, column + width - 1))
        column += repeats
    for index in range(first, end) if cells else ():
        sheet.add_row(index, cells)
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            sheet.hidden_rows.add(index)
        if sheet.is_oversized:
            break
    return end


def _count(element: Element, attribute: str) -> int:
    return int(element.get(_TABLE + attribute, "1"))


def _cell(element: Element) -> Cell:
    shown = " ".join("".join(_text(paragraph)) for paragraph in element.iterfind(f"{_TEXT}p"))
    kind = element.get(f"{_OFFICE}value-type")
    if kind is None and not len(element) and element.get(f"{_TABLE}formula"):
        return UNCALCULATED
    if kind == "boolean":
        return raw_cell(element.get(f"{_OFFICE}boolean-value") == "true")
    is_error, is_padded_code = shown.startswith(("#", "Err:", "Erro:")), shown.isdigit() and shown[0] == "0"
    if kind in ("float", "percentage", "currency") and not (is_error and shown.strip("#")):
        return raw_cell(float(element.attrib[f"{_OFFICE}value"]), "0" * len(shown) if is_padded_code else "")
    return raw_cell(shown or element.get(f"{_OFFICE}string-value"))


def _text(element: Element) -> Iterator[str]:
    yield " " if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else element.text or ""
    for child in element:
        yield from _text(child)
        yield child.tail or ""
