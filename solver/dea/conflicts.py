"""Finds restrictions that cannot hold together, whatever the data."""

from collections.abc import Callable, Sequence
from itertools import chain, combinations, islice

import numpy as np

from solver.arrays import Floats
from solver.case.restrictions import Restriction
from solver.dea.glop import SETTINGS, LinearProgramme, Status
from solver.dea.model import restriction_rows

# Subsets grow exponentially. Past this many tries, a set with no member to spare has to do.
_MAX_SUBSETS = 400


def find_conflict(restrictions: Sequence[Restriction], columns: Sequence[str], input_count: int) -> list[int]:
    """Returns the positions of a smallest set that cannot hold with every weight above zero, if any."""

    def conflicts(subset: Sequence[int]) -> bool:
        rows = restriction_rows([restrictions[index] for index in subset], columns, input_count)
        # A bound's constant becomes one more positive unknown, so that the rows form a cone.
        return not (
            _has_positive_solution(np.column_stack([rows.weights, -rows.limits]))
            and _has_positive_solution(rows.shares)
        )

    return smallest_subset(len(restrictions), conflicts) if conflicts(range(len(restrictions))) else []


def smallest_subset(size: int, fails: Callable[[Sequence[int]], bool]) -> list[int]:
    """Returns a smallest part of `range(size)` that still fails, given that the whole does."""
    needed = list(range(size))
    for index in range(size):
        rest = [other for other in needed if other != index]
        if fails(rest):
            needed = rest
    smaller = chain.from_iterable(combinations(range(size), count) for count in range(1, len(needed)))
    return list(next(filter(fails, islice(smaller, _MAX_SUBSETS)), needed))


def _has_positive_solution(rows: Floats) -> bool:
    """In a cone, any solution above zero can be stretched until it is at least 1."""
    if not len(rows):
        return True
    size = rows.shape[1]
    statuses = set()
    for settings in SETTINGS[:2]:
        programme = LinearProgramme([1.0] * size, settings)
        for row in rows.tolist():
            programme.add_row(row, high=0)
        statuses.add(programme.maximise([0.0] * size))
        if Status.OPTIMAL in statuses:
            return True
    return Status.INFEASIBLE not in statuses
