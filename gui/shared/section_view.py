"""Shows a report's section from top to bottom: its sentences, its tables and its chart."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.shared.chart_view import ChartView
from gui.shared.listing_view import ListingView
from gui.state.selection import Selection
from gui.widgets.labels import Label
from gui.widgets.layouts import column
from solver.report.content import Listing, Section

_MOST_ROWS_IN_VIEW = 14


class ListingBlock(QWidget):
    """A table between its title and its note."""

    def __init__(self, name: str, selection: Selection | None = None) -> None:
        super().__init__()
        self.title, self.note = Label(wraps=True, is_bold=True), Label(wraps=True, look="muted")
        self.table = ListingView(name, selection=selection)
        self.setLayout(layout := column(self.title, (self.table, 1), self.note))
        layout.setContentsMargins(0, 0, 0, 0)

    def show_listing(self, listing: Listing) -> None:
        for label, text in ((self.title, listing.title), (self.note, listing.note)):
            label.setText(text)
            label.setVisible(bool(text))
        self.table.show_listing(listing)


class SectionView(QWidget):
    asked_why = Signal(str)

    def __init__(self, selection: Selection | None = None, is_working: bool = False) -> None:
        """The tables of a piece of working are shown whole, and their rows keep their order."""
        super().__init__()
        self._selection, self._is_working = selection, is_working
        self.text, self.chart = Label(wraps=True), ChartView()
        self.blocks: list[ListingBlock] = []
        self._tables = column()
        self.setLayout(layout := column(self.text, self._tables, self.chart, None))
        layout.setContentsMargins(0, 0, 4, 0)
        layout.setSpacing(12)

    def show_section(self, section: Section) -> None:
        self.text.setText("\n".join(section.paragraphs))
        self.text.setVisible(bool(section.paragraphs))
        while len(self.blocks) < len(section.listings):
            self.blocks.append(block := ListingBlock("", self._selection))
            block.table.asked_why.connect(self.asked_why)
            block.table.setSortingEnabled(not self._is_working)
            self._tables.addWidget(block)
        for place, block in enumerate(self.blocks):
            block.setVisible(place < len(section.listings))
        for block, listing in zip(self.blocks, section.listings, strict=False):
            block.table.setAccessibleName(listing.title or section.title)
            block.show_listing(listing)
            block.table.fit_height(len(listing.rows) if self._is_working else _MOST_ROWS_IN_VIEW)
        self.chart.show_chart(section.chart or section.history)
        self.chart.setVisible(bool(section.chart or section.history))
