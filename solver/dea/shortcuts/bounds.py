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
# Comparing all with all grows with the square of their number, so more than this are first thinned out.
_ALL_WITH_ALL = 500
# Thinning compares them with a sample of this many, and leaves the slowest part of them for later.
_SAMPLE, _SLOWEST = 100, 0.15
_BATCH = 2500


def rule_out(form: EnvelopmentForm, units: Indexes, frontier: Indexes) -> tuple[Indexes, list[Mixes]]:
    """Returns those of `units` that may be efficient, and the mixes that rule out the others.

    `frontier` holds other units that are thought to be on it.
    """
    found: list[Mixes] = []

    def sifted(units: Indexes, peers: Indexes, slowest: float) -> Indexes:
        pool, left = np.concatenate([frontier, peers]), [units[:0]]
        for batch in _batches(units):
            mixes = form.find_mixes(batch, pool, RULED_OUT, stragglers=int(slowest * len(batch)))
            found.append(mixes.only(mixes.bounds < RULED_OUT))
            left.append(batch[mixes.bounds >= RULED_OUT])
        return np.concatenate(left)

    while (count := len(units)) > _ALL_WITH_ALL:
        units = sifted(units, units[:: count // _SAMPLE], _SLOWEST)
        if len(units) > count / 2:
            break
    return sifted(units, units, slowest=0), found


def best_mixes(form: EnvelopmentForm, units: Indexes, frontier: Indexes) -> list[Mixes]:
    """Returns the lowest bounds that peers from `frontier` give."""
    return [form.find_mixes(batch, frontier, enough=-np.inf) for batch in _batches(units)]


def _batches(units: Indexes) -> list[Indexes]:
    return [units[start : start + _BATCH] for start in range(0, len(units), _BATCH)]
