"""Chooses the rows to use, and what to do when several have one name."""

from dataclasses import replace

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QListWidget, QListWidgetItem, QWidget

from gui.steps.outcome import OutcomeView
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, named
from gui.widgets.layouts import column, row, wrapped
from gui.widgets.messages import ok_and_cancel
from gui.widgets.tables import check_state
from solver.case.columns import is_value, values_in
from solver.case.repeats import telling_columns
from solver.case.steps import Only, Repeated, Steps
from solver.case.table import Table
from solver.text.language import tr

# A column with more values than this measures something, and chooses no rows.
_MOST_VALUES = 500


class RowsDialog(QDialog):
    """`steps` holds the answer. Each column keeps its ticks while another is on view."""

    def __init__(self, raw: Table, steps: Steps, parent: QWidget, remark: str = "", start: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Choose and combine rows"))
        self._raw, self.steps = raw, steps
        names = [each.name for each in raw.columns if len(set(each.cells)) <= _MOST_VALUES]
        likely = [
            start,
            *(each.column for each in steps.only),
            *(c.name for c in telling_columns(raw)),
            *names,
        ]
        first = next(
            (raw.columns[raw.find(name)[0]].name for name in likely if name and raw.find(name)), None
        )
        self.column = Choice(tr("Column"), ((name, name) for name in names), first)
        self.values = named(QListWidget(), tr("Values to use"))
        ways = [(tr("Keep them apart"), None), (tr("The sum"), Repeated.SUM), (tr("The mean"), Repeated.MEAN)]
        self.repeated = Choice(tr("Rows of one name"), ways, steps.repeated)
        self.outcome, buttons = OutcomeView(), ok_and_cancel(self)
        self.ok_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        fields = column(
            Label(tr("Use the rows with a ticked value in:"), wraps=True),
            self.column,
            (self.values, 1),
            Label(tr("Rows of one name") + ":"),
            self.repeated,
        )
        top = [Label(remark, wraps=True, is_bold=True)] if remark else []
        self.setLayout(column(*top, row((wrapped(fields), 1), (self.outcome, 3)), buttons))
        self.column.chosen.connect(self._list_values)
        self.values.itemChanged.connect(self._take_ticks)
        self.repeated.chosen.connect(lambda how: self._change(replace(self.steps, repeated=how)))
        self.outcome.settled.connect(self.ok_button.setEnabled)
        self.resize((self.screen().availableSize() * 0.9).boundedTo(QSize(900, 480)))
        self._list_values()
        self._change(steps)

    def _is_on_view(self, only: Only) -> bool:
        return self._raw.find(only.column) == self._raw.find(self.column.value or "")

    def _list_values(self) -> None:
        chosen = next((each.values for each in self.steps.only if self._is_on_view(each)), None)
        self.values.clear()
        for index in self._raw.find(self.column.value or "")[:1]:
            for value in values_in(self._raw, index):
                item = QListWidgetItem(value)
                item.setCheckState(check_state(any(is_value(value, each) for each in chosen or ())))
                self.values.addItem(item)

    def _take_ticks(self) -> None:
        items = map(self.values.item, range(self.values.count()))
        ticked = tuple(item.text() for item in items if item.checkState() == Qt.CheckState.Checked)
        others = tuple(each for each in self.steps.only if not self._is_on_view(each))
        self._change(
            replace(self.steps, only=(*others, Only(self.column.value, ticked)) if ticked else others)
        )

    def _change(self, steps: Steps) -> None:
        self.steps = steps
        self.outcome.show_steps(self._raw, steps)
