"""The grid with its buttons, what the import had to say, and the reason for the current cell's mark."""

from functools import partial

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from gui.data.grid import DataGrid
from gui.state.document import Document
from gui.widgets.card import Card
from gui.widgets.commands import Actions, Command, Entry, Submenu
from gui.widgets.labels import Label, button
from gui.widgets.layouts import row
from gui.widgets.notices import Banner, Tone
from solver.case.table import Role
from solver.errors import Fault
from solver.text.language import tr


class DataPanel(Card):
    review_requested = Signal()
    summed = Signal(str)  # the selection's figures, for the status bar

    def __init__(self, document: Document, actions: Actions) -> None:
        super().__init__(tr("Data"))
        self._undo_stack, self.grid = document.undo_stack, DataGrid(document)
        self._review = button(tr("Review…"), self.review_requested.emit)
        self.notice = Banner(self._review, button(tr("OK"), lambda: self.notice.say("")))
        self.source, self.cell_problem = Label(wraps=True), Banner()
        self.menu_button = QPushButton(tr("More"))
        add_unit, add_column = (
            button(tr("Add unit"), self.grid.add_unit),
            button(tr("Add column…"), self.grid.add_column),
        )
        self._actions = actions
        self.edit_commands: list[Entry] = []
        self.commands = _commands(self.grid, document)
        self.menu_button.setMenu(actions.fill(QMenu(self), self.commands))
        self.fill(
            *(
                self.source,
                self.notice,
                (self.grid, 1),
                self.cell_problem,
                row(add_unit, add_column, self.menu_button, None),
            )
        )
        for widget in (self.grid, self.grid.header, self.grid.verticalHeader()):
            widget.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.grid.data_model.modelReset.connect(self._show_source)
        self.grid.data_model.dataChanged.connect(self._show_source)
        self._show_source()
        document.undo_stack.indexChanged.connect(self._drop_notice_after_undo)
        self.grid.selectionModel().currentChanged.connect(self._explain_current_cell)
        self.grid.data_model.dataChanged.connect(self._explain_current_cell)
        self.grid.data_model.modelReset.connect(self._explain_current_cell)

    def offer_context_menu(self, clipboard: list[Entry]) -> None:
        self._context_menu = self._actions.fill(QMenu(self.grid), [*clipboard, None, *self.commands])
        for widget in (self.grid, self.grid.header, self.grid.verticalHeader()):
            widget.customContextMenuRequested.connect(partial(self._show_context_menu, widget))

    def _show_context_menu(self, widget: QWidget, point: QPoint) -> None:
        grid = self.grid
        grid.setFocus()
        if widget is grid.header and (place := grid.columnAt(point.x())) not in grid.selected_columns():
            grid.selectColumn(place)
        elif widget is grid.verticalHeader() and (place := grid.rowAt(point.y())) not in grid.selected_rows():
            grid.selectRow(place)
        self._context_menu.popup((grid.viewport() if widget is grid else widget).mapToGlobal(point))

    def tell(self, notice: str, can_review: bool) -> None:
        self.notice.say(notice)
        self._review.setVisible(can_review)

    def _show_source(self) -> None:
        self.source.setText(self.grid.data_model.table.source)
        self.source.setVisible(bool(self.source.text()))

    def _drop_notice_after_undo(self) -> None:
        if self._undo_stack.canRedo():  # it may tell of data that is no longer there
            self.notice.say("")

    def show_fault(self, fault: Fault) -> None:
        if found := self.grid.data_model.table.find(fault.column):
            self.grid.go_to(fault.row or 0, found[-1])

    def _explain_current_cell(self) -> None:
        index = self.grid.currentIndex()
        problem = self.grid.data_model.problem(index.row(), index.column()) if index.isValid() else ""
        was_hidden = self.cell_problem.isHidden()
        self.cell_problem.say(problem, Tone.PROBLEM)
        if problem and was_hidden:  # the banner takes its room from the grid, and may cover the cell
            QTimer.singleShot(0, self, lambda: self.grid.scrollTo(self.grid.currentIndex()))


def _commands(grid: DataGrid, document: Document) -> list[Entry]:
    command = partial(Command, obstacle=document.obstacle)
    return [
        command(tr("Add &unit"), grid.add_unit, "Ctrl++"),
        command(tr("Re&move the selected units"), grid.remove_units, "Ctrl+-"),
        None,
        command(tr("Add &column…"), grid.add_column),
        command(tr("Re&name this column…"), grid.rename_column),
        command(tr("Remo&ve the selected columns"), grid.remove_columns),
        Submenu(
            tr("&Role of this column"), [command(r.label, partial(grid.set_role, None, r)) for r in Role]
        ),
        None,
        command(tr("Sort &ascending"), partial(grid.sort, descending=False)),
        command(tr("Sort &descending"), partial(grid.sort, descending=True)),
    ]
