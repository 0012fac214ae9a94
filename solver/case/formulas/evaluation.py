"""Works a formula out for one row."""

import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Never, Protocol

from solver.case.formulas.tree import (
    Call,
    Chain,
    Formula,
    Function,
    Negation,
    Number,
    Reference,
    Term,
    Text,
    compared_terms,
    gives_text,
)
from solver.errors import Refusal, refusal
from solver.text.language import tr

# A difference this small, beside what it was taken from, is only rounding.
NEGLIGIBLE = 1e-15
ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}
COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_FUNCTIONS: dict[Function, Callable[[Sequence[float]], float]] = {
    Function.MIN: min,
    Function.MAX: max,
    Function.SUM: math.fsum,
    Function.MEAN: lambda values: math.fsum(values) / len(values),
    Function.AND: all,
    Function.OR: any,
}


class TextCells(Protocol):
    """Reads a row's cells as text. Either method may raise, as for a cell that cannot be trusted."""

    def label(self, column: str) -> float | str | None: ...

    def are_same(self, left: Term, right: Term) -> bool | None:
        """Gives None for two cells that are to be compared as numbers."""


class _NumbersOnly:
    def label(self, column: str) -> Never:
        raise self._refusal()

    def are_same(self, left: Term, right: Term) -> None:
        if isinstance(right, Text):
            raise self._refusal()

    def _refusal(self) -> Refusal:
        return refusal(tr("Text can be used only in a calculated column."), tr("Add one, or use numbers."))


def evaluate(
    formula: Formula, number_in: Callable[[str], float], text_cells: TextCells | None = None
) -> float | str | None:
    """Raises `ZeroDivisionError`, `OverflowError`, or whatever reading a cell does."""
    row = RowEvaluator(number_in, text_cells or _NumbersOnly())
    return row.label(formula) if gives_text(formula) else as_typed(row.number(formula))


def as_typed(value: float) -> float:
    """Rounds to fifteen digits, as Excel does, so that 0.1 * 3 equals 0.3 and 0.1 * 30 is whole."""
    return value + 0.0 if value.is_integer() else float(f"{value:.15g}")


@dataclass(frozen=True)
class RowEvaluator:
    number_in: Callable[[str], float]
    text_cells: TextCells

    def label(self, formula: Formula) -> float | str | None:
        """Works out a formula whose result may be text, as may any cell that it passes on."""
        match formula:
            case Text(value):
                return value or None
            case Reference(column):
                return self.text_cells.label(column)
            case Call(Function.IF, (condition, if_so, if_not)):
                return self.label(if_so if self.number(condition) else if_not)
        return as_typed(self.number(formula))

    def number(self, formula: Formula) -> float:
        match formula:
            case Reference(column):
                return self.number_in(column)
            case Number(value):
                return value
            case Chain():
                return self._chain(formula)
            case Negation(operand):
                return -self.number(operand)
            case Call(Function.IF, (condition, if_so, if_not)):
                return self.number(if_so if self.number(condition) else if_not)
        assert isinstance(formula, Call), "the parser refuses text where a number is needed"
        return function_value(formula.function, [self.number(each) for each in formula.arguments])

    def _chain(self, chain: Chain) -> float:
        if terms := compared_terms(chain):
            left, sign, right = terms
            if (are_same := self.text_cells.are_same(left, right)) is not None:
                return float(are_same == (sign == "="))
        value = self.number(chain.first)
        for sign, operand in chain.rest:
            value = operation(sign, value, self.number(operand))
        return value


def function_value(function: Function, arguments: Sequence[float]) -> float:
    """Applies any function but `if`, which works out only one of its branches."""
    return float(_FUNCTIONS[function](arguments))


def operation(sign: str, left: float, right: float) -> float:
    if sign in COMPARISONS:
        return float(COMPARISONS[sign](as_typed(left), as_typed(right)))
    value: float = ARITHMETIC[sign](left, right)
    if not math.isfinite(value):
        raise OverflowError
    # What is left of 0.3 - 0.1 - 0.2 is rounding, and would be refused as a negative.
    return 0.0 if sign in "+-" and abs(value) < NEGLIGIBLE * abs(left) else value
