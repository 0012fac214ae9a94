"""Writes a calculated column's formula for one row of a spreadsheet, with how far its result may stray."""

import math
from collections.abc import Sequence
from functools import reduce
from operator import add, mul, sub, truediv
from typing import NamedTuple, Protocol

from solver.case.formulas.evaluation import function_value, operation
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
)
from solver.report.excel_text import fits_a_formula
from solver.report.formulas import MOST_ARGUMENTS, MOST_CHARACTERS, literal, margin, number
from solver.report.rounding import Estimate, as_stored, largest_of, smallest_of

_ARITHMETIC = {"+": add, "-": sub, "*": mul, "/": truediv}
# What cannot be worked out. It does no harm in the branch that an `if` does not take.
UNKNOWN = Estimate(math.nan, math.inf)


class Expression(NamedTuple):
    text: str
    estimate: Estimate


class SheetRow(Protocol):
    def number(self, column: str) -> Expression: ...

    def are_same(self, left: Term, right: Term) -> Expression | None:
        """Gives 1 or 0, or None for two cells that are to be compared as numbers."""


def expression_of(formula: Formula, row: SheetRow) -> Expression:
    """Excel allows 64 levels of functions. The limits on a formula's depth and length keep within them."""
    match formula:
        case Number(value):
            return Expression(number(value), as_stored(value))
        case Text(text):  # only in a branch that is not taken, as the result is a number
            return Expression(literal(text if fits_a_formula(text) else "…"), UNKNOWN)
        case Reference(column):
            return row.number(column)
        case Negation(inner):
            text, estimate = _bracketed(inner, row)
            return Expression(f"-{text}", -estimate)
        case Chain() if comparison := _text_comparison(formula, row):
            return comparison
        case Chain(first, rest):
            left = _bracketed(first, row)
            for sign, each in rest:
                combine = _arithmetic if sign in _ARITHMETIC else _comparison
                left = combine(sign, left, _bracketed(each, row))
            return left
        case Call(function, arguments):
            return _call(function, [expression_of(each, row) for each in arguments])


def _text_comparison(chain: Chain, row: SheetRow) -> Expression | None:
    if not (terms := compared_terms(chain)):
        return None
    left, sign, right = terms
    same = row.are_same(left, right)
    if same is None or sign == "=":
        return same
    return Expression(f"1-{same.text}", Estimate(1 - same.estimate.value, same.estimate.error))


def _bracketed(formula: Formula, row: SheetRow) -> Expression:
    text, estimate = expression_of(formula, row)
    return Expression(f"({text})" if isinstance(formula, Chain) else text, estimate)


def _arithmetic(sign: str, left: Expression, right: Expression) -> Expression:
    text = f"{left.text}{sign}{right.text}"
    try:
        value = operation(sign, left.estimate.value, right.estimate.value)
    except ArithmeticError:
        return Expression(text, UNKNOWN)
    return Expression(text, Estimate(value, _ARITHMETIC[sign](left.estimate, right.estimate).error))


def _comparison(sign: str, left: Expression, right: Expression) -> Expression:
    """Gives 1 or 0. Where rounding could turn it, the program's answer stands while the two stay as close."""
    text, gap = f"1*({left.text}{sign}{right.text})", left.estimate - right.estimate
    if not math.isfinite(gap.error):
        return Expression(text, UNKNOWN)
    answer = operation(sign, left.estimate.value, right.estimate.value)
    is_same_number = left.estimate == right.estimate and not left.estimate.error
    # The text doubles with each such comparison, so it stops growing once no cell could hold it.
    if abs(gap.value) <= gap.error and not is_same_number and len(text) <= MOST_CHARACTERS:
        text = f"IF(ABS({left.text}-({right.text}))<={margin(2 * gap.error)},{number(answer)},{text})"
    return Expression(text, Estimate(answer))


def _truth(condition: Expression) -> Expression:
    """A condition is met unless it is 0, so one that is within rounding of 0 is a close comparison."""
    if abs(condition.estimate.value) > condition.estimate.error or not condition.estimate.error:
        return Expression(condition.text, Estimate(condition.estimate.value))
    return _comparison("<>", condition, Expression("0", Estimate(0.0)))


def _call(function: Function, arguments: Sequence[Expression]) -> Expression:
    if function is Function.IF:
        condition, if_so, if_not = _truth(arguments[0]), *arguments[1:]
        taken = if_so if condition.estimate.value else if_not
        estimate = UNKNOWN if condition.estimate.error else taken.estimate
        return Expression(f"IF({condition.text},{if_so.text},{if_not.text})", estimate)
    if function in (Function.AND, Function.OR):
        arguments = list(map(_truth, arguments))
    texts, estimates = [each.text for each in arguments], [each.estimate for each in arguments]
    text = _call_text(function, texts)
    if not all(math.isfinite(each.error) for each in estimates):
        return Expression(text, UNKNOWN)
    try:
        value = function_value(function, [each.value for each in estimates])
    except ArithmeticError:
        return Expression(text, UNKNOWN)
    return Expression(text, Estimate(value, _call_error(function, estimates)))


def _call_error(function: Function, arguments: Sequence[Estimate]) -> float:
    match function:
        case Function.MIN:
            return smallest_of(arguments).error
        case Function.MAX:
            return largest_of(arguments).error
        case Function.SUM:
            return reduce(add, arguments).error
        case Function.MEAN:
            return (reduce(add, arguments) / Estimate(len(arguments))).error
    return 0.0


def _call_text(function: Function, arguments: Sequence[str]) -> str:
    """More arguments than Excel allows are taken in batches."""
    if len(arguments) > MOST_ARGUMENTS:
        if function is Function.MEAN:
            return f"({_call_text(Function.SUM, arguments)}/{len(arguments)})"
        starts = range(0, len(arguments), MOST_ARGUMENTS)
        arguments = [_call_text(function, arguments[start : start + MOST_ARGUMENTS]) for start in starts]
    text = f"{'AVERAGE' if function is Function.MEAN else function.upper()}({','.join(arguments)})"
    return f"(1*{text})" if function in (Function.AND, Function.OR) else text  # TRUE is not 1 everywhere
