"""Checks weights as the plain path does, for many units at once.

A unit scores at least what it attains under weights that meet every row of its programme, wherever those
weights came from. This check is stricter than the plain path's, to which the caller turns when it fails.
"""

import numpy as np

from solver.arrays import Floats, Indexes, Mask
from solver.dea.efficiency import EFFICIENT
from solver.dea.programme import PRECISION, Programme

# A row holds if it is off by no more than this part of its terms.
_ROW_TOLERANCE = PRECISION / 1000
# Weights and a mix of peers prove a score if they come this close.
MAX_GAP = PRECISION / 10
# Where the terms of a score are this many times its normalising row, rounding could decide it.
_MAX_CANCELLATION = 1e3
# Units times weights in one product: few enough to stay in the processor's cache.
_MAX_PAIRS = 100_000


def attained_scores(programme: Programme, units: Indexes, weights: Floats) -> Floats:
    """Scores each unit under its own row of `weights`, on any scale; −∞ if they are not allowed."""
    scores = scores_if_rows_hold(programme, units, weights)
    scores[~rows_hold(programme, weights)] = -np.inf
    return scores


def is_proven(attained: Floats, bounds: Floats) -> Mask:
    """A score is proven if it reaches its upper bound, and both are efficient or neither is."""
    is_close: Mask = np.abs(bounds - attained) <= MAX_GAP
    return is_close & np.equal(attained >= EFFICIENT, bounds >= EFFICIENT)


def rows_hold(programme: Programme, weights: Floats) -> Mask:
    """Checks that each row of `weights` keeps every unit within 100%."""
    lenient, rows = weights * tolerance_factors(programme), programme.unit_columns
    step = max(1, _MAX_PAIRS // rows.shape[1])
    worst = np.empty(len(weights))
    for start in range(0, len(weights), step):
        np.maximum.reduce(lenient[start : start + step] @ rows, axis=1, out=worst[start : start + step])
    return np.less_equal(worst, 0)


def tolerance_factors(programme: Programme) -> Floats:
    """Weights times this give a unit's row a value above 0 only if they break it by more than rounding."""
    return 1 - _ROW_TOLERANCE * programme.signs


def scores_if_rows_hold(programme: Programme, units: Indexes, weights: Floats) -> Floats:
    """Works as `attained_scores` does, for weights that are known to meet the units' rows."""
    terms = programme.unit_rows.take(units, axis=0) * weights
    normal, sizes = terms.dot(programme.on_normal), np.abs(terms)
    allowed = np.add.reduce(sizes.T) < _MAX_CANCELLATION * normal
    allowed &= np.minimum.reduce(weights.T[: programme.column_count]) >= 0
    if len(rows := programme.weight_rows):
        excess = _with_tolerance(rows).dot(weights.T)
        if not programme.model.has_common_weights:
            excess += _with_tolerance(-programme.weight_limits)[:, None] * normal
        allowed &= np.maximum.reduce(excess) <= 0
    if len(programme.shares):
        allowed &= np.maximum.reduce(_with_tolerance(programme.shares).dot(sizes.T)) <= 0
    optimum = np.divide(terms.dot(programme.on_objective), normal, out=np.zeros(len(units)), where=allowed)
    return np.where(allowed, programme.score_of(optimum), -np.inf)


def _with_tolerance(coefficients: Floats) -> Floats:
    return coefficients - _ROW_TOLERANCE * np.abs(coefficients)
