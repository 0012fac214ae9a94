"""Studies how firm the current result is. It follows a result, and never holds one up."""

import time
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.state.worker import Worker
from solver.allocation.result import Allocation
from solver.allocation.run import Run
from solver.case.options import Trials
from solver.evidence.firmness import FirmnessStudy, Tally, firmness, is_studied_unasked

# Long enough for the result to be drawn, and for the next digit to be typed.
_MILLISECONDS_OF_DELAY = 700
# A table that changed more often could not be read.
_SECONDS_BETWEEN_GLIMPSES = 1.0


class _Glimpse:
    """The worker leaves the trials so far here, now and then."""

    def __init__(self) -> None:
        self.study: FirmnessStudy | None = None
        self._due = time.monotonic() + _SECONDS_BETWEEN_GLIMPSES

    def take(self, tally: Tally) -> None:
        if time.monotonic() >= self._due:
            self.study = tally.study()
            self._due = time.monotonic() + _SECONDS_BETWEEN_GLIMPSES


class Study(QObject):
    changed = Signal()
    advanced = Signal()  # `so_far` has more trials

    def __init__(self, document: Document, calculation: Calculation, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._calculation, self.worker = document, calculation, Worker(self)
        self._allocation: Allocation | None = None
        self._studied: Allocation | None = None  # the one that the worker has in hand
        self._latest: tuple[Run | None, FirmnessStudy | None] = None, None
        self._glimpse = _Glimpse()
        self.so_far: FirmnessStudy | None = None
        self._delay = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_DELAY)
        self._delay.timeout.connect(self.start)
        self.worker.progressed.connect(self._look)
        calculation.changed.connect(self._follow)
        self._follow()

    @property
    def found(self) -> FirmnessStudy | None:
        """A study outlasts an edit that changes no round, such as a new title."""
        allocation, (run, found) = self._allocation, self._latest
        return (
            found
            if allocation and found and allocation.run is run and allocation.case.trials == found.trials
            else None
        )

    @property
    def is_under_way(self) -> bool:
        return self.worker.is_busy or self._delay.isActive()

    def start(self) -> None:
        self._stop()
        if allocation := self._allocation:
            self._studied = allocation
            self.worker.start(
                partial(firmness, allocation, self._glimpse.take), partial(self._keep, allocation.run)
            )
        self.changed.emit()

    def cancel(self) -> None:
        self._stop()
        self.changed.emit()

    def settle_for_so_far(self) -> Trials | None:
        """Keeps the trials on view. They become the study once the case asks for just so many."""
        if not (self._allocation and (found := self.so_far)):
            return None
        self._keep(self._allocation.run, found)
        return found.trials

    def _look(self) -> None:
        if self._glimpse.study is not self.so_far:
            self.so_far = self._glimpse.study
            self.advanced.emit()

    def _keep(self, run: Run, found: FirmnessStudy) -> None:
        self._stop()
        self._latest = run, found
        self.changed.emit()

    def _stop(self) -> None:
        self._delay.stop()
        self.worker.cancel()
        self._studied, self._glimpse, self.so_far = None, _Glimpse(), None

    def _follow(self) -> None:
        current, goes_on = self._calculation.current, self._is_still_wanted()
        if current is self._allocation and (goes_on or not self._studied):
            return
        self._allocation = current
        if not goes_on:
            self._stop()
            if current and not self.found and is_studied_unasked(current):
                self._delay.start()
        self.changed.emit()

    def _is_still_wanted(self) -> bool:
        """A study that is under way outlasts the same edits as one that is done."""
        if not (studied := self._studied) or studied.case.trials != self._document.case.trials:
            return False
        return self._calculation.keeps_result_of(studied)
