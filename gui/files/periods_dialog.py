"""Offers next year in every condition that names a year, or another period."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from gui.widgets.fields import Choice
from gui.widgets.labels import Label
from gui.widgets.layouts import column
from gui.widgets.messages import ok_and_cancel
from solver.reading.takes.next_year import PeriodChoice
from solver.text.language import tr


class ListPeriods(NamedTuple):
    list_name: str
    choices: list[PeriodChoice]


class PeriodsDialog(QDialog):
    def __init__(self, proposals: Sequence[ListPeriods], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Replace data"))
        self._proposals = proposals
        self.fields = [[_field(name, each) for each in choices] for name, choices in proposals]
        form = QFormLayout()
        for field in (field for fields in self.fields for field in fields):
            form.addRow(Label(field.accessibleName()), field)
        question = Label(tr("Which periods count now?"), is_bold=True, scale=1.2)
        about = Label(tr("The latest in each new file are proposed."), wraps=True)
        self.setLayout(column(question, about, form, ok_and_cancel(self)))

    @property
    def chosen(self) -> list[list[PeriodChoice]]:
        """They are in the order of the proposals."""
        return [
            [each._replace(proposed=field.value) for each, field in zip(choices, fields, strict=True)]
            for (_, choices), fields in zip(self._proposals, self.fields, strict=True)
        ]


def _field(list_name: str, choice: PeriodChoice) -> Choice:
    name = tr(
        "In {source}, {column} was {old}, and is now", source=list_name, column=choice.column, old=choice.old
    )
    values = dict.fromkeys([*choice.values, choice.proposed])
    return Choice(name, [(value, value) for value in values], choice.proposed)
