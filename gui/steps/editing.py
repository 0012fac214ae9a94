"""Changes a case's steps, as one edit that can be undone."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from gui.state.document import Document
from gui.steps.changes_dialog import accepted_changes
from gui.steps.column_dialog import ColumnDialog
from gui.steps.column_forms import Form
from gui.steps.rows_dialog import RowsDialog
from gui.steps.settling import settled
from gui.widgets.messages import run_dialog, tell_refusal
from solver.case.case import Case
from solver.case.repeats import name_keys
from solver.case.steps import Stage, Step, Steps
from solver.case.table import name_key
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.reading.preparing.calculate import recalculated
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.join import Join
from solver.reading.preparing.process import (
    decision_notices,
    has_a_record,
    is_another_period,
    without_stale_decisions,
)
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
        case = self._document.case
        self._edit(replace(case, table=case.table.without_columns([index])))

    def _take_column(self, dialog: ColumnDialog) -> None:
        if run_dialog(dialog):
            self._edit(dialog.case)

    def add_join(self, join: Join) -> None:
        self.use(self._document.case.steps.adding(join))

    def change(self, step: Step) -> None:
        if not isinstance(step, Join):
            self.choose_rows(step.column if isinstance(step, ChooseRows) else "")
        elif step.pairings:
            self.use(self._document.case.steps, step)
        else:
            self.noticed.emit(tr("Every name matches by itself. To use another table, remove this step."))

    def bring_units_back(self) -> None:
        """Those that were left out while the file was read are not in the case, and so stay out."""
        steps, raw = self._document.case.steps, raw_table(self._document.case)
        named = steps.run(Stage.NAME, raw).table
        held = {*name_keys(raw), *name_keys(named)}
        unread = tuple(name for name in steps.overrides.leave_out if name_key(name) not in held)
        if unread == steps.overrides.leave_out:
            self.noticed.emit(tr("The case does not hold those rows. Change this step to bring them back."))
        else:
            self.use(replace(steps, overrides=replace(steps.overrides, leave_out=unread)))

    def use(self, steps: Steps, reviewed: Join | None = None) -> None:
        old = self._document.case
        if steps == old.steps and not reviewed:
            return
        try:
            with suppress(Cancelled):
                found = settled(
                    self._parent, raw_table(old), steps, partial(with_steps, old), old.steps, reviewed
                )
                if is_another_period(old, found.case) and has_a_record(old):
                    new = found.case.undecided()
                    notices = (*found.notices, *decision_notices(old, new))
                    self._document.replace_data(accepted_changes(self._parent, old, new, notices))
                else:
                    self._edit(found.case, found.notices)
        except Refusal as refusal:
            tell_refusal(self._parent, refusal)

    def _edit(self, case: Case, notices: Sequence[str] = ()) -> None:
        old = self._document.case
        self._document.edit(
            new := without_stale_decisions(old, replace(case, table=recalculated(case.table)))
        )
        self.noticed.emit(" ".join([*notices, *decision_notices(old, new)]))
