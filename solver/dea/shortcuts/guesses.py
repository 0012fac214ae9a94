"""Proves most efficient units so without a solve, by trying weights made from those that GLOP has found.

Under any weights that the restrictions allow, the unit with the best ratio of outputs to inputs is efficient:
scale the input weights until that ratio is 1 (under variable returns, shift u0), and every row holds. The
guesses are each unit's last weights, and blends of the corners of the allowed weights, at random or sought
for one unit. Sound because a guess counts only as far as `attained_scores` confirms it: a poor one proves
fewer units, never a wrong one.
"""

from functools import lru_cache

import numpy as np

from solver.arrays import Floats, Indexes
from solver.dea.glop import SETTINGS, LinearProgramme, Status
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.attained import attained_scores, scores_if_rows_hold
from solver.dea.shortcuts.weight_search import search_blends

_BLENDS = 200
# Units times guesses: the most in a round, and in one product that stays in the processor's cache.
_MAX_PAIRS = 1_000_000
_PAIRS_AT_ONCE = 100_000
_TINY = 1e-30


class WeightGuesser:
    """Weights are kept for the user's scaled columns, as a programme's scale changes from round to round."""

    def __init__(self, programme: Programme) -> None:
        model, scale = programme.model, programme.to_users_scale
        cone = model.rows.weights[model.rows.limits == 0]
        found = _corners(tuple(map(tuple, cone.tolist())), programme.column_count)
        corners = np.zeros((len(found), programme.size))
        corners[:, : programme.column_count] = found
        corners /= (corners @ (1 / scale))[:, None]
        self._corners, self._blends = corners, _proportions(len(corners)) @ corners
        self._last = np.zeros(programme.unit_rows.shape)
        self._is_known = np.zeros(len(model.units), dtype=bool)

    def store(self, programme: Programme, units: Indexes, weights: Floats) -> None:
        self._last[units], self._is_known[units] = programme.users_weights(weights), True

    def prove_efficient(self, programme: Programme, units: Indexes) -> tuple[Indexes, Floats]:
        """Returns the units proven, and the weights that prove them. `units` should hold the frontier."""
        count = _MAX_PAIRS // len(units)
        known = self._last.take(units[self._is_known[units]][:count], axis=0)
        guesses = np.concatenate([known, self._blends[:count]]) / programme.to_users_scale
        rows = programme.unit_rows.take(units, axis=0)
        with np.errstate(all="ignore"):
            best = _best_under_each(programme, rows, guesses)
            if not programme.model.has_common_weights:  # a guess must also suit the unit's shares and bounds
                guesses = _make_binding(programme, guesses, rows[best])
                fit = scores_if_rows_hold(programme, units[best], guesses) > 0
                guesses, best = guesses[fit], best[fit]
            chosen = np.full(len(units), -1)
            chosen[best] = np.arange(len(best))
            binding = (chosen >= 0).nonzero()[0]
            weights = _make_binding(
                programme, guesses.take(chosen[binding], axis=0), rows.take(binding, axis=0)
            )
            proven = attained_scores(programme, units[binding], weights) >= 1 - PRECISION
        return units[binding[proven]], weights[proven]

    def prove_by_search(self, programme: Programme, units: Indexes, rivals: Indexes) -> Indexes:
        """Returns those of `units` for which a search found weights under which no rival stands higher."""
        model, corners = programme.model, self._corners / programme.to_users_scale
        if model.input_count > 1 and not model.has_variable_returns:
            return units[:0]  # a ratio of two blends is not linear in their proportions
        own, others = programme.unit_rows.take(units, axis=0), programme.unit_rows.take(rivals, axis=0)
        with np.errstate(all="ignore"):
            if not model.has_variable_returns:
                own, others = own / -own[:, :1], others / -others[:, :1]
            weights = _make_binding(
                programme, search_blends(own @ corners.T, others @ corners.T) @ corners, own
            )
            return units[attained_scores(programme, units, weights) >= 1 - PRECISION]


def _best_under_each(programme: Programme, rows: Floats, guesses: Floats) -> Indexes:
    """Finds the row that stands highest under each guess. Single precision is enough to choose by."""
    inputs, columns = programme.model.input_count, rows.T.astype(np.float32)
    rough, best = guesses.astype(np.float32), np.empty(len(guesses), dtype=np.intp)
    is_ratio = not programme.model.has_variable_returns
    if is_ratio and inputs == 1:
        rough, columns, is_ratio = rough[:, 1:], columns[1:] / -columns[0], False
    step = max(1, _PAIRS_AT_ONCE // len(rows))
    for start in range(0, len(rough), step):
        some = rough[start : start + step]
        if is_ratio:
            heights = (some[:, inputs:] @ columns[inputs:]) / (some[:, :inputs] @ -columns[:inputs] + _TINY)
        else:
            heights = some @ columns
        heights.argmax(axis=1, out=best[start : start + step])
    return best


def _make_binding(programme: Programme, guesses: Floats, rows: Floats) -> Floats:
    """Changes each guess, in place, so that its row has a value of 0."""
    terms, inputs = (guesses * rows).T, programme.model.input_count
    if programme.model.has_variable_returns:
        guesses[:, -1] = -np.add.reduce(terms[:-1])
    else:
        guesses[:, :inputs] *= (np.add.reduce(terms[inputs:]) / -np.add.reduce(terms[:inputs]))[:, None]
    return guesses


@lru_cache(maxsize=32)
def _corners(cone: tuple[tuple[float, ...], ...], size: int) -> Floats:
    """Finds allowed weights that add up to 1 and lean as far as they can to one column, or at random."""
    glop = LinearProgramme([0.0] * size, SETTINGS[0])
    glop.add_row([1.0] * size, high=1, low=1)
    for row in cone:
        glop.add_row(row, high=0)
    directions = np.vstack([np.eye(size), np.random.default_rng(0).normal(size=(4 * len(cone), size))])
    found = [glop.values() for each in directions.tolist() if glop.maximise(each) is Status.OPTIMAL]
    corners = np.maximum(found or np.eye(size), 0)
    return np.asarray(corners[np.unique(corners.round(9), axis=0, return_index=True)[1]])


@lru_cache(maxsize=8)
def _proportions(corners: int) -> Floats:
    """Most blends lean on a few corners, as many units are efficient only near the edge of the cone."""
    return np.random.default_rng(0).gamma(min(0.5, 3 / corners), size=(_BLENDS, corners)) + 1e-6
