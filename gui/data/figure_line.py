"""One figure as What counts shows it."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QWidget

from gui.widgets.labels import Label, ShortLabel
from gui.widgets.layouts import column, row
from solver.report.topics.criteria import Criterion

_INDENT = 24  # the room of the tick


class WarningLine(QWidget):
    def __init__(self, text: str, is_a_fault: bool, link: QWidget | None) -> None:
        super().__init__()
        self.label = _sentence(f"⚠ {text}", "problem" if is_a_fault else "warning")
        self.setLayout(layout := row((self.label, 1)))
        layout.setContentsMargins(0, 0, 0, 0)
        if link:
            link.setAccessibleDescription(text)
            layout.addWidget(link, alignment=Qt.AlignmentFlag.AlignTop)


class FigureLine(QFrame):
    def __init__(
        self,
        figure: Criterion,
        remark: str,
        tick: QWidget | None,
        more: QWidget,
        change: QWidget | None,
        warnings: Sequence[WarningLine],
    ) -> None:
        """`remark` is a sentence to follow the origin."""
        super().__init__()
        self.name, self.span, self.warnings = ShortLabel(is_bold=True), Label(figure.span), warnings
        self.name.setText(figure.name)
        self.origin = _sentence(f"{figure.origin}. {remark}" if remark else figure.origin, "muted")
        lead = tick or QWidget()
        lead.setFixedWidth(_INDENT)
        lead.setAccessibleDescription(
            " ".join([figure.origin, figure.span, *(w.label.text() for w in warnings)])
        )
        self.span.setContentsMargins(8, 0, 4, 0)
        top, middle = row(lead, (self.name, 1), self.span, more), row((self.origin, 1))
        if change:
            middle.addWidget(change, alignment=Qt.AlignmentFlag.AlignTop)
        below = column(middle, *warnings)
        below.setContentsMargins(_INDENT, 0, 0, 0)
        self.setLayout(layout := column(top, below))
        layout.setContentsMargins(0, 2, 0, 5)
        for each in (top, middle, below, layout):
            each.setSpacing(0)


def _sentence(text: str, look: str) -> Label:
    label = Label(text, wraps=True, scale=0.92, look=look)
    label.setMinimumWidth(1)  # or one long word, such as a file's name, would widen the whole list
    return label
