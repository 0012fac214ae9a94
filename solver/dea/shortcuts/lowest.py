"""Finds a withdrawal's candidates: the units whose score, with one post fewer, is lowest.

Each unit keeps the weights that last scored it. A withdrawal only tightens the giver's row, so weights
that still meet that row are still the best, and their score stands. Where weights may be rescaled freely,
a unit's score with one post fewer is at least its score as it stands, which spares most units a programme.
"""

import numpy as np

from solver.arrays import Floats, Mask
from solver.dea.efficiency import TOLERANCE
from solver.dea.model import Model
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.candidates import Candidates
from solver.dea.shortcuts.row_generation import RowGenerationSolver
from solver.dea.shortcuts.scores import score_all
from solver.dea.shortcuts.threads import one_thread

_MAX_STORED_PEERS = 12


def with_one_post_fewer(model: Model, withdrawn: Floats, unit: int, size: float) -> Programme:
    """Only this unit's resource is lowered. All others stay as they stand."""
    change = -withdrawn
    change[unit] -= size
    return Programme(model, change)


class LowestScoreFinder:
    """Call `find` round after round: what is withdrawn, in the resource's own measure, may only grow."""

    def __init__(self, model: Model, sizes: Floats) -> None:
        self._model, self._sizes, count = model, sizes, len(model.units)
        self._withdrawn: Floats | None = None
        # These bound each unit's score with one post fewer. Where `_is_exact`, they are that very score.
        self._lower_bounds, self._is_exact = np.where(model.has_output, -np.inf, 0.0), ~model.has_output
        self._weights = np.zeros((count, model.variable_count))
        self._peers: list[list[int]] = [[] for _ in range(count)]

    def find(self, withdrawn: Floats, givers: Mask) -> Candidates:
        with one_thread(self._model):
            return self._find(withdrawn, givers)

    def _find(self, withdrawn: Floats, givers: Mask) -> Candidates:
        if self._withdrawn is None:
            self._start(withdrawn)
        else:
            self._invalidate(np.flatnonzero(withdrawn != self._withdrawn).tolist(), withdrawn)
        self._withdrawn = withdrawn.copy()
        while True:
            bounds = np.where(givers, self._lower_bounds, np.inf)
            lowest = bounds[self._is_exact].min(initial=np.inf)
            unit = int(np.where(self._is_exact, np.inf, bounds).argmin())
            if self._is_exact[unit] or not givers[unit] or bounds[unit] > lowest + TOLERANCE + PRECISION:
                units = np.flatnonzero(self._is_exact & (bounds <= lowest + TOLERANCE))
                return Candidates(tuple(units.tolist()), float(lowest))
            self._solve(unit, withdrawn)

    def _start(self, withdrawn: Floats) -> None:
        if self._model.is_always_feasible:
            scores = score_all(Programme(self._model, -withdrawn))
            self._lower_bounds, self._weights = scores.values.copy(), scores.weights.copy()
            self._peers = [scores.peers_of(unit) for unit in range(len(withdrawn))]

    def _invalidate(self, changed: list[int], withdrawn: Floats) -> None:
        model = self._model
        rows = np.ones((len(changed), model.variable_count))
        rows[:, : len(model.columns)] = model.data[changed]
        rows[:, 0] -= withdrawn[changed]
        rows[:, : len(model.columns)] /= model.divisors * np.where(
            np.arange(len(model.columns)) < model.input_count, -1, 1
        )
        suspects = np.flatnonzero((self._weights @ rows.T > 0).any(axis=1))
        terms = np.abs(self._weights[suspects]) @ np.abs(rows.T)
        stale = suspects[(self._weights[suspects] @ rows.T > PRECISION / 1000 * terms).any(axis=1)].tolist()
        self._lower_bounds[stale if model.is_always_feasible else stale + changed] = -np.inf
        self._is_exact[stale + changed] = False

    def _solve(self, unit: int, withdrawn: Floats) -> None:
        self._is_exact[unit] = True
        if not self._model.has_output[unit]:
            self._lower_bounds[unit] = 0
            return
        programme = with_one_post_fewer(self._model, withdrawn, unit, self._sizes[unit])
        found = RowGenerationSolver(programme).assess(unit, self._peers[unit])
        self._lower_bounds[unit], self._weights[unit] = found.score, programme.users_weights(found.weights)
        self._peers[unit] = found.peers[:_MAX_STORED_PEERS].tolist()
