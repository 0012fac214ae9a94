"""Adds or changes a calculated column, with a preview that follows each key."""

from dataclasses import replace

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QLineEdit, QStackedWidget, QWidget

from gui.shared.cells import shown_text
from gui.shared.listing_view import ListingView
from gui.steps.column_forms import FORMS, Form, PointsForm
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, named
from gui.widgets.layouts import column, resize_within_screen, row
from gui.widgets.messages import ok_and_cancel
from solver.case.case import Case
from solver.case.formulas.tree import Formula, columns_of
from solver.case.options import Returns
from solver.case.table import ColumnUse, Role, Table, tidy
from solver.checks.advice import is_ratio, ratio_warning
from solver.checks.cells import cell_faults
from solver.errors import Refusal
from solver.reading.preparing.calculate import with_calculated_column
from solver.report.content import Heading, Listing, Style
from solver.text.language import tr

_ROWS_PREVIEWED = 50


class ColumnDialog(QDialog):
    """With an `index`, it changes that column. Once accepted, `case` is the answer."""

    def __init__(
        self, case: Case, parent: QWidget, kind: type[Form] = PointsForm, index: int | None = None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Add column") if index is None else tr("Change the column"))
        self._case, self._index = case, index
        self._sample = replace(case, table=case.table.only_rows(range(min(len(case.table), _ROWS_PREVIEWED))))
        names = [
            each.name
            for place, each in enumerate(case.table.columns)
            if place != index and any(isinstance(cell, float) for cell in each.cells)
        ]
        self.forms = [form(names) for form in FORMS]
        self.kind = Choice(
            tr("Kind"), ((tr(each.title), each) for each in self.forms), self.forms[FORMS.index(kind)]
        )
        self.name = named(QLineEdit(), tr("Name"))
        self.role = Choice(
            tr("Role"), ((each.label, each) for each in Role if each is not Role.NAME), Role.OUTPUT
        )
        self.replaces = QCheckBox(tr("Use it in place of the columns that it is made of"))
        self.replaces.setChecked(index is None)
        if index is not None:
            self._show_column(index)
        self._lay_out()
        for signal in (
            self.kind.chosen,
            self.name.textChanged,
            self.role.chosen,
            *(f.changed for f in self.forms),
        ):
            signal.connect(self._follow)
        self._follow()

    @property
    def form(self) -> Form:
        form: Form = self.kind.value
        return form

    @property
    def case(self) -> Case:
        formula = self.form.formula
        return self._with_column(self._case, formula, tidy(self.name.text())) if formula else self._case

    def _show_column(self, index: int) -> None:
        shown = self._case.table.columns[index]
        self.name.setText(shown.name)
        self.role.show_value(shown.role)
        assert shown.formula
        for form in reversed(self.forms):
            form.show_formula(shown.formula)
            if isinstance(form, FORMS[-1]) or form.formula == shown.formula:
                self.kind.show_value(form)

    def _lay_out(self) -> None:
        self._pages = QStackedWidget()
        for form in self.forms:
            self._pages.addWidget(form)
        self.preview, self.message, buttons = (
            ListingView(tr("Preview")),
            Label(wraps=True),
            ok_and_cancel(self),
        )
        self.message.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.ok_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        top = row(Label(tr("Name:")), (self.name, 1), self.kind, Label(tr("Role:")), self.role)
        body = row((self._pages, 1), (self.preview, 1))
        self.setLayout(layout := column(top, body, self.message, row(self.replaces, None, buttons)))
        layout.setStretchFactor(body, 1)
        resize_within_screen(self, QSize(860, 460))
        self.name.setFocus()

    def _with_column(self, case: Case, formula: Formula, name: str) -> Case:
        index = len(case.table.columns) if self._index is None else self._index
        table = with_calculated_column(case.table, name, formula, self._index)
        if self.role.value is not Role.IGNORED and self.replaces.isChecked():
            for part in (found for each in columns_of(formula) for found in table.find(each)):
                # Workload that is worked out from the staff must not cost the case its resource.
                if table.columns[part].role in (Role.OUTPUT, self.role.value):
                    table = table.with_role(part, Role.IGNORED)
        return replace(case, table=table.with_role(index, self.role.value)).with_column_renamed(index, name)

    def _follow(self) -> None:
        self._pages.setCurrentWidget(self.form)
        self.replaces.setEnabled(self.role.value is not Role.IGNORED)
        try:
            message, is_ready = self._try_on_the_first_rows()
        except Refusal as refusal:
            message, is_ready = refusal.summary(1), False
            self.preview.show_listing(Listing([], []))
        self.message.setText(message)
        self.ok_button.setEnabled(is_ready)

    def _try_on_the_first_rows(self) -> tuple[str, bool]:
        formula, name = self.form.formula, tidy(self.name.text())
        if not formula:
            self.preview.show_listing(Listing([], []))
            return "", False
        table = self._with_column(self._sample, formula, name or "=").table
        index = len(table.columns) - 1 if self._index is None else self._index
        self.preview.show_listing(_listing(table, index, formula))
        if not name:
            return tr("Type a name for the column."), False
        if fault := next(cell_faults(table, index, ColumnUse.NUMBER_OR_BLANK), None):
            return str(fault), True
        is_unfair = self.role.value is Role.OUTPUT and self._case.rules.options.returns is Returns.CONSTANT
        return ratio_warning(name) if is_unfair and is_ratio(formula) else "", True


def _listing(table: Table, index: int, formula: Formula) -> Listing:
    operands = (table.columns[found] for name in columns_of(formula) for found in table.find(name))
    columns = [*table.having(Role.NAME), table.columns[index], *operands]
    headings = [
        Heading(each.name, Style.TEXT if each.role is Role.NAME else Style.NUMBER) for each in columns
    ]
    return Listing(headings, list(zip(*(map(shown_text, each.cells) for each in columns), strict=True)))
