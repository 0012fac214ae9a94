"""The case's table as a Qt model. A bad cell is marked where it stands, with the reason."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress, count, islice
from operator import is_not
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QColor

from gui.data.edits import typed_cell, with_texts
from gui.data.finding import rows_with
from gui.shared.cells import is_label, shown_text
from gui.shared.formulas import working
from gui.state.document import Document
from gui.widgets import tables
from gui.widgets.icons import icon
from gui.widgets.labels import PROBLEM_TINT, tooltip
from gui.widgets.system_numbers import typed_mark
from gui.widgets.tables import NO_PARENT, Index
from gui.widgets.theme import colours
from solver.case.table import Column, ColumnUse, Doubt, InvalidCell, Role
from solver.checks.cells import Flaw, cell_flaw, describe, flaws
from solver.checks.faults import column_uses
from solver.errors import Fault, Refusal
from solver.reading.takes.columns import taken_columns
from solver.text.figures import rounded_figure
from solver.text.language import tr

_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_ROWS_SAMPLED = 20


class DataModel(QAbstractTableModel):
    """A line is a row on view: `rows` gives each one's row in the table."""

    refused = Signal(object, str)  # why, and what was typed

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._other_faults: dict[tuple[int | None, str], Fault] = {}
        self._are_rows_named, self.sought = False, ""
        self._take_table()
        self.rows: Sequence[int] = range(len(self.table))
        document.changed.connect(self._follow_document)

    def _take_table(self) -> None:
        self.table, self._uses = self._document.case.table, column_uses(self._document.case)
        self._taken = taken_columns(self._document.case)
        self._participants = self._document.case.participants
        self._places = {row: place for place, row in enumerate(self._document.case.rows_taking_part)}
        self._name_flaws: dict[int, Flaw] | None = None  # found when the names are first shown
        self._labels = {index for index, column in enumerate(self.table.columns) if is_label(column)}

    def _follow_document(self) -> None:
        """An edited row stays on view, as under Excel's filter, though it may no longer match."""
        table = self._document.case.table
        has_moved = bool(self.sought) and table.origins is not self.table.origins
        if has_moved or (len(table), len(table.columns)) != (len(self.table), len(self.table.columns)):
            self.seek(self.sought)
        elif table is not self.table or column_uses(self._document.case) != self._uses:
            before, uses, places = self.table, self._uses, self._places
            self._take_table()
            pairs = enumerate(zip(before.columns, table.columns, strict=True))
            edited = [(index, old, new) for index, (old, new) in pairs if old is not new]
            is_renamed = any(old.name != new.name for _, old, new in edited)
            if len(edited) > 1 or is_renamed or (self._uses, self._places) != (uses, places):
                self.headerDataChanged.emit(tables.HORIZONTAL, 0, self.columnCount() - 1)
                self._repaint()
            elif edited:
                self._repaint_column(*edited[0])

    def seek(self, text: str) -> None:
        """Shows only the rows that hold the text."""
        self.beginResetModel()
        self._take_table()
        self.sought, self.rows = text, rows_with(self.table, text)
        self.endResetModel()

    def _repaint(self) -> None:
        self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, self.columnCount() - 1))

    def _repaint_column(self, index: int, old: Column, new: Column) -> None:
        """For more than one cell Qt repaints the whole grid, which holds up the result."""
        edited = set(islice(compress(count(), map(is_not, old.cells, new.cells)), 2))
        lines = [line for line, row in enumerate(self.rows) if row in edited] if len(edited) == 1 else []
        if len(lines) != 1 or new.role is Role.NAME or (old.role, old.formula) != (new.role, new.formula):
            self.headerDataChanged.emit(tables.HORIZONTAL, index, index)
            lines = [0, self.rowCount() - 1]
        self.dataChanged.emit(self.index(lines[0], index), self.index(lines[-1], index))

    def name_rows(self, is_wanted: bool) -> None:
        """Show names in place of row numbers, for when their column has scrolled away."""
        if is_wanted != self._are_rows_named:
            self._are_rows_named = is_wanted
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, max(0, len(self.rows) - 1))

    def mark(self, faults: Sequence[Fault]) -> None:
        """Also mark faults that a cell does not show by itself, such as a unit with no input."""
        if faults or self._other_faults:
            self._other_faults = {(fault.row, fault.column): fault for fault in faults}
            self._repaint()

    def holds_numbers(self, index: int) -> bool:
        return any(isinstance(cell, float) for cell in self.table.columns[index].cells[:_ROWS_SAMPLED])

    def is_taken(self, index: Index) -> bool:
        """A figure that was taken from records has rows behind it, unless its unit was added by hand."""
        return index.column() in self._taken and self.table.origins[self.rows[index.row()]] is not None

    def problem(self, row: int, index: int) -> str:
        column = self.table.columns[index]
        if flaw := self._flaw(row, index):
            return " ".join(describe(flaw, column.cells[row]))
        fault = self._other_faults.get((row, column.name))
        return f"{fault.problem} {fault.remedy}" if fault else ""

    def _flaw(self, row: int, index: int) -> Flaw | None:
        if index not in self._uses or row not in self._places:
            return None
        if self._uses[index] is not ColumnUse.NAME:
            return cell_flaw(self.table.columns[index].cells[row], self._uses[index])
        if self._name_flaws is None:
            self._name_flaws = flaws(self._participants.columns[index], ColumnUse.NAME)
        return self._name_flaws.get(self._places[row])

    def _tooltip_text(self, row: int, index: int) -> str:
        lines = [self.problem(row, index), working(self.table, row, index)]
        if index in self._taken and self.table.origins[row] is not None:
            lines += [self._taken[index].sentence, tr("Double-click to see the rows behind it.")]
        if row not in self._places:
            lines.append(tr("Not taking part"))
        if self.table.is_changed_by_hand(row, index):
            before = shown_text(self.table.columns[index].as_read().cells[row]) or tr("(blank)")
            lines.append(tr("Changed by hand. The file has {value}.", value=before))
        return "\n".join(filter(None, lines))

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        is_calculated = index.isValid() and self.table.columns[index.column()].formula
        return _FLAGS if is_calculated else _FLAGS | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = tables.DISPLAY) -> Any:
        row, place = self.rows[index.row()], index.column()
        column = self.table.columns[place]
        cell = column.cells[row] if column.is_scored else column.label_of(column.cells[row])
        match role:
            case tables.EDIT if isinstance(cell, InvalidCell) and cell.doubt in (Doubt.MERGED, Doubt.SHIFTED):
                return ""  # so that typing the very same number counts as an edit
            case tables.EDIT:
                return shown_text(cell, is_grouped=False)
            case tables.DISPLAY:
                shown = rounded_figure(cell) if isinstance(cell, float) else cell
                return shown_text(shown, is_grouped=place not in self._labels)
            case tables.ALIGNMENT:
                return tables.RIGHT if isinstance(cell, float) else tables.LEFT
            case tables.FOREGROUND if place not in self._uses or row not in self._places:
                return QColor(colours().muted)
            case tables.BACKGROUND | tables.DECORATION if self.problem(row, place):
                return PROBLEM_TINT if role == tables.BACKGROUND else icon("problem", "problem")
            case tables.TOOLTIP:
                return tooltip(self._tooltip_text(row, place))
            case tables.SPOKEN:
                return self._tooltip_text(row, place)
        return None

    def setData(self, index: Index, value: Any, role: int = tables.EDIT) -> bool:
        # Merely opening and leaving a doubtful cell such as 1.234 must not settle what it means.
        if value == self.data(index, tables.EDIT):
            return True
        row, case = self.rows[index.row()], self._document.case
        try:
            cell = typed_cell(str(value), self.table, row, index.column())
        except Refusal as refusal:
            self.refused.emit(refusal, str(value))
            return False
        table = with_texts(self.table, [[cell]], [row], index.column(), typed_mark())
        renamed = case.with_unit_renamed(self.table.unit_names[row], table.unit_names[row])
        self._document.edit(replace(renamed, table=table))
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = tables.DISPLAY) -> Any:
        if orientation != tables.HORIZONTAL:
            if role != tables.DISPLAY or section >= len(self.rows):
                return None
            return (
                self.table.unit_names[self.rows[section]] if self._are_rows_named else self.rows[section] + 1
            )
        if role not in (tables.DISPLAY, tables.TOOLTIP) or section >= len(self.table.columns):
            return None
        column = self.table.columns[section]
        return f"{column.name}, {column.role.label}" if role == tables.DISPLAY else tooltip(column.name)
