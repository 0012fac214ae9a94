"""Takes a tie to its dialog, and the answer to the case."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QInputDialog, QWidget

from gui.shared.waiting import wait_for
from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.ties.dialog import TieDialog
from gui.widgets.messages import run_dialog
from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.allocation.ties import with_decision, without_decision
from solver.progress import Cancelled
from solver.report.topics.decisions import round_name, tie_listing
from solver.text.language import format_list, tr


class Deciding(QObject):
    def __init__(self, document: Document, calculation: Calculation, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._calculation, self._parent = document, calculation, parent

    def obstacle(self) -> str:
        allocation = self._calculation.current
        return "" if allocation and allocation.run.ties else tr("There is no tie to decide.")

    def decide(self) -> None:
        if (allocation := self._calculation.current) and allocation.pending_tie:
            self._ask(allocation, allocation.run.ties[-1])
        else:
            self.revise()

    def revise(self) -> None:
        if not (allocation := self._calculation.current) or not allocation.decisions:
            return
        pairs = zip(allocation.run.ties, allocation.decisions, strict=False)
        decided = {
            f"{round_name(round_)}: {format_list(each.chosen, most=3)}": round_ for round_, each in pairs
        }
        label, is_accepted = next(iter(decided)), True
        if len(decided) > 1:
            label, is_accepted = QInputDialog.getItem(
                self._parent, tr("Revise a decision"), tr("Which decision?"), list(decided), editable=False
            )
        if is_accepted:
            self._ask(allocation, decided[label])

    def drop_lapsed(self) -> None:
        if allocation := self._calculation.current:
            self._document.edit(replace(allocation.case, decisions=allocation.decisions))

    def _ask(self, allocation: Allocation, round_: Round) -> None:
        with suppress(Cancelled):
            listing = wait_for(
                self._parent, tr("Preparing the tie…"), partial(tie_listing, allocation, round_)
            )
            dialog = TieDialog(allocation, round_, listing, self._parent)
            dialog.drawn.connect(self._document.record)
            if run_dialog(dialog) and dialog.decision:
                change = without_decision if dialog.is_withdrawn else with_decision
                self._document.edit(change(self._document.case, dialog.decision))
