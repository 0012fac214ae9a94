"""Shows a report's listing as a table that can be sorted, copied and enlarged."""

import heapq
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain

from PySide6.QtCore import QItemSelectionModel, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFontMetrics,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QWidget

from gui.shared.clipboard import copy_cells
from gui.shared.exhibits import offer_on_right_click
from gui.shared.listing_marks import MarksDelegate
from gui.shared.listing_model import ListingModel, folded
from gui.state.selection import Selection
from gui.widgets import tables
from gui.widgets.tables import CELL_PADDING, WIDEST_COLUMN, Index, TableView
from gui.widgets.theme import colours
from solver.progress import Cancelled
from solver.report.content import Link, Listing, Strong, Style, Subheading, Value, format_value
from solver.text.language import tr

_ROWS_MEASURED, _TEXTS_MEASURED = 60, 8
# The least width of each kind of column that `MarksDelegate` paints.
_ROOM_FOR_MARKS = {Style.LOAD: 110, Style.BAR: 60, Style.ROUND: 0, Style.LINE: 120}
# In a tight table a long link may be cut short, and then a long name, as tooltips say the rest. No figure is.
_LEAST_PADDING, _NARROWEST_NAME = 16, 150
_MOST_ADDED_TO_A_COLUMN = 36
_MOST_ADDED_TO_A_PICTURE = {Style.LOAD: 150, Style.BAR: 30, Style.LINE: 400}


