"""Paints a load as a bar, and posts as a mark each, beside their numbers."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from gui.shared.listing_model import ListingModel
from gui.widgets import tables
from gui.widgets.tables import Index
from gui.widgets.theme import colours
from solver.report.content import Style, Subtotal

_PADDING, _GAP, _THICKNESS = 7, 3, 10


class MarksDelegate(QStyledItemDelegate):
    def __init__(self, model: ListingModel) -> None:
        super().__init__(model)
        self._model = model
        self.most_posts = 1.0

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        value = self._model.rows[index.row()][index.column()]
        text = self._model.text(index.row(), index.column())
        if value is None or isinstance(value, str) or isinstance(self._model.rows[index.row()][0], Subtotal):
            super().paint(painter, option, index)
            return
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, option.palette.highlight())
        area = option.rect.adjusted(_PADDING, 0, -_PADDING, 0)
        if self._model.listing.headings[index.column()].style is Style.LOAD:
            _paint_load(painter, option, area, value, text)
        else:
            self._paint_posts(painter, option, area, value, text)
        painter.restore()

    def _paint_posts(
        self, painter: QPainter, option: QStyleOptionViewItem, area: QRect, posts: float, text: str
    ) -> None:
        """A post taken away is hollow, so that colour is not all that tells it."""
        colour = QColor(colours().accent if posts > 0 else colours().problem if posts else colours().muted)
        font = QFont(option.font)
        font.setBold(bool(posts))
        painter.setFont(font)
        painter.setPen(colour)
        painter.drawText(area, tables.LEFT, text)
        marks = _centred(
            area, painter.fontMetrics().horizontalAdvance(f"+{self.most_posts:.0f}") + _PADDING, 0
        )
        painter.setBrush(colour if posts > 0 else Qt.BrushStyle.NoBrush)
        if self.most_posts * (_THICKNESS + _GAP) <= marks.width() + _GAP:
            for number in range(int(abs(posts))):
                painter.drawRect(
                    marks.left() + number * (_THICKNESS + _GAP), marks.top(), _THICKNESS - 1, _THICKNESS - 1
                )
        elif posts:
            painter.drawRect(
                marks.left(), marks.top(), round(marks.width() * abs(posts) / self.most_posts), _THICKNESS - 1
            )


def _paint_load(painter: QPainter, option: QStyleOptionViewItem, area: QRect, load: float, text: str) -> None:
    painter.setPen(option.palette.text().color())
    painter.drawText(area, tables.RIGHT, text)
    bar = _centred(area, 0, option.fontMetrics.horizontalAdvance("00.00%") + _PADDING)
    painter.fillRect(bar, QColor(colours().line))
    bar.setWidth(round(bar.width() * min(load, 1)))
    painter.fillRect(bar, QColor(colours().bar))


def _centred(area: QRect, left: int, right: int) -> QRect:
    return QRect(
        area.left() + left,
        area.center().y() - _THICKNESS // 2 + 1,
        max(0, area.width() - left - right),
        _THICKNESS,
    )
