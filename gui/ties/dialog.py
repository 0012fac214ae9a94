"""A person picks exactly as many of the tied units as there are places."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from gui.shared.listing_model import ListingModel
from gui.shared.listing_view import ListingView
from gui.widgets import tables
from gui.widgets.fields import CountField
from gui.widgets.labels import Label, button
from gui.widgets.layouts import column, row
from gui.widgets.messages import ok_and_cancel
from gui.widgets.tables import Index
from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.allocation.ties import LARGEST_SEED, decide, new_seed
from solver.case.decisions import Decision
from solver.case.log import Event, LogEntry, about, is_new_reason, is_revision
from solver.case.table import tidy
from solver.evidence.ties import why_tied
from solver.report.content import Listing
from solver.report.topics.decisions import round_name, super_efficiency_note
from solver.report.topics.log import log_lines
from solver.text.language import tr, trn

_LOG_LINES_SHOWN = 4


class TiedUnits(ListingModel):
    picked_by_hand = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.chosen: set[str] = set()

    def choose(self, names: set[str]) -> None:
        self.chosen = names
        self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, 0))

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags if index.column() else flags | Qt.ItemFlag.ItemIsUserCheckable

    def data(self, index: Index, role: int = tables.DISPLAY) -> Any:
        if role == tables.CHECK and not index.column():
            return tables.check_state(self.text(index.row(), 0) in self.chosen)
        return super().data(index, role)

    def setData(self, index: Index, value: Any, role: int = tables.EDIT) -> bool:
        self.choose(self.chosen ^ {self.text(index.row(), 0)})
        self.picked_by_hand.emit()
        return True


class TieDialog(QDialog):
    """Once accepted, `decision` is the answer or, if `is_withdrawn`, the one taken back."""

    drawn = Signal(object)  # a log entry, at once: a draw counts even if it is not confirmed

    def __init__(self, allocation: Allocation, round_: Round, listing: Listing, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Decide the tie") + " · " + round_name(round_))
        assert round_.tie
        self.tie = round_.tie
        self.decision = next((each for each in allocation.decisions if each.tie == round_.tie), None)
        self.is_withdrawn, self._log = False, about(allocation.case.log, self.tie)
        self.history = Label(wraps=True, look="muted")
        self._drawn_seed = self.decision.seed if self.decision else None
        self.units = TiedUnits(self)
        self.table = ListingView(tr("Tied units"), self.units)
        self.table.show_listing(listing)
        self.table.setCurrentIndex(self.units.index(0, 0))
        self.decided_by, self.reason = QLineEdit(), QLineEdit()
        self.seed = CountField(tr("Draw number"), LARGEST_SEED)
        self.seed.setValue(new_seed() if self._drawn_seed is None else self._drawn_seed)
        self.draw_button = button(tr("Draw &lots"), self._draw)
        self.missing = Label(is_bold=True)
        self._lay_out(why_tied(allocation, round_))
        if self.decision:
            self.units.choose(set(self.decision.chosen))
            self.decided_by.setText(self.decision.decided_by)
        self.units.picked_by_hand.connect(self._forget_draw)
        for signal in (self.units.dataChanged, self.decided_by.textChanged, self.reason.textChanged):
            signal.connect(self._say_what_is_missing)
        self._say_what_is_missing()
        self.resize(min(1000, max(720, self.table.horizontalHeader().length() + 40)), 420)

    def _lay_out(self, why: str) -> None:
        buttons = ok_and_cancel(self)
        self.confirm_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.confirm_button.setText(tr("Confirm"))
        self.later_button = buttons.button(QDialogButtonBox.StandardButton.Cancel)
        self.withdraw_button = button(tr("&Withdraw the decision"), self._withdraw)
        if self.decision:
            buttons.addButton(self.withdraw_button, QDialogButtonBox.ButtonRole.ResetRole)
        else:
            self.later_button.setText(tr("Decide later"))
        form = QFormLayout()
        form.addRow(tr("Decided &by:"), self.decided_by)
        form.addRow(tr("&Reason:"), self.reason)
        seed_note = Label(
            tr("The draw's number is recorded, so that anyone can repeat the draw."), wraps=True
        )
        lots = row(self.draw_button, Label(tr("Draw number")), self.seed, (seed_note, 1))
        note = Label(super_efficiency_note(), wraps=True)
        task = (
            tr("Tick those that give a post.") if self.tie.is_withdrawal else tr("Tick those that receive.")
        )
        self.setLayout(
            column(
                Label(why, wraps=True),
                Label(task, is_bold=True),
                (self.table, 1),
                note,
                lots,
                self.history,
                form,
                row((self.missing, 1), buttons),
            )
        )

    def _draw(self) -> None:
        self._drawn_seed = self.seed.value()
        decision = decide(self.tie, [], tidy(self.decided_by.text()), seed=self._drawn_seed)
        self._log += (LogEntry(Event.DRAWN, decision),)
        self.drawn.emit(self._log[-1])
        if self.reason.text() in ("", tr("Drawn by lot")):
            self.reason.setText("" if is_revision(self._log, decision) else tr("Drawn by lot"))
        self.units.choose(set(decision.chosen))

    def _forget_draw(self) -> None:
        self._drawn_seed = None
        if self.reason.text() == tr("Drawn by lot"):
            self.reason.clear()

    def _say_what_is_missing(self) -> None:
        missing, reason = "", tidy(self.reason.text())
        is_signed = bool(tidy(self.decided_by.text()) and reason)
        has_new_reason = is_new_reason(self._log, self.tie, reason)
        if len(self.units.chosen) != self.tie.places:
            count = len(self.units.chosen)
            missing = trn(
                "Tick {n} unit ({count} so far).",
                "Tick {n} units ({count} so far).",
                self.tie.places,
                count=count,
            )
        elif not has_new_reason and is_revision(self._log, Decision(self.tie, tuple(self.units.chosen))):
            missing = tr("A revision needs a reason of its own.")
        elif not is_signed:
            missing = tr("Say who decided, and why.")
        self.missing.setText(missing)
        self.confirm_button.setEnabled(not missing)
        self.withdraw_button.setEnabled(is_signed and has_new_reason)
        self.history.setText("\n".join(log_lines(self._log)[-_LOG_LINES_SHOWN:]))
        self.history.setVisible(bool(self._log))

    def accept(self) -> None:
        decided_by, reason = tidy(self.decided_by.text()), tidy(self.reason.text())
        self.decision = decide(self.tie, list(self.units.chosen), decided_by, reason, self._drawn_seed)
        super().accept()

    def _withdraw(self) -> None:
        decided_by, reason = tidy(self.decided_by.text()), tidy(self.reason.text())
        self.decision = self.decision and replace(self.decision, decided_by=decided_by, reason=reason)
        self.is_withdrawn = True
        super().accept()
