"""Names the kinds of NumPy array that the solver passes around."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indexes = NDArray[np.intp]
Mask = NDArray[np.bool_]
Number = TypeVar("Number", np.float64, np.intp)


def distinct(values: NDArray[Number]) -> NDArray[Number]:
    """Equals `np.unique`, which on a long array is slower, and lets no other thread run meanwhile."""
    ordered = np.sort(values)
    is_new = np.ones(len(ordered), bool)
    is_new[1:] = (ordered[1:] != ordered[:-1]) & ~np.isnan(ordered[:-1])  # NaNs come last, and count as one
    return ordered.compress(is_new)
