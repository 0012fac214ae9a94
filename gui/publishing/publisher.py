"""Takes a result to the Publish dialog, and what is chosen there to the case, the folder and the printer."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from gui.files.choosing import starting_folder
from gui.files.commands import FileCommands
from gui.files.places import is_temporary
from gui.publishing.concerns import Concern, concerns_about
from gui.publishing.dialog import PublishDialog
from gui.publishing.papers import STATEMENTS, USUAL_PAPERS, Paper, Publication
from gui.publishing.printing import preview_and_print
from gui.publishing.writing import write_publication
from gui.shared.waiting import duration_words, wait_for
from gui.state.document import Document
from gui.state.preferences import Preferences
from gui.state.study import Study
from gui.widgets.messages import ask, confirm, run_dialog, showing_refusals
from solver.allocation.result import Allocation, allocate
from solver.evidence.reruns import expected_seconds
from solver.evidence.rise import RUNS_FOR_A_RISE
from solver.report import export
from solver.report.export import PDF, WORKBOOK
from solver.text.language import quoted, tr

_SECONDS_UNASKED = 20


class Publisher(QObject):
    published = Signal(list)  # the files, all in one folder
    concern_followed = Signal(object)

    def __init__(self, document: Document, files: FileCommands, study: Study, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._files, self._study, self._parent = document, files, study, parent
        self._written: list[Path] = []
        self._is_heading_used = False

    def open_dialog(self, unfinished_rules: int, allocation: Allocation) -> None:
        with showing_refusals(self._parent):
            work = partial(concerns_about, allocation, unfinished_rules)
            self._ask(allocation, wait_for(self._parent, tr("Checking…"), work))

    def proof(self, unit: str, allocation: Allocation) -> None:
        make = partial(export.proof_bytes, allocation, allocation.units.index(unit))
        self._files.export(tr("Proof for {unit}", unit=unit), WORKBOOK, make)

    def statement(self, unit: str, allocation: Allocation) -> None:
        if _is_worth_the_wait(self._parent, allocation, 1):
            headed = allocate(Preferences().stationery.put_on(allocation.case), allocation)
            make = partial(export.statements_bytes, headed, [unit])
            self._files.export(tr("Statement for {unit}", unit=unit), PDF, make)

    def _ask(self, allocation: Allocation, concerns: list[Concern]) -> None:
        """What is typed becomes one edit, unless the dialog is cancelled with nothing done."""
        preferences = Preferences()
        stationery = preferences.stationery.for_case(allocation.case)
        papers = [each for each in Paper if each in preferences.papers] or USUAL_PAPERS
        folder = preferences.publishing_folder or starting_folder()
        dialog = PublishDialog(
            allocation, concerns, stationery, papers, folder, self._files.export, self._parent
        )
        dialog.publish_requested.connect(partial(self._publish, dialog, allocation))
        dialog.preview_requested.connect(partial(self._preview, dialog, allocation))
        self._written, self._is_heading_used = [], False
        is_accepted = run_dialog(dialog)
        if is_accepted:
            preferences.remember_papers(dialog.papers.chosen)
            if dialog.folder != folder and dialog.folder.is_absolute():  # an unchosen one follows the data
                preferences.publishing_folder = dialog.folder
        if is_accepted or self._is_heading_used:
            self._document.edit(dialog.case)
        if dialog.followed:
            self.concern_followed.emit(dialog.followed)
        elif self._written:
            self.published.emit(self._written)

    def _preview(self, dialog: PublishDialog, allocation: Allocation) -> None:
        if preview_and_print(dialog, allocate(dialog.case, allocation), self._study.found):
            self._is_heading_used = True

    def _publish(self, dialog: PublishDialog, allocation: Allocation) -> None:
        has_statements = any(each in STATEMENTS for each in dialog.papers.chosen)
        if not _is_lasting_enough(dialog, dialog.folder) or (
            has_statements and not _is_worth_the_wait(dialog, allocation, len(allocation.names))
        ):
            return
        template = dialog.stationery.template
        publication = Publication(
            allocate(dialog.case, allocation),
            self._study.found,
            self._document.name,
            dialog.papers.chosen,
            template,
        )
        self._is_heading_used = True
        with showing_refusals(dialog):
            written, is_all = write_publication(dialog, publication, dialog.folder, self._files.is_protected)
            self._written = written or self._written
            if is_all:
                dialog.accept()


def _is_lasting_enough(parent: QWidget, folder: Path) -> bool:
    warning = tr("{name} is a temporary folder, where the files may be deleted.", name=quoted(str(folder)))
    return not is_temporary(folder / "file") or confirm(parent, warning, tr("&Save there anyway"))


def _is_worth_the_wait(parent: QWidget, allocation: Allocation, statements: int) -> bool:
    seconds = expected_seconds(allocation, statements * RUNS_FOR_A_RISE)
    question = tr(
        "Each statement runs the whole case again, many times. That takes {time}.",
        time=duration_words(seconds),
    )
    answers = [tr("&Go on"), tr("Cancel")]
    return seconds <= _SECONDS_UNASKED or ask(parent, question, "", answers, QMessageBox.Icon.Question) == 0
