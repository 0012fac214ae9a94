"""Changes a case's steps, as one edit that can be undone."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from gui.shared.waiting import wait_for
from gui.state.document import Document
from gui.steps.column_dialog import ColumnDialog
from gui.steps.column_forms import Form
from gui.steps.pairing_dialog import with_names_paired
from gui.steps.rows_dialog import RowsDialog
from gui.widgets.messages import run_dialog, tell_refusal
from solver.case.steps import Join, Steps
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.reading.preparing.replay import raw_table, with_steps
from solver.text.language import tr


class StepEditor(QObject):
    noticed = Signal(str)

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._parent = document, parent

    def choose_rows(self, column: str = "") -> None:
        case = self._document.case
        dialog = RowsDialog(raw_table(case), case.steps, self._parent, start=column)
        if run_dialog(dialog):
            self.use(dialog.steps)

    def add_column(self, kind: type[Form]) -> None:
        self._take_column(ColumnDialog(self._document.case, self._parent, kind))

    def change_column(self, index: int) -> None:
        self._take_column(ColumnDialog(self._document.case, self._parent, index=index))

    def remove_column(self, index: int) -> None:
        self._document.edit_table(self._document.case.table.without_columns([index]))

    def _take_column(self, dialog: ColumnDialog) -> None:
        if run_dialog(dialog):
            self._document.edit(dialog.case)

    def add_join(self, join: Join) -> None:
        steps = self._document.case.steps
        self.use(replace(steps, joins=(*steps.joins, join)))

    def review_pairings(self, join: Join) -> None:
        if join.pairings:
            self.use(self._document.case.steps, join)
        else:
            self.noticed.emit(tr("Every name matches by itself. To use another table, remove this step."))

    def use(self, steps: Steps, reviewed: Join | None = None) -> None:
        case = self._document.case
        try:
            with suppress(Cancelled):
                steps = with_names_paired(self._parent, raw_table(case), steps, reviewed)
                if steps != case.steps:
                    changed, notices = wait_for(
                        self._parent, tr("Preparing the table…"), partial(with_steps, case, steps)
                    )
                    self._document.edit(changed)
                    self.noticed.emit(" ".join(notices))
        except Refusal as refusal:
            tell_refusal(self._parent, refusal)
