"""The File menu's commands. None of them lets unsaved work go without asking."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from gui.files.autosave import Autosave
from gui.files.choosing import file_to_open, file_to_write
from gui.files.imports import Import, replacement_notices
from gui.files.preview import ImportPreview
from gui.files.recovery import offer_recovery
from gui.files.saving import write_for_user
from gui.shared.clipboard import Copied, as_displayed_warning
from gui.shared.waiting import wait_for
from gui.state.document import Document
from gui.state.preferences import Preferences
from gui.widgets.messages import ask, confirm, run_dialog, tell_refusal
from solver.allocation.result import Allocation
from solver.case.case import Case
from solver.case.table import Cell, Table
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.reading.choices import Choices
from solver.reading.source import read_file
from solver.report.export import WORKBOOK, report_bytes, template_bytes
from solver.storage.casefile import SUFFIX, case_from_bytes, case_to_bytes, is_case_file
from solver.storage.writing import is_same_file
from solver.text.language import quoted, tr


class FileCommands(QObject):
    about_to_act = Signal()  # whatever is being typed must reach the case first
    noticed = Signal(str, bool)  # about the data, and whether its import can be reviewed
    written = Signal(object)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.preferences, self.autosave = Preferences(), Autosave(document, self)
        self.imported: Import | None = None
        self._source: Path | None = None  # the spreadsheet
        self._stamp: int | None = None  # when the case file was last changed, as far as this program knows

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
        path = path or file_to_open(self._window, tr("Open"))
        with self._guarded():
            if path and self.may_discard() and (found := self._read(path, Choices())):
                self._load(found, path)
                self.preferences.remember_file(path)

    def open_clipboard(self) -> None:
        copied = Copied.from_clipboard()

        def read() -> tuple[Import, bool]:
            content, is_as_displayed = copied.as_file()
            return Import.of(content, tr("Clipboard"), Choices()), is_as_displayed

        with self._guarded():
            if self.may_discard():
                imported, is_as_displayed = wait_for(self._window, tr("Reading…"), read)
                if found := self._previewed(imported):
                    self._load(found, None, warnings=as_displayed_warning() if is_as_displayed else ())

    def open_example(self, example: Callable[[], Case]) -> None:
        if self.may_discard():
            self._load(example(), None)

    def close(self) -> None:
        if self.may_discard():
            self._load(None, None)

    def replace_data(self, path: Path | None = None) -> None:
        self.about_to_act.emit()
        path = path or file_to_open(self._window, tr("Replace data"))
        wanted = tuple(column.name for column in self._document.case.table.scored_columns)
        with self._guarded():
            if path and (found := self._read(path, Choices(wanted=wanted))):
                self._source, self._document.path = path, None  # Save must not write over last year's case
                self._take_data(found)

    def review_import(self) -> None:
        if not self.imported:
            return
        preview, as_read = ImportPreview(self.imported, self._window), self.imported.reading.table
        if not run_dialog(preview) or preview.imported.reading.table == as_read:
            return
        is_edited = _contents(as_read) != _contents(self._document.case.table)
        warning = tr("Reading the file again discards your edits to the table.")
        if not is_edited or confirm(self._window, warning, tr("&Read it again")):
            self._take_data(preview.imported)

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
            document.path, self._stamp = path, _stamp(path)
            document.undo_stack.setClean()
            self.preferences.remember_file(path)
            self.written.emit(path)
        return path is not None

    def export(self, allocation: Allocation, kind: str) -> None:
        stem = (
            tr("{name} - provisional", name=self._document.name)
            if allocation.pending_tie
            else tr("{name} - result", name=self._document.name)
        )
        path = file_to_write(self._window, tr("Export"), stem, kind)
        if path := self._write(path, partial(report_bytes, allocation, kind)):
            self.written.emit(path)

    def save_template(self) -> None:
        path = file_to_write(self._window, tr("Save a blank template"), tr("Template"), WORKBOOK)
        if path := self._write(path, template_bytes):
            self.preferences.remember_file(path)
            self.written.emit(path)

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            with suppress(Cancelled):
                yield
        except Refusal as refusal:
            tell_refusal(self._window, refusal)

    def _read(self, path: Path, choices: Choices) -> Case | Import | None:
        def read() -> Case | Import:
            content = read_file(path)
            if is_case_file(content, path.name):
                return case_from_bytes(content, path.name)
            return Import.of(content, path.name, choices)

        found = wait_for(self._window, tr("Reading {name}…", name=quoted(path.name)), read)
        return self._previewed(found) if isinstance(found, Import) else found

    def _previewed(self, imported: Import) -> Import | None:
        """A clean table opens at once; its preview is one click away."""
        if imported.is_clean:
            return imported
        return preview.imported if run_dialog(preview := ImportPreview(imported, self._window)) else None

    def _load(
        self,
        found: Case | Import | None,
        path: Path | None,
        is_modified: bool = False,
        warnings: Sequence[str] = (),
    ) -> None:
        if isinstance(found, Import):
            self.imported, self._source = found, path
            self._document.load(Case(found.reading.table))
            self.noticed.emit(
                " ".join([found.summary, *warnings, tr("Check the role under each column's name.")]), True
            )
        else:
            self.imported, self._source, self._stamp = None, None, _stamp(path)
            self._document.load(found, path, is_modified)
            self.noticed.emit("", False)

    def _take_data(self, found: Case | Import) -> None:
        self.imported = found if isinstance(found, Import) else None
        old = self._document.case
        new = old.with_data_replaced(found.reading.table if isinstance(found, Import) else found.table)
        self._document.edit(new)
        summary = self.imported.summary if self.imported else tr("The data was replaced.")
        self.noticed.emit(" ".join([summary, *replacement_notices(old, new)]), bool(self.imported))

    def _write(self, path: Path | None, make: Callable[[], bytes]) -> Path | None:
        with self._guarded():
            return write_for_user(self._window, path, make, self._may_overwrite)
        return None

    def _may_overwrite(self, path: Path) -> bool:
        if self._source and is_same_file(path, self._source):
            warning = tr("{name} is the spreadsheet that the data came from.", name=quoted(path.name))
        elif path == self._document.path and _stamp(path) not in (None, self._stamp):
            warning = tr(
                "{name} has been changed by another program since it was opened.", name=quoted(path.name)
            )
        else:
            return True
        return confirm(self._window, warning, tr("&Replace it"))


def _contents(table: Table) -> list[tuple[str, tuple[Cell, ...]]]:
    return [(column.name, column.cells) for column in table.columns]


def _stamp(path: Path | None) -> int | None:
    try:
        return path.stat().st_mtime_ns if path else None
    except OSError:
        return None
