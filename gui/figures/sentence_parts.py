"""The formulas and conditions that drop-downs can say, built from their parts and taken apart again."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from solver.case.formulas.conditions import condition_of, criteria_of, value_text
from solver.case.formulas.tree import Call, Chain, Formula, Function, Number, Reference, Text


class RowTest(NamedTuple):
    """A row passes if its cell in the column is one of the values or, if negated, none of them."""

    column: str
    values: tuple[str, ...]
    is_negated: bool = False


def condition_from(tests: Sequence[RowTest]) -> Formula | None:
    parts: list[Formula] = []
    for column, values, is_negated in tests:
        if is_negated:
            parts += (Chain(Reference(column), (("<>", Text(value)),)) for value in values)
        elif part := condition_of([(column, values)]):
            parts.append(part)
    return Call(Function.AND, tuple(parts)) if len(parts) > 1 else next(iter(parts), None)


def row_tests_in(condition: Formula | None) -> list[RowTest] | None:
    """Gives None for a condition of another shape."""
    is_several = isinstance(condition, Call) and condition.function is Function.AND
    tests: list[RowTest] = []
    for part in condition.arguments if isinstance(condition, Call) and is_several else [condition]:
        match part:
            case Chain(Reference(column), (("<>", Text() | Number() as value),)):
                continues = tests and tests[-1].is_negated and tests[-1].column == column
                earlier = tests.pop().values if continues else ()
                tests.append(RowTest(column, (*earlier, value_text(value)), is_negated=True))
            case _:
                if (criteria := criteria_of(part)) is None:
                    return None
                tests += (RowTest(*each) for each in criteria)
    return tests


def chained(sign: str, terms: Sequence[Formula]) -> Formula:
    return Chain(terms[0], tuple((sign, term) for term in terms[1:])) if len(terms) > 1 else terms[0]


def columns_chained(sign: str, formula: Formula | None) -> list[str]:
    """Gives the columns of [A] + [B], say. It is empty for a formula of another shape."""
    terms = _terms(sign, formula)
    names = [term.column for term in terms if isinstance(term, Reference)]
    return names if len(names) == len(terms) else []


def points_formula(column: str, points: Mapping[str, float]) -> Formula:
    """The terms are added, as one `if` within another would soon be too deep to be read back."""
    terms = [
        Call(Function.IF, (Chain(Reference(column), (("=", Text(value)),)), Number(worth), Number(0.0)))
        for value, worth in points.items()
    ]
    return chained("+", terms)


def points_in(formula: Formula | None) -> tuple[str, dict[str, float]] | None:
    """Gives the column and the points from which `points_formula` would make this very formula."""
    column, points = "", {}
    for term in _terms("+", formula):
        match term:
            case Call(Function.IF, (Chain(Reference(name), (("=", Text(value)),)), Number(worth), _)):
                column, points[value] = name, worth
    return (column, points) if points and points_formula(column, points) == formula else None


def _terms(sign: str, formula: Formula | None) -> list[Formula | None]:
    if isinstance(formula, Chain) and all(each == sign for each, _ in formula.rest):
        return [formula.first, *(term for _, term in formula.rest)]
    return [formula]
