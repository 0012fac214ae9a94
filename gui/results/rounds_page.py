"""One round: every unit's score, the candidates, and who got a post by which rule."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Signal

from gui.results.page import Page, no_rounds
from gui.shared.listing_view import ListingView
from gui.widgets.fields import CountField
from gui.widgets.labels import Label
from gui.widgets.layouts import row
from solver.allocation.result import Allocation
from solver.limits import MAX_POSTS
from solver.report.topics.rounds import round_headline, round_listing
from solver.text.language import tr

_SCORE_COLUMN = 2


class RoundsPage(Page):
    moved = Signal()

    def __init__(self) -> None:
        self.table = ListingView(tr("Rounds"))
        self.table.show_bars(_SCORE_COLUMN)
        self.number = CountField(tr("Round"), MAX_POSTS, least=1)
        self.number.setKeyboardTracking(False)
        self.headline = Label(wraps=True)
        super().__init__(self.table, row(Label(tr("Go to round")), self.number, (self.headline, 1)))
        self.number.valueChanged.connect(self.refresh)
        self.number.valueChanged.connect(self.moved)

    def show_allocation(self, allocation: Allocation | None) -> None:
        with QSignalBlocker(self.number):
            self.number.setMaximum(max(1, len(allocation.rounds) if allocation else 1))
        super().show_allocation(allocation)

    def present(self, allocation: Allocation) -> None:
        if not allocation.rounds:
            self.headline.clear()
            self.say(no_rounds())
            return
        played = allocation.rounds[self.number.value() - 1]
        self.headline.setText(round_headline(allocation, played))
        self.compute(partial(round_listing, allocation, played), self.table.show_listing)
