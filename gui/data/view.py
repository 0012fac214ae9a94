"""The data grid: moving about it and typing in it, with the keys that Excel's users expect."""

from PySide6.QtCore import QItemSelectionModel, QPointF, QRect, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QInputMethodEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPolygonF,
)
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from gui.data.header import RoleHeader
from gui.data.model import DataModel
from gui.shared.cells import shown_text
from gui.state.document import Document
from gui.widgets.labels import ACCENT_TINT
from gui.widgets.tables import WIDEST_COLUMN, Index, TableView
from gui.widgets.theme import colours
from solver.case.table import Role
from solver.errors import Refusal
from solver.text.language import tr

_ROWS_MEASURED = 50
_MOST_COLUMNS_MEASURED = 200
_PADDING, _MARK = 10, 8
_BY_KEYBOARD = (
    Qt.FocusReason.TabFocusReason,
    Qt.FocusReason.BacktabFocusReason,
    Qt.FocusReason.ShortcutFocusReason,
)


class GridView(TableView):
    refused = Signal(str)
    rows_requested = Signal()  # those behind the current cell
    about_to_be_used = Signal()  # it must then be brought into view

    def __init__(self, document: Document) -> None:
        super().__init__(tr("Data"))
        self._document = document
        self.data_model = DataModel(document, self)
        self.header = RoleHeader(self.data_model, self)
        self.setHorizontalHeader(self.header)
        self.setModel(self.data_model)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.verticalHeader().setMaximumWidth(WIDEST_COLUMN // 2)
        self.setItemDelegate(_CornerMarks(self.data_model))
        self.horizontalScrollBar().valueChanged.connect(self._keep_names_in_view)
        self.data_model.modelReset.connect(self._fit_columns)
        self.data_model.headerDataChanged.connect(self._fit_new_headers)
        self.data_model.refused.connect(self._offer_again)
        self.selectionModel().currentRowChanged.connect(self._share_unit)
        self.selectionModel().selectionChanged.connect(self._repaint_outline)
        document.selection.changed.connect(self._follow_selection)
        document.loaded.connect(self._scroll_home)
        self._fit_columns()

    @property
    def current_column(self) -> int:
        return max(0, self.currentIndex().column())

    def _headers(self) -> list[tuple[str, Role, bool]]:
        return [(column.name, column.role, bool(column.formula)) for column in self.data_model.table.columns]

    def _fit_columns(self) -> None:
        self._fitted_headers = self._headers()
        for index, column in enumerate(self.data_model.table.columns[:_MOST_COLUMNS_MEASURED]):
            longest = sorted(map(shown_text, column.cells[:_ROWS_MEASURED]), key=len)[-3:]
            width = max(map(self.fontMetrics().horizontalAdvance, longest), default=0) + _PADDING
            self.setColumnWidth(index, min(WIDEST_COLUMN, max(width, self.header.width_for(column))))

    def _fit_new_headers(self) -> None:
        if self._fitted_headers != self._headers():
            self._fit_columns()

    def _keep_names_in_view(self) -> None:
        """Names beside the rows take room from the columns, so they stay until the grid is scrolled home."""
        names = self.data_model.table.index_of(Role.NAME) or 0
        if self.columnViewportPosition(names) < -self.columnWidth(names) / 2:
            self.data_model.name_rows(True)
        elif not self.horizontalScrollBar().value():
            self.data_model.name_rows(False)

    def _scroll_home(self) -> None:
        self.horizontalScrollBar().setValue(0)
        self.scrollToTop()

    def _share_unit(self, index: Index) -> None:
        model = self.data_model
        if index.isValid() and self.hasFocus():
            self._document.selection.select(model.table.unit_names[model.rows[index.row()]])

    def _line_of(self, unit: str) -> int | None:
        names = self.data_model.table.unit_names
        return next(
            (line for line, row in enumerate(self.data_model.rows) if unit and names[row] == unit), None
        )

    def _follow_selection(self, unit: str) -> None:
        """A unit chosen in another pane is outlined and never selected, so that no edit reaches it."""
        model, current = self.data_model, self.currentIndex()
        if (
            self.hasFocus()
            and current.isValid()
            and model.table.unit_names[model.rows[current.row()]] == unit
        ):
            return
        self.clearSelection()
        if (line := self._line_of(unit)) is not None:
            self._set_current(line, self.current_column)
        self._repaint_outline()

    def _set_current(self, line: int, column: int) -> None:
        index = self.data_model.index(line, column)
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.NoUpdate)

    @property
    def outlined_line(self) -> int | None:
        """The unit chosen in another pane is outlined only while the grid has no selection of its own."""
        return None if self.selectionModel().hasSelection() else self._line_of(self._document.selection.unit)

    def _repaint_outline(self) -> None:
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if (line := self.outlined_line) is not None:
            width = min(self.header.length(), self.viewport().width())
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().accent))
                painter.setBrush(ACCENT_TINT)
                painter.drawRect(
                    QRect(-1, self.rowViewportPosition(line), width + 1, self.rowHeight(line) - 1)
                )

    def aim_at_column(self, column: int) -> None:
        """Selects a column whose header was clicked, unless it is one of several that the user chose."""
        line, selection = self.currentIndex().row(), self.selectionModel()
        if line < 0 or not 0 <= self.rowViewportPosition(line) < self.viewport().height():
            line = self.rowAt(0)  # so that the grid does not scroll
        is_among_others = (
            selection.isColumnSelected(column) and len(self.selected_columns()) < self.header.count()
        )
        self._set_current(line, column)
        if not is_among_others:
            self._select_only(self.currentIndex(), QItemSelectionModel.SelectionFlag.Columns)

    def aim_at_line(self, line: int) -> None:
        """Selects a row whose header was clicked, unless it is one of several that the user chose."""
        if not self.selectionModel().isRowSelected(line) or len(self.selected_rows()) == len(
            self.data_model.rows
        ):
            self._set_current(line, max(0, self.columnAt(0)))
            self._select_only(self.currentIndex(), QItemSelectionModel.SelectionFlag.Rows)

    def _select_only(self, index: Index, lines: QItemSelectionModel.SelectionFlag) -> None:
        """Qt's `selectRow` and `selectColumn` would add to the selection while Ctrl or Shift is held."""
        self.selectionModel().select(index, QItemSelectionModel.SelectionFlag.ClearAndSelect | lines)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if not self.indexAt(event.position().toPoint()).isValid():
            self.clearSelection()  # Qt would keep it for a right click

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        if event.button() == Qt.MouseButton.LeftButton and self.data_model.is_taken(index):
            self.go_to(index.row(), index.column())
            self.rows_requested.emit()
        else:
            super().mouseDoubleClickEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() in _BY_KEYBOARD and not self.selectionModel().hasSelection():
            self.selectionModel().select(self.currentIndex(), QItemSelectionModel.SelectionFlag.Select)

    def go_to(self, line: int, column: int) -> None:
        model = self.data_model
        index = model.index(min(line, model.rowCount() - 1), min(column, model.columnCount() - 1))
        self.about_to_be_used.emit()
        self.setFocus()
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def _offer_again(self, refusal: Refusal, text: str) -> None:
        """What was typed comes back to be mended, once the editor that sent it has closed."""
        line, column = self.currentIndex().row(), self.current_column

        def reopen() -> None:
            self.go_to(line, column)
            self._start_typing(text)
            self.refused.emit(str(refusal))

        QTimer.singleShot(0, self, reopen)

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
        elif keys == Qt.KeyboardModifier.AltModifier | Qt.Key.Key_Down and self.currentIndex().isValid():
            self.header.offer_roles(self.current_column)
        elif _is_composed(event):
            self._start_typing(event.text())
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif not self.indexWidget(self.currentIndex()):  # an open editor answers Enter by closing
            self._answer_enter()

    def _answer_enter(self) -> None:
        if self.data_model.is_taken(self.currentIndex()):
            self.rows_requested.emit()
        else:
            self._move_down()

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """Qt opens the editor for a character from an input method, but drops it: −4 would become 4."""
        if event.commitString():
            self._start_typing(event.commitString())
        else:
            super().inputMethodEvent(event)

    def _start_typing(self, text: str) -> None:
        index = self.currentIndex()
        if index.isValid() and not self.indexWidget(index) and index.flags() & Qt.ItemFlag.ItemIsEditable:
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
        self.go_to(self.currentIndex().row() + 1, self.current_column)


class _CornerMarks(QStyledItemDelegate):
    """A cell changed by hand has a mark in its corner, as a cell with a note has in Excel."""

    def __init__(self, model: DataModel) -> None:
        super().__init__(model)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if self._model.table.is_changed_by_hand(self._model.rows[index.row()], index.column()):
            corner, mark = QPointF(option.rect.topLeft()), QPainterPath()
            mark.addPolygon(QPolygonF([corner, corner + QPointF(_MARK, 0), corner + QPointF(0, _MARK)]))
            painter.fillPath(mark, QColor(colours().warning))


def _is_composed(event: QKeyEvent) -> bool:
    """Qt's tables take a character made with AltGr or an Alt code for a shortcut, and drop it."""
    keys, text = event.modifiers(), event.text()
    has_alt, has_control = (
        bool(keys & key) for key in (Qt.KeyboardModifier.AltModifier, Qt.KeyboardModifier.ControlModifier)
    )
    is_shortcut = text.isascii() and (text.isalnum() or not has_control)
    return has_alt and bool(text) and text.isprintable() and not is_shortcut
