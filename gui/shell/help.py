"""The offline guide, the self-test, and About."""

from contextlib import suppress
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QMessageBox, QTextBrowser, QWidget

from gui.shared.waiting import wait_for
from gui.state.home import user_folder
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, named
from gui.widgets.layouts import column, row
from gui.widgets.messages import tell
from resources import GUIDE
from solver.progress import Cancelled
from solver.text.language import current_language, tr
from solver.version import PROGRAM, VERSION

_PICTURE_WIDTH = 820


class _Browser(QTextBrowser):
    def loadResource(self, type: int, name: QUrl | str) -> Any:
        """Pictures are brought to the page's width, which Markdown cannot ask for."""
        if type != QTextDocument.ResourceType.ImageResource.value:
            return None
        picture, ratio = QImage(str(GUIDE / QUrl(name).path())), self.devicePixelRatioF()
        width = round(min(picture.width(), _PICTURE_WIDTH) * ratio)
        picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(ratio)
        return picture


class GuideWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Guide"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.browser = named(_Browser(openLinks=False), tr("Guide"))
        self.browser.document().setDocumentMargin(14)
        self.browser.setMarkdown((GUIDE / f"{current_language()}.md").read_text(encoding="utf-8"))
        self.contents = Choice(tr("Go to"), self._headings(), 0)
        self.contents.chosen.connect(self._go_to)
        self.setLayout(column(row(Label(tr("Go to")), self.contents, None), self.browser))
        self.resize(_PICTURE_WIDTH + 90, min(680, self.screen().availableSize().height() - 60))
        self.browser.setFocus()

    def _headings(self) -> list[tuple[str, int]]:
        document = self.browser.document()
        blocks = map(document.findBlockByNumber, range(document.blockCount()))
        return [(block.text(), block.position()) for block in blocks if block.blockFormat().headingLevel()]

    def _go_to(self, position: int) -> None:
        cursor = QTextCursor(self.browser.document())
        cursor.setPosition(position)
        bar = self.browser.verticalScrollBar()
        bar.setValue(bar.value() + self.browser.cursorRect(cursor).top())


def show_guide(parent: QWidget) -> None:
    guide = parent.findChild(GuideWindow) or GuideWindow(parent)
    guide.show()
    guide.activateWindow()


def run_self_test(parent: QWidget) -> None:
    from solver.cli.self_test import self_test  # seldom needed, and it slows the start

    with suppress(Cancelled):
        has_passed, lines = wait_for(parent, tr("Testing…"), self_test)
        tell(
            parent,
            "\n".join(lines),
            icon=QMessageBox.Icon.Information if has_passed else QMessageBox.Icon.Critical,
        )


def show_about(parent: QWidget) -> None:
    details = tr(
        "The method is that of Soares de Mello, Gomes, Leta and Soares de Mello, Pesquisa Operacional 26(2), "
        "2006. Built with Qt for Python (LGPL) and OR-Tools.\n\nSettings, log and autosaves: {folder}",
        folder=user_folder(),
    )
    tell(parent, f"{PROGRAM} {VERSION}", details, QMessageBox.Icon.Information)
