"""Who gets what."""

from functools import partial

from gui.results.page import Page, stacked
from gui.shared.chart_view import ChartView
from gui.shared.listing_view import ListingView
from solver.allocation.result import Allocation
from solver.report.content import Section
from solver.report.topics.result import allocation_section
from solver.text.language import tr


class AllocationPage(Page):
    def __init__(self) -> None:
        self.table, self.chart = ListingView(tr("Allocation")), ChartView()
        self.table.setMinimumHeight(10 * self.table.fontMetrics().height())
        super().__init__(stacked((self.table, 2), (self.chart, 1)))

    def present(self, allocation: Allocation) -> None:
        self.compute(partial(allocation_section, allocation), self._show)

    def _show(self, section: Section) -> None:
        self.table.show_listing(section.listings[0])
        self.chart.show_chart(section.chart)
