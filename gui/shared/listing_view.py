"""Shows a report's listing as a table that can be sorted and copied."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from gui.widgets import tables
from gui.widgets.labels import tooltip
from gui.widgets.tables import NO_PARENT, Index, TableView, copy_to_clipboard
from solver.case.table import sort_key
from solver.report.content import Listing, Style, Value, format_value

_ROWS_MEASURED = 60
_BAR = QColor(47, 126, 194, 110)
_BAR_WIDTH = 135


class ListingModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.listing = Listing([], [])
        self.rows: Sequence[Sequence[Value]] = []
        self._bold = QFont()
        self._bold.setBold(True)

    def show_listing(self, listing: Listing) -> None:
        self.beginResetModel()
        self.listing, self.rows = listing, listing.rows
        self.endResetModel()

    def text(self, row: int, column: int) -> str:
        return format_value(self.rows[row][column], self.listing.headings[column].style)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.listing.headings)

    def data(self, index: Index, role: int = tables.DISPLAY) -> Any:
        match role:
            case tables.DISPLAY:
                return self.text(index.row(), index.column())
            case tables.TOOLTIP:
                return tooltip(self.text(index.row(), index.column()))
            case tables.ALIGNMENT:
                return self._alignment(index.column())
            case tables.FONT if self.listing.has_total and index.row() == len(self.rows) - 1:
                return self._bold
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = tables.DISPLAY) -> Any:
        if orientation != tables.HORIZONTAL or section >= len(self.listing.headings):
            return None
        text = self.listing.headings[section].text
        answers = {
            tables.DISPLAY: text,
            tables.TOOLTIP: tooltip(text),
            tables.ALIGNMENT: Qt.AlignmentFlag.AlignCenter,
        }
        return answers.get(role)

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        return tables.LEFT if self.listing.headings[column].style is Style.TEXT else tables.RIGHT

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        rows = self.listing.rows
        end = len(rows) - self.listing.has_total
        if 0 <= column < len(self.listing.headings):
            filled = (row for row in rows[:end] if row[column] is not None)
            ordered = sorted(
                filled, key=lambda row: sort_key(row[column]), reverse=order == Qt.SortOrder.DescendingOrder
            )
            rows = [*ordered, *(row for row in rows[:end] if row[column] is None), *rows[end:]]
        self.layoutAboutToBeChanged.emit()
        self.rows = rows
        self.layoutChanged.emit()


class ListingView(TableView):
    def __init__(self, name: str, model: ListingModel | None = None) -> None:
        super().__init__(name)
        self.listing_model = model or ListingModel(self)
        self._bar_column: int | None = None
        self.setModel(self.listing_model)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.horizontalHeader().setSortIndicatorClearable(True)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)

    def show_bars(self, column: int) -> None:
        self._bar_column = column
        self.setItemDelegateForColumn(column, _ScoreBar(self.listing_model))

    def show_listing(self, listing: Listing) -> None:
        model, header, scrolled = (
            self.listing_model,
            self.horizontalHeader(),
            self.verticalScrollBar().value(),
        )
        model.show_listing(listing)
        model.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
        header.setStretchLastSection(any(each.style is Style.TEXT for each in listing.headings[-1:]))
        measured = [*range(min(len(listing.rows), _ROWS_MEASURED)), *range(len(listing.rows))[-1:]]
        for column, heading in enumerate(listing.headings):
            width = self.width_for([heading.text + " ", *(model.text(row, column) for row in measured)])
            self.setColumnWidth(column, _BAR_WIDTH if column == self._bar_column else width)
        self.verticalScrollBar().setValue(scrolled)

    def copy(self) -> None:
        model = self.listing_model
        rows, columns = self.selected_rows(), self.selected_columns()
        headers = [model.listing.headings[column].text for column in columns]
        block = [[model.text(row, column) for column in columns] for row in rows]
        copy_to_clipboard([headers, *block] if len(rows) == len(model.rows) else block)


class _ScoreBar(QStyledItemDelegate):
    def __init__(self, model: ListingModel) -> None:
        super().__init__(model)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        score = self._model.rows[index.row()][index.column()]
        super().paint(painter, option, index)
        if isinstance(score, float):
            bar = option.rect.adjusted(6, 3, -option.fontMetrics.horizontalAdvance("100.0%") - 12, -3)
            bar.setWidth(round(bar.width() * min(score, 1)))
            painter.fillRect(bar, _BAR)
