"""Puts a new file in an old one's place, with the old one's permissions, waiting out brief locks."""

import ctypes
import shutil
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from solver.progress import checkpoint, watched_by

_SECONDS_OF_RETRYING = 3.0
_SECONDS_BETWEEN_TRIES = 0.05
# Windows' codes for a held file that Python does not count as a PermissionError:
# ReplaceFileW's three unfinished moves, and a file mapped into another program's memory.
_HELD = (1175, 1176, 1177, 1224)
_NOT_ON_THIS_DRIVE = (1, 50, 87)
_IGNORE_MERGE_ERRORS = 0x2  # a shared folder may let a user write files, but not set their permissions


class Stranded(Exception):
    """The old file was moved aside to `path`, and could not be moved back."""

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self.path = path


def replace(new: Path, target: Path) -> None:
    _with_retries(partial(_replace_once, new, target))


def remove(path: Path) -> None:
    """Tidies up, as far as that is possible."""
    with suppress(OSError):
        if path.exists():
            _uncancellable(path.unlink)


def is_held(error: OSError) -> bool:
    """Another program, such as an antivirus or a sync client, may be holding the file."""
    return isinstance(error, PermissionError) or _windows_code(error) in _HELD


def _windows_code(error: OSError) -> int | None:
    return getattr(error, "winerror", None)


def _with_retries(action: Callable[[], object]) -> None:
    deadline = time.monotonic() + _SECONDS_OF_RETRYING
    while True:
        try:
            action()
            return
        except OSError as error:
            if not is_held(error) or time.monotonic() >= deadline:
                raise
        time.sleep(_SECONDS_BETWEEN_TRIES)
        checkpoint()


def _uncancellable(action: Callable[[], object]) -> None:
    """Cancelling must not cut short a step that puts things right."""
    with watched_by(lambda _: None):
        _with_retries(action)


def _replace_once(new: Path, target: Path) -> None:
    if not (target.is_file() and _replace_in_place(new, target)):
        with suppress(OSError):  # there may be no old file, or no permissions on this kind of drive
            shutil.copymode(target, new)
        new.replace(target)


def _replace_in_place(new: Path, target: Path) -> bool:
    """Keeps the target's access list, which a rename would lose. Returns False where it cannot."""
    backup = new.with_suffix(".old")  # without one, a replacement that stops halfway loses the old file
    try:
        is_replaced = _replace_file(target, new, backup)
    except OSError as error:
        if backup.exists() and not target.exists():
            try:
                _uncancellable(partial(backup.rename, target))
            except OSError:
                raise Stranded(backup) from error
        if _windows_code(error) not in _NOT_ON_THIS_DRIVE:
            raise
        return False
    remove(backup)
    return is_replaced


def _replace_file(target: Path, new: Path, backup: Path) -> bool:
    """Calls Windows' ReplaceFileW. Returns False on other systems."""
    if sys.platform == "win32":
        call = ctypes.WinDLL("kernel32", use_last_error=True).ReplaceFileW
        if not call(str(target), str(new), str(backup), _IGNORE_MERGE_ERRORS, None, None):
            raise ctypes.WinError(ctypes.get_last_error())
    return sys.platform == "win32"
