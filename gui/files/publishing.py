"""Writes what leaves the office: the reports, the units' statements, and one unit's proof."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from gui.files.choosing import file_to_write, starting_folder
from gui.files.columns_dialog import ColumnsDialog
from gui.shared.waiting import duration_words, wait_for
from gui.state.document import Document
from gui.widgets.messages import ask, confirm, run_dialog, tell_refusal
from solver.allocation.result import Allocation
from solver.errors import Refusal
from solver.evidence.firmness import FirmnessStudy
from solver.evidence.rise import RUNS_FOR_A_RISE
from solver.progress import Cancelled
from solver.report import export
from solver.report.export import PDF, WORKBOOK
from solver.text.language import tr

_SECONDS_UNASKED = 20


class Publishing(QObject):
    written = Signal(object)

    def __init__(
        self,
        document: Document,
        window: QWidget,
        write: Callable[[Path | None, Callable[[], bytes]], Path | None],
    ) -> None:
        super().__init__(window)
        self._document, self._window, self._write = document, window, write

    def report(self, allocation: Allocation, kind: str, study: FirmnessStudy | None) -> None:
        name = self._document.name
        stem = (
            tr("{name} - provisional", name=name)
            if allocation.pending_tie
            else tr("{name} - result", name=name)
        )
        self._export(stem, kind, partial(export.report_bytes, allocation, kind, study))

    def choose_columns(self) -> None:
        if run_dialog(dialog := ColumnsDialog(self._document.case, self._window)):
            self._document.edit(replace(self._document.case, published=dialog.picked))

    def proof(self, unit: str, allocation: Allocation) -> None:
        make = partial(export.proof_bytes, allocation, allocation.units.index(unit))
        self._export(tr("Proof for {unit}", unit=unit), WORKBOOK, make)

    def statement(self, unit: str, allocation: Allocation) -> None:
        if self._is_worth_the_wait(allocation, 1):
            self._export(
                tr("Statement for {unit}", unit=unit),
                PDF,
                partial(export.statements_bytes, allocation, [unit]),
            )

    def statements(self, allocation: Allocation) -> None:
        names = [*allocation.units, *allocation.absent]
        if not self._is_worth_the_wait(allocation, len(names)):
            return
        answers = [tr("All in &one PDF"), tr("One file &each"), tr("Cancel")]
        question = tr(
            "Each unit gets one page: its figures, result, reason and proof, and what it would have taken."
        )
        match ask(self._window, question, "", answers, QMessageBox.Icon.Question):
            case 0:
                stem = tr("{name} - statements", name=self._document.name)
                self._export(stem, PDF, partial(export.statements_bytes, allocation, names))
            case 1:
                self._one_file_each(allocation, names)

    def _one_file_each(self, allocation: Allocation, names: list[str]) -> None:
        chosen = QFileDialog.getExistingDirectory(
            self._window, tr("A folder for the statements"), str(starting_folder())
        )
        paths = [Path(chosen, file) for file in export.statement_files(names)]
        warning = tr("That folder already holds statements with these names.")
        if not chosen or (
            any(map(Path.exists, paths)) and not confirm(self._window, warning, tr("&Replace them"))
        ):
            return
        try:
            with suppress(Cancelled):
                wait_for(
                    self._window,
                    tr("Writing the statements…"),
                    partial(export.write_statements, allocation, names, Path(chosen)),
                )
                self.written.emit(paths[0])
        except Refusal as refusal:
            tell_refusal(self._window, refusal)

    def _is_worth_the_wait(self, allocation: Allocation, units: int) -> bool:
        seconds = units * RUNS_FOR_A_RISE * allocation.run.seconds
        question = tr(
            "Each statement runs the whole case again, many times. That takes {time}.",
            time=duration_words(seconds),
        )
        answers = [tr("&Go on"), tr("Cancel")]
        return (
            seconds <= _SECONDS_UNASKED
            or ask(self._window, question, "", answers, QMessageBox.Icon.Question) == 0
        )

    def _export(self, stem: str, kind: str, make: Callable[[], bytes]) -> None:
        if path := self._write(file_to_write(self._window, tr("Export"), stem, kind), make):
            self.written.emit(path)
