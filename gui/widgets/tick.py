"""A check box for a list whose lines move when they are ticked."""

from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QCheckBox


class Tick(QCheckBox):
    def __init__(self, name: str, is_ticked: bool) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setChecked(is_ticked)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second click would land on whichever line has moved under the pointer."""
