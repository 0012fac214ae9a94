"""Finds a list again, as a case holds no records. Any of these raises `Cancelled` if the user backs out."""

import hashlib
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from gui.shared.file_chooser import SPREADSHEETS, existing_file
from gui.shared.waiting import wait_for
from gui.state.preferences import Preferences
from gui.widgets.messages import ask
from solver.limits import MAX_LIST_BYTES
from solver.progress import Cancelled
from solver.reading.lists.records import Records
from solver.reading.takes.source import ListFile, RecordSource
from solver.reading.takes.taking import identified, read_list
from solver.text.language import quoted, tr


def records_for(
    parent: QWidget, wanted: ListFile, source: RecordSource | None, lists: dict[ListFile, Records]
) -> Records:
    """A file with other contents is used only if the user agrees. What is read is added to `lists`."""
    if wanted not in lists:
        why = tr("The figures must be taken again from {source}.", source=wanted.name)
        records = _read_again(parent, wanted, source, why, may_differ=True)
        lists[wanted] = lists[identified(wanted, records)] = records
    return lists[wanted]


def original_records(
    parent: QWidget, wanted: ListFile, source: RecordSource, lists: dict[ListFile, Records]
) -> Records:
    """Only the very file that gave the figures will do. What is read is added to `lists`."""
    if wanted not in lists or lists[wanted].sha256 != wanted.sha256:
        why = tr("The rows are in {source}.", source=wanted.name)
        lists[wanted] = _read_again(parent, wanted, source, why, may_differ=False)
    return lists[wanted]


def chosen_list(parent: QWidget, title: str, name: str = "") -> Path:
    """The folder is remembered, as an office keeps its lists together."""
    start = next(iter(_likely_folders()), Path.home()) / Path(name).name
    if not (chosen := existing_file(parent, title, start, tr("Spreadsheets"), SPREADSHEETS)):
        raise Cancelled
    Preferences().list_folder = chosen.parent
    return chosen


def located(parent: QWidget, wanted: ListFile) -> Path:
    """A case holds no path, so its file is sought beside those lately opened, and else asked for."""
    return _found_nearby(parent, wanted) or _asked_for(parent, wanted)


def _found_nearby(parent: QWidget, wanted: ListFile) -> Path | None:
    reading = tr("Reading {name}…", name=quoted(wanted.file))
    nearby = [folder / Path(wanted.file).name for folder in _likely_folders()]
    return wait_for(parent, reading, lambda: next((p for p in nearby if _is_same(p, wanted)), None))


def _asked_for(parent: QWidget, wanted: ListFile) -> Path:
    return chosen_list(parent, tr("Where is {name}?", name=quoted(wanted.file)), wanted.file)


def _read_again(
    parent: QWidget, wanted: ListFile, source: RecordSource | None, why: str, may_differ: bool
) -> Records:
    reading = tr("Reading {name}…", name=quoted(wanted.file))
    path = _found_nearby(parent, wanted)
    if not path:
        reason = tr("A case keeps the figures but never the rows, which may be about people.")
        answers = [tr("&Choose the file…"), tr("Cancel")]
        if ask(parent, why, reason, answers, QMessageBox.Icon.Question):
            raise Cancelled
    while True:
        path = path or _asked_for(parent, wanted)
        # What counts is the digest of the bytes that were read: the file may have been saved meanwhile.
        if may_differ or wait_for(parent, reading, partial(_is_same, path, wanted)):
            records = wait_for(parent, reading, partial(read_list, path, wanted, source))
            if records.sha256 == wanted.sha256:
                return records
        if _is_accepted_though_different(parent, path, may_differ):
            return records
        path = None


def _is_accepted_though_different(parent: QWidget, path: Path, may_differ: bool) -> bool:
    problem = tr(
        "{name} is not the file that gave the figures, or has been changed since: its SHA-256 differs.",
        name=quoted(path.name),
    )
    if may_differ:
        details = tr("If you use it, every figure from this source is taken anew, and may change.")
        using = [tr("&Use it")]
    else:
        details, using = tr("Its rows might not add up to the figure, so they are not shown."), []
    answer = ask(parent, problem, details, [tr("Choose &another file…"), *using, tr("Cancel")])
    if answer > len(using):
        raise Cancelled
    return answer == 1


def _likely_folders() -> list[Path]:
    """The open case's file is among the recent ones."""
    preferences = Preferences()
    folders = (preferences.list_folder, *(path.parent for path in preferences.recent_files))
    return list(dict.fromkeys(filter(None, folders)))


def _is_same(path: Path, wanted: ListFile) -> bool:
    with suppress(OSError, ValueError):
        if path.is_file() and path.stat().st_size <= MAX_LIST_BYTES:
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest() == wanted.sha256
    return False
