"""What the lines of a figure's sentence have in common."""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLayout, QWidget

from gui.widgets.fields import InlineChoice
from gui.widgets.labels import Label
from gui.widgets.layouts import FlowLayout, wrapped
from solver.case.table import Column, Role, Table

_WIDEST_CHOICE = 400


class SentencePart(QWidget):
    changed = Signal()

    def use_layout(self, layout: QLayout) -> None:
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)


class SentenceChoice(InlineChoice):
    """It fits itself to each choice that the user makes."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.setMaximumWidth(_WIDEST_CHOICE)
        self.chosen.connect(self.show_value)


class ColumnChoice(SentenceChoice):
    def offer_columns(self, headers: Iterable[str], wanted: str | None) -> None:
        """A stored sentence may spell a header in another way."""
        outline = Table(tuple(Column(each, Role.IGNORED, ()) for each in headers))
        shown = outline.spelling_of(wanted) if wanted and outline.find(wanted) else None
        self.offer(((each.name, each.name) for each in outline.columns), shown)


def flow(*parts: QWidget | str) -> FlowLayout:
    layout = FlowLayout()
    for part in parts:
        layout.addWidget(Label(part) if isinstance(part, str) else part)
    return layout


def line(*parts: QWidget | str) -> QWidget:
    return wrapped(flow(*parts))


def fields_in(layout: QLayout | None) -> Iterator[QWidget]:
    """Yields what the Tab key stops at, in reading order."""
    for item in (layout.itemAt(place) for place in range(layout.count())) if layout else ():
        widget = item.widget() if item else None
        if widget and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
            yield widget
        elif item:
            yield from fields_in(widget.layout() if widget else item.layout())
