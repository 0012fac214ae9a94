"""Labels and buttons. Qt would read a name such as <b> as markup; these never do."""

import html
import re
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QLabel, QMenu, QPushButton, QWidget

from gui.widgets.icons import icon

W = TypeVar("W", bound=QWidget)

# Translucent, so that they suit a light theme and a dark one alike.
PROBLEM_TINT = QColor(220, 50, 47, 60)
ATTENTION_TINT = QColor(240, 170, 0, 60)
ACCENT_TINT = QColor(47, 126, 194, 45)

_FLAGS_IN_BRACKETS = re.compile(r" \([^():]*: --[^()]*\)")


class Label(QLabel):
    def __init__(
        self, text: str = "", wraps: bool = False, is_bold: bool = False, scale: float = 1, look: str = ""
    ) -> None:
        """`look` is "muted", "warning" or "problem"; see resources/window.qss."""
        super().__init__(without_flags(text), textFormat=Qt.TextFormat.PlainText, wordWrap=wraps)
        self.setProperty("look", look)
        if wraps:
            self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        if is_bold or scale != 1:
            font = self.font()
            font.setBold(is_bold)
            font.setPointSizeF(font.pointSizeF() * scale)
            self.setFont(font)

    def setText(self, text: str) -> None:
        super().setText(without_flags(text))


class ShortLabel(Label):
    """One line that ends in … rather than ask for more room."""

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(tooltip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        """Large type first shrinks, down to the ordinary size."""
        font, wanted = self.font(), self.fontMetrics().horizontalAdvance(self.text())
        if wanted > self.width():
            smallest = min(font.pointSizeF(), QApplication.font().pointSizeF())
            font.setPointSizeF(max(smallest, 0.95 * font.pointSizeF() * self.width() / wanted))
        with QPainter(self) as painter:
            painter.setFont(font)
            text = painter.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
            painter.drawText(self.rect(), self.alignment(), text)


def named(widget: W, name: str) -> W:
    widget.setAccessibleName(name)
    return widget


def without_flags(text: str) -> str:
    """A message that serves the command line too names its flags in brackets, which the window leaves out."""
    return _FLAGS_IN_BRACKETS.sub("", text)


def tooltip(text: str) -> str:
    return "<qt>" + html.escape(without_flags(text)).replace("\n", "<br>") + "</qt>" if text else ""


def without_mnemonic(text: str) -> str:
    """On a button or in a menu, an & in a user's text would underline a letter."""
    return text.replace("&", "&&")


def button(text: str, on_click: Callable[[], object], look: str = "", icon_name: str = "") -> QPushButton:
    """`look` is "main", "quiet" or "link"; see resources/window.qss."""
    made = QPushButton(text, autoDefault=False)
    made.setProperty("look", look)
    if icon_name:
        made.setIcon(icon(icon_name))
    made.clicked.connect(lambda: on_click())
    return made


def icon_button(icon_name: str, name: str, on_click: Callable[[], object]) -> QPushButton:
    made = named(button("", on_click, "quiet", icon_name), name)
    made.setToolTip(tooltip(name))
    return made


def menu_button(text: str, menu: QMenu, look: str = "") -> QPushButton:
    made = QPushButton(text, autoDefault=False)
    made.setProperty("look", look)
    made.setProperty("has_menu", True)
    made.setMenu(menu)
    return made
