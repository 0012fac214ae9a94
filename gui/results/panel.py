"""The results: their state, any tie or advice, and the pages."""

from functools import partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QMessageBox, QStackedWidget, QTabWidget, QWidget

from gui.results.allocation_page import AllocationPage
from gui.results.compare_page import ComparePage
from gui.results.order_page import OrderPage
from gui.results.problems import ProblemList
from gui.results.rounds_page import RoundsPage
from gui.results.scores_page import ScoresPage
from gui.results.why_page import WhyPage
from gui.shared.chart_view import ChartView
from gui.shared.waiting import ProgressBar
from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.state.worker import Worker, on_refusal
from gui.widgets.card import Card
from gui.widgets.commands import Actions, Command, Entry
from gui.widgets.labels import Label, button, named
from gui.widgets.layouts import row, wrapped
from gui.widgets.messages import tell
from gui.widgets.notices import Banner, Tone
from gui.widgets.tables import Index
from solver.allocation.result import Allocation
from solver.report.topics.decisions import lapse_notice, tie_status
from solver.report.topics.result import summary
from solver.text.language import tr, trn

# A run that ends sooner replaces the old result with no flicker between.
_MILLISECONDS_OF_GRACE = 250
_MOST_ADVICE = 12


class ResultsPanel(Card):
    decision_requested = Signal()
    lapse_dismissed = Signal()

    def __init__(self, document: Document, calculation: Calculation, actions: Actions) -> None:
        super().__init__(tr("Results"))
        self._calculation = calculation
        self.state = Label(wraps=True, is_bold=True)
        self.cancel_button = button(tr("Cancel"), calculation.cancel)
        self._progress = wrapped(row(ProgressBar(calculation.worker), self.cancel_button))
        self._advice: tuple[str, ...] = ()
        self._adviser = Worker(self)
        self.advice_button = button("", self._show_advice)
        self.decide_button = button("", self.decision_requested.emit)
        self.tie, self.lapse = Banner(self.decide_button), Banner(button(tr("OK"), self.lapse_dismissed.emit))
        self.warning = Banner()
        self._add_pages(document)
        self.problems, self._blank = ProblemList(), Label(wraps=True)
        self._blank.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack = QStackedWidget()
        for widget in (self._blank, self.problems, self.tabs):
            self._stack.addWidget(widget)
        self.fill(
            *(
                row((self.state, 1), self._progress, self.advice_button),
                self.warning,
                self.lapse,
                self.tie,
                (self._stack, 1),
            )
        )
        self._grace = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_GRACE)
        self._grace.timeout.connect(self._settle)
        for chart in self.findChildren(ChartView):
            calculation.worker.busy_changed.connect(chart.give_way)
        self.commands: list[Entry] = [
            Command(title, partial(self.show_page, index), f"Ctrl+{index + 1}", self._needs_result)
            for index, title in enumerate(self._pages)
        ]
        self.tabs.currentChanged.connect(actions.update)
        self.rounds.moved.connect(actions.update)
        document.loaded.connect(self.show_result)
        calculation.changed.connect(self._follow_calculation)
        self._follow_calculation()

    def _add_pages(self, document: Document) -> None:
        self.allocation, self.rounds, self.scores = AllocationPage(), RoundsPage(), ScoresPage()
        self.why, self.order, self.compare = WhyPage(), OrderPage(), ComparePage(document)
        self._pages = {
            tr("Allocation"): self.allocation,
            tr("Rounds"): self.rounds,
            tr("Scores"): self.scores,
            tr("Why"): self.why,
            tr("Order"): self.order,
            tr("Compare"): self.compare,
        }
        self.tabs = named(QTabWidget(), self.accessibleName())
        for title, page in self._pages.items():
            self.tabs.addTab(page, title)
        self.scores.round_chosen.connect(self.show_round)
        self.allocation.table.activated.connect(self._explain_unit)

    @property
    def round_on_view(self) -> int:
        """0 while another page is on view."""
        return self.rounds.number.value() if self.tabs.currentWidget() is self.rounds else 0

    @property
    def focus_target(self) -> QWidget:
        return self.problems if self._calculation.faults else self.tabs

    def _needs_result(self) -> str:
        calculation = self._calculation
        return "" if calculation.current else calculation.obstacle or tr("Press Run all.")

    def show_page(self, index: int) -> None:
        self.tabs.setCurrentIndex(index)
        self.tabs.setFocus()

    def show_result(self) -> None:
        self.tabs.setCurrentIndex(0)

    def show_round(self, number: int) -> None:
        self.rounds.number.setValue(number)
        self.tabs.setCurrentWidget(self.rounds)

    def _explain_unit(self, index: Index) -> None:
        self.tabs.setCurrentWidget(self.why)
        self.why.explain(self.allocation.table.listing_model.text(index.row(), 0))

    def _follow_calculation(self) -> None:
        calculation = self._calculation
        self.state.setText(self._state_text())
        if calculation.worker.is_busy:
            self._grace.start()
        else:
            self._settle()

    def _state_text(self) -> str:
        calculation = self._calculation
        if allocation := calculation.current:
            return " ".join(summary(allocation))
        if calculation.worker.is_busy:
            return tr("Calculating…")
        if faults := calculation.faults:
            return trn("{n} problem stops the run.", "{n} problems stop the run.", len(faults))
        if calculation.latest and not calculation.obstacle:
            return tr("Out of date: the case has changed. Press Run all.")
        return tr("No result yet.")

    def _settle(self) -> None:
        self._grace.stop()
        calculation, current = self._calculation, self._calculation.current
        self._progress.setVisible(calculation.worker.is_busy)
        self.problems.show_faults(calculation.faults)
        self._blank.setText(
            "" if calculation.worker.is_busy else calculation.obstacle or tr("Press Run all.")
        )
        has_result = calculation.latest and not calculation.obstacle
        self._stack.setCurrentWidget(
            self.problems if calculation.faults else self.tabs if has_result else self._blank
        )
        self.tabs.setEnabled(current is not None)
        for page in self._pages.values():
            page.show_allocation(calculation.latest)
        self._show_tie(current)
        self._look_for_advice(current)

    def _show_tie(self, allocation: Allocation | None) -> None:
        is_pending = bool(allocation and allocation.pending_tie)
        self.decide_button.setText(tr("Decide…") if is_pending else tr("Revise…"))
        self.tie.say(tie_status(allocation) if allocation else "", Tone.WARNING if is_pending else Tone.NOTE)
        self.lapse.say(lapse_notice(allocation) if allocation else "", Tone.WARNING)

    def _look_for_advice(self, allocation: Allocation | None) -> None:
        """Before any run, the advice that the data alone gives."""
        self._adviser.cancel()
        if allocation:
            on_error = on_refusal(lambda refusal: self._offer_advice(((), refusal.summary(1))))
            self._adviser.start(lambda: (allocation.advice, allocation.warning), self._offer_advice, on_error)
        else:
            self._offer_advice((self._calculation.advice, ""))

    def _offer_advice(self, found: tuple[tuple[str, ...], str]) -> None:
        self._advice, warning = found
        self.warning.say(warning, Tone.WARNING)
        self.advice_button.setText(trn("{n} piece of advice…", "{n} pieces of advice…", len(self._advice)))
        self.advice_button.setVisible(bool(self._advice))

    def _show_advice(self) -> None:
        tell(self, "\n\n".join(self._advice[:_MOST_ADVICE]), icon=QMessageBox.Icon.Information)
