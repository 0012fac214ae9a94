"""The figures of a proof by a mix, as they are printed: a sum for each column, and what goes into it."""

import math

import numpy as np

from solver.evidence.mixes import exchanges_in, peers_in
from solver.evidence.proofs import Proof
from solver.report.topics.proof.arithmetic import (
    LEAST_DIGITS,
    PrintedLoad,
    PrintedSum,
    fewest_digits,
    printed_sum,
)
from solver.text.figures import decimals_for, is_typed, rounded_figure, significant

# The part of a sum's terms by which the solver's rounding may leave it short.
_ROUNDING = 1e-7
_LARGE = 1000  # from here on, a figure needs no decimals


class MixWorking:
    """Raises `Unprintable`. The terms of each sum are the peers', then the exchanges'."""

    def __init__(self, proof: Proof) -> None:
        self.proof, self.model, self.load = proof, proof.programme.model, PrintedLoad.of(proof)
        self.peers, self.exchanges = peers_in(proof), exchanges_in(proof)
        self._own: list[float] = proof.figures.tolist()
        parts = [each.terms for each in self.peers] + [each.terms for each in self.exchanges]
        self._terms = np.reshape(parts, (-1, len(self._own))).T
        # Workload comes first, and a column that is 0 throughout is left out.
        split = self.model.input_count
        order = [*range(split, len(self._own)), *range(split)]
        self.columns = [column for column in order if self._own[column] or self._terms[column].any()]
        self.measured = list(filter(self._is_measured, self.columns))
        self.deciding = max(self.measured, key=self._exact_part)
        self.sums = {column: self._sum(column) for column in self.columns}

    def own(self, column: int) -> float:
        return self._own_beside(column, self.sums[column])

    @property
    def division(self) -> tuple[float, float]:
        """The load is the first of these over the second."""
        return self._division(self.sums[self.deciding].total, self.own(self.deciding))

    def peer_figures(self, place: int) -> tuple[dict[int, float], float]:
        """Gives a peer's figures and its factor, with the digits that their products need."""
        peer = self.peers[place]

        def figure(column: int) -> float:
            value, agrees = float(peer.figures[column]), self.sums[column].agrees
            digits = fewest_digits(lambda n: agrees(place, rounded_figure(value, n) * peer.factor))
            return rounded_figure(value, digits)

        def is_enough(digits: int) -> bool:
            factor = significant(peer.factor, digits)
            return all(self.sums[column].agrees(place, value * factor) for column, value in figures.items())

        figures = {column: figure(column) for column in self.columns}
        return figures, significant(peer.factor, fewest_digits(is_enough))

    def _is_measured(self, column: int) -> bool:
        """The load is read from a measured column. Any other need only be matched."""
        return (column < self.model.input_count) == self.model.is_input_oriented and self._own[column] > 0

    def _division(self, made: float, own: float) -> tuple[float, float]:
        return (made, own) if self.model.is_input_oriented else (own, made)

    def _part(self, made: float, own: float) -> float:
        above, below = self._division(made, own)
        return above / below if below > 0 else math.inf

    def _exact_part(self, column: int) -> float:
        return self._part(float(self._terms[column].sum()), self._own[column])

    def _own_beside(self, column: int, printed: PrintedSum) -> float:
        own = self._own[column]
        return (
            rounded_figure(own)
            if is_typed(own)
            else round(own, max(printed.decimals, decimals_for(own, LEAST_DIGITS)))
        )

    def _sum(self, column: int) -> PrintedSum:
        terms, own = self._terms[column].tolist(), self._own[column]
        total, size = math.fsum(terms), math.fsum(map(abs, terms))
        if not self._is_measured(column) and abs(total - own) <= _ROUNDING * size:
            total = own

        def is_enough(printed: PrintedSum) -> bool:
            made, has = printed.total, self._own_beside(column, printed)
            if column == self.deciding:
                return self.load.is_given_by(self._part(made, has))
            if self._is_measured(column):
                return self.load.is_not_passed_by(self._part(made, has))
            return made <= has if column < self.model.input_count else made >= has

        scale = max(own, abs(total)) or size
        return printed_sum(terms, total, 0 if scale >= _LARGE else max(1, decimals_for(scale, 3)), is_enough)
