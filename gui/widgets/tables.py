"""What every table in the window has in common."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QTableView

Index = QModelIndex | QPersistentModelIndex
NO_PARENT = QModelIndex()
# Looking a member up in Qt's enumerations is slow, and a model's `data` is called for every cell.
DISPLAY = Qt.ItemDataRole.DisplayRole.value
EDIT = Qt.ItemDataRole.EditRole.value
TOOLTIP = Qt.ItemDataRole.ToolTipRole.value
ALIGNMENT = Qt.ItemDataRole.TextAlignmentRole.value
BACKGROUND = Qt.ItemDataRole.BackgroundRole.value
FOREGROUND = Qt.ItemDataRole.ForegroundRole.value
FONT = Qt.ItemDataRole.FontRole.value
CHECK = Qt.ItemDataRole.CheckStateRole.value
DECORATION = Qt.ItemDataRole.DecorationRole.value
SPOKEN = Qt.ItemDataRole.AccessibleDescriptionRole.value
HORIZONTAL = Qt.Orientation.Horizontal
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter

WIDEST_COLUMN = 260
CELL_PADDING = 18


class TableView(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)  # Tab leaves the table, so that the keyboard is never trapped
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        # To highlight a header, Qt asks about every cell under it.
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().setHighlightSections(False)

    def selectionCommand(
        self, index: Index, event: QEvent | None = None
    ) -> QItemSelectionModel.SelectionFlag:
        """After a move with Ctrl held, Qt leaves the selection behind, and a paste would land there."""
        if isinstance(event, QKeyEvent) and event.key() != Qt.Key.Key_Space:
            event = QKeyEvent(
                event.type(), event.key(), event.modifiers() & ~Qt.KeyboardModifier.ControlModifier
            )
        return super().selectionCommand(index, event)

    def selected_rows(self) -> list[int]:
        ranges = self.selectionModel().selection().toList()
        return sorted({row for each in ranges for row in range(each.top(), each.bottom() + 1)})

    def selected_columns(self) -> list[int]:
        ranges = self.selectionModel().selection().toList()
        return sorted({column for each in ranges for column in range(each.left(), each.right() + 1)})

    def width_for(self, texts: Iterable[str]) -> int:
        longest = sorted(texts, key=len)[-3:]
        return min(
            WIDEST_COLUMN, max(map(self.fontMetrics().horizontalAdvance, longest), default=0) + CELL_PADDING
        )


def check_state(is_checked: bool) -> Qt.CheckState:
    return Qt.CheckState.Checked if is_checked else Qt.CheckState.Unchecked
