"""The ways to describe a calculated column. All but the last need no typed syntax."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QWidget

from gui.figures.sentence_parts import chained
from gui.shared.formula_field import FormulaField
from gui.shared.formulas import formula_notation, typed_points
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, named, without_mnemonic
from gui.widgets.layouts import column, row, scrolling
from gui.widgets.system_numbers import number_text
from solver.case.formulas.brackets import bracketed
from solver.case.formulas.parsing import function_names, parse_formula
from solver.case.formulas.tree import Call, Chain, Formula, Function, Number, Reference
from solver.text.language import format_list, marked, quoted, tr


class Form(QWidget):
    title: str
    changed = Signal()

    def __init__(self, columns: Sequence[str]) -> None:
        super().__init__()

    @property
    def formula(self) -> Formula | None:
        """Returns None while a blank is left. May raise `Refusal`."""
        raise NotImplementedError

    def show_formula(self, formula: Formula) -> None:
        """Fills in as much of the formula as this form can express."""
        raise NotImplementedError


class PointsForm(Form):
    title = marked("Points")

    def __init__(self, columns: Sequence[str]) -> None:
        super().__init__(columns)
        self.fields = {
            name: named(QLineEdit(), tr("Points for {name}", name=quoted(name))) for name in columns
        }
        form = QFormLayout()
        for name, field in self.fields.items():
            field.setMaximumWidth(self.fontMetrics().horizontalAdvance("0" * 10))
            field.textChanged.connect(self.changed)
            form.addRow(Label(name), field)
        hint = Label(tr("Type the points that each counts for. Leave the others blank."), wraps=True)
        self.setLayout(column(hint, (scrolling(form, tr(self.title)), 1)))

    @property
    def formula(self) -> Formula | None:
        typed = {name: field.text() for name, field in self.fields.items() if field.text().strip()}
        terms = [
            Chain(Number(typed_points(text, name)), (("*", Reference(name)),)) for name, text in typed.items()
        ]
        return chained("+", terms) if terms else None

    def show_formula(self, formula: Formula) -> None:
        parts = [formula.first, *(each for _, each in formula.rest)] if isinstance(formula, Chain) else []
        for term in (formula, *parts):
            match term:
                case Chain(Number(points), (("*", Reference(name)),)) if name in self.fields:
                    self.fields[name].setText(number_text(points, is_grouped=False))


class MeanForm(Form):
    title = marked("Mean")

    def __init__(self, columns: Sequence[str]) -> None:
        super().__init__(columns)
        self.ticks = {name: QCheckBox(without_mnemonic(name)) for name in columns}
        for tick in self.ticks.values():
            tick.toggled.connect(self.changed)
        hint = Label(tr("Tick the columns to average, such as one for each year."), wraps=True)
        self.setLayout(column(hint, (scrolling(column(*self.ticks.values(), None), tr(self.title)), 1)))

    @property
    def formula(self) -> Formula | None:
        ticked = tuple(Reference(name) for name, tick in self.ticks.items() if tick.isChecked())
        return Call(Function.MEAN, ticked) if len(ticked) > 1 else None

    def show_formula(self, formula: Formula) -> None:
        for name, tick in self.ticks.items():
            tick.setChecked(isinstance(formula, Call) and Reference(name) in formula.arguments)


class _PairForm(Form):
    sign: str
    word: str
    hint: str

    def __init__(self, columns: Sequence[str]) -> None:
        super().__init__(columns)
        options = [(name, name) for name in columns]
        self.first, self.second = Choice(tr("First column"), options), Choice(tr("Second column"), options)
        for choice in (self.first, self.second):
            choice.setPlaceholderText(tr("choose…"))
            choice.chosen.connect(self.changed)
        parts = row(self.first, None), Label(tr(self.word)), row(self.second, None)
        self.setLayout(column(Label(tr(self.hint), wraps=True), *parts, None))

    @property
    def formula(self) -> Formula | None:
        first, second = self.first.value, self.second.value
        return Chain(Reference(first), ((self.sign, Reference(second)),)) if first and second else None

    def show_formula(self, formula: Formula) -> None:
        match formula:
            case Chain(Reference(first), ((self.sign, Reference(second)),)):
                self.first.show_value(first)
                self.second.show_value(second)


class DifferenceForm(_PairForm):
    title, sign, word = marked("Difference"), "-", marked("minus")
    hint = marked("For example, the staff less those who retire.")


class RatioForm(_PairForm):
    title, sign, word = marked("Per unit of another"), "/", marked("divided by")
    hint = marked("For example, students for each class.")


class FormulaForm(Form):
    title = marked("Formula")

    def __init__(self, columns: Sequence[str]) -> None:
        super().__init__(columns)
        self.field = FormulaField(columns)
        self.field.textChanged.connect(self.changed)
        example = formula_notation().write(
            parse_formula(f"if({bracketed(columns[0] if columns else 'A')} > 10, 2.5, 0)")
        )
        hint = tr(
            "Type [ for the columns' names. You can use + - * /, comparisons and {functions}, "
            "as in {example}",
            functions=format_list(function_names().values()),
            example=example,
        )
        self.setLayout(column(self.field, Label(hint, wraps=True, look="muted"), None))
        self.setFocusProxy(self.field)

    @property
    def formula(self) -> Formula | None:
        text = self.field.text()
        return parse_formula(text, formula_notation().mark) if text.strip() else None

    def show_formula(self, formula: Formula) -> None:
        self.field.setText(formula_notation().write(formula))


FORMS: tuple[type[Form], ...] = (PointsForm, MeanForm, DifferenceForm, RatioForm, FormulaForm)
