"""Looks for a blend of corners under which a given unit stands highest. It knows nothing of DEA.

Each step mirrors the blend in the plane on which the unit draws level with its highest rival. That often
ends with no rival above it, but proves nothing: `guesses.py` checks what it gets.
"""

import numpy as np

from solver.arrays import Floats
from solver.progress import checkpoint

_STEPS = 25
# Units times rivals in one product.
_MAX_PAIRS = 500_000


def search_blends(own: Floats, rivals: Floats) -> Floats:
    """Returns each corner's part in a blend for each unit of `own`. All arrays are (unit, corner)."""
    step = max(1, _MAX_PAIRS // len(rivals))
    return np.concatenate([_search(own[first : first + step], rivals) for first in range(0, len(own), step)])


def _search(own: Floats, rivals: Floats) -> Floats:
    rough_own, rough_rivals = own.astype(np.float32), rivals.astype(np.float32)  # enough to guess by
    blends, ones = np.ones_like(rough_own), np.ones(own.shape[1], np.float32)
    for _ in range(_STEPS):
        checkpoint()
        lead = rough_own - rough_rivals.take((blends @ rough_rivals.T).argmax(axis=1), axis=0)
        margin = (lead * blends) @ ones
        lead = np.where((blends > 0) | (lead > 0), lead, 0)  # a corner at 0 can fall no further
        blends -= lead * (2 * margin / ((lead * lead) @ ones + 1e-30))[:, None]
        np.maximum(blends, 0, out=blends)
    return blends.astype(np.float64)
