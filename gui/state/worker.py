"""Runs work off the window's thread. Work that is replaced or cancelled never reports back."""

import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from typing import Generic, TypeVar

from PySide6.QtCore import QAbstractEventDispatcher, QCoreApplication, QObject, Qt, Signal

from solver.errors import Refusal
from solver.progress import Cancelled, watched_by

T = TypeVar("T")

_SECONDS_BETWEEN_REPORTS = 0.1
_LONGEST_PAUSE = 0.1


class _Threads(QObject):
    """Shares Python's one lock in the window's favour.

    Painting a table enters Python a thousand times, and would wait for the lock at each entry. So
    work pauses at its checkpoints while the window handles events, and elsewhere yields the lock quickly.
    """

    _posted = Signal(object)

    def __init__(self) -> None:
        super().__init__(QCoreApplication.instance())
        self.pool = ThreadPoolExecutor(4, "worker")
        self._window_is_idle = threading.Event()
        self._window_is_idle.set()
        self._no_pause_until = 0.0
        self._posted.connect(self._call, Qt.ConnectionType.QueuedConnection)
        dispatcher = QAbstractEventDispatcher.instance()
        dispatcher.awake.connect(self._window_is_idle.clear)
        dispatcher.aboutToBlock.connect(self._window_is_idle.set)
        sys.setswitchinterval(0.00005)

    def post(self, call: Callable[[], None]) -> None:
        """Have the window's thread make the call."""
        self._posted.emit(call)

    def _call(self, call: Callable[[], None]) -> None:
        call()

    def give_way(self) -> None:
        if time.monotonic() > self._no_pause_until and not self._window_is_idle.wait(_LONGEST_PAUSE):
            self._no_pause_until = (
                time.monotonic() + _LONGEST_PAUSE
            )  # a window that never rests must not starve it


@cache
def _threads() -> _Threads:
    return _Threads()


class Worker(QObject):
    """Does one piece of work at a time. Its callbacks and signals come on the window's thread."""

    busy_changed = Signal(bool)
    progressed = Signal(float)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._wanted: set[object] = set()  # the current job, if any
        self.destroyed.connect(partial(_forget, self._wanted))

    @property
    def is_busy(self) -> bool:
        return bool(self._wanted)

    def start(
        self,
        work: Callable[[], T],
        on_done: Callable[[T], None],
        on_error: Callable[[Exception], None] | None = None,
    ) -> None:
        """An error that `on_error` does not take is raised on the window's thread."""
        was_busy, job = self.is_busy, _Job(self, self._wanted, work, on_done, on_error or _raise)
        self._wanted.clear()
        self._wanted.add(job)
        _threads().pool.submit(job.run)
        if not was_busy:
            self.busy_changed.emit(True)

    def cancel(self) -> None:
        if self.is_busy:
            self._wanted.clear()
            self.busy_changed.emit(False)


def on_refusal(handle: Callable[[Refusal], None]) -> Callable[[Exception], None]:
    return lambda error: handle(error) if isinstance(error, Refusal) else _raise(error)


def _raise(error: Exception) -> None:
    raise error


def _forget(wanted: set[object], *_: object) -> None:
    wanted.clear()


class _Job(Generic[T]):
    def __init__(
        self,
        worker: Worker,
        wanted: set[object],
        work: Callable[[], T],
        on_done: Callable[[T], None],
        on_error: Callable[[Exception], None],
    ) -> None:
        self._worker, self._wanted, self._threads = worker, wanted, _threads()
        self._work, self._on_done, self._on_error = work, on_done, on_error
        self._next_report = 0.0

    def run(self) -> None:
        try:
            with watched_by(self._watch):
                self._watch(None)
                outcome = partial(self._on_done, self._work())
        except Cancelled:
            return
        except Exception as error:
            outcome = partial(self._on_error, error)
        self._threads.post(partial(self._finish, outcome))

    def _watch(self, fraction: float | None) -> None:
        self._threads.give_way()
        if self not in self._wanted:
            raise Cancelled
        if fraction is not None and time.monotonic() > self._next_report:
            self._next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS
            self._threads.post(partial(self._report, fraction))

    def _report(self, fraction: float) -> None:
        if self in self._wanted:
            self._worker.progressed.emit(fraction)

    def _finish(self, outcome: Callable[[], None]) -> None:
        if self in self._wanted:
            self._worker.cancel()
            outcome()
