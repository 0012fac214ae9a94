"""Keeps an allocation in step with the document, and knows when it is not."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal

from gui.state.document import Document
from gui.state.worker import Worker
from solver.allocation.result import Allocation, allocate
from solver.allocation.setup import set_up
from solver.case.case import Case
from solver.checks.advice import advice_on_columns, advice_on_data
from solver.checks.rules import most_posts
from solver.errors import Fault, Refusal
from solver.text.language import tr

# Up to this size a run takes a moment, so it follows each edit unasked.
_MOST_UNITS_LIVE, _MOST_POSTS_LIVE = 300, 1000


class Calculation(QObject):
    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.latest: Allocation | None = None  # may be out of date
        self.faults: tuple[Fault, ...] = ()
        self.advice: tuple[str, ...] = ()  # what the data alone gives, while there is no current allocation
        self.worker, self._checker = Worker(self), Worker(self)
        document.loaded.connect(self._forget)
        document.changed.connect(self.follow_document)

    @property
    def current(self) -> Allocation | None:
        """Only an allocation that is up to date may be exported or decided on."""
        return self.latest if self.latest and self.latest.case == self._document.case else None

    def keeps_result_of(self, allocation: Allocation) -> bool:
        """The edits since change none of its rounds. That is known before the new allocation is."""
        case, before = self._document.case, allocation.case
        is_same_run = bool(self.latest and self.latest.run is allocation.run)
        return is_same_run and case.has_same_rounds_as(before) and case.decisions == before.decisions

    @property
    def is_working(self) -> bool:
        return self.worker.is_busy or self._checker.is_busy

    @property
    def obstacle(self) -> str:
        """Says why a run cannot start, or nothing if it can."""
        if not self._document.is_open:
            return tr("Open a spreadsheet first.")
        if self.faults:
            return tr("Mend the problems listed under Results first.")
        if not self._document.case.rules.moves_posts:
            return tr("Type how many there are to hand out, at the top of the window.")
        return ""

    def run(self, then: Callable[[Allocation], None] = lambda _: None) -> None:
        """`then` is dropped if the case changes before the run ends."""
        if allocation := self.current:
            then(allocation)
            return
        self._checker.cancel()
        work = partial(allocate, self._document.case, self.latest)
        self.worker.start(work, partial(self._accept, then), self._fail)
        self.changed.emit()

    def cancel(self) -> None:
        self.worker.cancel()
        self.changed.emit()

    def follow_document(self) -> None:
        case = self._document.case
        self.worker.cancel()
        self._checker.cancel()
        if self.current or not self._document.is_open:
            self.faults = ()
        elif case.rules.moves_posts and self._is_quick(case):
            self.run()
        else:
            self._checker.start(
                lambda: (*advice_on_columns(case), *advice_on_data(set_up(case).model)),
                self._pass,
                self._fail,
            )
        self.changed.emit()

    def _is_quick(self, case: Case) -> bool:
        is_small = (
            len(case.table) <= _MOST_UNITS_LIVE
            and most_posts(case) + case.rules.to_withdraw <= _MOST_POSTS_LIVE
        )
        return is_small or bool(self.latest and self.latest.case.has_same_rounds_as(case))

    def _forget(self) -> None:
        self.latest, self.faults, self.advice = None, (), ()

    def _accept(self, then: Callable[[Allocation], None], allocation: Allocation) -> None:
        self.latest = allocation
        self._pass(())
        then(allocation)

    def _pass(self, advice: tuple[str, ...]) -> None:
        self.faults, self.advice = (), advice
        self.changed.emit()

    def _fail(self, error: Exception) -> None:
        self.faults, self.advice = error.faults if isinstance(error, Refusal) else (), ()
        self.changed.emit()
        if not isinstance(error, Refusal):
            raise error
