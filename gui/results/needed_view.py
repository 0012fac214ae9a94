"""What each unit needs and what it has, with the chart of the gaps beside them."""

from PySide6.QtWidgets import QWidget

from gui.shared.chart_view import ChartView
from gui.shared.section_view import ListingBlock
from gui.state.selection import Selection
from gui.widgets.labels import Label
from gui.widgets.layouts import column, row, wrapped
from solver.report.content import Section
from solver.text.language import tr


class NeededView(QWidget):
    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self.text = Label(wraps=True)
        self.block, self.chart = ListingBlock(tr("Needed"), selection), ChartView()
        self._figures = wrapped(row((self.block, 4), (self.chart, 3)))
        self.setLayout(layout := column(self.text, (self._figures, 1)))
        layout.setContentsMargins(0, 0, 0, 0)

    def show_section(self, section: Section) -> None:
        """Where it does not apply, the section has only the sentence that says why."""
        self.text.setText(" ".join(section.paragraphs))
        self._figures.setVisible(bool(section.listings))
        self.chart.show_chart(section.chart)
        if section.listings:
            self.block.show_listing(section.listings[0])
