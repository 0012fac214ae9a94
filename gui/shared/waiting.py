"""Waits for background work that the user must see through, such as opening or saving."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from gui.state.worker import Worker
from gui.widgets.labels import Label, button
from gui.widgets.layouts import column
from solver.progress import Cancelled
from solver.text.language import tr, trn
from solver.version import PROGRAM

T = TypeVar("T")

_MILLISECONDS_BEFORE_SHOWING = 300
_STEPS = 1000
_MANY_CELLS = 5000


class ProgressBar(QProgressBar):
    """Shows only that work goes on until the worker says how far it is."""

    def __init__(self, worker: Worker) -> None:
        super().__init__(textVisible=False, maximum=0)
        self.setAccessibleName(tr("Progress"))
        worker.progressed.connect(self._show_fraction)
        worker.busy_changed.connect(self._start_over)

    def _show_fraction(self, fraction: float) -> None:
        self.setMaximum(_STEPS)
        self.setValue(round(fraction * _STEPS))

    def _start_over(self) -> None:
        self.setMaximum(0)


class WaitingDialog(QDialog):
    def __init__(self, parent: QWidget, text: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(PROGRAM)
        self.setMinimumWidth(360)
        self.worker = Worker(self)
        cancel = button(tr("Cancel"), self.reject)
        self.setLayout(column(Label(text, wraps=True), ProgressBar(self.worker), cancel))


def wait_for(parent: QWidget, text: str, work: Callable[[], T]) -> T:
    """Returns the work's result, or raises its error here. Raises `Cancelled` if the user gives up."""
    dialog, loop, future = WaitingDialog(parent, text), QEventLoop(), Future[T]()
    dialog.worker.start(work, future.set_result, future.set_exception)
    dialog.worker.busy_changed.connect(loop.quit)
    dialog.worker.busy_changed.connect(dialog.accept)
    QTimer.singleShot(_MILLISECONDS_BEFORE_SHOWING, loop, loop.quit)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if not future.done():
        dialog.exec()
    dialog.worker.cancel()
    dialog.deleteLater()
    if not future.done():
        raise Cancelled
    return future.result()


def wait_if_large(parent: QWidget, cells: int, work: Callable[[], T]) -> T:
    """Works as `wait_for` does, for work on so many cells. With a few, it just does the work."""
    return work() if cells < _MANY_CELLS else wait_for(parent, tr("Working on the cells…"), work)


def duration_words(seconds: float) -> str:
    if seconds < 60:
        return tr("less than a minute")
    if seconds < 90 * 60:
        return trn("about {n} minute", "about {n} minutes", round(seconds / 60))
    return trn("about {n} hour", "about {n} hours", round(seconds / 3600))
