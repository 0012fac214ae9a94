"""Works a formula out for one row."""

import math
import operator
from collections.abc import Callable, Sequence

from solver.case.formulas.tree import Call, Chain, Formula, Function, Negation, Number, Reference

_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_COMPARISONS = {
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


def evaluate(formula: Formula, number_in: Callable[[str], float]) -> float:
    """Raises `ZeroDivisionError`, `OverflowError`, or whatever `number_in` does for a column."""
    return _as_typed(_value(formula, number_in))


def _as_typed(value: float) -> float:
    """Fifteen digits, as in Excel, so that 0.1 * 3 equals 0.3 and 0.1 * 30 is whole."""
    return value + 0.0 if value.is_integer() else float(f"{value:.15g}")


def _value(formula: Formula, number_in: Callable[[str], float]) -> float:
    match formula:
        case Reference(column):
            return number_in(column)
        case Number(value):
            return value
        case Chain(first, rest):
            value = _value(first, number_in)
            for sign, operand in rest:
                value = operation(sign, value, _value(operand, number_in))
            return value
        case Negation(operand):
            return -_value(operand, number_in)
        case Call(Function.IF, (condition, if_so, if_not)):
            return _value(if_so if _value(condition, number_in) else if_not, number_in)
    assert isinstance(formula, Call)
    return function_value(formula.function, [_value(each, number_in) for each in formula.arguments])


def function_value(function: Function, arguments: Sequence[float]) -> float:
    """Any function but `if`, which works out only one of its branches."""
    return float(_FUNCTIONS[function](arguments))


def operation(sign: str, left: float, right: float) -> float:
    if sign in _COMPARISONS:
        return float(_COMPARISONS[sign](_as_typed(left), _as_typed(right)))
    value: float = _ARITHMETIC[sign](left, right)
    if not math.isfinite(value):
        raise OverflowError
    # What is left of 0.3 - 0.1 - 0.2 is rounding, and would be refused as a negative.
    return 0.0 if sign in "+-" and abs(value) < 1e-15 * abs(left) else value
