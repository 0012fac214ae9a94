"""Tries a corrected figure, and says who would gain and lose. The case stays as it is."""

from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from gui.shared.section_view import SectionView
from gui.shared.waiting import ProgressBar
from gui.state.worker import Worker, on_refusal
from gui.widgets.fields import Choice, NumberField
from gui.widgets.labels import button
from gui.widgets.layouts import column, row, scrolling
from solver.allocation.result import Allocation
from solver.case.table import cell_number
from solver.evidence.corrections import Correction, correctable_columns, corrected
from solver.limits import LARGEST_VALUE
from solver.report.content import Section
from solver.report.topics.rise import correction_section
from solver.text.language import quoted, tr


class TryFigureDialog(QDialog):
    def __init__(self, allocation: Allocation, unit: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Try a figure") + " · " + unit)
        self._allocation, self._unit, self.worker = allocation, unit, Worker(self)
        names = correctable_columns(allocation.case)
        self.column = Choice(tr("Column"), [(name, name) for name in names], names[0])
        self.figure, self.outcome = NumberField(tr("Figure"), LARGEST_VALUE), SectionView()
        self.try_button = button(tr("Try it"), self.figure.editingFinished.emit, "main")
        progress = ProgressBar(self.worker)
        self.try_button.setDefault(True)
        form = QFormLayout()
        form.addRow(tr("&Column:"), self.column)
        form.addRow(tr("If it were:"), row(self.figure, self.try_button, None))
        ending = row((progress, 1), None, button(tr("Close"), self.reject))
        self.setLayout(column(form, (scrolling(column(self.outcome), tr("Result")), 1), ending))
        progress.hide()
        self.worker.busy_changed.connect(progress.setVisible)
        self.finished.connect(self.worker.cancel)
        self.column.chosen.connect(self._show_as_it_is)
        self.figure.entered.connect(self._try)
        self.figure.rejected.connect(
            lambda text: self._say(tr("{text} is not a number of 0 or more.", text=quoted(text)))
        )
        self._show_as_it_is()
        self.resize(560, 400)

    def _show_as_it_is(self) -> None:
        table = self._allocation.case.table
        cells = table.columns[table.find(self.column.value)[0]].cells
        self.worker.cancel()
        self.figure.show_value(cell_number(cells[table.unit_names.index(self._unit)]))
        self._say(tr("Type another figure to see who would gain and lose. The case does not change."))

    def _try(self, value: float) -> None:
        before, correction = self._allocation, Correction(self._unit, self.column.value, value)
        self.figure.show_value(value)
        self._say(tr("Working…"))
        self.worker.start(
            lambda: correction_section(before, corrected(before, [correction])),
            self.outcome.show_section,
            on_refusal(lambda refusal: self._say(refusal.summary(3))),
        )

    def _say(self, text: str) -> None:
        self.outcome.show_section(Section("", [text]))
