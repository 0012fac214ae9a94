"""Checks GLOP's answer without GLOP.

Weights that meet every row show that the score is at least their value (the primal). A mix of peers
shows that it is at most some bound (the dual). Where the two meet, the score is proven.
"""

import math
from dataclasses import dataclass

import numpy as np

from solver.dea.efficiency import EFFICIENT
from solver.dea.glop import Status
from solver.dea.model import Floats, Indexes
from solver.dea.multiplier_form import MultiplierForm
from solver.dea.programme import PRECISION, violations


@dataclass(frozen=True)
class Assessment:
    """A score with its proof: `weights` attain it, and the mix of `peers` allows no more than `bound`."""

    score: float
    bound: float
    weights: Floats
    peers: Indexes
    lambdas: Floats
    restriction_terms: Floats | None = None  # each restriction's row, times its part in that bound


class UncheckedSolution:
    """What GLOP has just called optimal. Check it before the form is edited again."""

    def __init__(self, form: MultiplierForm) -> None:
        self._form = form
        self._stretched = form.stretched_weights()
        self._normal_value = float(form.normal @ self._stretched)
        self.broken_rows, self._worst_violation = self._try_every_unit()

    def checked(self) -> Assessment | Status:
        if not self._is_feasible():
            return Status.FAILED
        programme, units = self._form.programme, np.array([self._form.unit])
        weights = self._stretched / self._normal_value
        score = float(programme.score_of(programme.objective(units) @ weights)[0])
        if self._form.left_out is None and score >= 1 - PRECISION / 1000:
            return Assessment(1.0, 1.0, weights, units, np.ones(1))  # its own row is the dual proof
        if score == math.inf:
            return Status.UNBOUNDED

        bound, peers, parts, terms = self._dual_bound()
        agrees = abs(bound - score) <= PRECISION * max(1, abs(score))
        if not agrees or score < EFFICIENT <= bound:
            return Status.FAILED
        return Assessment(score, max(score, bound), weights, peers, parts, terms)

    def _try_every_unit(self) -> tuple[list[int], float]:
        """The units whose rows the weights break, worst first, and by how much the worst is."""
        rows = self._form.programme.unit_rows
        excess = rows @ self._stretched
        if self._form.left_out is not None:
            excess[self._form.left_out] = 0
        suspects = (excess > 0).nonzero()[0]
        if not len(suspects):
            return [], 0.0
        amounts = violations(rows[suspects], self._stretched[:, None])[:, 0]
        order = np.argsort(-amounts, kind="stable")
        return suspects[order[amounts[order] > PRECISION / 1000]].tolist(), float(amounts.max())

    def _is_feasible(self) -> bool:
        """Whether the weights meet the units' rows, the normalising row and the restrictions."""
        form = self._form
        # Where the terms of a score cancel, a small breach of a row is a large part of what is left.
        terms = np.abs(form.programme.unit_rows[form.unit]) @ np.abs(self._stretched) / form.stretch
        return bool(
            self._worst_violation * max(1, terms / 2) <= PRECISION
            and abs(self._normal_value / form.stretch - 1) <= PRECISION
            and (
                violations(form.restrictions, self._stretched[:, None], form.limits[:, None]) <= PRECISION
            ).all()
        )

    def _dual_bound(self) -> tuple[float, Indexes, Floats, Floats]:
        """The most that the dual values let the unit score, with the peers, their parts, and the
        restrictions'.
        """
        form, programme = self._form, self._form.programme
        on_restrictions, peers, parts = form.duals()
        bounds = programme.dual_bounds(
            np.array([form.unit]),
            np.vstack([form.restrictions, programme.unit_rows[peers]])[None],
            np.append(on_restrictions, parts)[None],
            offset=float(on_restrictions @ (form.limits / form.stretch)),
        )
        return float(bounds[0]), peers, parts, on_restrictions[:, None] * form.restrictions
