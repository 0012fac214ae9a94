"""The settings that a first allocation can do without."""

from dataclasses import replace
from enum import StrEnum

from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QTabWidget, QWidget

from gui.widgets.fields import Choice, CountField
from gui.widgets.labels import Label, named
from gui.widgets.layouts import column, row, wrapped
from gui.widgets.messages import ok_and_cancel
from gui.widgets.notices import Banner, Tone
from solver.case.case import Case, Limit
from solver.case.nouns import Noun
from solver.case.options import ModelOptions, Returns
from solver.case.table import Role, Table, tidy
from solver.checks.advice import variable_returns_warning
from solver.limits import MAX_POSTS
from solver.report.topics.method import choice_name, choice_sentence
from solver.text.language import tr


class LimitField(QWidget):
    """No limit, one number for all units, or a column."""

    def __init__(self, name: str, table: Table, limit: Limit) -> None:
        super().__init__()
        names = [each.name for each in table.columns if each.role is not Role.NAME]
        if isinstance(limit, str):
            limit = table.columns[found[0]].name if (found := table.find(limit)) else limit
            names = list(dict.fromkeys([*names, limit]))
        options = [(tr("No limit"), None), (tr("The same for every unit"), int)]
        columns = [(tr("From the column {name}", name=each), each) for each in names]
        self.source = Choice(name, [*options, *columns], int if isinstance(limit, int) else limit)
        self.number = CountField(name, MAX_POSTS)
        self.number.setValue(min(limit, MAX_POSTS) if isinstance(limit, int) else 1)
        self.setLayout(layout := row(self.source, self.number, None))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setFocusProxy(self.source)
        self.source.chosen.connect(self._follow_source)
        self._follow_source()

    @property
    def limit(self) -> Limit:
        limit: Limit = self.number.value() if self.source.value is int else self.source.value
        return limit

    def _follow_source(self) -> None:
        self.number.setVisible(self.source.value is int)


class OptionsDialog(QDialog):
    def __init__(self, case: Case, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Options"))
        self.setMinimumWidth(560)
        self._case = case
        self.tabs = named(QTabWidget(), self.windowTitle())
        self.tabs.addTab(wrapped(self._general(case), margin=10), tr("General"))
        self.tabs.addTab(wrapped(self._advanced(case.options), margin=10), tr("Advanced"))
        self.setLayout(column(self.tabs, ok_and_cancel(self)))

    @property
    def case(self) -> Case:
        return replace(
            self._case,
            title=tidy(self.title.text()),
            noun=Noun(tidy(self.singular.text()), tidy(self.plural.text())),
            minimum=self.minimum.limit,
            maximum=self.maximum.limit,
            tie_basis=self.tie_basis.value,
            options=ModelOptions(self.scaling.value, self.returns.value, self.orientation.value),
        )

    def _general(self, case: Case) -> QFormLayout:
        self.title = QLineEdit(case.title)
        self.singular = QLineEdit(case.noun.singular, placeholderText=Noun().one)
        self.plural = QLineEdit(case.noun.plural, placeholderText=Noun().many)
        self.singular.textEdited.connect(self._suggest_plural)
        self.minimum = LimitField(tr("Minimum"), case.table, case.minimum)
        self.maximum = LimitField(tr("Maximum"), case.table, case.maximum)
        form = QFormLayout()
        form.addRow(tr("&Title of the reports:"), self.title)
        form.addRow(tr("What is handed out, &singular:"), self.singular)
        form.addRow(tr("What is handed out, &plural:"), self.plural)
        form.addRow(tr("Each unit receives at &least:"), self.minimum)
        form.addRow(tr("Each unit receives at &most:"), self.maximum)
        form.addRow("", Label(tr("In a column of limits, a blank cell means no limit."), wraps=True))
        self.tie_basis = _add_explained(form, tr("Tie basis"), case.tie_basis)
        return form

    def _suggest_plural(self, singular: str) -> None:
        if not self.plural.isModified():
            self.plural.setText(singular and f"{singular}s")

    def _advanced(self, options: ModelOptions) -> QFormLayout:
        form = QFormLayout()
        self.scaling = _add_explained(form, tr("Scaling"), options.scaling)
        self.returns = _add_explained(form, tr("Returns to scale"), options.returns)
        self.orientation = _add_explained(form, tr("Orientation"), options.orientation)
        self.warning = Banner()
        form.addRow(self.warning)
        self.returns.chosen.connect(self._warn)
        self._warn()
        return form

    def _warn(self) -> None:
        self.warning.say(
            variable_returns_warning() if self.returns.value is Returns.VARIABLE else "", Tone.WARNING
        )


def _add_explained(form: QFormLayout, name: str, value: StrEnum) -> Choice:
    choice = Choice(name, [(choice_name(each), each) for each in type(value)], value)
    sentence = Label(choice_sentence(value), wraps=True)
    choice.chosen.connect(lambda chosen: sentence.setText(choice_sentence(chosen)))
    form.addRow(f"{name}:", choice)
    form.addRow("", sentence)
    return choice
