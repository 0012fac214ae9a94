"""Reads all that an .xlsx shows. openpyxl would drop shapes, and keep a cell's formula or value, not both."""

import math
from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import Element
from zipfile import ZipFile, is_zipfile

from openpyxl.formula.translate import Translator
from openpyxl.utils import coordinate_to_tuple
from openpyxl.utils.escape import unescape

from solver.case.table import cell_address
from solver.progress import checkpoint
from solver.reading.formats.package import Package
from solver.reading.formats.xml_events import is_true
from solver.report.appearance import spelling
from solver.report.appearance.extras import add_extras
from solver.report.appearance.parts import child, elements, flag, relation_id, root
from solver.report.appearance.styles import StyleSheet
from solver.report.appearance.view import Extra, Font, Position, SeenCell, SheetView

_Text = tuple[str, tuple[Font, ...]]

_PRINT_NAMES = {"print_area": Extra.PRINT_AREA, "print_titles": Extra.PRINT_TITLES}


def is_xlsx(content: bytes) -> bool:
    if not content.startswith(b"PK") or not is_zipfile(BytesIO(content)):
        return False
    package = Package(ZipFile(BytesIO(content)))
    return package.workbook in package and not package.workbook.lower().endswith(".bin")


class WorkbookView:
    """Sheets are read one at a time, as a large workbook would fill the memory."""

    def __init__(self, content: bytes) -> None:
        self._package = package = Package(ZipFile(BytesIO(content)))
        self._book, self._styles = root(package, package.workbook), StyleSheet(package)
        self._strings = [_text(each, self._styles) for each in root(package, package.find("sharedStrings"))]
        self.names = [unescape(each.get("name", "")) for each in child(self._book, "sheets")]

    def sheet(self, name: str) -> SheetView:
        tab = child(self._book, "sheets")[place := self.names.index(name)]
        view = SheetView(name, is_hidden=tab.get("state", "visible") != "visible")
        part = self._package.relations[relation_id(tab)].part
        cells = _Cells(view, self._styles, self._strings)
        for element in elements(self._package, part):
            if element.tag == "row" and not (element.text or "").strip():  # an anchor's row is a number
                cells.add_row(element)
                element.clear()
        add_extras(view, element, self._package, part, self._styles)
        view.rounds_as_displayed = place == 0 and not flag(child(self._book, "calcPr"), "fullPrecision", True)
        for kind, value in self._settings_for(place):
            view.extras[kind, ""] = view.extras.get((kind, "")), value
        return view

    def _settings_for(self, place: int) -> Iterator[tuple[Extra, object]]:
        """The whole workbook's settings count as its first sheet's."""
        for each in self._book.iterfind(f"definedNames/*[@localSheetId='{place}']"):
            if kind := _PRINT_NAMES.get(each.get("name", "").lower().removeprefix("_xlnm.")):
                yield kind, spelling.ranges(each.text or "")
        if place == 0:
            for window in child(self._book, "bookViews"):
                if window.get("visibility", "visible") != "visible" or not flag(
                    window, "showSheetTabs", True
                ):
                    yield Extra.DISPLAY, "hidden tabs"
            if any(each.kind == "vbaProject" for each in self._package.relations.values()):
                yield Extra.OTHER, "macros"


class _Cells:
    def __init__(self, view: SheetView, styles: StyleSheet, strings: list[_Text]) -> None:
        self._view, self._styles, self._strings = view, styles, strings
        self._row, self._shared = -1, dict[str, Translator]()

    def add_row(self, row: Element) -> None:
        checkpoint()
        self._row, column = int(row.get("r", self._row + 2)) - 1, -1
        if flag(row, "hidden"):
            self._view.heights[self._row] = 0
        elif "ht" in row.attrib:
            self._view.heights[self._row] = float(row.attrib["ht"])
        for cell in row.iterfind("c"):
            address = cell.get("r")
            column = coordinate_to_tuple(address)[1] - 1 if address else column + 1
            value, fonts = self._value(cell)
            look = self._styles.looks[int(cell.get("s", 0))]
            formula = self._formula(cell.find("f"), (self._row, column))
            self._view.cells[self._row, column] = SeenCell(
                None if value == "" else value, formula, look, fonts
            )

    def _value(self, cell: Element) -> tuple[str | float, tuple[Font, ...]]:
        kind, stored = cell.get("t", "n"), cell.findtext("v")
        if kind == "inlineStr":
            return _text(child(cell, "is"), self._styles)
        if not stored:
            return "", ()
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "n" and math.isfinite(number := float(stored)):
            return number, ()
        return str(is_true(stored)).upper() if kind == "b" else unescape(stored), ()

    def _formula(self, formula: Element | None, position: Position) -> str:
        if formula is None:
            return ""
        if formula.get("t") != "shared":
            return formula.text or formula.get("t", "")
        # Excel writes a formula that was filled down only once.
        if formula.text:
            self._shared[formula.attrib["si"]] = Translator("=" + formula.text, cell_address(*position))
            return formula.text
        return str(self._shared[formula.attrib["si"]].translate_formula(cell_address(*position)))[1:]


def _text(text: Element, styles: StyleSheet) -> _Text:
    if not (runs := text.findall("r")):
        return unescape(text.findtext("t", "")), ()
    words = text.findtext("t", "") + "".join(each.findtext("t", "") for each in runs)
    return unescape(words), tuple(map(styles.font, text.iterfind("r/rPr")))
