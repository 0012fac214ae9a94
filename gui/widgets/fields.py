"""Input fields. The mouse wheel never changes them, as scrolling past one must not alter a result."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QSpinBox

from gui.widgets.labels import tooltip
from gui.widgets.system_numbers import number_text, typed_mark
from solver.reading.layout.decimals import read_column
from solver.text.language import tr

_WIDEST_CHOICE = 260
_CHOICE_FRAME, _NUMBER_FRAME = 32, 22  # what border, padding and arrow add to the text


class Choice(QComboBox):
    """A drop-down of Python values. `chosen` is emitted for the user's changes alone."""

    chosen = Signal(object)

    def __init__(self, name: str, options: Iterable[tuple[str, Any]] = (), value: Any = None) -> None:
        super().__init__(maxVisibleItems=20)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setMaximumWidth(_WIDEST_CHOICE)
        self._options: list[tuple[str, Any]] = []
        self.offer(options, value)
        self.currentIndexChanged.connect(self._announce)

    @property
    def value(self) -> Any:
        return self._options[self.currentIndex()][1] if self.currentIndex() >= 0 else None

    def offer(self, options: Iterable[tuple[str, Any]], value: Any) -> None:
        options = list(options)
        with QSignalBlocker(self):
            if options != self._options:
                self._options = options
                self.clear()
                self.addItems([text for text, _ in options])
        self.show_value(value)

    def show_value(self, value: Any) -> None:
        with QSignalBlocker(self):
            self.setCurrentIndex(next((i for i, (_, each) in enumerate(self._options) if each == value), -1))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def _announce(self) -> None:
        self.chosen.emit(self.value)


class InlineChoice(Choice):
    """A blank in a sentence: as wide as what it says, and asking to be chosen until it is."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.setPlaceholderText(tr("choose…"))

    def text(self) -> str:
        return self.currentText() or self.placeholderText()

    def show_value(self, value: Any) -> None:
        super().show_value(value)
        self.setToolTip(tooltip(f"{self.accessibleName()}: {self.text()}"))
        self.updateGeometry()

    def sizeHint(self) -> QSize:
        return QSize(self._width_for(self.text()), super().sizeHint().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def showPopup(self) -> None:
        widest = max((self._width_for(text) for text, _ in self._options), default=0)
        self.view().setMinimumWidth(min(widest, self.screen().availableSize().width()))
        super().showPopup()

    def _width_for(self, text: str) -> int:
        return self.fontMetrics().horizontalAdvance(text) + _CHOICE_FRAME


class CountField(QSpinBox):
    def __init__(self, name: str, most: int, least: int = 0) -> None:
        super().__init__()
        self._is_zero_blank = False
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setRange(least, most)
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.lineEdit().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A click takes the whole number, as in a spreadsheet. Otherwise 7 typed before the 0 makes 70."""
        if event.type() == QEvent.Type.MouseButtonRelease and not self.lineEdit().hasSelectedText():
            self.selectAll()
        return False

    def show_value(self, value: int) -> None:
        if value != self.value():  # leaves the text and the cursor alone while the user types
            with QSignalBlocker(self):
                self.setValue(value)

    def show_zero_as_blank(self, is_blank: bool) -> None:
        """Qt's special text would have to be a space, and digits typed before it come out in reverse."""
        if is_blank != self._is_zero_blank:
            self._is_zero_blank = is_blank
            self.lineEdit().setText(self.textFromValue(self.value()))

    def textFromValue(self, value: int) -> str:
        return "" if self._is_zero_blank and not value else super().textFromValue(value)

    def event(self, event: QEvent) -> bool:
        return not (_is_claim_on_undo(event) or _is_claim_on_publishing(event)) and super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class NumberField(QLineEdit):
    """Reads numbers as the grid does. Qt's own field would take 0.5 for 5 where the mark is a comma."""

    entered = Signal(float)
    rejected = Signal(str)

    def __init__(self, name: str, most: float, is_whole: bool = False) -> None:
        super().__init__(alignment=Qt.AlignmentFlag.AlignCenter, placeholderText="…")
        self.setAccessibleName(name)
        self._most, self._is_whole = most, is_whole
        self._value: float | None = None
        self.editingFinished.connect(self._read)
        self.textChanged.connect(self._fit)
        self._fit()

    def show_value(self, value: float | None) -> None:
        if value != self._value or not self.isModified():  # else the user is typing
            self._value = value
            self.setText("" if value is None else number_text(float(value), is_grouped=False))

    def _fit(self) -> None:
        width = max(map(self.fontMetrics().horizontalAdvance, (self.text(), "000")))
        self.setFixedWidth(min(width + _NUMBER_FRAME, _WIDEST_CHOICE))

    def event(self, event: QEvent) -> bool:
        if _is_claim_on_publishing(event) or (_is_claim_on_undo(event) and not self.isModified()):
            return False
        return super().event(event)

    def _read(self) -> None:
        if not self.isModified():
            return
        self.setModified(False)
        text = self.text().strip()
        (value,) = read_column([text.removesuffix("%") if self._most == 100 else text], typed_mark())
        if (
            isinstance(value, float)
            and 0 <= value <= self._most
            and (value.is_integer() or not self._is_whole)
        ):
            self.entered.emit(value)
        else:
            self.show_value(self._value)
            if text:
                self.rejected.emit(text)


def _is_claim_on_undo(event: QEvent) -> bool:
    """A text field would keep Ctrl+Z for its own text, when the user means the last edit of the case."""
    return _is_claim_on(event, QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)


def _is_claim_on_publishing(event: QEvent) -> bool:
    """On Linux, a text field would take Ctrl+E to mean the end of its line."""
    return _is_claim_on(event, QKeySequence.StandardKey.MoveToEndOfLine)


def _is_claim_on(event: QEvent, *keys: QKeySequence.StandardKey) -> bool:
    if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
        return False
    return any(map(event.matches, keys))
