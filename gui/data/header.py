"""The grid's header: each column's name, with its role as a small drop-down beneath."""

from functools import partial

from PySide6.QtCore import QEvent, QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QHelpEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QHeaderView, QMenu, QToolTip, QWidget

from gui.data.model import DataModel
from gui.widgets import tables
from gui.widgets.labels import tooltip
from gui.widgets.theme import colours
from solver.case.table import Column, Role

_MARGIN = 4
_ROLE_SCALE = 0.88


class RoleHeader(QHeaderView):
    """The roles are painted: widgets inside a header stray over their neighbours when it scrolls."""

    role_chosen = Signal(int, object)

    def __init__(self, model: DataModel, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._model = model
        self.setSectionsClickable(True)
        self.setHighlightSections(False)
        self.role_menu = QMenu(self, toolTipsVisible=True)

    def offer_roles(self, index: int) -> None:
        self.role_menu.clear()
        for role in Role:
            action = self.role_menu.addAction(role.label, partial(self.role_chosen.emit, index, role))
            action.setToolTip(tooltip(role.meaning))
            action.setCheckable(True)
            if role is self._model.table.columns[index].role:
                action.setChecked(True)
                self.role_menu.setActiveAction(action)
        self.role_menu.popup(
            self.mapToGlobal(QPoint(max(0, self.sectionViewportPosition(index)), self.height()))
        )

    def width_for(self, column: Column) -> int:
        name = QFontMetrics(self._bold).horizontalAdvance(_title(column))
        return max(name, QFontMetrics(self._small).horizontalAdvance(_role(column))) + 2 * _MARGIN + 2

    def sizeHint(self) -> QSize:
        return QSize(0, 2 * self.fontMetrics().height() + 3 * _MARGIN)

    def paintSection(self, painter: QPainter, rect: QRect, logicalIndex: int) -> None:
        if logicalIndex >= len(self._model.table.columns):  # the header may lag a reset
            return
        column, theme = self._model.table.columns[logicalIndex], colours()
        side = tables.RIGHT if self._model.holds_numbers(logicalIndex) else tables.LEFT
        painter.fillRect(rect, QColor(theme.card))
        painter.setPen(QColor(theme.border))
        painter.drawLine(rect.bottomLeft(), rect.bottomRight())
        line = QRect(
            rect.left() + _MARGIN,
            rect.top() + _MARGIN,
            rect.width() - 2 * _MARGIN,
            self.fontMetrics().height() + 2,
        )
        role_colour = theme.muted if column.role is Role.IGNORED else theme.accent
        for text, font, colour in (
            (_title(column), self._bold, theme.text),
            (_role(column), self._small, role_colour),
        ):
            painter.setFont(font)
            painter.setPen(QColor(colour))
            painter.drawText(
                line, side, QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideRight, line.width())
            )
            line.translate(0, line.height())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self._role_at(event.position().toPoint())
        if index >= 0 and event.button() == Qt.MouseButton.LeftButton:
            self.offer_roles(index)
        else:
            super().mousePressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (index := self._role_at(event.pos())) >= 0:
            QToolTip.showText(event.globalPos(), tooltip(self._model.table.columns[index].role.meaning), self)
            return True
        return super().viewportEvent(event)

    @property
    def _bold(self) -> QFont:
        font = self.font()
        font.setBold(True)
        return font

    @property
    def _small(self) -> QFont:
        """A role is wider than most figures, and would otherwise crowd columns out of view."""
        font = self.font()
        font.setPointSizeF(_ROLE_SCALE * font.pointSizeF())
        return font

    def _role_at(self, point: QPoint) -> int:
        """Returns the column whose role is there, or -1. Its edges are left for resizing."""
        index = self.logicalIndexAt(point)
        is_inside = (
            self.logicalIndexAt(point.x() - _MARGIN) == index == self.logicalIndexAt(point.x() + _MARGIN)
        )
        return index if is_inside and point.y() > self.height() // 2 else -1


def _title(column: Column) -> str:
    return f"ƒ {column.name}" if column.formula else column.name


def _role(column: Column) -> str:
    return f"{column.role.label} ▾"
