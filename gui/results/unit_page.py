"""Why one unit got what it got."""

from functools import partial

from PySide6.QtWidgets import QComboBox

from gui.results.page import Page
from gui.shared.section_view import SectionView
from gui.state.selection import Selection
from gui.widgets.fields import Choice
from gui.widgets.layouts import row
from solver.allocation.result import Allocation
from solver.report.content import Section
from solver.report.topics.reasons import absence_sentence, unit_section
from solver.text.language import tr


class UnitPage(Page):
    def __init__(self, selection: Selection) -> None:
        self._selection = selection
        self.unit, self.section = Choice(tr("Unit")), SectionView()
        self.unit.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.unit.setMinimumContentsLength(28)
        super().__init__(self.section, row(self.unit, None))
        self.unit.chosen.connect(selection.select)
        selection.changed.connect(self.refresh)

    def present(self, allocation: Allocation) -> None:
        names = (*allocation.units, *allocation.absent)
        name = self._selection.unit if self._selection.unit in names else names[0]
        self.unit.offer(((each, each) for each in names), name)
        self.compute(partial(_section, allocation, name), self.section.show_section)


def _section(allocation: Allocation, name: str) -> Section:
    if name in allocation.absent:
        return Section(name, [absence_sentence(allocation)])
    return unit_section(allocation, allocation.units.index(name))
