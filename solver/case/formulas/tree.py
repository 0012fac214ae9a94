"""A formula, as a tree."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum


class Function(StrEnum):
    MIN = "min"
    MAX = "max"
    MEAN = "mean"
    SUM = "sum"
    IF = "if"
    AND = "and"
    OR = "or"


# How tightly each operator binds. Those of one rank work from left to right, as in Excel.
RANKS = dict.fromkeys(("=", "<>", "<", "<=", ">", ">="), 1) | {"+": 2, "-": 2, "*": 3, "/": 3}


@dataclass(frozen=True)
class Number:
    value: float


@dataclass(frozen=True)
class Text:
    value: str


@dataclass(frozen=True)
class Reference:
    column: str


@dataclass(frozen=True)
class Negation:
    operand: "Formula"


@dataclass(frozen=True)
class Chain:
    """All the operators are of one rank. A long sum stays flat, so only brackets make a tree deep."""

    first: "Formula"
    rest: tuple[tuple[str, "Formula"], ...]

    @property
    def rank(self) -> int:
        return RANKS[self.rest[0][0]]


@dataclass(frozen=True)
class Call:
    function: Function
    arguments: tuple["Formula", ...]


Formula = Number | Text | Reference | Negation | Chain | Call
Term = Text | Reference  # what can be compared as text


def parts_of(formula: Formula) -> Iterator[Formula]:
    """Yields the formula and everything within it, from left to right."""
    yield formula
    match formula:
        case Negation(operand):
            yield from parts_of(operand)
        case Chain(first, rest):
            for each in (first, *(operand for _, operand in rest)):
                yield from parts_of(each)
        case Call(_, arguments):
            for each in arguments:
                yield from parts_of(each)


def rewritten(formula: Formula, change: Callable[[Formula], Formula]) -> Formula:
    """Passes every part of the formula through `change`, the innermost first."""
    match formula:
        case Negation(operand):
            formula = Negation(rewritten(operand, change))
        case Chain(first, rest):
            start = rewritten(first, change)
            formula = Chain(start, tuple((sign, rewritten(each, change)) for sign, each in rest))
        case Call(function, arguments):
            formula = Call(function, tuple(rewritten(each, change) for each in arguments))
    return change(formula)


def columns_of(formula: Formula) -> list[str]:
    """Lists the columns that are read, in the order in which they first appear."""
    return list(dict.fromkeys(part.column for part in parts_of(formula) if isinstance(part, Reference)))


def with_columns_renamed(formula: Formula, follow: Callable[[str], str]) -> Formula:
    def renamed(part: Formula) -> Formula:
        return Reference(follow(part.column)) if isinstance(part, Reference) else part

    return rewritten(formula, renamed)


def outcomes_of(formula: Formula) -> list[Formula]:
    """Lists the branches of an `if`, and of those within it. Any other formula is its own one outcome."""
    if isinstance(formula, Call) and formula.function is Function.IF:
        return [outcome for branch in formula.arguments[1:] for outcome in outcomes_of(branch)]
    return [formula]


def gives_text(formula: Formula) -> bool:
    return any(isinstance(outcome, Text) for outcome in outcomes_of(formula))


def compared_terms(formula: Formula) -> tuple[Term, str, Term] | None:
    """Gives the sides and the sign of a comparison that may be one of text. Quoted text is put second."""
    match formula:
        case Chain(Text() | Reference() as left, ((("=" | "<>") as sign, Text() | Reference() as right),)):
            return (right, sign, left) if isinstance(left, Text) else (left, sign, right)
    return None


def texts_sought(formula: Formula) -> list[tuple[str, str]]:
    """Lists each column that is compared with quoted text, with that text."""
    found = []
    for part in parts_of(formula):
        match compared_terms(part):
            case Reference(column), _, Text(text):
                found.append((column, text))
    return list(dict.fromkeys(found))
