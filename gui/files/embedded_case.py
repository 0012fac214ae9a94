"""An exported workbook carries its case, which can be checked and restored."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMessageBox, QWidget

from gui.files.imports import Import
from gui.shared.waiting import wait_for
from gui.widgets.messages import ask, tell
from solver.case.case import Case
from solver.progress import Cancelled
from solver.reading.source import Source, open_source, read_file
from solver.storage.embedded_case import embedded_case_in, has_embedded_case
from solver.text.language import quoted, tr

if TYPE_CHECKING:
    from solver.report.verification import Verification

_MOST_DIFFERENCES = 8


def restored_case(parent: QWidget, imported: Import) -> Case | None:
    """None if the file is to be read as a table."""
    source = imported.source
    if not has_embedded_case(source):
        return None
    question = tr(
        "{name} was exported by this program. It carries its whole case: the table, the rules and the "
        "decisions.",
        name=quoted(source.file),
    )
    answers = [tr("&Restore the case"), tr("Read only the &table"), tr("Cancel")]
    if (answer := ask(parent, question, "", answers, QMessageBox.Icon.Question)) == 2:
        raise Cancelled
    if answer == 1:
        return None
    found = wait_for(parent, tr("Checking the workbook…"), partial(_checked, source, imported.content))
    if not found.agrees:
        restored = tr("The case is restored as it was exported, without those changes.")
        tell(parent, found.summary(_MOST_DIFFERENCES), restored)
    embedded = wait_for(parent, tr("Reading…"), partial(embedded_case_in, source))
    return embedded.case if embedded else None


def check_workbook(parent: QWidget, path: Path) -> None:
    def check() -> "Verification":
        content = read_file(path)
        return _checked(open_source(content, path.name), content)

    found = wait_for(parent, tr("Checking the workbook…"), check)
    icon = QMessageBox.Icon.Information if found.agrees and found.is_complete else QMessageBox.Icon.Warning
    tell(parent, found.summary(_MOST_DIFFERENCES), icon=icon)


def _checked(source: Source, content: bytes) -> "Verification":
    from solver.report.verification import verify  # it loads the Excel writer, which is slow

    return verify(source, content)
