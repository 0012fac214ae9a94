"""The File menu's commands. None of them lets unsaved work go without asking."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from gui.files.autosave import Autosave
from gui.files.choosing import file_to_write
from gui.files.embedded_case import check_workbook, restored_case
from gui.files.example_lists import example_lists_saved
from gui.files.imports import Import
from gui.files.next_year import with_data_from
from gui.files.opening import OpenedList, OpenedTable, read_to_open, table_or_list
from gui.files.reading import SaidToBeAList, chosen_file, holds_a_case, prepared, previewed, read
from gui.files.recovery import offer_recovery
from gui.files.saving import write_for_user
from gui.shared.clipboard import Copied, as_displayed_warning
from gui.shared.waiting import wait_for
from gui.state.document import Document
from gui.state.preferences import Preferences
from gui.steps.settling import settled
from gui.widgets.messages import ask, confirm, showing_refusals
from solver.allocation.levels import with_reserves_from
from solver.allocation.result import Allocation
from solver.case.case import Case
from solver.case.steps import Steps
from solver.case.table import Role, Table
from solver.errors import refusal
from solver.reading.choices import Choices
from solver.reading.preparing.process import decision_notices, without_stale_decisions
from solver.reading.preparing.replay import with_new_data
from solver.reading.preparing.review import saved_case_notices
from solver.reading.takes.source import RecordSource
from solver.reading.takes.taking import Lists
from solver.report.export import WORKBOOK, blank_table_bytes
from solver.storage.casefile import SUFFIX, case_to_bytes
from solver.storage.examples import Example
from solver.storage.writing import is_same_file
from solver.text.language import quoted, tr


class FileCommands(QObject):
    about_to_act = Signal()  # whatever is being typed must reach the case first
    noticed = Signal(str, bool)  # about the data, and whether its import can be reviewed
    written = Signal(object)
    figure_requested = Signal(object)  # from this file, or with None from a list that the case has

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.preferences, self.autosave = Preferences(), Autosave(document, self)
        # Undo can bring back an earlier table and its case file, so all those of one document are kept.
        self._imports: list[Import] = []
        self._sources: list[Path] = []  # the spreadsheets
        self._paths: dict[str, Path] = {}  # of each import, by its SHA-256
        self._mtimes: dict[Path | None, int | None] = {}  # of each case file, as last seen

    @property
    def imported(self) -> Import | None:
        """Returns how the table on view was read, or None if its case was opened without the spreadsheet."""
        table = self._document.case.table
        for each in reversed(self._imports):
            if (each.source.sha256, each.reading.table.sheet) == (table.sha256, table.sheet):
                return each
        return None

    def begin(self, file: Path | None) -> None:
        """Offer what a crash left behind, then open the file that the program was started with."""
        for copy in self.autosave.abandoned():
            if recovered := offer_recovery(self._window, copy):
                self._load(*recovered, is_modified=True)
                self.autosave.take_over(copy)
                break
        if file:
            self.open(file)

    def open(self, path: Path | None = None) -> None:
        with showing_refusals(self._window):
            path = path or chosen_file(self._window, tr("Open"))
            if self.may_discard():
                found = read_to_open(self._window, path)
                if isinstance(found, Case):
                    notices = wait_for(self._window, tr("Reading…"), partial(saved_case_notices, found))
                    self._load(found, path)
                    self.noticed.emit(" ".join(notices), bool(notices))
                elif isinstance(found, Import) and (case := restored_case(self._window, found)):
                    self._load(case, None)
                else:
                    self._start(table_or_list(self._window, path, found), path)
                self.preferences.remember_file(path)

    def take_dropped(self, path: Path) -> None:
        if not self._document.is_open or holds_a_case(path):
            self.open(path)
            return
        commands: dict[str, Callable[[Path], object]] = {
            tr("Add a &figure from it"): self.figure_requested.emit,
            tr("&Replace the data"): self.replace_data,
            tr("&Open it instead"): self.open,
        }
        question = tr("What should be done with {name}?", name=quoted(path.name))
        answer = ask(self._window, question, "", [*commands, tr("Cancel")], QMessageBox.Icon.Question)
        if answer < len(commands):
            self.about_to_act.emit()
            list(commands.values())[answer](path)

    def open_clipboard(self) -> None:
        copied = Copied.from_clipboard()

        def work() -> tuple[Import, bool]:
            content, is_as_displayed = copied.as_file()
            return Import.of(content, tr("Clipboard"), Choices()), is_as_displayed

        with showing_refusals(self._window):
            if self.may_discard():
                imported, is_as_displayed = wait_for(self._window, tr("Reading…"), work)
                warnings = [*as_displayed_warning()] if is_as_displayed else []
                if imported.seems_a_list:
                    warnings.append(
                        tr("This looks like a list of records. To count its rows, save it and open the file.")
                    )
                self._import(*previewed(self._window, imported), None, warnings)

    def open_example(self, example: Example) -> None:
        if self.may_discard():
            self._load(example.make(), None, lists=example.lists())

    def save_example_lists(self) -> None:
        with showing_refusals(self._window):
            self.written.emit(example_lists_saved(self._window))

    def close(self) -> None:
        if self.may_discard():
            self._load(None, None)

    def replace_data(self, path: Path | None = None, is_reviewed: bool = False) -> None:
        self.about_to_act.emit()
        with showing_refusals(self._window):
            path = path or chosen_file(self._window, tr("Replace data"))
            case, imported, lists = with_data_from(self._window, self._document.case, path, is_reviewed)
            self._document.keep_lists(lists)
            self._remember(imported, path)
            self._document.replace_data(case)
            self.noticed.emit(tr("The data was replaced."), bool(self.imported))

    def open_with_reserves(self, groups: Allocation) -> None:
        """Opens the case among the groups' units, with this result as its reserves."""
        with showing_refusals(self._window):
            path = chosen_file(self._window, tr("The table of their units"))
            found, imported = read(self._window, path, Choices()), None
            if isinstance(found, Import):
                imported, steps = previewed(self._window, found)
                found = prepared(self._window, imported, steps)[0]
            case = with_reserves_from(found, groups)
            if self.may_discard():
                self._load(found, None if imported else path)
                self._remember(imported, path if imported else None)
                self._document.edit(case)

    def review_import(self) -> None:
        if not self.imported:  # the case was opened without its spreadsheet
            self.replace_data(is_reviewed=True)
            return
        old = self._document.case
        with showing_refusals(self._window):
            before = wait_for(self._window, tr("Reading…"), partial(self.imported.under, old))
            path = self._paths.get(before.source.sha256)
            try:
                imported, steps = previewed(
                    self._window, before, even_if_clean=True, may_be_a_list=bool(path)
                )
            except SaidToBeAList as said:
                if path and self.may_discard():
                    self._start(table_or_list(self._window, path, said.imported, is_a_list=True), path)
                return
            raw, is_edited = imported.reading.table, any(each.cells_as_read for each in old.table.columns)
            warning = tr("Reading the file again discards your edits to the table.")
            is_edited |= bool(old.table.removed_units) or None in old.table.origins
            if (raw, steps) != (before.reading.table, before.steps) and (
                not is_edited or confirm(self._window, warning, tr("&Read it again"))
            ):
                steps = replace(old.steps, overrides=steps.overrides)
                lists = dict(self._document.lists)
                build = partial(with_new_data, _with_names_as_chosen(old, before.reading.table, raw))
                new, notices, _ = settled(self._window, raw, steps, build, lists)
                self._document.keep_lists(lists)
                self._remember(imported, None)
                self._document.edit(
                    new := without_stale_decisions(old, replace(new, decisions=old.decisions))
                )
                self.noticed.emit(" ".join([imported.summary, *notices, *decision_notices(old, new)]), True)

    def may_discard(self) -> bool:
        self.about_to_act.emit()
        if not self._document.is_modified:
            return True
        question = tr("Save the changes to {name}?", name=quoted(self._document.name))
        answers = [tr("&Save"), tr("Do&n't save"), tr("Cancel")]
        answer = ask(self._window, question, "", answers, QMessageBox.Icon.Question)
        return self.save() if answer == 0 else answer == 1

    def save(self, ask_name: bool = False) -> bool:
        self.about_to_act.emit()
        document = self._document
        path = document.path
        if ask_name or not path:
            path = file_to_write(self._window, tr("Save as"), document.name, SUFFIX)
        if path := self._write(path, partial(case_to_bytes, document.case)):
            document.path, self._mtimes[path] = path, _mtime(path)
            document.mark_saved()
            self.preferences.remember_file(path)
            self.written.emit(path)
        return path is not None

    def check_workbook(self) -> None:
        with showing_refusals(self._window):
            check_workbook(self._window, chosen_file(self._window, tr("Check a workbook")))

    def save_template(self) -> None:
        path = file_to_write(self._window, tr("Save a blank template"), tr("Template"), WORKBOOK)
        if path := self._write(path, blank_table_bytes):
            self.preferences.remember_file(path)
            self.written.emit(path)

    def export(self, stem: str, suffix: str, make: Callable[[], bytes]) -> Path | None:
        """Asks where the file should go. Returns None if the user gave up."""
        if path := self._write(file_to_write(self._window, tr("Export"), stem, suffix), make):
            self.written.emit(path)
        return path

    def is_protected(self, path: Path) -> bool:
        """It is the template, or may be a source: a case opened without its files knows only their names."""
        case = self._document.case
        tables = (case.table, *(table for step in case.steps.items for table in step.other_tables))
        lists = (file for source in case.steps.of(RecordSource) for file in source.files)
        names = {each.file.casefold() for each in tables} | {each.file.casefold() for each in lists}
        return path.name.casefold() in names or self._is_source(path) or self._is_template(path)

    def _is_source(self, path: Path) -> bool:
        return any(is_same_file(path, each) for each in self._sources)

    def _is_template(self, path: Path) -> bool:
        template = self.preferences.stationery.template
        return template is not None and path.exists() and is_same_file(path, template)

    def _start(self, opened: OpenedTable | OpenedList, path: Path) -> None:
        if isinstance(opened, OpenedTable):
            self._import(*opened, path)
            return
        self._load(opened.case, None, is_modified=True, lists=opened.lists)
        self._remember(None, path)
        self.noticed.emit(" ".join(opened.notices), False)
        self.figure_requested.emit(None)

    def _import(
        self, imported: Import, steps: Steps, path: Path | None, warnings: Sequence[str] = ()
    ) -> None:
        case, notices, _ = prepared(self._window, imported, steps)
        self._imports, self._sources = [], []
        self._remember(imported, path)
        self._document.load(case, is_modified=case.steps.reshapes)  # its steps are the user's work
        self.noticed.emit(" ".join([*notices, *warnings, tr("Check that the right figures count.")]), True)

    def _remember(self, imported: Import | None, path: Path | None) -> None:
        if imported:
            self._imports.append(imported)
        if path:
            self._sources.append(path)
        if imported and path:
            self._paths[imported.source.sha256] = path

    def _load(
        self, case: Case | None, path: Path | None, is_modified: bool = False, lists: Lists | None = None
    ) -> None:
        self._imports, self._sources, self._mtimes = [], [], {path: _mtime(path)}
        self._document.load(case, path, is_modified, lists)
        self.noticed.emit("", False)

    def _write(self, path: Path | None, make: Callable[[], bytes]) -> Path | None:
        with showing_refusals(self._window):
            return write_for_user(self._window, path, make, self._may_overwrite)
        return None

    def _may_overwrite(self, path: Path) -> bool:
        if self._is_template(path):
            problem = tr("{name} is the office's Word template.", name=quoted(path.name))
            raise refusal(problem, tr("Choose another name."))
        if self._is_source(path):
            warning = tr("{name} is the spreadsheet that the data came from.", name=quoted(path.name))
        elif path == self._document.path and _mtime(path) not in (None, self._mtimes.get(path)):
            warning = tr(
                "{name} has been changed by another program since it was opened.", name=quoted(path.name)
            )
        else:
            return True
        return confirm(self._window, warning, tr("&Replace it"))


def _with_names_as_chosen(case: Case, before: Table, after: Table) -> Case:
    """Roles outlast a new reading, so a name column that was chosen in the preview must be given its role."""
    earlier, chosen = ([column.header for column in each.having(Role.NAME)] for each in (before, after))
    if chosen == earlier:
        return case
    table = case.table
    for index, column in enumerate(case.table.columns):
        if column.header in chosen:
            table = table.with_role(index, Role.NAME)
        elif column.role is Role.NAME:
            table = table.with_role(index, Role.IGNORED)
    return replace(case, table=table)


def _mtime(path: Path | None) -> int | None:
    try:
        return path.stat().st_mtime_ns if path else None
    except OSError:
        return None
