"""Studies how firm the current result is. It follows a result, and never holds one up."""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from gui.state.calculation import Calculation
from gui.state.worker import Worker
from solver.allocation.result import Allocation
from solver.allocation.run import Run
from solver.evidence.firmness import FirmnessStudy, firmness, is_studied_unasked

# Long enough for the result to be drawn, and for the next digit to be typed.
_MILLISECONDS_OF_DELAY = 700


class Study(QObject):
    changed = Signal()

    def __init__(self, calculation: Calculation, parent: QObject) -> None:
        super().__init__(parent)
        self._calculation, self.worker = calculation, Worker(self)
        self._allocation: Allocation | None = None
        self._latest: tuple[Run | None, FirmnessStudy | None] = None, None
        self._delay = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_DELAY)
        self._delay.timeout.connect(self.start)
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
        self._delay.stop()
        if self._allocation:
            self.worker.start(partial(firmness, self._allocation), partial(self._keep, self._allocation.run))
        self.changed.emit()

    def cancel(self) -> None:
        self._delay.stop()
        self.worker.cancel()
        self.changed.emit()

    def _keep(self, run: Run, found: FirmnessStudy) -> None:
        self._latest = run, found
        self.changed.emit()

    def _follow(self) -> None:
        if (current := self._calculation.current) is self._allocation:
            return
        self._allocation = current
        self._delay.stop()
        self.worker.cancel()
        if current and not self.found and is_studied_unasked(current):
            self._delay.start()
        self.changed.emit()
