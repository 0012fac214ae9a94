"""A rule's words, with a field for each blank."""

from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from gui.rules.form import Blank, NumberBlank, Pick, RuleForm
from gui.widgets.fields import InlineChoice, NumberField
from gui.widgets.labels import Label
from gui.widgets.layouts import FlowLayout
from solver.case.case import Case
from solver.text.language import format_number, quoted, tr


class Sentence(QWidget):
    filled = Signal(str, object)  # a blank's name, and its value
    rejected = Signal(str)  # the reason

    def __init__(self, pieces: list[str], blanks: dict[str, Blank]) -> None:
        super().__init__()
        self.fields: dict[str, InlineChoice | NumberField] = {}
        self._parts: list[QWidget] = []
        self._asked: QWidget | None = None
        for place, piece in enumerate(pieces):
            if place % 2:
                self.fields[piece] = self._field(piece, blanks[piece])
                self._parts.append(self.fields[piece])
            else:
                self._parts += map(Label, piece.split())  # word by word, so that a long one wraps
        self.setLayout(flow := FlowLayout())
        flow.setContentsMargins(0, 0, 0, 0)
        for part in self._parts:
            flow.addWidget(part)

    @property
    def last_part(self) -> QWidget:
        return self._parts[-1]

    def show_values(self, form: RuleForm, case: Case) -> None:
        labels = (part for part in self._parts if isinstance(part, Label))
        for label, word in zip(labels, " ".join(form.pieces(case)[::2]).split(), strict=True):
            label.setText(word)
        blanks = form.blanks(case)
        for name, field in self.fields.items():
            if isinstance(field, InlineChoice) and isinstance(blank := blanks[name], Pick):
                field.offer(blank.options, getattr(form, name))
            else:
                field.show_value(getattr(form, name))

    def ask_for_blanks(self) -> None:
        """Goes to the first blank. A drop-down opens by itself, and choosing from it leads to the next."""
        self._asked = next(filter(_is_blank, self.fields.values()), None)
        if self._asked and self._asked.isVisible() and self._asked.isEnabled():
            self._asked.setFocus()
            if isinstance(self._asked, InlineChoice) and self._asked.count():
                self._asked.showPopup()

    def _go_on_from(self, choice: InlineChoice) -> None:
        if choice is self._asked:
            QTimer.singleShot(0, self, self.ask_for_blanks)  # once the words have moved to fit the choice

    def _field(self, name: str, blank: Blank) -> InlineChoice | NumberField:
        if isinstance(blank, Pick):
            choice = InlineChoice(blank.name)
            choice.chosen.connect(partial(self.filled.emit, name))
            choice.activated.connect(lambda: self._go_on_from(choice))
            return choice
        number = NumberField(blank.name, blank.most, blank.is_whole)
        number.entered.connect(partial(self.filled.emit, name))
        number.rejected.connect(partial(self._reject, blank))
        return number

    def _reject(self, blank: NumberBlank, text: str) -> None:
        values = {"text": quoted(text), "most": format_number(blank.most)}
        self.rejected.emit(
            tr("{text} was not accepted. Type a whole number from 0 to {most}.", **values)
            if blank.is_whole
            else tr("{text} was not accepted. Type a number from 0 to {most}.", **values)
        )


def _is_blank(field: InlineChoice | NumberField) -> bool:
    return field.currentIndex() < 0 if isinstance(field, InlineChoice) else not field.text()
