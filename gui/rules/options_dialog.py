"""The settings that a first allocation can do without."""

from dataclasses import replace
from enum import StrEnum

from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QTabWidget, QWidget

from gui.widgets.fields import Choice
from gui.widgets.labels import Label, named
from gui.widgets.layouts import column, wrapped
from gui.widgets.messages import ok_and_cancel
from gui.widgets.notices import Banner, Tone
from solver.case.case import Case
from solver.case.nouns import Noun
from solver.case.options import ModelOptions, Returns
from solver.case.table import tidy
from solver.checks.advice import variable_returns_warning
from solver.report.topics.method import choice_name, choice_sentence, setting_name, setting_term
from solver.text.language import tr


class NounFields:
    """A word and its plural, which follows the singular until the user types it."""

    def __init__(self, noun: Noun, default: Noun) -> None:
        self.singular = QLineEdit(noun.singular, placeholderText=default.one)
        self.plural = QLineEdit(noun.plural, placeholderText=default.many)
        self.singular.textEdited.connect(self._suggest_plural)

    @property
    def noun(self) -> Noun:
        return Noun(tidy(self.singular.text()), tidy(self.plural.text()))

    def _suggest_plural(self, singular: str) -> None:
        if not self.plural.isModified():
            self.plural.setText(singular and f"{singular}s")


class OptionsDialog(QDialog):
    def __init__(self, case: Case, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Options"))
        self.setMinimumWidth(560)
        self._case = case
        self.tabs = named(QTabWidget(), self.windowTitle())
        self.tabs.addTab(wrapped(self._general(case), margin=10), tr("General"))
        self.tabs.addTab(wrapped(self._advanced(case), margin=10), tr("Advanced"))
        self.setLayout(column(self.tabs, ok_and_cancel(self)))

    @property
    def case(self) -> Case:
        options = ModelOptions(self.scaling.value, self.returns.value, self.orientation.value)
        return replace(
            self._case,
            noun=self.posts.noun,
            unit_noun=None if self.units.noun == Noun() else self.units.noun,
            rules=replace(self._case.rules, options=options, tie_basis=self.tie_basis.value),
        )

    def _general(self, case: Case) -> QFormLayout:
        self.posts = NounFields(case.noun, Noun())
        self.units = NounFields(case.unit_noun or Noun(), replace(case, unit_noun=None).units_called)
        form = QFormLayout()
        form.addRow(tr("What is handed out, &singular:"), self.posts.singular)
        form.addRow(tr("What is handed out, &plural:"), self.posts.plural)
        form.addRow(tr("&Who receives it, singular:"), self.units.singular)
        form.addRow(tr("Who &receives it, plural:"), self.units.plural)
        return form

    def _advanced(self, case: Case) -> QFormLayout:
        form, options = QFormLayout(), case.rules.options
        self.tie_basis = _add_explained(form, case.rules.tie_basis)
        self.scaling = _add_explained(form, options.scaling)
        self.returns = _add_explained(form, options.returns)
        self.orientation = _add_explained(form, options.orientation)
        self.warning = Banner()
        form.addRow(self.warning)
        self.returns.chosen.connect(self._warn)
        self._warn()
        return form

    def _warn(self) -> None:
        self.warning.say(
            variable_returns_warning() if self.returns.value is Returns.VARIABLE else "", Tone.WARNING
        )


def _add_explained(form: QFormLayout, value: StrEnum) -> Choice:
    name = setting_name(value)
    choice = Choice(name, [(choice_name(each), each) for each in type(value)], value)
    choice.setToolTip(setting_term(value))
    sentence = Label(choice_sentence(value), wraps=True, look="muted")
    choice.chosen.connect(lambda chosen: sentence.setText(choice_sentence(chosen)))
    form.addRow(f"{name}:", choice)
    form.addRow("", sentence)
    return choice
