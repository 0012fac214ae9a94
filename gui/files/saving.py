"""Writes a file for the user, who may try again or choose another name when that fails."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from gui.files.choosing import file_to_write
from gui.files.places import is_temporary
from gui.shared.waiting import wait_for
from gui.widgets.messages import ask
from solver.errors import Refusal
from solver.storage.writing import write_file
from solver.text.language import quoted, tr


def write_for_user(
    parent: QWidget, path: Path | None, make: Callable[[], bytes], check: Callable[[Path], bool]
) -> Path | None:
    """Returns where the content was written, or None if the user gave up. `check` may refuse a path."""
    content = None
    while (path := _lasting_place(parent, path)) and check(path):
        text = tr("Writing {name}…", name=quoted(path.name))
        content = content or wait_for(parent, text, make)
        try:
            wait_for(parent, text, partial(write_file, path, content))
        except Refusal as refusal:
            answer = ask(
                parent, str(refusal), "", [tr("&Try again"), tr("Choose another &name…"), tr("Cancel")]
            )
            if answer:
                path = _another_name(parent, path) if answer == 1 else None
        else:
            return path
    return None


def _lasting_place(parent: QWidget, path: Path | None) -> Path | None:
    """A case opened from an e-mail would otherwise be saved where nobody finds it again."""
    while path and is_temporary(path):
        warning = tr("{name} is in a temporary folder, where it may be deleted.", name=quoted(path.name))
        answer = ask(
            parent, warning, "", [tr("Choose another &place…"), tr("&Save there anyway"), tr("Cancel")]
        )
        if answer == 1:
            break
        path = _another_name(parent, path) if answer == 0 else None
    return path


def _another_name(parent: QWidget, path: Path) -> Path | None:
    return file_to_write(parent, tr("Save as"), path.stem, path.suffix.lower())
