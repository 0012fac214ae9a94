"""Upper bounds on many scores at once, so that GLOP is asked only about the units in doubt.

Sound because any mix of peers that does a unit's work with less bounds its score from above (see
`envelopment.py`). The pool of peers is a guess: a poor one rules out fewer units, never a wrong one.
"""

import numpy as np

from solver.dea.efficiency import EFFICIENT
from solver.dea.model import Floats, Indexes
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.envelopment import Mixes, find_mixes

# A unit is ruled out only when its bound is below this, clear of the threshold by more than rounding.
RULED_OUT = EFFICIENT - PRECISION
# Comparing all with all grows with the square of their number, so peers come from a pool of this size.
_POOL = 400
_BATCH = 2500


def rule_out(
    programme: Programme, units: Indexes, known_weights: Floats | None = None
) -> tuple[Indexes, list[Mixes]]:
    """Those of `units` that may be efficient, and the mixes that were found on the way.

    `known_weights`, such as an earlier round's, only help to guess which units make good peers.
    """
    found: list[Mixes] = []
    while len(units):
        pool = _likely_frontier(programme, units, known_weights)
        results = [find_mixes(programme, batch, pool, enough=RULED_OUT) for batch in _batches(units)]
        found += results
        left = np.concatenate([mixes.units[mixes.bounds >= RULED_OUT] for mixes in results])
        if len(pool) == len(units) or len(left) > max(_POOL, 0.9 * len(units)):
            return left, found
        units = left
    return units, found


def best_mixes(programme: Programme, units: Indexes, frontier: Indexes) -> list[Mixes]:
    """The lowest bounds that peers from `frontier` give."""
    return [find_mixes(programme, batch, frontier, enough=-np.inf) for batch in _batches(units)]


def _batches(units: Indexes) -> list[Indexes]:
    return [units[start : start + _BATCH] for start in range(0, len(units), _BATCH)]


def _likely_frontier(programme: Programme, units: Indexes, known_weights: Floats | None) -> Indexes:
    """The units that come nearest to the best ratio of outputs to inputs under some known weights."""
    if len(units) <= _POOL:
        return units
    count, inputs = programme.column_count, programme.model.input_count
    if known_weights is None or not len(known_weights):
        known_weights = np.eye(count) + 0.1
    rows = programme.unit_rows[units].T
    used = known_weights[:, :inputs] @ -rows[:inputs]
    ratios = known_weights[:, inputs:count] @ rows[inputs:count] / np.maximum(used, 1e-100)
    nearness = (ratios / np.maximum(ratios.max(axis=1, keepdims=True), 1e-100)).max(axis=0)
    return units[np.argsort(-nearness, kind="stable")[:_POOL]]
