"""The sentence at the top of the window: hand out so many posts of this resource."""

from PySide6.QtWidgets import QWidget

from gui.state.document import Document
from gui.widgets.fields import Choice, CountField
from gui.widgets.labels import Label
from gui.widgets.layouts import row
from solver.case.table import Role
from solver.limits import MAX_POSTS
from solver.text.language import tr

_AMOUNT_EDITS = 1
_LONGEST_NOUN = 24


class AmountBar(QWidget):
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
        self.resource.chosen.connect(self._set_resource)
        document.loaded.connect(self.begin_typing)
        document.changed.connect(self._follow_document)
        self._follow_document()

    def begin_typing(self) -> None:
        self._follow_document()  # a case that opens modified gets here before the field is enabled
        self.amount.setFocus()
        self.amount.selectAll()

    def _follow_document(self) -> None:
        case = self._document.case
        self.setEnabled(self._document.is_open)
        self.amount.show_value(min(case.rules.amount, MAX_POSTS))
        noun = case.noun.one if case.rules.amount == 1 else case.noun.many
        self._noun.setText(tr("{posts}, to add to", posts=noun[:_LONGEST_NOUN]))
        columns = enumerate(case.table.columns)
        options = ((each.name, index) for index, each in columns if each.role is not Role.NAME)
        self.resource.offer(options, case.table.index_of(Role.RESOURCE))

    def _set_amount(self, amount: int) -> None:
        self._document.edit(self._document.case.with_amount(amount), _AMOUNT_EDITS)

    def _set_resource(self, index: int) -> None:
        self._document.edit_table(self._document.case.table.with_role(index, Role.RESOURCE))
