"""The grid with its buttons, what the import had to say, and the reason for the current cell's mark."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QGroupBox, QPushButton

from gui.data.grid import DataGrid
from gui.state.document import Document
from gui.widgets.labels import Banner, Label, Tone, button
from gui.widgets.layouts import column, row
from solver.errors import Fault
from solver.text.language import tr


class DataPanel(QGroupBox):
    review_requested = Signal()

    def __init__(self, document: Document) -> None:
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
        self.setLayout(
            column(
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
