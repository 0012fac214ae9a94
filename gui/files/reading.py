"""Reads a file with the user's help. Any of these raises `Cancelled` if the user backs out."""

import io
from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QWidget

from gui.files.choosing import file_to_open
from gui.files.imports import Import
from gui.files.preview import ImportPreview
from gui.shared.waiting import wait_for
from gui.steps.rows_dialog import rows_chosen
from gui.steps.settling import settled
from gui.widgets.messages import run_dialog
from solver.case.case import Case
from solver.case.steps import Steps
from solver.progress import Cancelled
from solver.reading.choices import Choices
from solver.reading.preparing.replay import PreparedCase, new_case
from solver.reading.source import read_file
from solver.storage.casefile import case_from_bytes, is_case_file
from solver.text.language import quoted, tr


class SaidToBeAList(Exception):
    """The user will not have the sheet as a table."""

    def __init__(self, imported: Import) -> None:
        super().__init__()
        self.imported = imported


def chosen_file(parent: QWidget, title: str) -> Path:
    if not (path := file_to_open(parent, title)):
        raise Cancelled
    return path


def holds_a_case(path: Path) -> bool:
    """Only its start is read. Whatever reads the file next says why it cannot be."""
    with suppress(OSError, ValueError), path.open("rb") as file:
        return is_case_file(file.read(io.DEFAULT_BUFFER_SIZE), path.name)
    return False


def read(parent: QWidget, path: Path, choices: Choices) -> Case | Import:
    def work() -> Case | Import:
        content = read_file(path)
        if is_case_file(content, path.name):
            return case_from_bytes(content, path.name)
        return Import.of(content, path.name, choices)

    return wait_for(parent, tr("Reading {name}…", name=quoted(path.name)), work)


def previewed(
    parent: QWidget, imported: Import, even_if_clean: bool = False, may_be_a_list: bool = False
) -> tuple[Import, Steps]:
    """A clean table opens at once; its preview is one click away."""
    if imported.is_clean and not even_if_clean:
        return imported, imported.steps
    if not run_dialog(preview := ImportPreview(imported, parent, may_be_a_list)):
        raise Cancelled
    if preview.is_a_list:
        raise SaidToBeAList(preview.imported)
    raw, steps = preview.imported.reading.table, preview.steps
    return preview.imported, rows_chosen(parent, raw, steps) if preview.leaves_rows_to_choose else steps


def prepared(parent: QWidget, imported: Import, steps: Steps) -> PreparedCase:
    raw = imported.reading.table
    return settled(parent, raw, steps, new_case)
