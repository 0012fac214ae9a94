"""What the clipboard holds. Its text has numbers as they were displayed; its XML has their true values."""

import atexit
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Self

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from solver.case.table import Cell, cell_text
from solver.errors import Refusal
from solver.reading.formats.pasted import as_text_file, block_from, text_from
from solver.reading.formats.sheet import Sheet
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

    @classmethod
    def from_clipboard(cls) -> Self:
        offer = QApplication.clipboard().mimeData() or QMimeData()
        found = (bytes(offer.data(name).data()) for name in _XML_FORMATS if offer.hasFormat(name))
        return cls(offer.text(), next(found, b"").partition(b"\0")[0])  # Windows pads it after a NUL

    def as_file(self) -> tuple[bytes, bool]:
        """What to open as a table, and whether its numbers are only as displayed."""
        if self._sheet():
            return self.xml, False
        return as_text_file(self.text).encode("utf-8", "replace"), True

    def as_block(self) -> tuple[Sequence[Sequence[Cell]], bool]:
        """What to paste, and whether it has numbers that are only as displayed."""
        texts = block_from(self.text)
        if not (sheet := self._sheet()) or sheet.is_oversized:
            return texts, any(readings(text) for row in texts for text in row)
        # The XML leaves out blank cells at the block's edges, and the text leaves out rows under a filter.
        filled_height = max(sheet.rows) + 1
        left_out = sheet.hidden_rows if len(texts) < filled_height else set()
        rows = [index for index in range(filled_height) if index not in left_out]
        rows += range(filled_height, filled_height + len(texts) - len(rows))
        columns = range(max([sheet.filled_columns[-1] + 1, *map(len, texts)]))
        return [[sheet.rows.get(row, {}).get(column) for column in columns] for row in rows], False

    def _sheet(self) -> Sheet | None:
        try:
            sheets = open_source(self.xml, tr("Clipboard")).sheets if self.xml else []
        except Refusal:
            return None
        return next((sheet for sheet in sheets if not sheet.is_empty and not sheet.separator), None)


def as_displayed_warning() -> tuple[str, str]:
    return (
        tr("The numbers came as they were displayed, so any decimals that were hidden are lost."),
        tr("To be sure of their full values, open the file itself."),
    )


def copy_cells(
    texts: Sequence[Sequence[str]], cells: Sequence[Sequence[Cell]], has_headings: bool = False
) -> None:
    """The texts for other programs, and the cells for this one. With headings, also a table for Word."""
    rows = "".join(f"<Row>{''.join(map(_xml_cell, row))}</Row>" for row in cells)
    offer = QMimeData()
    offer.setText(text_from(texts))
    if has_headings:
        offer.setHtml(_html_table(texts, cells))
    xml = f"<Workbook><Worksheet><Table>{rows}</Table></Worksheet></Workbook>"
    offer.setData(_OWN_FORMAT, xml.encode("utf-8", "replace"))
    QApplication.clipboard().setMimeData(offer)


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


def _xml_cell(cell: Cell) -> str:
    kind, text = ("Number", repr(float(cell))) if isinstance(cell, float) else ("String", cell_text(cell))
    return f'<Cell><Data Type="{kind}">{escape(text)}</Data></Cell>'
