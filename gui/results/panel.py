"""The results: the headline, any notes, and the pages."""

from functools import partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QMessageBox, QStackedWidget, QTabWidget, QWidget

from gui.results.compare_page import ComparePage
from gui.results.firmness_page import FirmnessPage
from gui.results.headline import Headline
from gui.results.page import Page
from gui.results.problems import ProblemList
from gui.results.result_page import ResultPage
from gui.results.rounds_page import RoundsPage
from gui.results.unit_page import UnitPage
from gui.shared.chart_view import ChartView
from gui.shared.exhibits import enlarge
from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.state.study import Study
from gui.state.worker import Worker, on_refusal
from gui.widgets.card import Card
from gui.widgets.commands import Actions, Command, Entry
from gui.widgets.labels import Label, button, icon_button, named
from gui.widgets.layouts import row, wrapped
from gui.widgets.messages import ask
from gui.widgets.notices import FloatingNotice, Tone
from solver.allocation.result import Allocation
from solver.case.alternatives import Alternative, Method
from solver.report.topics.decisions import lapse_notice
from solver.text.language import tr

# A run that ends sooner replaces the old result with no flicker between.
_MILLISECONDS_OF_GRACE = 250
_MOST_NOTES = 12


class ResultsPanel(Card):
    lapse_dismissed = Signal()

    def __init__(self, document: Document, calculation: Calculation, actions: Actions) -> None:
        super().__init__(tr("Results"))
        self._selection, self._calculation = document.selection, calculation
        self._notes: tuple[str, ...] = ()
        self.study = Study(document, calculation, self)
        self._adviser, self.headline = Worker(self), Headline(calculation, self.study)
        self._add_pages(document)
        self._add_commands()
        self.problems, self._blank = ProblemList(), Label(wraps=True, look="muted")
        self._blank.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack = QStackedWidget()
        for widget in (self._blank, self.problems, self.tabs):
            self._stack.addWidget(widget)
        self.fill(self.headline, (self._stack, 1))
        self.warning = FloatingNotice(self, button(tr("OK"), lambda: self.warning.hide()))
        self.lapse = FloatingNotice(self, button(tr("OK"), self.lapse_dismissed.emit))
        self._grace = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_GRACE)
        self._grace.timeout.connect(self._settle)
        for chart in self.findChildren(ChartView):
            calculation.worker.busy_changed.connect(chart.give_way)
        self.headline.notes_requested.connect(self._show_notes)
        self.tabs.currentChanged.connect(actions.update)
        self.rounds.moved.connect(actions.update)
        document.loaded.connect(self.show_result)
        calculation.changed.connect(self._follow_calculation)
        self._follow_calculation()

    def _add_pages(self, document: Document) -> None:
        self.result, self.rounds = ResultPage(document.selection), RoundsPage(document.selection)
        self.unit, self.compare = UnitPage(document.selection), ComparePage(document)
        self.firmness = FirmnessPage(document, self.study)
        self._pages: dict[str, Page] = {
            tr("Result"): self.result,
            tr("Rounds"): self.rounds,
            tr("Unit"): self.unit,
            tr("How firm?"): self.firmness,
            tr("Compare"): self.compare,
        }
        self.tabs = named(QTabWidget(), self.accessibleName())
        self.tabs.tabBar().setDrawBase(False)
        for title, page in self._pages.items():
            self.tabs.addTab(page, title)
            page.asked_why.connect(self._explain)

    def _add_commands(self) -> None:
        copy = Command(tr("Copy the table or chart"), self._copy, "Ctrl+Shift+C", self._needs_result, "copy")
        larger = Command(
            tr("Enlarge the table or chart"), self._enlarge, "F11", self._needs_result, "enlarge"
        )
        pages = [
            Command(title, partial(self.show_page, index), f"Ctrl+{index + 1}", self._needs_result)
            for index, title in enumerate(self._pages)
        ]
        self.commands: list[Entry] = [*pages, None, copy, larger]
        self.tabs.setCornerWidget(wrapped(row(*(icon_button(c.icon, c.text, c.run) for c in (copy, larger)))))

    @property
    def round_on_view(self) -> int:
        """The number is 0 while another page is on view."""
        return self.rounds.number.value() if self.tabs.currentWidget() is self.rounds else 0

    @property
    def focus_target(self) -> QWidget:
        return self.problems if self._calculation.faults else self.tabs

    def show_page(self, index: int) -> None:
        self.tabs.setCurrentIndex(index)
        self.tabs.setFocus()

    def show_result(self) -> None:
        self.tabs.setCurrentWidget(self.result)

    def show_round(self, number: int) -> None:
        self.rounds.show_round(number)
        self.tabs.setCurrentWidget(self.rounds)

    def _explain(self, unit: str) -> None:
        self._selection.select(unit)
        self.unit.area.verticalScrollBar().setValue(0)  # where the reason stands
        self.tabs.setCurrentWidget(self.unit)

    def _copy(self) -> None:
        if isinstance(page := self.tabs.currentWidget(), Page) and page.exhibit:
            page.exhibit.copy_whole()

    def _enlarge(self) -> None:
        if isinstance(page := self.tabs.currentWidget(), Page) and page.exhibit:
            enlarge(page.exhibit, self)

    def _needs_result(self) -> str:
        calculation = self._calculation
        return "" if calculation.current else calculation.obstacle or tr("Press Run all.")

    def _follow_calculation(self) -> None:
        if self._calculation.worker.is_busy:
            self._grace.start()
        else:
            self._settle()

    def _settle(self) -> None:
        self._grace.stop()
        calculation, current = self._calculation, self._calculation.current
        self.headline.follow()
        self.headline.progress.setVisible(calculation.worker.is_busy)
        self.problems.show_faults(calculation.faults)
        self._blank.setText("" if calculation.worker.is_busy else self._needs_result())
        has_result = calculation.latest and not calculation.obstacle
        self._stack.setCurrentWidget(
            self.problems if calculation.faults else self.tabs if has_result else self._blank
        )
        self.tabs.setEnabled(current is not None)
        for page in self._pages.values():
            page.show_allocation(calculation.latest)
        self.lapse.say(lapse_notice(current) if current else "", Tone.WARNING)
        self._look_for_notes(current)

    def _look_for_notes(self, allocation: Allocation | None) -> None:
        """Before any run, the notes are the advice that the data alone gives."""
        self._adviser.cancel()
        if allocation:
            on_error = on_refusal(lambda refusal: self._offer_notes(((), refusal.summary(1))))
            self._adviser.start(lambda: (allocation.advice, allocation.warning), self._offer_notes, on_error)
        else:
            self._offer_notes((self._calculation.advice, ""))

    def _offer_notes(self, found: tuple[tuple[str, ...], str]) -> None:
        self._notes, warning = found
        self.warning.say(warning, Tone.WARNING)
        self.headline.show_note_count(len(self._notes))

    def _show_notes(self) -> None:
        allocation, answers = self._calculation.current, [tr("OK")]
        if allocation and allocation.size_advice:
            answers.append(tr("&Compare with a proportional result"))
        text = "\n\n".join(self._notes[:_MOST_NOTES])
        if ask(self, text, "", answers, QMessageBox.Icon.Information, escape=0) and allocation:
            self.compare.add(Alternative(Method.REMAINDERS, allocation.model.columns[0]))
            self.tabs.setCurrentWidget(self.compare)
