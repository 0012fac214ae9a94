"""Finds the table to join: another sheet of the open file, or another file."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QMessageBox, QWidget

from gui.files.imports import Import
from gui.files.reading import chosen_file, previewed, read
from gui.shared.waiting import wait_for
from gui.widgets.labels import without_mnemonic
from gui.widgets.messages import ask
from solver.case.case import Case
from solver.case.table import Table
from solver.progress import Cancelled
from solver.reading.choices import Choices
from solver.reading.preparing.replay import raw_table
from solver.text.language import quoted, tr


def table_to_join(parent: QWidget, main: Import | None) -> Table:
    """Raises `Cancelled` if the user backs out."""
    choices = Choices(is_turned=False, is_replay=True)
    others = (
        [
            each.name
            for each in main.source.sheets
            if not each.is_empty and each.name != main.reading.sheet.name
        ]
        if main
        else []
    )
    answer = 1
    if main and others:
        answers = [
            tr("Another &sheet of {name}", name=without_mnemonic(quoted(main.source.file))),
            tr("Another &file…"),
            tr("Cancel"),
        ]
        answer = ask(parent, tr("Where are the columns to add?"), "", answers, QMessageBox.Icon.Question)
    if main and answer == 0:
        found: Case | Import = wait_for(
            parent, tr("Reading…"), partial(main.again, replace(choices, sheet=others[0]))
        )
    elif answer == 1:
        found = read(parent, chosen_file(parent, tr("Add columns from a file")), choices)
    else:
        raise Cancelled
    if isinstance(found, Case):
        return raw_table(replace(found, raw=None))
    return previewed(parent, found, even_if_clean=len(found.source.sheets) > 1)[0].reading.table
