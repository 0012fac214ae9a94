"""Tinted lines that tell the user something. They hide while they have nothing to say."""

from enum import Enum

from PySide6.QtCore import QEvent, QObject, QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gui.widgets.icons import icon
from gui.widgets.labels import ACCENT_TINT, ATTENTION_TINT, PROBLEM_TINT, Label
from gui.widgets.layouts import row
from gui.widgets.theme import colours

_ICON, _MARGIN, _ROUNDING = 18, 8, 5


class Tone(Enum):
    NOTE = ("note", "accent", ACCENT_TINT)
    WARNING = ("warning", "warning", ATTENTION_TINT)
    PROBLEM = ("problem", "problem", PROBLEM_TINT)


class Banner(QWidget):
    """Takes its room in a layout, so it suits a dialog."""

    def __init__(self, *buttons: QWidget) -> None:
        super().__init__()
        self.label, self._tone = Label(wraps=True), Tone.NOTE
        self.setLayout(layout := row((self.label, 1), *buttons))
        layout.setContentsMargins(_ICON + 2 * _MARGIN, 5, 5, 5)
        self.hide()

    def say(self, text: str, tone: Tone = Tone.NOTE) -> None:
        self._tone = tone
        self.label.setText(text)
        self.setVisible(bool(text))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        name, colour, tint = self._tone.value
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for fill in (QColor(colours().card), tint):
                painter.setBrush(fill)
                painter.drawRoundedRect(self.rect(), _ROUNDING, _ROUNDING)
            icon(name, colour).paint(painter, _MARGIN, (self.height() - _ICON) // 2, _ICON, _ICON)


class FloatingNotice(Banner):
    """Lies over the foot of its host, so that it never moves what is under the pointer."""

    def __init__(self, host: QWidget, *buttons: QWidget) -> None:
        super().__init__(*buttons)
        self._host, self._kept_clear = host, list[QRect]()
        self.setParent(host)
        self.hide()
        host.installEventFilter(self)

    def say(self, text: str, tone: Tone = Tone.NOTE) -> None:
        super().say(text, tone)
        self._place()

    @property
    def covered_height(self) -> int:
        return 0 if self.isHidden() else self.height() + _MARGIN

    def keep_clear_of(self, *areas: QRect) -> None:
        self._kept_clear = sorted(areas, key=QRect.top, reverse=True)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Show):
            self._place()
        return False

    def _place(self) -> None:
        width = self._host.width() - 2 * _MARGIN
        height = min(self.heightForWidth(width), self._host.height() - 2 * _MARGIN)
        self.setGeometry(_MARGIN, self._host.height() - height - _MARGIN, width, height)
        for area in self._kept_clear:
            if self.geometry().intersects(area):
                self.move(_MARGIN, area.top() - height - _MARGIN)
        self.raise_()
