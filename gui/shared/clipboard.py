"""What the clipboard holds. Its text has numbers as they were displayed; its XML has their true values."""

import atexit
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from typing import Self

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication, QWidget

from gui.shared.waiting import wait_if_large
from solver.case.table import Cell
from solver.errors import Refusal
from solver.progress import checkpoint
from solver.reading.formats.copied_cells import copied_part
from solver.reading.formats.pasted import as_text_file, block_from, text_from
from solver.reading.formats.sheet import Sheet
from solver.reading.formats.xml_writing import as_xml_spreadsheet
from solver.reading.source import open_source
from solver.text.language import tr
from solver.text.numbers import readings

# Under a name of its own, so that Excel goes on taking the text of this program's copies.
_OWN_FORMAT = "application/x-dea-allocator-cells"
_AS_TEXT = r"""align="left" style='mso-number-format:"\@"'"""  # or Excel would make 7 of 007, and run =1+1
_XML_FORMATS = (_OWN_FORMAT, 'application/x-qt-windows-mime;value="XML Spreadsheet"', "XML Spreadsheet")


@dataclass(frozen=True)
class Copied:
    text: str
    xml: bytes
    is_own: bool = False  # this program wrote both, cell for cell

    @classmethod
    def from_clipboard(cls) -> Self:
        mime_data = QApplication.clipboard().mimeData() or QMimeData()
        found = (bytes(mime_data.data(name).data()) for name in _XML_FORMATS if mime_data.hasFormat(name))
        xml = next(found, b"").partition(b"\0")[0]  # Windows pads it after a NUL
        return cls(mime_data.text(), xml, mime_data.hasFormat(_OWN_FORMAT))

    @property
    def cell_count(self) -> int:
        """It is a rough count, as a cell's text may hold a line break."""
        return self.text.count("\t") + self.text.count("\n")

    def as_file(self) -> tuple[bytes, bool]:
        """Returns what to open as a table, and whether its numbers are only as displayed."""
        if sheet := self._true_values(block_from(self.text)):
            return as_xml_spreadsheet(sheet), False
        return as_text_file(self.text).encode("utf-8", "replace"), True

    def as_block(self) -> tuple[Sequence[Sequence[Cell]], bool]:
        """Returns what to paste, and whether it has numbers that are only as displayed."""
        texts = block_from(self.text)
        if not (sheet := self._true_values(texts)):
            return texts, any(readings(text) for row in texts for text in row)
        rows, columns = range(len(texts)), range(max(map(len, texts), default=0))
        return [[sheet.rows.get(row, {}).get(column) for column in columns] for row in rows], False

    def _true_values(self, texts: Sequence[Sequence[str]]) -> Sheet | None:
        """The text says which cells were copied, so XML that does not line up with it is not used."""
        if not self.xml:
            return None
        from solver.reading.formats.xml_spreadsheet import XmlSheet  # it loads openpyxl

        try:
            sheets = open_source(self.xml, tr("Clipboard")).sheets
        except Refusal:
            return None
        sheet = next((each for each in sheets if not each.is_empty), None)
        if not isinstance(sheet, XmlSheet) or sheet.is_oversized:
            return None
        return sheet if self.is_own else copied_part(sheet, sheet.hidden_columns, texts)


def as_displayed_warning() -> tuple[str, str]:
    return (
        tr("The numbers came as they were displayed, so any decimals that were hidden are lost."),
        tr("To be sure of their full values, open the file itself."),
    )


def copy_cells(
    parent: QWidget, count: int, rows: Iterable[Iterable[tuple[str, Cell]]], has_headings: bool = False
) -> None:
    """Other programs get each cell's text, and this one its value. With headings, Word also gets a table.

    There are about `count` cells. If many, `rows` is read on another thread, and it may raise `Cancelled`.
    """
    text, html, xml = wait_if_large(parent, count, partial(_in_each_format, rows, has_headings))
    mime_data = QMimeData()
    mime_data.setText(text)
    if html:
        mime_data.setHtml(html)
    mime_data.setData(_OWN_FORMAT, xml)
    QApplication.clipboard().setMimeData(mime_data)


def _in_each_format(rows: Iterable[Iterable[tuple[str, Cell]]], has_headings: bool) -> tuple[str, str, bytes]:
    texts, cells = [], []
    for row in map(list, rows):
        checkpoint()
        texts.append([text for text, _ in row])
        cells.append([cell for _, cell in row])
    sheet = Sheet(rows={index: dict(enumerate(row)) for index, row in enumerate(cells)})
    return text_from(texts), _html_table(texts, cells) if has_headings else "", as_xml_spreadsheet(sheet)


def _html_table(texts: Sequence[Sequence[str]], cells: Sequence[Sequence[Cell]]) -> str:
    def row(tag: str, shown: Sequence[str], values: Sequence[Cell]) -> str:
        looks = (_AS_TEXT if isinstance(value, str) else 'align="right"' for value in values)
        return "".join(
            f"<{tag} {look}>{escape(text)}</{tag}>" for text, look in zip(shown, looks, strict=True)
        )

    rows = (row("td" if place else "th", *pair) for place, pair in enumerate(zip(texts, cells, strict=True)))
    return f'<table border="1" cellspacing="0" cellpadding="4"><tr>{"</tr><tr>".join(rows)}</tr></table>'


@atexit.register
def _leave_only_text() -> None:
    """Qt's offscreen clipboard outlives Python, and crashes on freeing data that Python made."""
    if QApplication.instance() and QApplication.platformName() == "offscreen":
        QApplication.clipboard().setText(QApplication.clipboard().text())
