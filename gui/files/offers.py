"""The steps that a file calls for, each as a question with a button for every answer."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QRadioButton, QVBoxLayout, QWidget

from gui.widgets.labels import Label, without_mnemonic
from gui.widgets.layouts import column, row, wrapped
from solver.case.steps import Option
from solver.reading.preparing.offers import Offer

_BETWEEN_ANSWERS = 20


class OfferList(QWidget):
    answered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._offers: list[Offer] = []
        self._lines: list[tuple[QWidget, QButtonGroup]] = []

    @property
    def chosen(self) -> list[Option]:
        pairs = zip(self._offers, self._lines, strict=True)
        return [offer.options[group.checkedId()] for offer, (_, group) in pairs if group.checkedButton()]

    @property
    def is_answered(self) -> bool:
        return len(self.chosen) == len(self._offers)

    def offer(self, offers: list[Offer]) -> None:
        """A question that stands as it did keeps its answer."""
        answers = {
            each.question: group.checkedId()
            for each, (_, group) in zip(self._offers, self._lines, strict=True)
        }
        for line, _ in self._lines:
            line.hide()
            line.deleteLater()
        self._offers, self._lines = offers, [self._line(each, answers.get(each.question)) for each in offers]
        self.setVisible(bool(offers))

    def _line(self, offer: Offer, answer: int | None) -> tuple[QWidget, QButtonGroup]:
        buttons = [QRadioButton(without_mnemonic(option.label)) for option in offer.options]
        answers = row(*buttons, None)
        answers.setSpacing(_BETWEEN_ANSWERS)
        line = wrapped(column(Label(offer.question, wraps=True, is_bold=True), answers))
        group = QButtonGroup(line)
        for place, each in enumerate(buttons):
            group.addButton(each, place)
            each.setChecked(place == answer)
        group.idClicked.connect(self.answered)
        self._layout.addWidget(line)
        return line, group
