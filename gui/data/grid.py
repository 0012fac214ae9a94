"""The data grid, and the edits that act on its selection."""

from PySide6.QtCore import QItemSelectionModel, Qt
from PySide6.QtGui import QInputMethodEvent, QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QInputDialog, QLineEdit, QMessageBox, QWidget

from gui.data.edits import unused_column_name, with_texts
from gui.data.header import RoleHeader
from gui.data.model import DataModel
from gui.shared.cells import shown_text
from gui.shared.clipboard import Copied, as_displayed_warning, copy_cells
from gui.state.document import Document
from gui.widgets.messages import tell, tell_refusal
from gui.widgets.system_numbers import system_mark
from gui.widgets.tables import WIDEST_COLUMN, TableView
from solver.case.table import Cell, Role, cell_text, header_key, tidy
from solver.errors import Refusal
from solver.text.language import quoted, tr

_ROWS_MEASURED = 50
_MOST_COLUMNS_MEASURED = 200


class DataGrid(TableView):
    def __init__(self, document: Document) -> None:
        super().__init__(tr("Data"))
        self._document = document
        self._has_warned_of_displayed_numbers = False
        self.data_model = DataModel(document, self)
        self.header = RoleHeader(self.data_model, self)
        self.setHorizontalHeader(self.header)
        self.setModel(self.data_model)
        self.header.role_chosen.connect(self.set_role)
        self.header.sectionDoubleClicked.connect(self.rename_column)
        self.horizontalScrollBar().valueChanged.connect(self.header.place_choices)
        self.horizontalScrollBar().valueChanged.connect(self._keep_names_in_view)
        self.verticalHeader().setMaximumWidth(WIDEST_COLUMN // 2)
        self.data_model.modelReset.connect(self._fit_columns)
        self.data_model.headerDataChanged.connect(self._fit_new_names)
        self._fit_columns()

    def _fit_columns(self) -> None:
        columns = self.data_model.table.columns
        self._fitted_names = [column.name for column in columns]
        for index, column in enumerate(columns[:_MOST_COLUMNS_MEASURED]):
            width = self.width_for([column.name, *map(shown_text, column.cells[:_ROWS_MEASURED])])
            self.setColumnWidth(index, max(width, self.header.choice_size.width() + 4))

    def _fit_new_names(self) -> None:
        if self._fitted_names != [column.name for column in self.data_model.table.columns]:
            self._fit_columns()

    def _keep_names_in_view(self) -> None:
        names = self.data_model.table.index_of(Role.NAME) or 0
        self.data_model.name_rows(self.columnViewportPosition(names) < -self.columnWidth(0) / 2)

    def go_to(self, row: int, column: int) -> None:
        model = self.data_model
        index = model.index(min(row, model.rowCount() - 1), min(column, model.columnCount() - 1))
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self.setFocus()

    def finish_typing(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Adds the keys that Excel's users expect."""
        keys = event.keyCombination()
        if keys == Qt.KeyboardModifier.ShiftModifier | Qt.Key.Key_Space:
            self._select_whole(QItemSelectionModel.SelectionFlag.Rows)
        elif keys == Qt.KeyboardModifier.ControlModifier | Qt.Key.Key_Space:
            self._select_whole(QItemSelectionModel.SelectionFlag.Columns)
        elif _is_composed(event):
            self._start_typing(event.text())
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif not self.indexWidget(self.currentIndex()):  # an open editor answers Enter by closing
            self._move_down()

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """Qt opens the editor for a character from an input method, but drops it: −4 would become 4."""
        if event.commitString():
            self._start_typing(event.commitString())
        else:
            super().inputMethodEvent(event)

    def _start_typing(self, text: str) -> None:
        index = self.currentIndex()
        if index.isValid() and not self.indexWidget(index):
            self.edit(index)
        if isinstance(editor := self.indexWidget(index), QLineEdit):
            editor.insert(text)

    def _select_whole(self, lines: QItemSelectionModel.SelectionFlag) -> None:
        selection = self.selectionModel()
        selection.select(selection.selection(), QItemSelectionModel.SelectionFlag.Select | lines)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            self._move_down()

    def _move_down(self) -> None:
        """As Enter does in Excel."""
        self.go_to(self.currentIndex().row() + 1, self._column)

    @property
    def _column(self) -> int:
        return max(0, self.currentIndex().column())

    def copy(self) -> None:
        """A selection of the whole table takes its headers along."""
        table, rows = self.data_model.table, self.selected_rows()
        columns = [table.columns[index] for index in self.selected_columns()]
        block = [[column.cells[row] for column in columns] for row in rows]
        if len(rows) == len(table) > 1 and len(columns) == len(table.columns):
            block.insert(0, [column.name for column in columns])
        if columns:
            copy_cells(([shown_text(cell, is_grouped=False) for cell in row] for row in block), block)

    def cut(self) -> None:
        self.copy()
        self.clear_cells()

    def paste(self) -> None:
        table, (block, is_as_displayed) = self.data_model.table, Copied.from_clipboard().as_block()
        rows, columns = self.selected_rows() or [len(table)], self.selected_columns() or [0]
        headers = [header_key(column.name) for column in table.columns[columns[0] :]]
        first = [header_key(cell_text(cell)) for cell in block[0]] if block else []
        if len(first) > 1 and first == headers[: len(first)]:
            block = block[1:]  # it was copied with its headers
        try:
            if len(block) == 1 and len(block[0]) == 1 and self.selected_rows():
                self._fill_selection(block[0][0])
            elif block:
                self._document.edit_table(with_texts(table, block, rows[0], columns[0], system_mark()))
                self.go_to(rows[0], columns[0])
        except Refusal as refusal:
            tell_refusal(self, refusal)
            return
        if is_as_displayed and not self._has_warned_of_displayed_numbers:
            self._has_warned_of_displayed_numbers = True
            tell(self, *as_displayed_warning(), QMessageBox.Icon.Information)

    def clear_cells(self) -> None:
        self._fill_selection("")

    def _fill_selection(self, cell: Cell) -> None:
        table = self.data_model.table
        for each in self.selectionModel().selection().toList():
            table = with_texts(
                table, [[cell] * each.width()] * each.height(), each.top(), each.left(), system_mark()
            )
        self._document.edit_table(table)

    def add_unit(self) -> None:
        table = self.data_model.table
        self._document.edit_table(table.with_rows([*range(len(table)), None]))
        self.go_to(len(table), table.index_of(Role.NAME) or 0)
        self.edit(self.currentIndex())

    def remove_units(self) -> None:
        table, removed = self.data_model.table, set(self.selected_rows())
        if removed:
            self._document.edit_table(
                table.with_rows([row for row in range(len(table)) if row not in removed])
            )
            self.go_to(min(removed), 0)

    def add_column(self) -> None:
        table = self.data_model.table
        if name := self._ask_name(tr("Add column"), unused_column_name(table)):
            self._document.edit_table(
                table.with_new_column(name, Role.OUTPUT if table.columns else Role.NAME)
            )
            self.go_to(0, len(table.columns))

    def rename_column(self, index: int | None = None) -> None:
        index = self._column if index is None else index
        for column in self.data_model.table.columns[index : index + 1]:
            if name := self._ask_name(tr("Rename column"), column.name, index):
                self._document.edit(self._document.case.with_column_renamed(index, name))

    def remove_columns(self) -> None:
        if removed := self.selected_columns():
            self._document.edit_table(self.data_model.table.without_columns(removed))
            self.go_to(0, removed[0])

    def set_role(self, index: int | None, role: Role) -> None:
        if self.data_model.table.columns:
            self._document.edit_table(
                self.data_model.table.with_role(self._column if index is None else index, role)
            )

    def sort(self, descending: bool) -> None:
        if self.data_model.table.columns:
            self._document.edit_table(self.data_model.table.sorted_by(self._column, descending))

    def _ask_name(self, title: str, name: str, own_index: int | None = None) -> str:
        while True:
            typed, is_accepted = QInputDialog.getText(
                self, title, tr("Name:"), QLineEdit.EchoMode.Normal, name
            )
            name = tidy(typed) if is_accepted else ""
            if not name or set(self.data_model.table.find(name)) <= {own_index}:
                return name
            tell(self, tr("There is already a column {name}.", name=quoted(name)), tr("Choose another name."))


def _is_composed(event: QKeyEvent) -> bool:
    """A character made with AltGr or an Alt code, which Qt's tables take for a shortcut and drop."""
    keys, text = event.modifiers(), event.text()
    has_alt, has_control = (
        bool(keys & key) for key in (Qt.KeyboardModifier.AltModifier, Qt.KeyboardModifier.ControlModifier)
    )
    is_shortcut = text.isascii() and (text.isalnum() or not has_control)
    return has_alt and bool(text) and text.isprintable() and not is_shortcut
