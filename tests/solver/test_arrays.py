import numpy as np
import pytest

from solver.arrays import distinct


@pytest.mark.parametrize("values", [[], [3], [3, -1, 3, 0, -1], [0.5, -0.0, 0.0, 0.5], [np.nan, 1, np.nan]])
def test_distinct_values_are_numpys_unique_ones(values):
    assert np.array_equal(distinct(np.array(values)), np.unique(values), equal_nan=True)
