"""A pane of the window."""

from PySide6.QtWidgets import QBoxLayout, QFrame

from gui.widgets.labels import Label
from gui.widgets.layouts import Part, column


class Card(QFrame):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)

    def fill(self, *parts: Part) -> QBoxLayout:
        self.setLayout(layout := column(*parts))
        layout.setContentsMargins(12, 8, 12, 8)
        return layout

    def title(self) -> Label:
        return Label(self.accessibleName(), is_bold=True, scale=1.2)
