"""One line of the list: the switch, the sentence, its mark and the remove button."""

from PySide6.QtCore import QRect, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QToolTip, QWidget

from gui.rules.form import RuleForm
from gui.rules.marks import Mark
from gui.rules.sentence import Sentence
from gui.widgets.fields import InlineChoice, NumberField
from gui.widgets.icons import icon
from gui.widgets.labels import icon_button, named, tooltip
from gui.widgets.layouts import row
from gui.widgets.theme import colours
from solver.case.case import Case
from solver.text.language import tr

_GAP, _ROUNDING = 2, 5


class RuleRow(QWidget):
    filled = Signal(str, object)  # a field of the rule, and its value
    rejected = Signal(str)
    removed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.mark: Mark | None = None
        self._shape: object = None
        self._sentence = Sentence([], {})
        self.switch = named(QCheckBox(), tr("Use this rule"))
        self.switch.setToolTip(self.switch.accessibleName())
        self.switch.toggled.connect(lambda is_on: self.filled.emit("enabled", is_on))
        self.remove_button = icon_button("remove", tr("Remove this rule"), self.removed.emit)
        self.mark_button = icon_button("note", tr("Problem"), self._explain)
        self.mark_button.setFixedSize(self.remove_button.sizeHint())  # its room is kept, so nothing moves
        self.switch.setMinimumHeight(self.remove_button.sizeHint().height())
        self._line = row(self.switch, (self._sentence, 1), self.mark_button, self.remove_button)
        for widget in (self.switch, self.mark_button, self.remove_button):
            self._line.setAlignment(widget, Qt.AlignmentFlag.AlignTop)
        self._line.setContentsMargins(_GAP, _GAP, 0, _GAP)
        self._line.setSpacing(_GAP)
        self._line.insertSpacing(1, 2 * _GAP)
        self.setLayout(self._line)

    @property
    def fields(self) -> dict[str, InlineChoice | NumberField]:
        return self._sentence.fields

    @property
    def tab_order(self) -> list[QWidget]:
        return [self.switch, *self.fields.values(), self.mark_button, self.remove_button]

    def ask_for_blanks(self) -> None:
        self._sentence.ask_for_blanks()

    def present(self, form: RuleForm, case: Case) -> None:
        pieces = form.pieces(case)
        # A word that turns plural must not replace the fields, as one of them may be under a click.
        shape = type(form), pieces[1::2], [len(each.split()) for each in pieces]
        if shape != self._shape:
            self._shape = shape
            self._take(Sentence(pieces, form.blanks(case)))
        self._sentence.show_values(form, case)
        self._sentence.setEnabled(form.enabled)
        with QSignalBlocker(self.switch):
            self.switch.setChecked(form.enabled)
        spoken = (self.fields[each].text() if place % 2 else each for place, each in enumerate(pieces))
        self.setAccessibleName(" ".join(" ".join(spoken).split()))

    def show_mark(self, mark: Mark | None) -> None:
        if mark == self.mark and self.mark_button.isEnabled() == bool(mark):
            return
        self.mark = mark
        self.mark_button.setEnabled(bool(mark))
        self.mark_button.setIcon(icon(*mark.tone.value[:2]) if mark else QIcon())
        self.mark_button.setAccessibleName(mark.detail if mark else tr("Nothing is wrong with this rule"))
        self.mark_button.setToolTip(tooltip(mark.detail if mark else ""))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        """The mark's word is painted in whatever room the sentence leaves, so it takes none."""
        if not self.mark:
            return
        _, colour, tint = self.mark.tone.value
        room = QRect(self._sentence.last_part.geometry()).translated(self._sentence.pos())
        room.setLeft(room.right() + 2 * _GAP)
        room.setRight(self.mark_button.x())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(tint)
            painter.drawRoundedRect(self.rect(), _ROUNDING, _ROUNDING)
            if self.fontMetrics().horizontalAdvance(self.mark.word) <= room.width():
                painter.setPen(QColor(getattr(colours(), colour)))
                painter.drawText(
                    room, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, self.mark.word
                )

    def _take(self, sentence: Sentence) -> None:
        old, self._sentence = self._sentence, sentence
        focused = next((name for name, field in old.fields.items() if field.hasFocus()), None)
        old.blockSignals(True)  # a number left half typed belongs to the rule that was here
        sentence.filled.connect(self.filled)
        sentence.rejected.connect(self.rejected)
        self._line.replaceWidget(old, sentence)
        sentence.show()
        if focused:
            (self.fields.get(focused) or self.switch).setFocus()
        old.hide()
        old.deleteLater()  # one of its fields may be the sender of the signal being handled

    def _explain(self) -> None:
        corner = self.mark_button.mapToGlobal(self.mark_button.rect().bottomLeft())
        QToolTip.showText(corner, self.mark_button.toolTip(), self.mark_button)
