"""Who gets what."""

from functools import partial

from gui.results.page import Page
from gui.shared.section_view import ListingBlock
from gui.state.selection import Selection
from gui.widgets.labels import Label
from gui.widgets.layouts import column, wrapped
from solver.allocation.result import Allocation
from solver.report.topics.standings import Standings, standings
from solver.text.language import tr


class ResultPage(Page):
    def __init__(self, selection: Selection) -> None:
        self.block, self.next_post = ListingBlock(tr("Result"), selection), Label(wraps=True)
        self.table = self.block.table
        super().__init__(wrapped(column((self.block, 1), self.next_post)))
        self.table.asked_why.connect(self.asked_why)

    def present(self, allocation: Allocation) -> None:
        self.compute(partial(standings, allocation), self._show)

    def _show(self, found: Standings) -> None:
        self.block.show_listing(found.listing)
        self.next_post.setText(found.next_post)
        self.next_post.setVisible(bool(found.next_post))
