"""A page of results. It works out what it shows only while it is on view, off the window's thread."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLayout, QStackedWidget, QWidget

from gui.shared.chart_view import ChartView
from gui.shared.exhibits import Exhibit
from gui.shared.listing_view import ListingView
from gui.state.worker import Worker, on_refusal
from gui.widgets.labels import Label
from gui.widgets.layouts import column, scrolling
from solver.allocation.result import Allocation
from solver.text.language import tr

T = TypeVar("T")

# Work that ends sooner replaces the old content with no flicker between.
_MILLISECONDS_OF_GRACE = 150


class Page(QWidget):
    asked_why = Signal(str)  # about this unit

    def __init__(self, body: QWidget, controls: QLayout | None = None) -> None:
        super().__init__()
        self._allocation: Allocation | None = None
        self._is_stale = False
        self.worker = Worker(self)
        self.message = Label(wraps=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack = QStackedWidget()
        self.area = scrolling(column(body), tr("Results"))  # for a small screen
        self._stack.addWidget(self.area)
        self._stack.addWidget(self.message)
        self._grace = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_GRACE)
        self._grace.timeout.connect(lambda: self.say(tr("Working…")))
        self.setLayout(layout := column(*([controls] if controls else []), (self._stack, 1)))
        layout.setContentsMargins(0, 6, 0, 0)

    @property
    def exhibit(self) -> Exhibit | None:
        """Returns the table or chart last worked in or, failing that, the first on view."""
        widgets = [self.focusWidget(), *self.findChildren(ListingView), *self.findChildren(ChartView)]
        return next(
            (each for each in widgets if each and each.isVisible() and isinstance(each, Exhibit)), None
        )

    def present(self, allocation: Allocation) -> None:
        """Fill the page; a subclass does so through `compute`."""
        raise NotImplementedError

    def show_allocation(self, allocation: Allocation | None) -> None:
        if allocation is not self._allocation:
            self._allocation = allocation
            self.refresh()

    def refresh(self) -> None:
        self.worker.cancel()
        self._is_stale = not self.isVisible()
        if self._allocation and self.isVisible():
            self.present(self._allocation)
        else:
            self.say("")

    def compute(self, work: Callable[[], T], show: Callable[[T], None]) -> None:
        def on_done(result: T) -> None:
            show(result)
            self._grace.stop()
            self._stack.setCurrentIndex(0)

        self._grace.start()
        self.worker.start(work, on_done, on_refusal(lambda refusal: self.say(refusal.summary(3))))

    def say(self, text: str) -> None:
        self._grace.stop()
        self.message.setText(text)
        self._stack.setCurrentWidget(self.message)

    def showEvent(self, event: QShowEvent) -> None:
        if self._is_stale:
            self.refresh()
