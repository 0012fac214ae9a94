"""Studies how firm the current result is. It follows a result, and never holds one up."""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from gui.state.calculation import Calculation
from gui.state.worker import Worker
from solver.allocation.result import Allocation
from solver.allocation.run import Run
from solver.evidence.firmness import FirmnessStudy, firmness, is_studied_unasked

# Long enough for the result to be drawn, and for the next digit to be typed.
_MILLISECONDS_OF_REST = 700


class Study(QObject):
    changed = Signal()

    def __init__(self, calculation: Calculation, parent: QObject) -> None:
        super().__init__(parent)
        self._calculation, self.worker = calculation, Worker(self)
        self._subject: Allocation | None = None
        self._latest: tuple[Run | None, FirmnessStudy | None] = None, None
        self._rest = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_REST)
        self._rest.timeout.connect(self.start)
        calculation.changed.connect(self._follow)
        self._follow()

    @property
    def found(self) -> FirmnessStudy | None:
        """A study outlasts an edit that changes no round, such as a new title."""
        subject, (run, found) = self._subject, self._latest
        return (
            found
            if subject and found and subject.run is run and subject.case.trials == found.trials
            else None
        )

    @property
    def is_under_way(self) -> bool:
        return self.worker.is_busy or self._rest.isActive()

    def start(self) -> None:
        self._rest.stop()
        if self._subject:
            self.worker.start(partial(firmness, self._subject), partial(self._keep, self._subject.run))
        self.changed.emit()

    def cancel(self) -> None:
        self._rest.stop()
        self.worker.cancel()
        self.changed.emit()

    def _keep(self, run: Run, found: FirmnessStudy) -> None:
        self._latest = run, found
        self.changed.emit()

    def _follow(self) -> None:
        if (current := self._calculation.current) is self._subject:
            return
        self._subject = current
        self._rest.stop()
        self.worker.cancel()
        if current and not self.found and is_studied_unasked(current):
            self._rest.start()
        self.changed.emit()
