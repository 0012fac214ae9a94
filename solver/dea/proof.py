"""Checks GLOP's answer without GLOP.

Weights that meet every row show that the score is at least their value (the primal). A mix of peers
shows that it is at most some bound (the dual). Where the two meet, the score is proven.
"""

import math
from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Indexes
from solver.dea.efficiency import EFFICIENT
from solver.dea.glop import Status
from solver.dea.multiplier_form import MultiplierForm
from solver.dea.programme import PRECISION, violations


@dataclass(frozen=True)
class Assessment:
    """`weights` attain the score, and the mix of `peers` proves that it is no more than `bound`."""

    score: float
    bound: float
    weights: Floats
    peers: Indexes
    lambdas: Floats
    restriction_terms: Floats | None = None  # each restriction's row, times its part in that bound


class UncheckedSolution:
    """GLOP has just called this optimal. Check it before the form is edited again."""

    def __init__(self, form: MultiplierForm, left_out: int | None = None) -> None:
        """The row of the unit that is `left_out` need not hold."""
        self._form, self._programme, self._left_out = form, form.programme, left_out
        self._unit, self._scale = form.assessed.unit, form.assessed.scale
        self._scaled = form.programme.without_noise(np.array(form.glop.values()))
        self._normal_value = float(form.programme.normal(self._unit) @ self._scaled)
        self.broken_rows, self._worst_violation = self._check_unit_rows()

    def checked(self) -> Assessment | Status:
        programme, units, shares = self._programme, np.array([self._unit]), self._form.assessed.shares
        restrictions = np.concatenate([programme.weight_rows, shares])
        limits = np.concatenate([programme.weight_limits * self._scale, np.zeros(len(shares))])
        if not self._is_feasible(restrictions, limits):
            return Status.FAILED
        weights = self._scaled / self._normal_value
        score = float(programme.score_of(programme.objective(units) @ weights)[0])
        if self._left_out is None and score >= 1 - PRECISION / 1000:
            return Assessment(1.0, 1.0, weights, units, np.ones(1))  # its own row is the dual proof
        if score == math.inf:
            return Status.UNBOUNDED

        duals, mix = self._form.duals()
        on_restrictions, peers, lambdas = (
            np.array(duals),
            np.array([*mix], np.intp),
            np.array([*mix.values()]),
        )
        rows = np.vstack([restrictions, programme.unit_rows[peers]])
        offset = float(on_restrictions @ (limits / self._scale))
        bound = programme.dual_bounds(units, rows[None], np.append(duals, lambdas)[None], offset).item()
        agrees = abs(bound - score) <= PRECISION * max(1, abs(score))
        if not agrees or score < EFFICIENT <= bound:
            return Status.FAILED
        terms = on_restrictions[:, None] * restrictions
        return Assessment(score, max(score, bound), weights, peers, lambdas, terms)

    def _check_unit_rows(self) -> tuple[list[int], float]:
        """Returns the units whose rows the weights break, worst first, and by how much the worst is."""
        rows = self._programme.unit_rows
        excess = rows @ self._scaled
        if self._left_out is not None:
            excess[self._left_out] = 0
        suspects = (excess > 0).nonzero()[0]
        if not len(suspects):
            return [], 0.0
        amounts = violations(rows[suspects], self._scaled[:, None])[:, 0]
        order = np.argsort(-amounts, kind="stable")
        return suspects[order[amounts[order] > PRECISION / 1000]].tolist(), float(amounts.max())

    def _is_feasible(self, restrictions: Floats, limits: Floats) -> bool:
        """Checks the weights against the units' rows, the normalising row and the restrictions."""
        # Where the terms of a score cancel, a small violation of a row is a large part of what is left.
        terms = np.abs(self._programme.unit_rows[self._unit]) @ np.abs(self._scaled) / self._scale
        return bool(
            self._worst_violation * max(1, terms / 2) <= PRECISION
            and abs(self._normal_value / self._scale - 1) <= PRECISION
            and (violations(restrictions, self._scaled[:, None], limits[:, None]) <= PRECISION).all()
        )
