"""Chooses the rows to use, and what to do when several have one name."""

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QListWidget, QListWidgetItem, QWidget

from gui.steps.preview import StepsPreview
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, named
from gui.widgets.layouts import column, resize_within_screen, row, wrapped
from gui.widgets.messages import ok_and_cancel, run_dialog
from gui.widgets.tables import check_state
from solver.case.columns import cells_called, values_in
from solver.case.repeats import distinguishing_columns
from solver.case.steps import Repeated, Step, Steps
from solver.case.table import Role, Table, cell_text, loose_key
from solver.progress import Cancelled
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.namesakes import NamesWithin
from solver.reading.preparing.periods import is_period
from solver.text.language import tr

# A column with more values than this measures something, and chooses no rows.
_MOST_VALUES = 500


def rows_chosen(parent: QWidget, raw: Table, steps: Steps, remark: str = "", start: str = "") -> Steps:
    """Raises `Cancelled` if the user backs out."""
    if not run_dialog(dialog := RowsDialog(raw, steps, parent, remark, start)):
        raise Cancelled
    return dialog.steps


class RowsDialog(QDialog):
    """`steps` holds the answer. Each column keeps its ticks while another is on view."""

    def __init__(self, raw: Table, steps: Steps, parent: QWidget, remark: str = "", start: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Choose and combine rows"))
        self._raw, self.steps = raw, steps
        names = [each.name for each in raw.columns if len(set(each.cells)) <= _MOST_VALUES]
        likely = [
            start,
            *(each.column for each in steps.of(ChooseRows)),
            *(c.name for c in distinguishing_columns(raw)),
            *(c.name for c in raw.columns if c.name in names and is_period(c)),
            *names,
        ]
        first = next(
            (raw.columns[raw.find(name)[0]].name for name in likely if name and raw.find(name)), None
        )
        self.column = Choice(tr("Column"), ((name, name) for name in names), first)
        self.values = named(QListWidget(), tr("Values to use"))
        ways = [
            (tr("Do not combine them"), None),
            (tr("The sum"), Combine(Repeated.SUM)),
            (tr("The mean"), Combine(Repeated.MEAN)),
        ]
        self.repeated = Choice(tr("Rows of one name"), ways, steps.one(Combine))
        others = [(each.name, NamesWithin(each.name)) for each in raw.having(Role.IGNORED)]
        within = next((NamesWithin(raw.spelling_of(each.column)) for each in steps.of(NamesWithin)), None)
        self.names_within = Choice(tr("Tell namesakes apart by"), [(tr("Nothing"), None), *others], within)
        self.preview, buttons = StepsPreview(), ok_and_cancel(self)
        self.ok_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        fields = column(
            Label(tr("Use the rows with a ticked value in:"), wraps=True),
            self.column,
            (self.values, 1),
            Label(tr("Rows of one name") + ":"),
            self.repeated,
            Label(tr("Tell namesakes apart by") + ":"),
            self.names_within,
        )
        top = [Label(remark, wraps=True, is_bold=True)] if remark else []
        self.setLayout(column(*top, row((wrapped(fields), 1), (self.preview, 3)), buttons))
        self.column.chosen.connect(self._list_values)
        self.values.itemChanged.connect(self._take_ticks)
        self.repeated.chosen.connect(partial(self._set_step, Combine))
        self.names_within.chosen.connect(partial(self._set_step, NamesWithin))
        self.preview.settled.connect(self.ok_button.setEnabled)
        resize_within_screen(self, QSize(900, 480))
        self._list_values()
        self._change(steps)

    def _is_on_view(self, only: ChooseRows) -> bool:
        return self._raw.find(only.column) == self._raw.find(self.column.value or "")

    def _list_values(self) -> None:
        chosen = next((each.values for each in self.steps.of(ChooseRows) if self._is_on_view(each)), None)
        self.values.clear()
        for index in self._raw.find(self.column.value or "")[:1]:
            shown = self._raw.columns[index]
            ticked = {cell for each in chosen or () for cell in cells_called(shown, each)}
            labels = {
                loose_key(cell_text(a)) for a, b in zip(shown.labels, shown.cells, strict=True) if b in ticked
            }
            for value in values_in(self._raw, index):
                item = QListWidgetItem(value)
                item.setCheckState(check_state(loose_key(value) in labels))
                self.values.addItem(item)

    def _take_ticks(self) -> None:
        items = map(self.values.item, range(self.values.count()))
        ticked = tuple(item.text() for item in items if item.checkState() == Qt.CheckState.Checked)
        others = self.steps.without(*filter(self._is_on_view, self.steps.of(ChooseRows)))
        self._change(others.adding(ChooseRows(self.column.value, ticked)) if ticked else others)

    def _set_step(self, kind: type[Step], step: Step | None) -> None:
        self._change(self.steps.replacing(kind, [step] if step else []))

    def _change(self, steps: Steps) -> None:
        self.steps = steps
        self.preview.show_steps(self._raw, steps)
