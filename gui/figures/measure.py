"""The part of the sentence that says what is taken from each unit's rows."""

from collections.abc import Mapping
from enum import Enum

from PySide6.QtWidgets import QLineEdit, QWidget

from gui.figures.conditions import counted_values, value_label
from gui.figures.lines import ColumnChoice, SentenceChoice, SentencePart, flow
from gui.figures.open_list import OpenList
from gui.figures.sentence_parts import chained, columns_chained, points_formula, points_in
from gui.shared.formula_field import FormulaField
from gui.shared.formulas import typed_points
from gui.widgets.labels import Label, named
from gui.widgets.layouts import FlowLayout, column, row, wrapped
from gui.widgets.system_numbers import number_text, system_mark
from gui.widgets.tick_choice import TickChoice
from solver.case.formulas.tree import Formula, Reference
from solver.case.takes import Aggregate, Take, parse_take
from solver.errors import refusal
from solver.text.language import marked, quoted, tr

_MOST_CATEGORIES = 40
_STAND_IN_NAME = "x"
_FORMULA_WIDTH = 520


class MeasureKind(Enum):
    COUNT = marked("the count of rows"), Aggregate.COUNT
    SUM = marked("the sum of"), Aggregate.SUM
    PRODUCT = marked("the sum of the products"), Aggregate.SUM
    POINTS = marked("the sum of points for"), Aggregate.SUM
    VALUE = marked("the value of"), Aggregate.VALUE
    MEAN = marked("the mean of"), Aggregate.MEAN
    MIN = marked("the smallest value of"), Aggregate.MIN
    MAX = marked("the largest value of"), Aggregate.MAX
    DISTINCT = marked("the number of different values of"), Aggregate.DISTINCT
    FORMULA = marked("a formula"), Aggregate.SUM  # unless the formula says otherwise

    def __init__(self, words: str, how: Aggregate) -> None:
        self.words, self.how = words, how

    @property
    def takes_several(self) -> bool:
        return self in (MeasureKind.SUM, MeasureKind.VALUE)

    @property
    def needs_numbers(self) -> bool:
        return self not in (MeasureKind.POINTS, MeasureKind.VALUE, MeasureKind.DISTINCT)


