"""A row of buttons of which one is down: the views of a page."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QWidget

from gui.widgets.labels import button
from gui.widgets.layouts import row


class Switch(QWidget):
    switched = Signal()

    def __init__(self, names: Sequence[str]) -> None:
        super().__init__()
        self._group = QButtonGroup(self)
        self.buttons = [button(name, self.switched.emit, "quiet") for name in names]
        for place, each in enumerate(self.buttons):
            each.setCheckable(True)
            self._group.addButton(each, place)
        self.setLayout(layout := row(*self.buttons))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        self.show_place(0)

    @property
    def place(self) -> int:
        return self._group.checkedId()

    def show_place(self, place: int) -> None:
        self.buttons[place].setChecked(True)
