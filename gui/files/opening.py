"""Opens a spreadsheet as a table of units or as a list of records. The user can always say the other."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from gui.files.imports import Import
from gui.files.list_dialog import ListDialog
from gui.files.reading import SaidToBeAList, previewed
from gui.shared.waiting import wait_for
from gui.steps.settling import settled
from gui.widgets.messages import run_dialog
from solver.case.case import Case
from solver.case.steps import Steps
from solver.case.table import Table
from solver.case.takes import Key
from solver.progress import Cancelled
from solver.reading.choices import Choices
from solver.reading.layout.sheets import fitting_sheets
from solver.reading.lists.length import head_if_too_long
from solver.reading.lists.opening import read_list_file
from solver.reading.lists.records import Records
from solver.reading.preparing.replay import new_case
from solver.reading.source import Source, read_file
from solver.reading.takes.source import ListFile, RecordSource
from solver.reading.takes.taking import identified
from solver.storage.casefile import case_from_bytes, is_case_file
from solver.storage.embedded_case import has_embedded_case
from solver.text.language import quoted, tr


class LongList(NamedTuple):
    """Only its first rows have been read, as the reader of tables would refuse it."""

    head: Source
    sheet: str


class OpenedTable(NamedTuple):
    imported: Import
    steps: Steps


class OpenedList(NamedTuple):
    case: Case
    lists: dict[ListFile, Records]
    notices: tuple[str, ...]


def read_to_open(parent: QWidget, path: Path) -> Case | Import | LongList:
    def work() -> Case | Import | LongList:
        content = read_list_file(path)
        if is_case_file(content, path.name):
            return case_from_bytes(read_file(path), path.name)
        if (head := head_if_too_long(content, path.name)) and not has_embedded_case(head):
            return LongList(head, fitting_sheets(head, Choices())[0].name)
        return Import.of(read_file(path), path.name, Choices())

    return wait_for(parent, tr("Reading {name}…", name=quoted(path.name)), work)


def table_or_list(
    parent: QWidget, path: Path, found: Import | LongList, is_a_list: bool = False
) -> OpenedTable | OpenedList:
    """Raises `Cancelled` if the user backs out."""
    is_a_list |= isinstance(found, Import) and found.seems_a_list
    while True:
        if is_a_list or isinstance(found, LongList):
            head, file = _as_list(found)
            if not run_dialog(dialog := ListDialog(path, head, file, parent)):
                raise Cancelled
            if dialog.records and dialog.chosen and not dialog.is_a_table:
                return _with_units(
                    parent, dialog.file, dialog.records, dialog.chosen.header, dialog.names_within
                )
            if dialog.file != file or isinstance(found, LongList):
                found = wait_for(parent, tr("Reading…"), partial(_as_table, path, dialog.file))
        try:
            return OpenedTable(*previewed(parent, found, may_be_a_list=True))
        except SaidToBeAList as said:
            found, is_a_list = said.imported, True


def _as_list(found: Import | LongList) -> tuple[Source, ListFile]:
    """What was chosen in the import preview still holds. A doubtful encoding is shown, to be corrected."""
    if isinstance(found, LongList):
        head, file = found.head, ListFile(found.head.file, found.sheet)
    else:
        head, table, chosen = found.source, found.reading.table, found.steps.overrides
        file = ListFile(
            table.file,
            table.sheet,
            header_row=chosen.header_row,
            decimal=chosen.decimal,
            encoding=found.chosen_encoding,
            dashes_are_zero=chosen.dashes_are_zero,
            is_turned=table.is_turned,
        )
    return head, replace(file, encoding=head.encoding) if head.encoding_is_doubtful else file


def _as_table(path: Path, file: ListFile) -> Import:
    header_row = None if file.header_row is None else file.header_row - 1
    choices = Choices(file.sheet or None, header_row=header_row)
    return Import.of(read_file(path), path.name, choices, file.encoding)


def _with_units(
    parent: QWidget, file: ListFile, records: Records, names: str, within: str | None
) -> OpenedList:
    keys = (Key(names), Key(within, within)) if within else (Key(names),)
    source = RecordSource(identified(file, records), keys=keys, lists_units=True)
    lists = {source.list_file: records}
    case, notices, _ = settled(parent, Table(), Steps((source,)), new_case, lists)
    return OpenedList(case, lists, notices)
