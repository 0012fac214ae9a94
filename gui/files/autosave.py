"""Keeps a copy of unsaved work, and finds the copies that a crashed program left behind.

Each running program locks its own copy, so a second program never takes it for lost work.
"""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from gui.state.document import Document
from gui.state.home import user_folder
from gui.state.worker import Worker
from solver.case.case import Case
from solver.errors import Refusal
from solver.reading.source import read_file
from solver.storage.casefile import SUFFIX, case_from_bytes, case_to_bytes
from solver.storage.writing import write_file

_MILLISECONDS_AFTER_AN_EDIT = 2000


@dataclass(frozen=True)
class Copy:
    """An autosaved case. Beside it stand its lock, and a note of the file that it belongs to."""

    path: Path
    lock: QLockFile

    @classmethod
    def claim(cls, path: Path) -> "Copy | None":
        lock = QLockFile(str(path.with_suffix(".lock")))
        lock.setStaleLockTime(0)  # stale only when its program is gone, however old it is
        return cls(path, lock) if lock.tryLock(0) else None

    @property
    def _origin_file(self) -> Path:
        return self.path.with_suffix(".origin")

    @property
    def time(self) -> datetime:
        return datetime.fromtimestamp(self.path.stat().st_mtime)

    def read(self) -> tuple[Case, Path | None]:
        origin = self._origin_file.read_text("utf-8", "replace") if self._origin_file.is_file() else ""
        return case_from_bytes(read_file(self.path), str(self.path)), Path(origin) if origin else None

    def write(self, case: Case, origin: Path | None) -> None:
        content = case_to_bytes(case)
        write_file(self._origin_file, str(origin or "").encode("utf-8", "replace"))
        write_file(self.path, content)

    def move_to(self, other: "Copy") -> None:
        self.path.replace(other.path)
        self._origin_file.replace(other._origin_file)

    def delete(self) -> None:
        for path in (self.path, self._origin_file):
            with suppress(OSError):
                path.unlink()


class Autosave(QObject):
    failed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._folder = document, user_folder() / "autosave"
        with suppress(OSError):  # `failed` tells the user once there is something to save
            self._folder.mkdir(parents=True, exist_ok=True)
        self._own = Copy.claim(self._folder / f"{uuid.uuid4().hex}{SUFFIX}")
        self._worker = Worker(self)
        # A write that is under way must end before the copy is deleted, and none may begin after.
        self._writing = threading.Lock()
        self._pending: tuple[Case, Path | None] | None = None
        self._timer = QTimer(self, singleShot=True, interval=_MILLISECONDS_AFTER_AN_EDIT)
        self._timer.timeout.connect(self._save_in_background)
        document.changed.connect(self._follow_document)
        document.undo_stack.cleanChanged.connect(self._follow_document)

    def abandoned(self) -> Iterator[Copy]:
        """Each copy is locked while the caller looks at it, so that two programs do not both offer it."""
        for path in sorted(self._folder.glob(f"*{SUFFIX}")):
            if (not self._own or path != self._own.path) and (copy := Copy.claim(path)):
                try:
                    yield copy
                finally:
                    copy.lock.unlock()

    def take_over(self, copy: Copy) -> None:
        """The recovered work is never without a copy on disk."""
        with suppress(OSError):
            if self._own:
                copy.move_to(self._own)

    def save_now(self) -> bool:
        """Returns whether all unsaved work is now on disk."""
        if not self._document.is_modified:
            return True
        self._worker.cancel()
        self._pending = self._document.case, self._document.path
        try:
            self._write()
        except Refusal as refusal:
            self._fail(refusal)
            return False
        return self._own is not None

    def stop(self) -> None:
        self._discard()
        if self._own:
            self._own.lock.unlock()
        self._own = None

    def _follow_document(self) -> None:
        if not self._document.is_modified:
            self._discard()
        elif not self._timer.isActive():  # not restarted, or steady typing would put it off for ever
            self._timer.start()

    def _save_in_background(self) -> None:
        if self._worker.is_busy:
            self._timer.start()
        elif self._own:
            self._pending = self._document.case, self._document.path
            self._worker.start(self._write, lambda _: None, self._fail)
        else:
            self.failed.emit()

    def _write(self) -> None:
        with self._writing:
            if self._own and (pending := self._pending):
                self._own.write(*pending)

    def _fail(self, error: Exception) -> None:
        logging.getLogger(__name__).warning("autosave failed", exc_info=error)
        self.failed.emit()

    def _discard(self) -> None:
        self._timer.stop()
        self._worker.cancel()
        self._pending = None
        with self._writing:
            if self._own:
                self._own.delete()
