"""The answer in a sentence, or whatever stands in its way. Its height never changes."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.shared.waiting import ProgressBar
from gui.state.calculation import Calculation
from gui.state.study import Study
from gui.widgets.labels import ShortLabel, button
from gui.widgets.layouts import column, row, wrapped
from solver.allocation.result import Allocation
from solver.report.topics.budget import spent_sentence
from solver.report.topics.decisions import tie_headline, tie_status
from solver.report.topics.firmness import firmness_sentence
from solver.report.topics.result import basis, headline, leftover_sentence
from solver.text.language import tr, trn


class Headline(QWidget):
    decision_requested = Signal()
    revision_requested = Signal()
    notes_requested = Signal()

    def __init__(self, calculation: Calculation, study: Study) -> None:
        super().__init__()
        self._calculation, self._study = calculation, study
        self.firmness = ShortLabel(look="muted")
        self.title, self.subtitle = ShortLabel(is_bold=True, scale=1.5), ShortLabel(look="muted")
        self.decide_button = button(tr("Decide…"), self.decision_requested.emit, "main")
        self.revise_button = button(tr("Revise…"), self.revision_requested.emit)
        self.notes_button = button("", self.notes_requested.emit, icon_name="note")
        self.cancel_button = button(tr("Cancel"), calculation.cancel)
        self.progress = wrapped(row(ProgressBar(calculation.worker), self.cancel_button))
        self.title.setMinimumHeight(self.decide_button.sizeHint().height() + 2)
        top = row((self.title, 1), self.progress, self.decide_button, self.revise_button, self.notes_button)
        self.setLayout(layout := column(top, self.subtitle, self.firmness))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        top.setSpacing(6)
        study.changed.connect(self._follow_study)
        self._follow_study()

    def follow(self) -> None:
        allocation = self._calculation.current
        title, subtitle = _about(allocation) if allocation else self._obstacle()
        self.title.setText(title)
        self.subtitle.setText(subtitle or " ")
        self.decide_button.setVisible(bool(allocation and allocation.pending_tie))
        self.revise_button.setVisible(bool(allocation and allocation.decisions))

    def show_note_count(self, count: int) -> None:
        self.notes_button.setText(trn("{n} note", "{n} notes", count))
        self.notes_button.setVisible(bool(count))

    def _follow_study(self) -> None:
        allocation, found, text = self._calculation.current, self._study.found, " "
        if allocation and found:
            text = firmness_sentence(allocation, found)
        elif allocation and self._study.is_under_way:
            text = tr("Studying how firm it is…")
        elif allocation:
            text = tr("How firm it is has not been studied.")
        self.firmness.setText(text)

    def _obstacle(self) -> tuple[str, str]:
        calculation = self._calculation
        if calculation.worker.is_busy:
            return tr("Calculating…"), ""
        if faults := calculation.faults:
            problems = trn("{n} problem stops the run", "{n} problems stop the run", len(faults))
            return problems, tr("Click one to go to it.")
        if calculation.latest and not calculation.obstacle:
            return tr("Out of date"), tr("The case has changed. Press Run all.")
        return tr("No result yet"), ""


def _about(allocation: Allocation) -> tuple[str, str]:
    if allocation.pending_tie:
        sentences = [tie_status(allocation), spent_sentence(allocation), basis(allocation)]
        return tie_headline(allocation), " ".join(filter(None, sentences))
    sentences = [
        leftover_sentence(allocation),
        spent_sentence(allocation),
        basis(allocation),
        tie_status(allocation),
    ]
    return headline(allocation), " ".join(filter(None, sentences))
