"""A check box for a list whose lines move when they are ticked."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QCheckBox


class Tick(QCheckBox):
    key_released = Signal()

    def __init__(self, name: str, is_ticked: bool) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setChecked(is_ticked)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        super().keyReleaseEvent(event)
        self.key_released.emit()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second click would land on whichever line has moved under the pointer."""
