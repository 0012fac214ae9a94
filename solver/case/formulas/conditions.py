"""Conditions as drop-downs show them, and as a sentence says them."""

from collections.abc import Iterable, Sequence

from solver.case.formulas.parsing import function_names
from solver.case.formulas.tree import Call, Chain, Formula, Function, Number, Reference, Text
from solver.case.formulas.writing import Notation
from solver.text.language import language_mark, marked, tr
from solver.text.numbers import plain_text

# A column, and the values of which a row must have one.
ColumnValues = tuple[str, tuple[str, ...]]

_RELATIONS = {
    "=": marked("{column} is {value}"),
    "<>": marked("{column} is not {value}"),
    "<": marked("{column} is less than {value}"),
    "<=": marked("{column} is at most {value}"),
    ">": marked("{column} is more than {value}"),
    ">=": marked("{column} is at least {value}"),
}


def criteria_of(condition: Formula | None) -> list[ColumnValues] | None:
    """Takes a condition apart into criteria that must all hold. Gives None if it has another shape."""
    criteria = []
    for part in _joined_by(Function.AND, condition) if condition else ():
        equalities = [equality(each) for each in _joined_by(Function.OR, part)]
        columns = {each[0] for each in equalities if each}
        if None in equalities or len(columns) > 1:
            return None
        criteria.append((columns.pop(), tuple(value_text(each[1]) for each in equalities if each)))
    return criteria


def condition_of(criteria: Iterable[ColumnValues]) -> Formula | None:
    """Numbers are sought as text too, so that a year that next year's file lacks is refused."""
    parts = [
        _joined(Function.OR, [Chain(Reference(column), (("=", Text(value)),)) for value in values])
        for column, values in criteria
        if values
    ]
    return _joined(Function.AND, parts) if parts else None


def equality(formula: Formula) -> tuple[str, Text | Number] | None:
    """Gives the column and the value of a comparison such as [Year] = 2026, whichever comes first."""
    match formula:
        case Chain(Reference(column), (("=", Text() | Number() as value),)):
            return column, value
        case Chain(Text() | Number() as value, (("=", Reference(column)),)):
            return column, value
    return None


def value_text(value: Text | Number) -> str:
    return value.value if isinstance(value, Text) else plain_text(value.value)


def formula_in_words(formula: Formula) -> str:
    """A lone column is given by its name, and anything else as a formula in the current language."""
    if isinstance(formula, Reference):
        return formula.column
    return Notation(language_mark(), function_names()).write(formula)


def condition_in_words(condition: Formula) -> str:
    """Falls back on the formula for a condition that has no plain wording."""
    parts = [_part_in_words(part) for part in _joined_by(Function.AND, condition)]
    if not all(parts):
        return formula_in_words(condition)
    return _linked(marked("{first} and {last}"), parts)


def _part_in_words(part: Formula) -> str:
    match part:
        case Chain(Reference(column), ((sign, Text() | Number() as value),)) if sign in _RELATIONS:
            return tr(_RELATIONS[sign], column=column, value=_value_in_words(value))
    match criteria_of(part):
        case [(column, texts)]:
            values = _linked(marked("{first} or {last}"), [_value_in_words(Text(text)) for text in texts])
            return tr(_RELATIONS["="], column=column, value=values)
    return ""


def _value_in_words(value: Text | Number) -> str:
    return formula_in_words(value) if isinstance(value, Number) else value.value or tr("(blank)")


def _linked(link: str, words: Sequence[str]) -> str:
    return tr(link, first=", ".join(words[:-1]), last=words[-1]) if len(words) > 1 else words[0]


def _joined_by(function: Function, formula: Formula) -> list[Formula]:
    if isinstance(formula, Call) and formula.function is function:
        return [part for argument in formula.arguments for part in _joined_by(function, argument)]
    return [formula]


def _joined(function: Function, parts: Sequence[Formula]) -> Formula:
    return Call(function, tuple(parts)) if len(parts) > 1 else parts[0]
