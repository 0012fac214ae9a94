"""The grid's header: each column's name, with a drop-down for its role beneath."""

from functools import partial

from PySide6.QtCore import QRect, QSize, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QHeaderView, QWidget

from gui.data.model import DataModel
from gui.widgets.fields import Choice
from gui.widgets.labels import tooltip
from gui.widgets.tables import sections_in_view
from solver.case.table import Role
from solver.text.language import marked, tr

ROLE_MEANINGS = {
    Role.NAME: marked("Names the units, such as departments."),
    Role.RESOURCE: marked("What each unit already has, and what is being added to, such as staff."),
    Role.INPUT: marked("Something else that a unit has to work with, such as its budget."),
    Role.OUTPUT: marked("A kind of workload, such as students or courses."),
    Role.IGNORED: marked("Plays no part in the scores."),
}
_MARGIN = 2
_KEEP_SIZE = Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon


class RoleHeader(QHeaderView):
    role_chosen = Signal(int, object)

    def __init__(self, model: DataModel, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._model = model
        self._choices: dict[int, Choice] = {}  # made as their columns come into view
        self.choice_size = _role_choice().sizeHint()
        self.setSectionsClickable(True)
        self.setTextElideMode(Qt.TextElideMode.ElideRight)
        for signal in (
            self.sectionResized,
            self.geometriesChanged,
            model.headerDataChanged,
            model.modelReset,
        ):
            signal.connect(self.place_choices)

    def choice(self, index: int) -> Choice:
        if index not in self._choices:
            self._choices[index] = _role_choice()
            self._choices[index].setSizeAdjustPolicy(_KEEP_SIZE)
            self._choices[index].setParent(self.viewport())
            self._choices[index].chosen.connect(partial(self.role_chosen.emit, index))
        return self._choices[index]

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + self.choice_size.height() + 6 * _MARGIN)

    def paintSection(self, painter: QPainter, rect: QRect, logicalIndex: int) -> None:
        super().paintSection(
            painter, rect.adjusted(0, 0, 0, -self.choice_size.height() - 2 * _MARGIN), logicalIndex
        )

    def place_choices(self) -> None:
        columns = self._model.table.columns
        visible = [index for index in sections_in_view(self) if index < len(columns)]  # it may lag a reset
        for index in self._choices.keys() - set(visible):
            self._choices[index].hide()
        for index in visible:
            choice, height = self.choice(index), self.choice_size.height()
            choice.show_value(columns[index].role)
            choice.setAccessibleName(tr("Role of {column}", column=columns[index].name))
            choice.setToolTip(tooltip(tr(ROLE_MEANINGS[columns[index].role])))
            left, width = self.sectionViewportPosition(index) + _MARGIN, self.sectionSize(index) - 2 * _MARGIN
            choice.setGeometry(left, self.height() - height - _MARGIN, width, height)
            choice.show()


def _role_choice() -> Choice:
    choice = Choice("", [(role.label, role) for role in Role])
    for index, role in enumerate(Role):
        choice.setItemData(index, tooltip(tr(ROLE_MEANINGS[role])), Qt.ItemDataRole.ToolTipRole)
    return choice
