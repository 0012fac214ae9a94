"""Changes a case's steps, as one edit that can be undone."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from gui.figures.dialog import FigureChoice, figure_chosen
from gui.figures.pairing import with_source_paired
from gui.figures.rows_behind import show_rows_behind
from gui.state.document import Document
from gui.steps.changes_dialog import accepted_changes
from gui.steps.column_dialog import ColumnDialog
from gui.steps.column_forms import Form
from gui.steps.rows_dialog import RowsDialog
from gui.steps.settling import Build, settled
from gui.widgets.messages import run_dialog, tell_refusal
from solver.case.case import Case
from solver.case.repeats import name_keys
from solver.case.steps import Stage, Step, Steps
from solver.case.table import Table, name_key
from solver.case.takes import Take
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.reading.lists.records import Records
from solver.reading.preparing.calculate import recalculated
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.earlier_winners import EarlierWinners
from solver.reading.preparing.join import Join
from solver.reading.preparing.process import (
    decision_notices,
    has_a_record,
    is_another_period,
    without_stale_decisions,
)
from solver.reading.preparing.replay import PreparedCase, raw_table, with_steps
from solver.reading.takes.columns import TakenBy, taken_columns
from solver.reading.takes.source import ListFile, RecordSource
from solver.text.language import tr


class StepEditor(QObject):
    noticed = Signal(str)
    edited = Signal(list)  # with its notices, from how the files were read to what it cost the case

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._parent = document, parent

    def choose_rows(self, column: str = "") -> None:
        case = self._document.case
        if any(source.lists_units for source in case.steps.of(RecordSource)):
            self.noticed.emit(
                tr("These units come from a list. To choose its rows, give each figure a condition.")
            )
            return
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

    def add_figure(self, path: Path | None = None) -> None:
        """With a `path`, the figure comes from that file."""
        with self._attempt() as lists:
            case = self._document.case
            self._use_figure(case, figure_chosen(self._parent, case, lists, path), lists)

    def add_figure_like(self, source: RecordSource, take: Take) -> None:
        with self._attempt() as lists:
            case = self._document.case
            choice = figure_chosen(self._parent, case, lists, like=TakenBy(source, take))
            self._use_figure(case, choice, lists)

    def change_figure(self, source: RecordSource, take: Take) -> None:
        with self._attempt() as lists:
            case = self._document.case
            choice = figure_chosen(self._parent, case, lists, changing=(source, take))
            for index, taken_by in taken_columns(case).items():
                if taken_by.take is take and choice.name != take.name:
                    case = case.with_column_renamed(index, choice.name)  # so that rules and formulas follow
            self._use_figure(case, choice, lists)

    def remove_figure(self, take: Take) -> None:
        self.use(_without_takes(self._document.case.steps, [take]))

    def remove_columns(self, indexes: Sequence[int]) -> None:
        """A figure from a list, or what was won before, goes with its step, which would bring it back."""
        case = self._document.case
        if (winners := case.steps.one(EarlierWinners)) and winners.index_in(case.table) in indexes:
            case = replace(case, steps=case.steps.without(winners))
        takes = [each.take for index, each in taken_columns(case).items() if index in indexes]
        if not takes:
            self._document.edit(replace(case, table=case.table.without_columns(indexes)))
            return
        names = [case.table.columns[index].name for index in indexes]

        def build(raw: Table, steps: Steps) -> PreparedCase:
            found = with_steps(case, steps, raw)
            table = found.case.table
            table = table.without_columns([index for name in names for index in table.find(name)])
            return found._replace(case=replace(found.case, table=table))

        with self._attempt() as lists:
            self._apply(_without_takes(case.steps, takes), build, lists)

    def pair_names(self, source: RecordSource) -> None:
        with self._attempt() as lists:
            case = self._document.case
            steps = with_source_paired(self._parent, source, raw_table(case), case.steps, lists)
            if steps != case.steps:
                self._apply(steps, partial(with_steps, case), lists)

    def show_rows_behind(self, row: int, index: int) -> None:
        with self._attempt() as lists:
            show_rows_behind(self._parent, self._document.case, row, index, lists)

    def change(self, step: Step) -> None:
        if isinstance(step, EarlierWinners):
            self.noticed.emit(tr("To correct what a unit won, type its number in the table."))
        elif not isinstance(step, Join):
            self.choose_rows(step.column if isinstance(step, ChooseRows) else "")
        elif step.pairings:
            self.use(self._document.case.steps, step)
        else:
            self.noticed.emit(tr("Every name matches by itself. To use another table, remove this step."))

    def bring_units_back(self) -> None:
        """Units that were left out while the file was read are not in the case, and so stay out."""
        steps, raw = self._document.case.steps, raw_table(self._document.case)
        named = steps.run(Stage.NAME, raw).table
        held = {*name_keys(raw), *name_keys(named)}
        never_read = tuple(name for name in steps.overrides.leave_out if name_key(name) not in held)
        if never_read == steps.overrides.leave_out:
            self.noticed.emit(tr("The case does not hold those rows. Change this step to bring them back."))
        else:
            self.use(replace(steps, overrides=replace(steps.overrides, leave_out=never_read)))

    def use(self, steps: Steps, reviewed: Join | None = None) -> None:
        if steps != self._document.case.steps or reviewed:
            with self._attempt() as lists:
                self._apply(steps, partial(with_steps, self._document.case), lists, reviewed)

    @contextmanager
    def _attempt(self) -> Iterator[dict[ListFile, Records]]:
        """Lends a copy of the lists: a changed file stands for the old one during this attempt alone."""
        lists = dict(self._document.lists)
        try:
            with suppress(Cancelled):
                yield lists
        except Refusal as refused:
            tell_refusal(self._parent, refused)
        self._document.keep_lists(lists)

    def _use_figure(self, case: Case, choice: FigureChoice, lists: dict[ListFile, Records]) -> None:
        def build(raw: Table, steps: Steps) -> PreparedCase:
            found = with_steps(case, steps, raw)
            table = found.case.table
            for index, (_, take) in taken_columns(found.case).items():
                if take.name in choice.roles:
                    table = table.with_role(index, choice.roles[take.name])
            return found._replace(case=replace(found.case, table=table))

        self._apply(choice.steps, build, lists, accepted_sums=choice.accepted_sums)

    def _apply(
        self,
        steps: Steps,
        build: Build,
        lists: dict[ListFile, Records],
        reviewed: Join | None = None,
        accepted_sums: Collection[str] = (),
    ) -> None:
        old = self._document.case
        found = settled(
            self._parent,
            raw_table(old),
            steps,
            build,
            lists,
            current=old.steps,
            reviewed=reviewed,
            accepted_sums=accepted_sums,
        )
        if is_another_period(old, found.case) and (has_a_record(old) or old.rules.earlier_column):
            new = found.case.undecided()
            notices = (*found.notices, *decision_notices(old, new))
            self._document.replace_data(accepted_changes(self._parent, old, new, notices))
        else:
            self._edit(found.case, found.notices)

    def _edit(self, case: Case, notices: Sequence[str] = ()) -> None:
        old = self._document.case
        self._document.edit(
            new := without_stale_decisions(old, replace(case, table=recalculated(case.table)))
        )
        self.edited.emit([*notices, *decision_notices(old, new)])


def _without_takes(steps: Steps, removed: Sequence[Take]) -> Steps:
    """A source goes with its last figure, unless it lists the units."""
    for source in steps.of(RecordSource):
        takes = tuple(each for each in source.takes if each not in removed)
        if takes == source.takes:
            continue
        if takes or source.lists_units:
            steps = steps.swapping(source, replace(source, takes=takes))
        else:
            steps = steps.without(source)
    return steps
