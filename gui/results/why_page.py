"""Why one unit got what it got."""

from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QComboBox, QPlainTextEdit

from gui.results.page import Page, stacked
from gui.shared.chart_view import ChartView
from gui.shared.listing_view import ListingView
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, named
from gui.widgets.layouts import column, row, wrapped
from solver.allocation.result import Allocation
from solver.evidence.reasons import Reasons
from solver.report.content import History, Listing
from solver.report.topics.reasons import parts_listing
from solver.text.language import tr


@dataclass(frozen=True)
class _Explanation:
    text: str
    parts: Listing
    history: History | None


class WhyPage(Page):
    def __init__(self) -> None:
        self.unit = Choice(tr("Unit"))
        self.unit.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.unit.setMinimumContentsLength(28)
        self.text = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), tr("Explanation"))
        self.text.setMinimumHeight(7 * self.text.fontMetrics().height())
        self.parts, self.chart = ListingView(tr("Outputs")), ChartView()
        self.parts.show_bars(1)
        self._caption = Label(wraps=True, is_bold=True)
        body = stacked((self.text, 3), (self.chart, 4), (wrapped(column(self._caption, self.parts)), 4))
        super().__init__(body, row(Label(tr("Unit")), self.unit, None))
        self.unit.chosen.connect(self.refresh)

    def explain(self, name: str) -> None:
        self.unit.show_value(name)
        self.refresh()

    def present(self, allocation: Allocation) -> None:
        name = self.unit.value if self.unit.value in allocation.units else allocation.units[0]
        self.unit.offer(((each, each) for each in allocation.units), name)
        self.compute(partial(_explain, allocation, allocation.units.index(name)), self._show)

    def _show(self, explanation: _Explanation) -> None:
        self.text.setPlainText(explanation.text)
        self._caption.setText(explanation.parts.title)
        self.parts.show_listing(explanation.parts)
        self.chart.show_chart(explanation.history)


def _explain(allocation: Allocation, unit: int) -> _Explanation:
    reasons = Reasons(allocation)
    text = "\n".join(reasons.for_unit(unit).sentences)
    if not allocation.rounds:
        return _Explanation(text, Listing([], []), None)
    won = frozenset(each.number for each in allocation.rounds_won.get(unit, []))
    return _Explanation(text, parts_listing(reasons, unit), History(reasons.history(unit), won))
