"""A report's listing as a Qt model."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor, QFont

from gui.widgets import tables
from gui.widgets.labels import tooltip
from gui.widgets.system_numbers import with_system_marks
from gui.widgets.tables import NO_PARENT, Index
from gui.widgets.theme import colours
from solver.case.table import Cell, sort_key
from solver.report.content import (
    Link,
    Listing,
    MarkedLoad,
    SortableText,
    Strong,
    Style,
    Subheading,
    Subtotal,
    Value,
    WinningLoad,
    format_value,
)
from solver.text.language import tr

_TO_THE_LEFT = (Style.TEXT, Style.POSTS, Style.LOAD, Style.BAR, Style.LINE)


def folded(heading: str) -> str:
    """Breaks a heading of one line at the space nearest to its middle."""
    spaces = [place for place, letter in enumerate(heading) if letter == " "]
    if not spaces or "\n" in heading:
        return heading
    middle = min(spaces, key=lambda place: abs(2 * place - len(heading)))
    return f"{heading[:middle]}\n{heading[middle + 1 :]}"


def _copied(value: Value, style: Style) -> tuple[str, Cell]:
    """Returns the text for other programs, with the system's marks in numbers, and the true value."""
    text = format_value(value, style)
    if isinstance(value, int | float):
        return with_system_marks(text), float(value)
    if isinstance(value, SortableText):
        text = with_system_marks(text)
    return text, text or None


class ListingModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.listing = Listing([], [])
        self.rows: Sequence[Sequence[Value]] = []
        self._has_folded_headings = False
        self._bold = QFont()
        self._bold.setBold(True)

    def show_listing(self, listing: Listing) -> None:
        self.beginResetModel()
        self.listing, self.rows = listing, listing.rows
        self.endResetModel()

    def fold_headings(self, is_folded: bool) -> None:
        if is_folded != self._has_folded_headings:
            self._has_folded_headings = is_folded
            self.headerDataChanged.emit(tables.HORIZONTAL, 0, self.columnCount() - 1)

    def text(self, row: int, column: int) -> str:
        return format_value(self.rows[row][column], self.listing.headings[column].style)

    def copied(self, rows: Sequence[int], columns: Sequence[int]) -> Iterator[list[tuple[str, Cell]]]:
        """Yields the rows as they are now, even if another listing is shown before they are read."""
        values, headings = self.rows, self.listing.headings
        return ([_copied(values[row][each], headings[each].style) for each in columns] for row in rows)

    def unit(self, row: int) -> str:
        column = self.listing.unit_column
        if column is None or row < 0 or self._is_total(row):
            return ""
        if isinstance(self.rows[row][0], Subheading | Subtotal):
            return ""
        return str(self.rows[row][column])

    def row_of(self, unit: str) -> int:
        """It is -1 for a unit that has none."""
        column = self.listing.unit_column or 0
        named = (row for row, values in enumerate(self.rows) if values[column] == unit)
        return next((row for row in named if self.unit(row) == unit), -1)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.listing.headings)

    def data(self, index: Index, role: int = tables.DISPLAY) -> Any:
        row, column = index.row(), index.column()
        match role:
            case tables.DISPLAY:
                return self.text(row, column)
            case tables.TOOLTIP:
                return tooltip(self.text(row, column))
            case tables.ALIGNMENT:
                return self._alignment(column)
            case tables.FONT if self._is_bold(row, column):
                return self._bold
            case tables.FOREGROUND if colour := self._colour(row, column):
                return QColor(colour)
            case tables.SPOKEN if isinstance(cell := self.rows[row][column], MarkedLoad):
                return (
                    tr("Won in this round")
                    if isinstance(cell, WinningLoad)
                    else tr("Tied, awaiting a decision")
                )
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = tables.DISPLAY) -> Any:
        if orientation != tables.HORIZONTAL or section >= len(self.listing.headings):
            return None
        text, _, tip = self.listing.headings[section]
        answers = {
            tables.DISPLAY: folded(text) if self._has_folded_headings else text,
            tables.TOOLTIP: tooltip(tip or text),
            tables.SPOKEN: tip,
            tables.ALIGNMENT: self._alignment(section),
        }
        return answers.get(role)

    def _is_total(self, row: int) -> bool:
        return self.listing.has_total and row == len(self.rows) - 1

    def _posts(self, row: int, column: int) -> float | None:
        cell, is_posts = self.rows[row][column], self.listing.headings[column].style is Style.POSTS
        return cell if is_posts and isinstance(cell, int | float) else None

    def _is_bold(self, row: int, column: int) -> bool:
        is_strong = isinstance(self.rows[row][column], Strong | Subheading)
        return is_strong or self._is_total(row) or bool(self._posts(row, column))

    def _colour(self, row: int, column: int) -> str:
        cell, posts = self.rows[row][column], self._posts(row, column)
        if isinstance(cell, Subheading) or posts == 0:
            return colours().muted
        if posts:
            return colours().accent if posts > 0 else colours().problem
        return colours().accent if isinstance(cell, Link) else ""

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        return tables.LEFT if self.listing.headings[column].style in _TO_THE_LEFT else tables.RIGHT

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """Rows stay under their subheading, with blanks and any total last."""

        def key(row: Sequence[Value]) -> tuple[bool, float, str]:
            return sort_key(cell.value if isinstance(cell := row[column], SortableText) else cell)

        rows = self.listing.rows
        end = len(rows) - 1 if self.listing.has_total else len(rows)
        if 0 <= column < len(self.listing.headings):
            ordered: list[Sequence[Value]] = []
            for _, group in groupby(rows[:end], lambda row: isinstance(row[0], Subheading)):
                part = list(group)
                filled = (row for row in part if row[column] is not None)
                ordered += sorted(filled, key=key, reverse=order == Qt.SortOrder.DescendingOrder)
                ordered += (row for row in part if row[column] is None)
            rows = [*ordered, *rows[end:]]
        self.layoutAboutToBeChanged.emit()
        self.rows = rows
        self.layoutChanged.emit()
