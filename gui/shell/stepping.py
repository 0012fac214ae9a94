"""Next round, Back, Run all, and the way from them to the tie dialog."""

from functools import partial

from PySide6.QtCore import QObject

from gui.results.panel import ResultsPanel
from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.ties.deciding import Deciding
from solver.allocation.result import Allocation
from solver.text.language import tr


class Stepping(QObject):
    """The tie dialog opens only from these commands, so never while the user types."""

    def __init__(self, document: Document, calculation: Calculation, results: ResultsPanel) -> None:
        super().__init__(results)
        self._calculation, self._results = calculation, results
        self.deciding = Deciding(document, calculation, results)
        results.headline.decision_requested.connect(self.deciding.decide)
        results.headline.revision_requested.connect(self.deciding.revise)
        results.lapse_dismissed.connect(self.deciding.drop_lapsed)

    @property
    def obstacle_to_next(self) -> str:
        allocation = self._calculation.current
        is_at_end = allocation and self._results.round_on_view >= len(allocation.run.all_rounds)
        return self._calculation.obstacle or (tr("There is no further round.") if is_at_end else "")

    @property
    def obstacle_to_back(self) -> str:
        is_under_way = self._calculation.current and self._results.round_on_view != 1
        return self._calculation.obstacle or ("" if is_under_way else tr("There is no earlier round."))

    def next_round(self) -> None:
        number = self._results.round_on_view + 1 if self._calculation.current else 1
        self._calculation.run(partial(self._show_round, number))

    def back(self) -> None:
        """From any other page, back is the last round."""
        if allocation := self._calculation.current:
            self._results.show_round((self._results.round_on_view or len(allocation.run.all_rounds) + 1) - 1)

    def run_all(self) -> None:
        self._calculation.run(self._show_result)

    def _show_round(self, number: int, allocation: Allocation) -> None:
        self._results.show_round(number)
        if allocation.pending_tie and number >= len(allocation.run.all_rounds):
            self.deciding.decide()

    def _show_result(self, allocation: Allocation) -> None:
        self._results.show_result()
        if allocation.pending_tie:
            self.deciding.decide()
