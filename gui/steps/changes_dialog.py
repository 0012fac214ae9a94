"""What new data would change, shown before any of it is accepted."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from gui.shared.listing_view import ListingView
from gui.shared.waiting import wait_for
from gui.widgets.labels import Label, named
from gui.widgets.layouts import column, resize_within_screen, scrolling
from gui.widgets.messages import ok_and_cancel, run_dialog, showing_refusals
from solver.allocation.succession import Succession
from solver.case.case import Case
from solver.case.table import tidy
from solver.evidence.changes import Changes, changes_between
from solver.progress import Cancelled
from solver.reading.preparing.process import in_process, is_same_process
from solver.report.topics.changes import change_sentences, changes_listing
from solver.report.topics.sources import step_sentences
from solver.text.language import quoted, tr


def accepted_changes(parent: QWidget, old: Case, new: Case, notices: Sequence[str]) -> Case:
    """Puts the new case in the process that the user names. Raises `Cancelled` if the user declines."""
    changes = wait_for(parent, tr("Preparing the table…"), partial(changes_between, old, new))
    if not run_dialog(dialog := ChangesDialog(Succession(old, new), changes, notices, parent)):
        raise Cancelled
    return in_process(dialog.case, tidy(dialog.title.text()), tidy(dialog.process_number.text()))


class ChangesDialog(QDialog):
    """The new case still has the earlier title and number, which are shown and not carried over."""

    def __init__(
        self, succession: Succession, changes: Changes, notices: Sequence[str], parent: QWidget
    ) -> None:
        super().__init__(parent)
        self._succession, self._notices = succession, notices
        self.case = new = succession.new
        self._is_unticked_by_number = False
        self.setWindowTitle(tr("Replace data"))
        units = new.units_called.count(len(new.table))
        title = Label(
            tr("{source} gives {units}.", source=new.table.source, units=units),
            wraps=True,
            is_bold=True,
            scale=1.2,
        )
        self._changes = list(change_sentences(replace(changes, largest=[]))) or [
            tr("The units and the columns are the same.")
        ]
        self.found, self._steps = Label(wraps=True), Label(wraps=True, look="muted")
        listing, buttons = changes_listing(changes, new), ok_and_cancel(self)
        self.table = ListingView(listing.title)
        self.table.show_listing(listing)
        self.ok_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.ok_button.setText(tr("Use the new data"))
        verdict = "" if changes.emptied else tr("No figure in use has changed.")
        figures = [Label(listing.title, is_bold=True), (self.table, 3)] if listing.rows else [Label(verdict)]
        found_area = scrolling(column(self.found, self._steps, None), tr("Changes"))
        winners, process = self._winners_offer(), self._process_fields(new)
        self.setLayout(column(title, (found_area, 2), *figures, *winners, *process, buttons))
        resize_within_screen(self, QSize(720, 640 if listing.rows else 480))
        self.process_number.textEdited.connect(self._follow_process_number)
        self._follow_tick()

    def _winners_offer(self) -> list[QWidget]:
        self.winners = QCheckBox(tr("Add the earlier &winners, who then wait their turn"))
        if not self._succession.is_possible:
            return []
        self.winners.setChecked(self._succession.is_expected)
        self.winners.toggled.connect(self._follow_tick)
        about = tr(
            "This adds the earlier result to the column {column}. Leave it unticked if the new data only "
            "corrects the same year.",
            column=quoted(self._succession.column),
        )
        return [self.winners, Label(about, wraps=True, look="muted")]

    def _follow_process_number(self, number: str) -> None:
        """The earlier number means a correction, but it may only be how the new number begins."""
        if is_same_process(self._succession.old, tidy(number)):
            self._is_unticked_by_number |= self.winners.isChecked()
            self.winners.setChecked(False)
        elif self._is_unticked_by_number:
            self._is_unticked_by_number = False
            self.winners.setChecked(True)

    def _follow_tick(self) -> None:
        """The earlier case is run only once its result is wanted, as a large one takes a while."""
        found = None
        if self.winners.isChecked():
            with showing_refusals(self):
                found = wait_for(self, tr("Calculating…"), partial(self._succession.accepted, self._notices))
        self.winners.setChecked(found is not None)
        self.case, notices, _ = found or self._succession.declined(self._notices)
        self.found.setText("\n".join([*self._changes, *notices]))
        self._steps.setText("\n".join(step_sentences(self.case)))

    def _process_fields(self, new: Case) -> tuple[Label, QFormLayout]:
        self.title, self.process_number = (
            named(QLineEdit(), tr("Title")),
            named(QLineEdit(), tr("Process number")),
        )
        form = QFormLayout()
        for field, earlier in ((self.title, new.title), (self.process_number, new.process_number)):
            field.setPlaceholderText(tr("Earlier: {text}", text=earlier) if earlier else "")
            form.addRow(f"{field.accessibleName()}:", field)
        sentences = [tr("New data starts a new process. Give its title and number, now or later.")]
        if new.log:
            sentences.append(tr("The earlier draws and decisions stay out of its reports."))
        if new.log and new.process_number:
            sentences.append(tr("If this only corrects the same process, type its number again."))
        return Label(" ".join(sentences), wraps=True), form
