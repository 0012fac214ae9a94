"""An import's open questions, each with a button for every answer."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from gui.widgets.labels import button, without_mnemonic
from gui.widgets.notices import Banner, Tone
from solver.reading.choices import Question


class QuestionList(QWidget):
    answered = Signal(object)  # the choices that the answer makes

    def __init__(self) -> None:
        super().__init__()
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self.banners: list[Banner] = []

    def ask(self, questions: Sequence[Question]) -> None:
        for banner in self.banners:
            banner.hide()
            banner.deleteLater()
        self.banners = [self._banner(question) for question in questions]
        self.setVisible(bool(questions))

    def _banner(self, question: Question) -> Banner:
        banner = Banner(
            *(
                button(without_mnemonic(label), partial(self.answered.emit, choices))
                for label, choices in question.answers
            )
        )
        self._layout.addWidget(banner)
        banner.say(question.problem, Tone.WARNING)
        return banner
