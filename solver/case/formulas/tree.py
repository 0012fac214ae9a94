"""A formula, as a tree."""

from collections.abc import Callable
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
class Reference:
    column: str


@dataclass(frozen=True)
class Negation:
    operand: "Formula"


@dataclass(frozen=True)
class Chain:
    """Operations of one rank. A long sum stays flat, so only brackets make a tree deep."""

    first: "Formula"
    rest: tuple[tuple[str, "Formula"], ...]

    @property
    def rank(self) -> int:
        return RANKS[self.rest[0][0]]


@dataclass(frozen=True)
class Call:
    function: Function
    arguments: tuple["Formula", ...]


Formula = Number | Reference | Negation | Chain | Call


def columns_of(formula: Formula) -> list[str]:
    """In the order in which they first appear."""
    found: dict[str, str] = {}
    with_columns_renamed(formula, lambda name: found.setdefault(name, name))
    return list(found)


def with_columns_renamed(formula: Formula, follow: Callable[[str], str]) -> Formula:
    match formula:
        case Reference(column):
            return Reference(follow(column))
        case Negation(operand):
            return Negation(with_columns_renamed(operand, follow))
        case Chain(first, rest):
            start = with_columns_renamed(first, follow)
            return Chain(start, tuple((sign, with_columns_renamed(each, follow)) for sign, each in rest))
        case Call(function, arguments):
            return Call(function, tuple(with_columns_renamed(each, follow) for each in arguments))
    return formula
