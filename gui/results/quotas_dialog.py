"""Asks how many posts go by each output, for the comparison with fixed quotas."""

from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from gui.widgets.fields import CountField
from gui.widgets.labels import Label
from gui.widgets.layouts import column, scrolling
from gui.widgets.messages import ok_and_cancel
from solver.allocation.result import Allocation
from solver.case.alternatives import Alternative, Method
from solver.limits import MAX_POSTS
from solver.text.language import format_number, tr


class QuotasDialog(QDialog):
    def __init__(self, allocation: Allocation, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Fixed quotas"))
        self._allocation, self.total, form = allocation, Label(), QFormLayout()
        self.fields = {name: CountField(name, MAX_POSTS) for name in allocation.model.output_names}
        for name, field in self.fields.items():
            form.addRow(Label(name), field)
            field.valueChanged.connect(self._show_total)
        explanation = tr(
            "Each quota goes, one each, to the units with most of that workload for their resource."
        )
        quotas = scrolling(form, self.windowTitle())
        self.setLayout(column(Label(explanation, wraps=True), quotas, self.total, ok_and_cancel(self)))
        self._show_total()

    @property
    def quotas(self) -> Alternative:
        return Alternative(
            Method.QUOTAS, posts=tuple((name, each.value()) for name, each in self.fields.items())
        )

    def _show_total(self) -> None:
        total = sum(each.value() for each in self.fields.values())
        amount = self._allocation.case.noun.count(self._allocation.amount)
        self.total.setText(tr("Total: {total} of {amount}", total=format_number(total), amount=amount))
