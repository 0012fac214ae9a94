"""Reads .xlsx and .xlsm, Strict or not. Only the parts that give the cells their values are opened."""

import logging
from datetime import datetime
from typing import NamedTuple
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile
from zlib import error as ZlibError

from openpyxl.styles.numbers import BUILTIN_FORMATS

from solver.reading.formats.package import Package
from solver.reading.formats.sheet import Sheet
from solver.reading.formats.styles import CellStyle, Script, epoch_of, indent_of
from solver.reading.formats.xlsx_cells import SharedStrings, SheetReader
from solver.reading.formats.xml_events import Attributes, XmlReader, is_true

SHEETS_WITHOUT_CELLS = ("chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet")


def read_xlsx(package: Package) -> list[Sheet]:
    book, strings = XlsxWorkbook(), SharedStrings()
    book.parse(package.chunks(package.workbook))
    if not book.tabs:
        raise ValueError("the package holds no workbook")
    if part := package.find("sharedStrings"):
        strings.parse(package.chunks(part))
    styles = read_styles(package, book.epoch)
    sheets = []
    for place, tab in enumerate(book.tabs):
        relation = package.relations[tab.relation] if tab.relation else None  # a macro module has none
        if relation and relation.kind not in SHEETS_WITHOUT_CELLS:
            sheet = Sheet(tab.name, tab.is_hidden, is_active=place == (book.active or 0))
            SheetReader(sheet, strings.items, styles, book.zeros_are_fake).read(package.chunks(relation.part))
            sheets.append(sheet)
    return sheets


class _SheetEntry(NamedTuple):
    name: str
    is_hidden: bool
    relation: str


class XlsxWorkbook(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self.tabs: list[_SheetEntry] = []
        self.active: int | None = None
        self.epoch, self.zeros_are_fake = epoch_of(False), False

    def start(self, name: str, attributes: Attributes) -> None:
        get = {self.local[key]: value for key, value in attributes.items()}.get
        match self.local[name]:
            case "sheet":
                self.tabs.append(
                    _SheetEntry(get("name", ""), get("state") in ("hidden", "veryHidden"), get("id", ""))
                )
            case "workbookView" if self.active is None:
                self.active = _index(get("activeTab"))
            case "workbookPr" if is_true(get("date1904")):
                self.epoch = epoch_of(True)
            case "calcPr":
                # Libraries that cannot calculate store 0 for each formula, and ask Excel to calculate.
                self.zeros_are_fake = is_true(get("fullCalcOnLoad"))


def read_styles(package: Package, epoch: datetime) -> dict[str, CellStyle]:
    """Styles go by the number that cells give. Of a damaged part, what stands before the damage is used."""
    reader = _Styles()
    try:
        if part := package.find("styles"):
            reader.parse(package.chunks(part))
    except (ExpatError, BadZipFile, ZlibError):
        logging.getLogger(__name__).info("the styles are damaged", exc_info=True)
    return {
        str(place): CellStyle(
            reader.formats.get(code, ""),
            reader.scripts.get(font, Script.NORMAL),
            epoch,
            reader.indents.get(place, 0),
        )
        for place, (code, font) in enumerate(reader.formats_and_fonts)
    }


class _Styles(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self.formats = dict(BUILTIN_FORMATS)
        self.scripts: dict[int, Script] = {}
        self.formats_and_fonts: list[tuple[int, int]] = []
        self.indents: dict[int, int] = {}
        self._section, self._font = "", -1

    def start(self, name: str, attributes: Attributes) -> None:
        match self._section, self.local[name]:
            case _, "numFmts" | "fonts" | "cellXfs" as section:
                self._section = section
            case "numFmts", "numFmt":
                self.formats[_index(attributes.get("numFmtId"))] = attributes.get("formatCode", "")
            case "fonts", "font":
                self._font += 1
            case "fonts", "vertAlign":
                self.scripts[self._font] = Script.named(attributes.get("val", ""))
            case "cellXfs", "xf":
                self.formats_and_fonts.append(
                    (_index(attributes.get("numFmtId")), _index(attributes.get("fontId")))
                )
            case "cellXfs", "alignment":
                self.indents[len(self.formats_and_fonts) - 1] = indent_of(
                    _index(attributes.get("indent")), attributes.get("horizontal") == "right"
                )

    def end(self, name: str) -> None:
        if self.local[name] == self._section:
            self._section = ""


def _index(text: str | None) -> int:
    return int(text) if text and text.isdecimal() else 0
