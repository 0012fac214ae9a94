"""Rounds the figures of a proof so that a calculator, given only what is printed, gets what is printed."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

from solver.dea.efficiency import EFFICIENT, TOLERANCE, format_score
from solver.evidence.proofs import Proof
from solver.text.figures import decimals_for, format_in_full
from solver.text.language import format_percent

LEAST_DIGITS = 4
_MOST_DIGITS_IN_A_SUM, _MOST_DIGITS = 11, 15
_MOST_LOAD_DECIMALS = 8
_HAIR, _NEARLY_HALF = 1e-12, 0.4999


class Unprintable(Exception):
    """No digits that a reader could use make the arithmetic come out."""


@dataclass(frozen=True)
class PrintedSum:
    """`terms` add up to `total` exactly. Each is its `exact` value, rounded up or down."""

    exact: Sequence[float]
    terms: Sequence[float]
    total: float
    decimals: int
    is_nudged: bool = False  # some term is not rounded to the nearest

    def agrees(self, place: int, product: float) -> bool:
        """Tells whether a reader who gets `product` finds it printed in that place."""
        step = 10.0**-self.decimals
        off = abs(self.exact[place] - self.terms[place])
        allowed = step / 2 if off < step * _NEARLY_HALF else (off + step) / 2
        return abs(product - self.terms[place]) < allowed


def printed_sum(
    terms: Sequence[float], total: float, least_decimals: int, is_enough: Callable[[PrintedSum], bool]
) -> PrintedSum:
    """Takes the fewest decimals that are enough. Terms are nudged only if one more decimal does not help."""
    most = decimals_for(max(map(abs, [total, *terms])), _MOST_DIGITS_IN_A_SUM)
    for decimals in range(min(least_decimals, most), most + 1):
        tried = (decimals, min(decimals + 1, most))
        plain = (_plain_sum(terms, each) for each in tried if each == most or not _has_a_half(terms, each))
        for printed in (*plain, _nudged_sum(terms, total, decimals)):
            if printed and is_enough(printed):
                return printed
    raise Unprintable


def _has_a_half(terms: Sequence[float], decimals: int) -> bool:
    """A reader could round such a term either way."""
    return any(abs(term - round(term, decimals)) * 10.0**decimals >= _NEARLY_HALF for term in terms)


def _plain_sum(terms: Sequence[float], decimals: int) -> PrintedSum:
    rounded = [round(term, decimals) for term in terms]
    return PrintedSum(terms, rounded, round(math.fsum(rounded), decimals), decimals)


def _nudged_sum(terms: Sequence[float], total: float, decimals: int) -> PrintedSum | None:
    """Reaches the rounded total by rounding the other way those terms that were nearest to it."""
    plain, step = _plain_sum(terms, decimals), 10.0**-decimals
    short = round((round(total, decimals) - plain.total) / step)
    rounded, nudge = list(plain.terms), math.copysign(step, short)
    remainders = {place: (term - rounded[place]) / nudge for place, term in enumerate(terms)}
    nearest = sorted((place for place in remainders if remainders[place] > 0), key=lambda p: -remainders[p])
    if len(nearest) < abs(short):
        return None
    for place in nearest[: abs(short)]:
        rounded[place] = round(rounded[place] + nudge, decimals)
    return PrintedSum(terms, rounded, round(total, decimals), decimals, is_nudged=True)


def fewest_digits(is_enough: Callable[[int], bool]) -> int:
    for digits in range(LEAST_DIGITS, _MOST_DIGITS + 1):
        if is_enough(digits):
            return digits
    raise Unprintable


@dataclass(frozen=True)
class PrintedLoad:
    """A unit's load and the candidates', with the decimals that tell them apart, and from 100%."""

    score: float
    top: float
    decimals: int  # of a percentage

    @classmethod
    def of(cls, proof: Proof, least_decimals: int = 1) -> Self:
        score, top = proof.certificate.score, proof.round.top_score
        for decimals in range(least_decimals, _MOST_LOAD_DECIMALS):
            step = 10.0 ** -(decimals + 2)
            reads_as_full = any(1 - 0.51 * step < each < EFFICIENT for each in (score, top))
            are_apart = proof.is_candidate or abs(score - top) > step
            if are_apart and not reads_as_full and not _has_a_half([score], decimals + 2):
                break
        return cls(score, top, decimals)

    @property
    def score_text(self) -> str:
        return self._text(self.score)

    @property
    def top_text(self) -> str:
        return self._text(self.top)

    def division_text(self, above: float, below: float) -> str:
        return f"{format_in_full(above)} ÷ {format_in_full(below)} = {self.score_text}"

    def is_given_by(self, quotient: float) -> bool:
        if self.score >= EFFICIENT:
            return abs(quotient - 1) <= TOLERANCE
        return self._rounded(quotient) == self._rounded(self.score)

    def is_not_passed_by(self, quotient: float) -> bool:
        return self._rounded(quotient) <= self._rounded(self.score)

    def _text(self, load: float) -> str:
        return format_score(load) if load >= EFFICIENT else format_percent(load, self.decimals)

    def _rounded(self, quotient: float) -> float:
        """A half goes up, as it does at school."""
        return round(quotient + _HAIR, self.decimals + 2)
