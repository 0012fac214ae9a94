"""Labels and banners. Qt would read a name such as <b> as markup; these never do."""

import html
from collections.abc import Callable
from enum import Enum
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QStyle, QWidget

W = TypeVar("W", bound=QWidget)

# Translucent, so that they suit a light theme and a dark one alike.
PROBLEM_TINT = QColor(220, 50, 47, 60)
ATTENTION_TINT = QColor(240, 170, 0, 60)
ACCENT_TINT = QColor(47, 126, 194, 45)


class Label(QLabel):
    def __init__(self, text: str = "", wraps: bool = False, is_bold: bool = False) -> None:
        super().__init__(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wraps)
        if wraps:
            self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        if is_bold:
            font = self.font()
            font.setBold(True)
            self.setFont(font)


def named(widget: W, name: str) -> W:
    """Give the widget the name that a screen reader speaks."""
    widget.setAccessibleName(name)
    return widget


def tooltip(text: str) -> str:
    return "<qt>" + html.escape(text).replace("\n", "<br>") + "</qt>" if text else ""


def without_mnemonic(text: str) -> str:
    """For a user's text on a button or in a menu, where & would underline a letter."""
    return text.replace("&", "&&")


def button(text: str, on_click: Callable[[], object]) -> QPushButton:
    made = QPushButton(text, autoDefault=False)
    made.clicked.connect(lambda: on_click())
    return made


class Tone(Enum):
    NOTE = (QStyle.StandardPixmap.SP_MessageBoxInformation, ACCENT_TINT)
    WARNING = (QStyle.StandardPixmap.SP_MessageBoxWarning, ATTENTION_TINT)
    PROBLEM = (QStyle.StandardPixmap.SP_MessageBoxCritical, PROBLEM_TINT)


class Banner(QWidget):
    """A tinted line with an icon and any buttons. It hides while it has nothing to say."""

    def __init__(self, *buttons: QWidget) -> None:
        super().__init__()
        self.label, self._icon, self._tone = Label(wraps=True), QLabel(), Tone.NOTE
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 4, 4, 4)
        layout.addWidget(self._icon)
        layout.addWidget(self.label, 1)
        for each in buttons:
            layout.addWidget(each)
        self.hide()

    def say(self, text: str, tone: Tone = Tone.NOTE) -> None:
        self._tone = tone
        self._icon.setPixmap(self.style().standardIcon(tone.value[0]).pixmap(16))
        self.label.setText(text)
        self.setVisible(bool(text))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self._tone.value[1])
