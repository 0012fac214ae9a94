"""Paints a load as a bar, as a box where it won a post, or as a line through many rounds."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from gui.shared.listing_model import ListingModel
from gui.widgets import tables
from gui.widgets.tables import Index
from gui.widgets.theme import colours
from solver.dea.efficiency import EFFICIENT, format_score
from solver.report.content import LoadLine, MarkedLoad, SortableText, Style, TiedLoad, WinningLoad

_PADDING, _BAR, _ROUNDING = 7, 8, 4
_MARK, _THINNEST_MARK = 6, 1.5
_WIDEST_LOAD = "00.00%"
# A line runs from 100% down to this at least, so that a small dip looks small.
_HIGHEST_FLOOR = 0.7
# With less room than this, a line gives up the number at its start.
_SHORTEST_LINE = 70


class MarksDelegate(QStyledItemDelegate):
    def __init__(self, model: ListingModel) -> None:
        super().__init__(model)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        cell = self._model.rows[index.row()][index.column()]
        if not isinstance(cell, float | SortableText):
            super().paint(painter, option, index)
            return
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, option.palette.highlight())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(option.font)
        area = QRectF(option.rect).adjusted(_PADDING, 0, -_PADDING, 0)
        if isinstance(cell, LoadLine):
            _paint_line(painter, area, cell)
        elif isinstance(cell, SortableText):
            _paint_bar(painter, area, cell.value)
        elif self._model.listing.headings[index.column()].style is Style.ROUND:
            _paint_round(painter, area, cell)
        else:
            _paint_number(painter, area, cell, colours().text)
            _paint_bar(painter, area.adjusted(0, 0, -_number_width(painter), 0), cell)
        painter.restore()


def _number_width(painter: QPainter) -> int:
    return painter.fontMetrics().horizontalAdvance(_WIDEST_LOAD) + _PADDING


def _paint_number(painter: QPainter, area: QRectF, load: float, colour: str) -> None:
    painter.setPen(QColor(colour))
    painter.drawText(area, tables.RIGHT, format_score(load))


def _paint_bar(painter: QPainter, area: QRectF, load: float) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    for colour, part in ((colours().line, 1), (colours().bar, min(load, 1))):
        painter.setBrush(QColor(colour))
        painter.drawRoundedRect(
            QRectF(area.left(), area.center().y() - _BAR / 2, area.width() * part, _BAR), 2, 2
        )


def _paint_round(painter: QPainter, area: QRectF, load: float) -> None:
    colour = colours().text if load >= EFFICIENT else colours().muted
    if isinstance(load, MarkedLoad):
        box = area.adjusted(0, 3, _PADDING - 2, -4)
        box.setLeft(max(area.left() - _PADDING + 2, box.right() - _number_width(painter) - 2 * _PADDING))
        _paint_box(painter, box, load, _ROUNDING)
        font = QFont(painter.font())
        font.setBold(True)
        painter.setFont(font)
        colour = "white" if isinstance(load, WinningLoad) else colours().text
    _paint_number(painter, area, load, colour)


def _paint_box(painter: QPainter, box: QRectF, load: MarkedLoad, rounding: float) -> None:
    if isinstance(load, WinningLoad):
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colours().button))
    else:
        painter.setPen(QPen(QColor(colours().accent), 1.5))
        painter.setBrush(QColor(colours().card))
    painter.drawRoundedRect(box, rounding, rounding)


def _paint_line(painter: QPainter, area: QRectF, line: LoadLine) -> None:
    """The first load stands before the line, and the last after it."""
    number, loads = _number_width(painter), [load for _, load in line.points]
    _paint_number(painter, area, loads[-1], colours().text)
    plot = area.adjusted(0, _MARK, -number - _MARK / 2, -_MARK)
    if plot.width() - number >= _SHORTEST_LINE:
        if len(loads) > 1:
            _paint_number(
                painter,
                QRectF(area.left(), area.top(), number - _PADDING, area.height()),
                loads[0],
                colours().muted,
            )
        plot.setLeft(plot.left() + number + _MARK / 2)
    depth = 1 - min(*loads, _HIGHEST_FLOOR)
    points = [
        QPointF(plot.left() + place * plot.width(), plot.top() + (1 - load) / depth * plot.height())
        for place, load in line.points
    ]
    painter.setPen(QPen(QColor(colours().border), 1, Qt.PenStyle.DotLine))
    painter.drawLine(plot.topLeft(), plot.topRight())
    painter.setPen(QPen(QColor(colours().bar), 1.5))
    painter.drawPolyline(points)
    width = min(max(plot.width() / line.round_count, _THINNEST_MARK), _MARK)
    accent = QColor(colours().accent)
    for point, load in zip(points, loads, strict=True):
        box = QRectF(point.x() - width / 2, point.y() - _MARK / 2, width, _MARK)
        if isinstance(load, WinningLoad):
            painter.fillRect(box, accent)
        elif isinstance(load, TiedLoad):
            _paint_box(painter, box, load, 0)
