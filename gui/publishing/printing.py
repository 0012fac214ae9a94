"""Shows and prints the very PDF that would be saved, so that paper and file cannot differ."""

import threading
import zlib
from functools import partial
from typing import Any

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QImage, QKeySequence, QPageSize, QPainter, QPixmap, QResizeEvent, QShortcut
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QWidget

from gui.shared.waiting import wait_for
from gui.state.worker import Worker
from gui.widgets.fields import CountField
from gui.widgets.labels import Label, button, icon_button, named
from gui.widgets.layouts import column, resize_within_screen, row, scrolling
from gui.widgets.messages import run_dialog, showing_refusals, tell
from solver.allocation.result import Allocation
from solver.errors import refusal
from solver.evidence.firmness import FirmnessStudy
from solver.progress import Cancelled, checkpoint
from solver.report.export import PDF, report_bytes
from solver.text.language import format_number, tr

_PRINTED_WIDTH = 2480  # pixels: A4 at 300 to the inch
_ROOM_BESIDE_THE_PAGE = 60
_LOCK = threading.Lock()  # PDFium takes one caller at a time


class Pages:
    def __init__(self, pdf: bytes) -> None:
        self._pdf = pdf
        with _LOCK, self._open() as document:
            self.count = len(document)

    def picture(self, number: int, width: int) -> QImage:
        with _LOCK, self._open() as document:
            page = document[number - 1]
            drawn = page.render(width / page.get_width(), rev_byteorder=True, prefer_bgrx=True)
            pixels, kind = bytes(drawn.buffer), QImage.Format.Format_RGBX8888
            picture = QImage(pixels, drawn.width, drawn.height, drawn.stride, kind).copy()
            drawn.close()
            return picture

    def _open(self) -> Any:
        from pypdfium2 import PdfDocument  # loaded only by those who print

        return PdfDocument(self._pdf)


def preview_and_print(parent: QWidget, allocation: Allocation, study: FirmnessStudy | None) -> bool:
    """Returns whether it was printed."""
    with showing_refusals(parent):
        pages = wait_for(
            parent, tr("Preparing the pages…"), lambda: Pages(report_bytes(allocation, PDF, study))
        )
        if run_dialog(PrintPreview(pages, parent)) and (printer := _chosen_printer(parent, pages)):
            _print(parent, pages, printer)
            return True
    return False


class PrintPreview(QDialog):
    def __init__(self, pages: Pages, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Print preview"))
        self._pages, self._worker = pages, Worker(self)
        self.number, self.sheet = CountField(tr("Page"), pages.count, least=1), named(Label(), tr("Page"))
        self.sheet.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.number.valueChanged.connect(self._draw)
        self.print_button = button(tr("&Print…"), self.accept, "main")
        self.print_button.setDefault(True)
        controls = row(
            icon_button("back", tr("Previous page"), self.number.stepDown),
            self.number,
            Label(tr("of {count}", count=format_number(pages.count))),
            icon_button("next", tr("Next page"), self.number.stepUp),
            None,
            self.print_button,
            button(tr("Close"), self.reject),
        )
        area = scrolling(column(self.sheet), tr("Page"))
        area.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setLayout(column(controls, (area, 1)))
        QShortcut(QKeySequence("PgUp"), self, self.number.stepDown)
        QShortcut(QKeySequence("PgDown"), self, self.number.stepUp)
        resize_within_screen(self, QSize(820, 1100))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._draw()

    def _draw(self) -> None:
        width = round((self.width() - _ROOM_BESIDE_THE_PAGE) * self.devicePixelRatioF())
        self._worker.start(partial(self._pages.picture, self.number.value(), width), self._show)

    def _show(self, picture: QImage) -> None:
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        self.sheet.setPixmap(QPixmap.fromImage(picture))


def _chosen_printer(parent: QWidget, pages: Pages) -> QPrinter | None:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    printer.setFullPage(True)  # the PDF has its own margins
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, pages.count)
    return printer if run_dialog(dialog) else None


def _print(parent: QWidget, pages: Pages, printer: QPrinter) -> None:
    """Windows prints whatever reaches it, so nothing is sent until the last page has been drawn."""
    numbers = range(printer.fromPage() or 1, (printer.toPage() or pages.count) + 1)
    pictures = wait_for(parent, tr("Preparing the pages…"), partial(_drawn, pages, numbers))
    try:
        wait_for(parent, tr("Printing…"), partial(_send, pictures, printer))
    except Cancelled:
        tell(
            parent,
            tr("Pages that have reached the printer may still be printed."),
            tr("To stop them, cancel the document in the printer's queue."),
        )


class _PackedPicture:
    """A page for printing takes 35 MB as pixels, and less than 1 MB compressed."""

    def __init__(self, picture: QImage) -> None:
        self._pixels = zlib.compress(picture.constBits(), level=1)
        self._shape = picture.width(), picture.height(), picture.bytesPerLine(), picture.format()

    def unpacked(self) -> QImage:
        pixels = zlib.decompress(self._pixels)
        return QImage(pixels, *self._shape).copy()


def _drawn(pages: Pages, numbers: range) -> list[_PackedPicture]:
    pictures = []
    for done, number in enumerate(numbers):
        checkpoint(done / len(numbers))
        pictures.append(_PackedPicture(pages.picture(number, _PRINTED_WIDTH)))
    return pictures


def _send(pictures: list[_PackedPicture], printer: QPrinter) -> None:
    painter = QPainter()
    if not painter.begin(printer):
        raise refusal(
            tr("The printer did not answer."), tr("Choose another, or save the PDF and print that.")
        )
    try:
        for done, packed in enumerate(pictures):
            checkpoint(done / len(pictures))
            if done:
                printer.newPage()
            picture, paper = packed.unpacked(), painter.viewport()
            size = picture.size().scaled(paper.size(), Qt.AspectRatioMode.KeepAspectRatio)
            painter.drawImage(QRect(paper.topLeft(), size), picture)
    except Cancelled:
        printer.abort()  # where the system allows it
        raise
    finally:
        painter.end()
