"""The sentence at the top of the window: hand out so many posts of this resource."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.state.document import Document
from gui.widgets.fields import Choice, CountField
from gui.widgets.labels import Label
from gui.widgets.layouts import row
from solver.case.case import Case
from solver.case.table import Role
from solver.limits import MAX_POSTS
from solver.text.language import tr

_AMOUNT_EDITS = 1
_LONGEST_NOUN = 24


class AmountBar(QWidget):
    reworded = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.amount = CountField(tr("Amount"), MAX_POSTS)
        self.resource = Choice(tr("Resource"))
        self._noun = Label()
        self.resource.setMaximumWidth(170)
        self.setLayout(layout := row(Label(tr("Hand out")), self.amount, self._noun, self.resource))
        layout.setContentsMargins(6, 0, 6, 0)
        self.amount.valueChanged.connect(self._set_amount)
        self.amount.lineEdit().textEdited.connect(self._leave_to_budget)
        self.resource.chosen.connect(self._set_resource)
        document.loaded.connect(self.begin_typing)
        document.changed.connect(self._follow_document)
        self._follow_document()

    def begin_typing(self) -> None:
        self._follow_document()  # a case that opens modified gets here before the field is enabled
        self.amount.setFocus()
        self.amount.selectAll()

    def invite_typing(self) -> None:
        """While there is nothing to hand out, the window asks for the amount, so the keys should reach it."""
        if not self._document.case.rules.moves_posts:
            self.begin_typing()

    def _follow_document(self) -> None:
        case = self._document.case
        self.setEnabled(self._document.is_open)
        self.amount.show_value(min(case.rules.amount, MAX_POSTS))
        self.amount.show_zero_as_blank(case.rules.budget is not None)
        if (words := _words_after_amount(case)) != self._noun.text():
            self._noun.setText(words)
            self.reworded.emit()
        columns = enumerate(case.table.columns)
        options = ((each.name, index) for index, each in columns if each.role is not Role.NAME)
        self.resource.offer(options, case.table.index_of(Role.RESOURCE))

    def _set_amount(self, amount: int) -> None:
        self._document.edit(self._document.case.with_amount(amount), _AMOUNT_EDITS)

    def _leave_to_budget(self, typed: str) -> None:
        """An emptied field would otherwise go back to its last number, and a 0 would read as none."""
        if not typed.strip("0") and self._document.case.rules.budget is not None:
            self.amount.setValue(0)

    def _set_resource(self, index: int) -> None:
        self._document.edit_table(self._document.case.table.with_role(index, Role.RESOURCE))


def _words_after_amount(case: Case) -> str:
    noun = (case.noun.one if case.rules.amount == 1 else case.noun.many)[:_LONGEST_NOUN]
    if case.rules.stops_by_budget_alone:
        return tr("{posts} within the budget, to add to", posts=noun)
    return tr("{posts}, to add to", posts=noun)
