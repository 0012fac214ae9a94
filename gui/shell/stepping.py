"""Next round, Back, Run all, and the way from them to the tie dialog."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject

from gui.results.panel import ResultsPanel
from gui.shared.waiting import wait_for
from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.ties.dialog import TieDialog
from gui.widgets.messages import run_dialog
from solver.allocation.result import Allocation
from solver.progress import Cancelled
from solver.report.topics.decisions import tie_listing
from solver.text.language import tr


class Stepping(QObject):
    """The tie dialog opens only from these commands, so never while the user types."""

    def __init__(self, document: Document, calculation: Calculation, results: ResultsPanel) -> None:
        super().__init__(results)
        self._document, self._calculation, self._results = document, calculation, results
        results.headline.decision_requested.connect(self.decide)
        results.lapse_dismissed.connect(self._drop_decision)

    @property
    def obstacle_to_next(self) -> str:
        allocation = self._calculation.current
        is_at_end = allocation and self._results.round_on_view >= len(allocation.rounds)
        return self._calculation.obstacle or (tr("There is no further round.") if is_at_end else "")

    @property
    def obstacle_to_back(self) -> str:
        is_under_way = self._calculation.current and self._results.round_on_view != 1
        return self._calculation.obstacle or ("" if is_under_way else tr("There is no earlier round."))

    @property
    def obstacle_to_deciding(self) -> str:
        allocation = self._calculation.current
        return "" if allocation and allocation.tie else tr("There is no tie to decide.")

    def next_round(self) -> None:
        number = self._results.round_on_view + 1 if self._calculation.current else 1
        self._calculation.run(partial(self._show_round, number))

    def back(self) -> None:
        """From any other page, back is the last round."""
        if allocation := self._calculation.current:
            self._results.show_round((self._results.round_on_view or len(allocation.rounds) + 1) - 1)

    def run_all(self) -> None:
        self._calculation.run(self._show_result)

    def decide(self) -> None:
        allocation = self._calculation.current
        if not allocation or not allocation.tie:
            return
        with suppress(Cancelled):
            listing = wait_for(self._results, tr("Preparing the tie…"), partial(tie_listing, allocation))
            dialog = TieDialog(allocation, allocation.tie, listing, self._results)
            if run_dialog(dialog):
                self._document.edit(replace(self._document.case, decision=dialog.decision))

    def _show_round(self, number: int, allocation: Allocation) -> None:
        self._results.show_round(number)
        if allocation.pending_tie and number >= len(allocation.rounds):
            self.decide()

    def _show_result(self, allocation: Allocation) -> None:
        self._results.show_result()
        if allocation.pending_tie:
            self.decide()

    def _drop_decision(self) -> None:
        self._document.edit(replace(self._document.case, decision=None))
