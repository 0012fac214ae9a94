"""A raw sheet, with what the import made of each of its rows and columns."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication

from gui.shared.cells import shown_text
from gui.widgets import tables
from gui.widgets.labels import ACCENT_TINT, ATTENTION_TINT
from gui.widgets.tables import NO_PARENT, Index
from solver.case.table import Role, column_letters
from solver.reading.importing import Reading
from solver.reading.notices import line_name
from solver.text.language import tr


class PreviewModel(QAbstractTableModel):
    """The first column says what the row is taken for; the sheet's filled columns follow."""

    row_toggled = Signal(int)

    def __init__(self, reading: Reading, parent: QObject) -> None:
        super().__init__(parent)
        self._roles: dict[int | None, Role] = {}
        self._take(reading)

    def _take(self, reading: Reading) -> None:
        self._reading, self._inside = reading, set(reading.rows.inside)
        self._rows, self.columns = list(reading.sheet.rows), reading.sheet.filled_columns

    def show_reading(self, reading: Reading) -> None:
        if reading.sheet is self._reading.sheet:
            self._take(reading)
            self.dataChanged.emit(self.index(0, 0), self.index(len(self._rows) - 1, len(self.columns)))
        else:
            self.beginResetModel()
            self._take(reading)
            self.endResetModel()

    def show_roles(self, roles: dict[int | None, Role]) -> None:
        self._roles = roles
        self.headerDataChanged.emit(tables.HORIZONTAL, 0, len(self.columns))

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self._rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.columns) + 1

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        can_toggle = not index.column() and self._rows[index.row()] in self._inside
        return flags | Qt.ItemFlag.ItemIsUserCheckable if can_toggle else flags

    def data(self, index: Index, role: int = tables.DISPLAY) -> Any:
        reading, row = self._reading, self._rows[index.row()]
        column = self.columns[index.column() - 1] if index.column() else None
        is_unit, is_header = (
            row in self._inside and row not in reading.rows.left_out,
            row == reading.header.row,
        )
        is_read = (is_unit or is_header) and (column is None or column in reading.header.labels)
        match role:
            case tables.DISPLAY if column is not None:
                return shown_text(reading.sheet.rows[row].get(column), is_grouped=False)
            case tables.DISPLAY if row in reading.rows.doubtful:
                return tr("Unit?")
            case tables.DISPLAY:
                return tr("Header") if is_header else tr("Unit") if is_unit else tr("Left out")
            case tables.CHECK if column is None and row in self._inside:
                return tables.check_state(is_unit)
            case tables.BACKGROUND if is_header and is_read:
                return ACCENT_TINT
            case tables.BACKGROUND if row in reading.rows.doubtful:
                return ATTENTION_TINT
            case tables.FOREGROUND if not is_read:
                return QApplication.palette().color(QPalette.ColorRole.PlaceholderText)
        return None

    def setData(self, index: Index, value: Any, role: int = tables.EDIT) -> bool:
        self.row_toggled.emit(self._rows[index.row()])
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = tables.DISPLAY) -> Any:
        if role != tables.DISPLAY:
            return None
        sheet = self._reading.sheet
        if orientation != tables.HORIZONTAL:
            return line_name(sheet, self._rows[section])
        if not section:
            return tr("Read as")
        place = self.columns[section - 1]
        name = str(place + 1) if sheet.is_turned else column_letters(place)
        return f"{name}\n{self._roles[place].label}" if place in self._roles else name
