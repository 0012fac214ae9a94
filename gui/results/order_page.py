"""The order of posts, and who is next in line."""

from functools import partial

from gui.results.page import Page, stacked
from gui.shared.listing_view import ListingView
from gui.widgets.labels import Label
from gui.widgets.layouts import column, wrapped
from solver.allocation.result import Allocation
from solver.report.content import Section
from solver.report.topics.order import order_section
from solver.text.language import tr


class OrderPage(Page):
    def __init__(self) -> None:
        self.order, self.next_in_line = (
            ListingView(tr("Order")),
            ListingView(tr("Next in line if the amount grows")),
        )
        self._explanation = Label(wraps=True)
        self._lower = wrapped(
            column(Label(self.next_in_line.accessibleName(), is_bold=True), self.next_in_line)
        )
        super().__init__(stacked((wrapped(column(self._explanation, self.order)), 2), (self._lower, 1)))

    def present(self, allocation: Allocation) -> None:
        self.compute(partial(order_section, allocation), self._show)

    def _show(self, section: Section) -> None:
        self._explanation.setText(" ".join(section.paragraphs))
        for view, listing in zip((self.order, self.next_in_line), section.listings, strict=False):
            view.show_listing(listing)
        self._lower.setVisible(len(section.listings) > 1)
