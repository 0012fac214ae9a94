"""The case's table as a Qt model. A bad cell is marked where it stands, with the reason."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication, QStyle

from gui.data.edits import with_texts
from gui.shared.cells import shown_text
from gui.state.document import Document
from gui.widgets import tables
from gui.widgets.labels import PROBLEM_TINT, tooltip
from gui.widgets.system_numbers import typed_mark
from gui.widgets.tables import NO_PARENT, Index
from solver.case.table import Doubt, Unread
from solver.checks.cells import Flaw, describe, flaws
from solver.checks.faults import column_uses
from solver.errors import Fault

_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable


class DataModel(QAbstractTableModel):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._icon = QApplication.style().standardIcon(QStyle.StandardPixmap.SP_MessageBoxWarning)
        self._other_faults: dict[tuple[int | None, str], Fault] = {}
        self._are_rows_named = False
        self._take_table()
        document.changed.connect(self._follow_document)

    def _take_table(self) -> None:
        self.table, self._uses = self._document.case.table, column_uses(self._document.case)
        self._flaws: dict[int, dict[int, Flaw]] = {}  # found for a column when it is first shown

    def _follow_document(self) -> None:
        table = self._document.case.table
        if (len(table), len(table.columns)) != (len(self.table), len(self.table.columns)):
            self.beginResetModel()
            self._take_table()
            self.endResetModel()
        elif table is not self.table or column_uses(self._document.case) != self._uses:
            self._take_table()
            self.headerDataChanged.emit(tables.HORIZONTAL, 0, self.columnCount() - 1)
            self._repaint()

    def _repaint(self) -> None:
        self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, self.columnCount() - 1))

    def name_rows(self, is_wanted: bool) -> None:
        """Show names in place of row numbers, for when their column has scrolled away."""
        if is_wanted != self._are_rows_named:
            self._are_rows_named = is_wanted
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, max(0, len(self.table) - 1))

    def mark(self, faults: Sequence[Fault]) -> None:
        """Also mark faults that a cell does not show by itself, such as a unit with no input."""
        if faults or self._other_faults:
            self._other_faults = {(fault.row, fault.column): fault for fault in faults}
            self._repaint()

    def problem(self, row: int, index: int) -> str:
        column = self.table.columns[index]
        if index not in self._flaws:
            self._flaws[index] = flaws(column, self._uses[index]) if index in self._uses else {}
        if flaw := self._flaws[index].get(row):
            return " ".join(describe(flaw, column.cells[row]))
        fault = self._other_faults.get((row, column.name))
        return f"{fault.problem} {fault.remedy}" if fault else ""

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.table)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def data(self, index: Index, role: int = tables.DISPLAY) -> Any:
        row, place = index.row(), index.column()
        cell = self.table.columns[place].cells[row]
        match role:
            case tables.EDIT if isinstance(cell, Unread) and cell.doubt in (Doubt.MERGED, Doubt.SHIFTED):
                return ""  # so that typing the very same number counts as an edit
            case tables.DISPLAY | tables.EDIT:
                return shown_text(cell, is_grouped=role == tables.DISPLAY)
            case tables.ALIGNMENT:
                return tables.RIGHT if isinstance(cell, float) else tables.LEFT
            case tables.FOREGROUND if place not in self._uses:
                return QApplication.palette().color(QPalette.ColorRole.PlaceholderText)
            case tables.BACKGROUND | tables.DECORATION if self.problem(row, place):
                return PROBLEM_TINT if role == tables.BACKGROUND else self._icon
            case tables.TOOLTIP:
                return tooltip(self.problem(row, place))
            case tables.SPOKEN:
                return self.problem(row, place)
        return None

    def setData(self, index: Index, value: Any, role: int = tables.EDIT) -> bool:
        # Merely opening and leaving a doubtful cell such as 1.234 must not settle what it means.
        if value != self.data(index, tables.EDIT):
            row, case = index.row(), self._document.case
            table = with_texts(self.table, [[str(value)]], row, index.column(), typed_mark())
            renamed = case.with_unit_renamed(self.table.unit_names[row], table.unit_names[row])
            self._document.edit(replace(renamed, table=table))
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = tables.DISPLAY) -> Any:
        if orientation != tables.HORIZONTAL:
            has_name = self._are_rows_named and section < len(self.table)
            label = self.table.unit_names[section] if has_name else section + 1
            return label if role == tables.DISPLAY else None
        if role not in (tables.DISPLAY, tables.TOOLTIP) or section >= len(self.table.columns):
            return None
        name = self.table.columns[section].name
        return name if role == tables.DISPLAY else tooltip(name)
