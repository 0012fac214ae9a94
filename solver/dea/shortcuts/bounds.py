"""Bounds many scores from above at once, so that GLOP is asked only about the units in doubt.

Sound because any mix of peers that does a unit's work with less bounds its score from above (see
`envelopment.py`). The pool of peers is a guess: a poor one rules out fewer units, never a wrong one.
"""

import numpy as np

from solver.arrays import Indexes
from solver.dea.efficiency import EFFICIENT
from solver.dea.programme import PRECISION
from solver.dea.shortcuts.envelopment import EnvelopmentForm, Mixes

# A unit is ruled out only when its bound is below this, clear of the threshold by more than rounding.
RULED_OUT = EFFICIENT - PRECISION
# Comparing all with all grows with the square of their number, so a pool takes only so many units in doubt.
_POOL = 150
_BATCH = 2500


def rule_out(form: EnvelopmentForm, units: Indexes, frontier: Indexes) -> tuple[Indexes, list[Mixes]]:
    """Returns those of `units` that may be efficient, and the mixes that rule out the others.

    `frontier` holds other units that are thought to be on it.
    """
    found: list[Mixes] = []
    while len(units):
        sample = units[:: -(-len(units) // _POOL)]
        pool = np.concatenate([frontier, sample])
        results = [form.find_mixes(batch, pool, enough=RULED_OUT) for batch in _batches(units)]
        found += [mixes.only(mixes.bounds < RULED_OUT) for mixes in results]
        left = np.concatenate([mixes.units[mixes.bounds >= RULED_OUT] for mixes in results])
        if len(sample) == len(units) or not _POOL < len(left) < 0.9 * len(units):
            return left, found
        units = left
    return units, found


def best_mixes(form: EnvelopmentForm, units: Indexes, frontier: Indexes) -> list[Mixes]:
    """Returns the lowest bounds that peers from `frontier` give."""
    return [form.find_mixes(batch, frontier, enough=-np.inf) for batch in _batches(units)]


def _batches(units: Indexes) -> list[Indexes]:
    return [units[start : start + _BATCH] for start in range(0, len(units), _BATCH)]
