"""The one unit that is selected across all panes."""

from PySide6.QtCore import QObject, Signal


class Selection(QObject):
    changed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.unit = ""  # its name, or nothing

    def select(self, unit: str) -> None:
        if unit != self.unit:
            self.unit = unit
            self.changed.emit(unit)
