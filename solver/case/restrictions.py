"""Restrictions on the weights: what each kind means, as text and as a sentence."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple, Self

from solver.case.formulas.brackets import bracketed
from solver.text.language import format_number, tr
from solver.text.numbers import plain_text


class Relation(StrEnum):
    AT_LEAST = ">="
    AT_MOST = "<="
    EQUAL = "="

    @property
    def mirrored(self) -> "Relation":
        return {Relation.AT_LEAST: Relation.AT_MOST, Relation.AT_MOST: Relation.AT_LEAST}.get(self, self)

    @property
    def signs(self) -> tuple[int, ...]:
        """These factors turn `left − right` into expressions that must be at most 0."""
        return {Relation.AT_LEAST: (-1,), Relation.AT_MOST: (1,), Relation.EQUAL: (1, -1)}[self]

    @property
    def words(self) -> str:
        words = {
            Relation.AT_LEAST: tr("at least"),
            Relation.AT_MOST: tr("at most"),
            Relation.EQUAL: tr("exactly"),
        }
        return words[self]


class Term(NamedTuple):
    column: str
    factor: float = 1.0


@dataclass(frozen=True)
class Linear:
    """`left` against `right` + `constant`: an order, a multiple, a sum or a bound."""

    left: tuple[Term, ...]
    relation: Relation
    right: tuple[Term, ...] = ()
    constant: float = 0.0
    enabled: bool = True

    def __post_init__(self) -> None:
        factors = [term.factor for term in self.left + self.right]
        if not self.left or not math.isfinite(self.constant) or not all(0 <= f < math.inf for f in factors):
            raise ValueError("a restriction needs a column on its left, and finite factors of 0 or more")

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(term.column for term in self.left + self.right)

    def renamed(self, follow: Callable[[str], str]) -> Self:
        left, right = (
            tuple(Term(follow(column), factor) for column, factor in side) for side in (self.left, self.right)
        )
        return replace(self, left=left, right=right)

    def __str__(self) -> str:
        left, right = self._sides(bracketed, plain_text, "*")
        return f"{left} {self.relation} {right}"

    @property
    def sentence(self) -> str:
        left, right = self._sides(str, format_number, "×")
        values = {"left": left, "relation": self.relation.words, "right": right}
        factors = {term.factor for term in self.right}
        if not self.right:
            return tr("{left} has a weight of {relation} {right}", **values)
        if self.constant or len(factors) > 1 or factors == {1}:
            return tr("{left} counts {relation} as much as {right}", **values)
        values["right"] = " + ".join(term.column for term in self.right)
        factor = format_number(factors.pop())
        return tr("{left} counts {relation} {factor} times as much as {right}", factor=factor, **values)

    def _sides(self, name: Callable[[str], str], number: Callable[[float], str], times: str) -> list[str]:
        left, right = (
            [name(column) if f == 1 else f"{number(f)} {times} {name(column)}" for column, f in side]
            for side in (self.left, self.right)
        )
        if self.constant or not right:
            right.append(number(self.constant))
        return [" + ".join(left), " + ".join(right)]


@dataclass(frozen=True)
class RatioRange:
    """One weight lies between `low` and `high` times another."""

    numerator: str
    denominator: str
    low: float
    high: float
    enabled: bool = True

    def __post_init__(self) -> None:
        if not (0 <= self.low < math.inf and 0 <= self.high < math.inf):
            raise ValueError("a ratio's limits are finite and not negative")

    @property
    def columns(self) -> tuple[str, ...]:
        return self.numerator, self.denominator

    @property
    def sides(self) -> tuple[Linear, Linear]:
        left = (Term(self.numerator),)
        return (
            Linear(left, Relation.AT_LEAST, (Term(self.denominator, self.low),)),
            Linear(left, Relation.AT_MOST, (Term(self.denominator, self.high),)),
        )

    def renamed(self, follow: Callable[[str], str]) -> Self:
        return replace(self, numerator=follow(self.numerator), denominator=follow(self.denominator))

    def __str__(self) -> str:
        ratio = f"{bracketed(self.numerator)} / {bracketed(self.denominator)}"
        return f"{plain_text(self.low)} <= {ratio} <= {plain_text(self.high)}"

    @property
    def sentence(self) -> str:
        return tr(
            "{left} counts between {low} and {high} times as much as {right}",
            left=self.numerator,
            low=format_number(self.low),
            high=format_number(self.high),
            right=self.denominator,
        )


@dataclass(frozen=True)
class Share:
    """These columns' part of the assessed unit's weighted outputs, or of its weighted inputs."""

    columns: tuple[str, ...]
    relation: Relation
    percent: float
    enabled: bool = True

    def __post_init__(self) -> None:
        if not self.columns or not 0 <= self.percent <= 100:
            raise ValueError("a share needs a column, and lies between 0% and 100%")

    def renamed(self, follow: Callable[[str], str]) -> Self:
        return replace(self, columns=tuple(map(follow, self.columns)))

    def __str__(self) -> str:
        columns = " + ".join(map(bracketed, self.columns))
        return f"share({columns}) {self.relation} {plain_text(self.percent)}%"

    @property
    def sentence(self) -> str:
        return tr(
            "{left} makes up {relation} {percent}% of a unit's weighted total",
            left=" + ".join(self.columns),
            relation=self.relation.words,
            percent=format_number(self.percent),
        )


Restriction = Linear | RatioRange | Share
