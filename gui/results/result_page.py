"""Who gets what."""

from functools import partial

from gui.results.page import Page
from gui.shared.section_view import ListingBlock
from gui.state.selection import Selection
from solver.allocation.result import Allocation
from solver.report.topics.standings import standings_listing
from solver.text.language import tr


class ResultPage(Page):
    def __init__(self, selection: Selection) -> None:
        self.block = ListingBlock(tr("Result"), selection)
        self.table = self.block.table
        self.block.note.setProperty("look", "")
        super().__init__(self.block)
        self.table.asked_why.connect(self.asked_why)

    def present(self, allocation: Allocation) -> None:
        self.compute(partial(standings_listing, allocation), self.block.show_listing)