class Measure(SentencePart):
    def __init__(self, name: QLineEdit) -> None:
        super().__init__()
        self._opened: OpenList | None = None
        self.kind = SentenceChoice(tr("What is taken"))
        self.kind.offer(((tr(each.words), each) for each in MeasureKind), MeasureKind.COUNT)
        self.columns = TickChoice(tr("Columns"), " + ")
        self.column, self.factor = ColumnChoice(tr("Column")), ColumnChoice(tr("Second column"))
        self.formula, self._times = FormulaField(), Label("×")
        self.formula.setMinimumWidth(_FORMULA_WIDTH)
        self.points: dict[str, QLineEdit] = {}
        self._points_line, self._has_too_many_categories = QWidget(), False
        parts = self.kind, self.columns, self.column, self._times, self.factor, self.formula
        self._lines = column(wrapped(flow(name, tr("is"), *parts)), self._points_line)
        self.use_layout(self._lines)
        self.kind.chosen.connect(self._follow_kind)
        self.column.chosen.connect(self._follow_column)
        for signal in (self.columns.chosen, self.factor.chosen, self.formula.textEdited):
            signal.connect(self.changed)
        self._offer([])

    @property
    def is_typed(self) -> bool:
        return self.kind.value is MeasureKind.FORMULA

    @property
    def gives_several(self) -> bool:
        return self.kind.value is MeasureKind.VALUE and len(self.columns.values) > 1

    @property
    def chosen_columns(self) -> list[str]:
        if self.kind.value.takes_several:
            return list(self.columns.values)
        return [each.value for each in (self.column, self.factor) if each.value and not each.isHidden()]

    @property
    def hint(self) -> str:
        """Says what is still to be filled in, where there are no takes yet."""
        if self.is_typed:
            example = parse_take("x = sum([A] * [B]) where [C] > 0").local_text(system_mark())
            return tr(
                "Put the columns' names in square brackets, as in {example}",
                example=example.partition("= ")[2],
            )
        if self.points:
            return tr("Type the points that a row of each kind counts for. A blank counts for 0.")
        if self.kind.value is MeasureKind.VALUE:
            return tr("Tick the columns to take. Each becomes a figure.")
        return tr("Choose the column to take the figure from.")

    def takes(self, name: str, condition: Formula | None) -> list[Take]:
        """It is empty while a blank is left. A typed formula has its own condition. May raise `Refusal`."""
        kind, names = self.kind.value, self.chosen_columns
        if kind is MeasureKind.FORMULA:
            return self._typed_takes(name)
        if kind is MeasureKind.COUNT:
            return [Take(name, kind.how, None, condition)]
        if self.gives_several:
            return [Take(each, kind.how, Reference(each), condition) for each in names]
        if len(names) < (2 if kind is MeasureKind.PRODUCT else 1):
            return []
        if kind is MeasureKind.POINTS:
            points = self._typed_points()
            return [Take(name, kind.how, points_formula(names[0], points), condition)] if points else []
        formula = chained("*" if kind is MeasureKind.PRODUCT else "+", [Reference(each) for each in names])
        return [Take(name, kind.how, formula, condition)]

    def use_list(self, opened: OpenList | None, kind: MeasureKind | None = None) -> None:
        """What was chosen stays, as far as the list has its columns."""
        kept = [name for name in self.chosen_columns if opened and opened.records.has(name)]
        points = {value: field.text() for value, field in self.points.items()}
        self._opened = opened
        self.formula.offer_columns(opened.records.headers if opened else ())
        self.kind.show_value(kind or self.kind.value)
        self._offer(kept, points)

    def show_take(self, take: Take) -> bool:
        """Tells whether the drop-downs could say it."""
        added, multiplied = columns_chained("+", take.formula), columns_chained("*", take.formula)
        plain = next(each for each in MeasureKind if each.how is take.how)
        is_sum, scored, points = take.how is Aggregate.SUM, points_in(take.formula), {}
        if not take.formula or len(added) == 1 or (is_sum and len(added) == len(set(added)) > 0):
            kind, names = plain, added
        elif is_sum and len(multiplied) == 2:
            kind, names = MeasureKind.PRODUCT, multiplied
        elif is_sum and scored:
            kind, names = MeasureKind.POINTS, [scored[0]]
            points = {value: number_text(worth, is_grouped=False) for value, worth in scored[1].items()}
        else:
            return False
        self.kind.show_value(kind)
        self._offer(names, points)
        return True

    def show_as_formula(self, take: Take) -> None:
        self.kind.show_value(MeasureKind.FORMULA)
        self.write_formula(take)
        self._offer([])

    def write_formula(self, take: Take) -> None:
        text = Take(_STAND_IN_NAME, take.how, take.formula, take.condition).local_text(system_mark())
        self.formula.setText(text.partition("=")[2].strip())

    def _typed_takes(self, name: str) -> list[Take]:
        if not (text := self.formula.text().strip()):
            return []
        return [parse_take(f"{str(Take(name, Aggregate.COUNT)).rpartition('=')[0]}= {text}", system_mark())]

    def _typed_points(self) -> dict[str, float]:
        if self._has_too_many_categories:
            problem = tr(
                "{column} has too many different values for points.", column=quoted(self.column.value)
            )
            raise refusal(problem, tr("Choose a column of categories, such as the kind of contract."))
        return {
            value: typed_points(field.text()) for value, field in self.points.items() if field.text().strip()
        }

    def _follow_kind(self) -> None:
        was_several, numeric = not self.columns.isHidden(), self._opened.numeric if self._opened else ()
        names = self.columns.values if was_several else filter(None, [self.column.value])
        self._offer([name for name in names if name in numeric and self.kind.value is not MeasureKind.POINTS])
        self.changed.emit()

    def _follow_column(self) -> None:
        self._offer_points({})
        self.changed.emit()

    def _offer(self, names: list[str], points: Mapping[str, str] | None = None) -> None:
        kind, opened = self.kind.value, self._opened
        headers = (opened.numeric if kind.needs_numbers else opened.records.headers) if opened else ()
        has_columns = kind not in (MeasureKind.COUNT, MeasureKind.FORMULA)
        if opened:
            names = [opened.records.outline.spelling_of(name) for name in names]
            if not names and has_columns and kind.needs_numbers and len(opened.quantities) == 1:
                names = list(opened.quantities)
        offered, (first, second, *_) = dict.fromkeys([*headers, *names]), [*names, None, None]
        self.columns.link = ", " if kind is MeasureKind.VALUE else " + "
        self.columns.offer(((each, each) for each in offered), names)
        self.column.offer_columns(offered, first)
        self.factor.offer_columns(offered, second)
        self.columns.setVisible(kind.takes_several)
        self.column.setVisible(has_columns and not kind.takes_several)
        for each in (self._times, self.factor):
            each.setVisible(kind is MeasureKind.PRODUCT)
        self.formula.setVisible(kind is MeasureKind.FORMULA)
        self._offer_points(points or {})

    def _offer_points(self, typed: Mapping[str, str]) -> None:
        found: list[tuple[str, int]] | None = []
        if self._opened and self.kind.value is MeasureKind.POINTS and self.column.value:
            found = counted_values(self, self._opened.records, self.column.value)
        counts = dict(found or ())
        self._has_too_many_categories = found is None or len(found) > _MOST_CATEGORIES
        shown = {} if self._has_too_many_categories else counts
        self.points, layout = {}, FlowLayout()
        for value in dict.fromkeys([*shown, *(value for value, text in typed.items() if text)]):
            field = QLineEdit(typed.get(value, ""), placeholderText="0")
            self.points[value] = named(field, tr("Points for {name}", name=quoted(value)))
            field.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 7))
            field.textEdited.connect(self.changed)
            layout.addWidget(wrapped(row(Label(f"  {value_label(value, counts.get(value, 0))} ="), field)))
        old, self._points_line = self._points_line, wrapped(layout)
        self._lines.replaceWidget(old, self._points_line)
        old.hide()
        old.deleteLater()
        self._points_line.setVisible(bool(self.points))