class ListingView(TableView):
    asked_why = Signal(str)  # about this unit

    def __init__(
        self, name: str, model: ListingModel | None = None, selection: Selection | None = None
    ) -> None:
        super().__init__(name)
        self.listing_model, self._selection = model or ListingModel(self), selection
        self._marks = MarksDelegate(self.listing_model)
        self._widths, self._tight_widths = list[int](), list[int]()
        self._spare_in_names = 0  # they give way only to keep links in view
        self.setModel(self.listing_model)
        self.setShowGrid(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 12)
        self.horizontalHeader().setSortIndicatorClearable(True)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        offer_on_right_click(self)
        if selection:
            self.setSelectionBehavior(TableView.SelectionBehavior.SelectRows)
            self.setMouseTracking(True)
            self.selectionModel().currentRowChanged.connect(self._share_unit)
            self.listing_model.layoutChanged.connect(self._follow_selection)
            self.activated.connect(self._ask_why)
            self.clicked.connect(self._follow_link)
            selection.changed.connect(self._follow_selection)

    def show_listing(self, listing: Listing) -> None:
        model = self.listing_model
        header = self.horizontalHeader()
        scrolled = self.verticalScrollBar().value()
        model.show_listing(listing)
        self.clearSpans()
        for row in (row for row, cells in enumerate(listing.rows) if isinstance(cells[0], Subheading)):
            self.setSpan(row, 0, 1, len(listing.headings))
        for column, heading in enumerate(listing.headings):
            has_marks = heading.style in _ROOM_FOR_MARKS
            self.setItemDelegateForColumn(column, self._marks if has_marks else self.itemDelegate())
        self._measure(listing)
        model.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
        self.verticalScrollBar().setValue(scrolled)

    def fit_height(self, most_rows: int) -> None:
        rows = min(self.listing_model.rowCount(), most_rows) * self.verticalHeader().defaultSectionSize()
        edges = self.horizontalHeader().sizeHint().height() + self.horizontalScrollBar().sizeHint().height()
        self.setFixedHeight(rows + edges)

    def copy(self) -> None:
        if rows := self.selected_rows():
            self._copy(
                rows, self.selected_columns(), with_headings=len(rows) == self.listing_model.rowCount()
            )

    def copy_whole(self) -> None:
        model = self.listing_model
        self._copy(range(model.rowCount()), range(model.columnCount()), with_headings=True)

    def enlarged_view(self) -> QWidget:
        view = ListingView(self.listing_model.listing.title or self.accessibleName())
        view.show_listing(self.listing_model.listing)
        return view

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """In a dialog the window's Copy is out of reach, and Qt's own would take one cell as displayed."""
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Draws a hairline under each row; Qt's own grid would box every cell."""
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            painter.setPen(QColor(colours().line))
            step = self.verticalHeader().defaultSectionSize()
            end = self.rowViewportPosition(self.model().rowCount() - 1)
            first = self.rowViewportPosition(max(0, self.rowAt(0)))
            for top in range(first, min(end, self.height()) + 1, step):
                painter.drawLine(0, top + step - 1, self.horizontalHeader().length(), top + step - 1)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        is_link = self._leads_to_reason(self.indexAt(event.position().toPoint()))
        self.viewport().setCursor(
            Qt.CursorShape.PointingHandCursor if is_link else Qt.CursorShape.ArrowCursor
        )
        super().mouseMoveEvent(event)

    def _measure(self, listing: Listing) -> None:
        bold = self.font()
        bold.setBold(True)
        in_bold, in_regular = QFontMetrics(bold).horizontalAdvance, self.fontMetrics().horizontalAdvance
        rows = [row for row in listing.rows if not isinstance(row[0], Subheading)]
        self._widths, self._tight_widths, self._spare_in_names = [], [], 0
        for column, (title, style, _) in enumerate(listing.headings):
            longest = _longest_texts(cells := [row[column] for row in rows], style)
            kinds = set(map(type, cells))
            may_be_bold = listing.has_total or style is Style.POSTS or Strong in kinds
            content = max(map(in_bold if may_be_bold else in_regular, longest), default=0)
            kept = min(content, in_regular(tr("Why not?") + " ›")) if Link in kinds else content
            for widths, heading, text, padding in (
                (self._widths, title, content, CELL_PADDING),
                (self._tight_widths, folded(title), kept, _LEAST_PADDING),
            ):
                widths.append(self._width(column, max(text, *map(in_bold, heading.split("\n"))) + padding))
        has_links = any(isinstance(row[-1], Link) for row in rows)
        self._spare_in_names = max(0, self._tight_widths[0] - _NARROWEST_NAME) if has_links else 0
        self._share_width()

    def _width(self, column: int, for_text: int) -> int:
        width = min(for_text, 2 * WIDEST_COLUMN if column else WIDEST_COLUMN)
        if self.model().index(0, column).data(tables.CHECK) is not None:
            width += CELL_PADDING
        return max(width, _ROOM_FOR_MARKS.get(self.listing_model.listing.headings[column].style, 0))

    def _share_width(self) -> None:
        """A table is drawn tight only if that saves it from scrolling sideways."""
        room = self.viewport().width()
        is_tight = sum(self._tight_widths) - self._spare_in_names <= room < sum(self._widths)
        self.listing_model.fold_headings(is_tight)
        cuts_names = is_tight and room < sum(self._tight_widths)  # and long names often begin alike
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle if cuts_names else Qt.TextElideMode.ElideRight)
        for column, width in enumerate(self._squeezed(room) if is_tight else self._spread(room)):
            self.setColumnWidth(column, width)

    def _squeezed(self, room: int) -> list[int]:
        """What is spare goes back to the last columns first, as links stand there."""
        widths = list(self._tight_widths)
        widths[0] -= max(0, sum(widths) - room)
        for column in reversed(range(len(widths))):
            widths[column] = min(self._widths[column], widths[column] + room - sum(widths))
        return widths

    def _spread(self, room: int) -> list[int]:
        """Spare room goes to the bars and lines first, then a little to every column."""
        styles = [heading.style for heading in self.listing_model.listing.headings]
        spare = max(0, room - sum(self._widths))
        for_picture = spare * 4 // 5 // max(1, sum(style in _MOST_ADDED_TO_A_PICTURE for style in styles))
        added = [min(for_picture, _MOST_ADDED_TO_A_PICTURE.get(style, 0)) for style in styles]
        for_each = min((spare - sum(added)) // max(1, len(styles)), _MOST_ADDED_TO_A_COLUMN)
        return [width + for_each + more for width, more in zip(self._widths, added, strict=False)]

    def _copy(self, rows: Sequence[int], columns: Sequence[int], with_headings: bool) -> None:
        model = self.listing_model
        titles = [model.listing.headings[column].text.replace("\n", " ") for column in columns]
        headings = [list(zip(titles, titles, strict=True))] if with_headings else []
        body = model.copied(rows, columns)
        with suppress(Cancelled):
            copy_cells(self, len(rows) * len(columns), chain(headings, body), with_headings)

    def _leads_to_reason(self, index: Index) -> bool:
        model = self.listing_model
        return (
            bool(self._selection and model.unit(index.row())) and index.column() != model.listing.unit_column
        )

    def _follow_link(self, index: Index) -> None:
        if self._leads_to_reason(index):
            self._ask_why(index)

    def _ask_why(self, index: Index) -> None:
        if unit := self.listing_model.unit(index.row()):
            self.asked_why.emit(unit)

    def _share_unit(self, index: Index) -> None:
        if self._selection and self.hasFocus() and (unit := self.listing_model.unit(index.row())):
            self._selection.select(unit)

    def _follow_selection(self) -> None:
        model, unit = self.listing_model, self._selection.unit if self._selection else ""
        if unit and model.unit(self.currentIndex().row()) != unit:
            flags = QItemSelectionModel.SelectionFlag.ClearAndSelect | QItemSelectionModel.SelectionFlag.Rows
            self.selectionModel().setCurrentIndex(model.index(model.row_of(unit), 0), flags)


def _longest_texts(cells: Sequence[Value], style: Style) -> list[str]:
    """Every text is looked at. Numbers are slow to write, so only the extremes and a sample are."""
    if style is Style.LINE:
        return []
    texts = [cell for cell in cells if isinstance(cell, str)]
    if numbers := [cell for cell in cells if isinstance(cell, int | float)]:
        sample = [min(numbers), max(numbers), *numbers[:: max(1, len(numbers) // _ROWS_MEASURED)]]
        texts += (format_value(float(each), style) for each in sample)
    return heapq.nlargest(_TEXTS_MEASURED, texts, key=len)
