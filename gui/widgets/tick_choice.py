"""A drop-down in which several things can be ticked."""

from collections.abc import Iterable, Sequence
from itertools import islice

from PySide6.QtCore import QEvent, QObject, QPoint, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QListWidget, QListWidgetItem, QPushButton

from gui.widgets.labels import Label, button, named, tooltip, without_mnemonic
from gui.widgets.layouts import column, row
from gui.widgets.tables import check_state
from solver.text.accents import without_accents
from solver.text.language import tr, trn

_MOST_LISTED = 500  # the others are found by typing
_WIDEST_TEXT = 300
_POPUP_SIZE = QSize(480, 340)
_VALUE = Qt.ItemDataRole.UserRole


class TickChoice(QPushButton):
    """`chosen` is emitted for the user's changes alone. `link` stands between the things that it names."""

    chosen = Signal()

    def __init__(self, name: str, link: str) -> None:
        super().__init__(autoDefault=False)
        self.setAccessibleName(name)
        self.link = link
        self._labels: dict[str, str] = {}
        self.values: tuple[str, ...] = ()
        self.popup = QFrame(self, Qt.WindowType.Popup, frameShape=QFrame.Shape.StyledPanel)
        self.search = named(QLineEdit(placeholderText=tr("Type to find")), tr("Find"))
        self.list, self._more = named(QListWidget(), name), Label(look="muted")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setSpacing(2)
        done = button(tr("Done"), self.popup.close)
        self.popup.setLayout(column(self.search, (self.list, 1), row((self._more, 1), done)))
        self.search.textChanged.connect(self._fill)
        self.list.itemClicked.connect(self._toggle)
        for each in (self.search, self.list):
            each.installEventFilter(self)
        self.clicked.connect(self._open)
        self._show_values()

    def offer(self, options: Iterable[tuple[str, str]], values: Sequence[str]) -> None:
        """A value that is not among the options is offered too, so that none is dropped unseen."""
        self._labels = {value: label for label, value in options}
        self._labels |= {value: value for value in values if value not in self._labels}
        self.values = tuple(values)
        self._show_values()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        key, current = event.key(), self.list.currentItem()
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            is_sought = watched is self.search and self.search.text()
            if current and current.data(_VALUE) not in self.values and (is_sought or not self.values):
                self._toggle(current)
            self.popup.close()
        elif key == Qt.Key.Key_Down and watched is self.search:
            self.list.setFocus()
        elif key == Qt.Key.Key_Space and current and (watched is self.list or not self.search.text()):
            self._toggle(current)
        else:
            return False
        return True

    def _open(self) -> None:
        self.search.clear()
        self._fill()
        screen, corner = self.screen().availableGeometry(), self.mapToGlobal(QPoint(0, self.height()))
        self.popup.resize(_POPUP_SIZE)
        self.popup.move(
            min(corner.x(), screen.right() - self.popup.width()),
            min(corner.y(), screen.bottom() - self.popup.height()),
        )
        self.popup.show()
        self.search.setFocus()

    def _fill(self) -> None:
        sought = without_accents(self.search.text().casefold())
        found = [each for each in self._labels if not sought or sought in without_accents(each.casefold())]
        listed = dict.fromkeys([*islice(found, _MOST_LISTED), *(() if sought else self.values)])
        self.list.clear()
        for value in listed:
            item = QListWidgetItem(self._labels[value], self.list)
            # A click anywhere on the line ticks it, so Qt must not tick it a second time.
            item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsUserCheckable)
            item.setData(_VALUE, value)
            item.setToolTip(tooltip(item.text()))
            item.setCheckState(check_state(value in self.values))
        self.list.setCurrentRow(0)
        rest = len(found) - len(listed)
        self._more.setText(trn("Type to find {n} more.", "Type to find {n} more.", rest) if rest > 0 else "")

    def _toggle(self, item: QListWidgetItem) -> None:
        ticked = set(self.values) ^ {item.data(_VALUE)}
        item.setCheckState(check_state(item.data(_VALUE) in ticked))
        self.values = tuple(value for value in self._labels if value in ticked)
        self._show_values()
        self.chosen.emit()

    def _show_values(self) -> None:
        text = self.link.join(self._labels[value] for value in self.values) or tr("choose…")
        shown = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, _WIDEST_TEXT)
        self.setText(without_mnemonic(shown) + " ▾")
        self.setToolTip(tooltip(text))
        self.setAccessibleDescription(text)
