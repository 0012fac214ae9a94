"""The rounds: one of them in full, every unit's load through them, or the order of posts."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Signal

from gui.results.page import Page
from gui.shared.section_view import ListingBlock
from gui.state.selection import Selection
from gui.widgets.fields import CountField
from gui.widgets.labels import Label
from gui.widgets.layouts import row
from gui.widgets.switch import Switch
from solver.allocation.result import Allocation
from solver.limits import MAX_POSTS
from solver.report.topics.order import order_at_a_glance
from solver.report.topics.rounds import round_listing
from solver.report.topics.scores import scores_around
from solver.report.topics.withdrawals import withdrawal_listing
from solver.text.language import tr


class RoundsPage(Page):
    moved = Signal()

    def __init__(self, selection: Selection) -> None:
        self.block = ListingBlock(tr("Rounds"), selection)
        self.table = self.block.table
        self.view = Switch([tr("One round"), tr("Load by round"), tr("Order")])
        self.number = CountField(tr("Round"), MAX_POSTS, least=1)
        self.number.setKeyboardTracking(False)
        self._number_label = Label(tr("Round"))
        super().__init__(self.block, row(self.view, None, self._number_label, self.number))
        self.table.asked_why.connect(self.asked_why)
        self.view.switched.connect(self.refresh)
        self.number.valueChanged.connect(self.refresh)
        self.number.valueChanged.connect(self.moved)

    def show_round(self, number: int) -> None:
        self.view.show_place(0)
        self.number.show_value(number)
        self.refresh()
        self.moved.emit()

    def show_allocation(self, allocation: Allocation | None) -> None:
        with QSignalBlocker(self.number):
            self.number.setMaximum(max(1, len(allocation.run.all_rounds) if allocation else 1))
        super().show_allocation(allocation)

    def present(self, allocation: Allocation) -> None:
        if not allocation.run.all_rounds:
            self.say(tr("Nothing was left to hand out in rounds."))
            return
        round_ = allocation.run.all_rounds[self.number.value() - 1]
        self._number_label.setText(tr("Step") if allocation.withdrawals else tr("Round"))
        self.view.setVisible(bool(allocation.rounds))
        views = (
            partial(withdrawal_listing if round_.is_withdrawal else round_listing, allocation, round_),
            partial(scores_around, allocation, 1 if round_.is_withdrawal else round_.number),
            partial(order_at_a_glance, allocation),
        )
        self.compute(views[self.view.place if allocation.rounds else 0], self.block.show_listing)
