"""Finds the weights that restrictions allow on one side, inputs or outputs, and the ratios they give."""

from fractions import Fraction

import numpy as np

from solver.arrays import Floats
from solver.dea.glop import SETTINGS, LinearProgramme, Status
from solver.errors import refusal
from solver.progress import checkpoint
from solver.text.language import tr
from solver.text.numbers import exact

# Their number can double with each restriction. Past this, a programme for each pair of units is quicker.
_MAX_CORNERS = 400

# A corner is its weights, and a bit for each inequality that it meets with nothing to spare.
_Corner = tuple[list[Fraction], int]


class Cone:
    """It holds the weights w >= 0 with `rows @ w <= 0`. `values` are the units' scaled values."""

    def __init__(self, rows: Floats, values: Floats) -> None:
        self._rows, self._values = rows, values
        found = corners(rows)
        self._at_corners = None if found is None else values @ found.T

    def least_ratios(self, below: int) -> Floats:
        """Returns each unit's least weighted value over that of `below`; infinity if that is always 0."""
        if self._at_corners is None:
            return self._by_programmes(below)
        counted = self._at_corners[below] > 0  # a ratio of two sums is least at a corner
        ratios = self._at_corners[:, counted] / self._at_corners[below, counted]
        return np.asarray(ratios.min(axis=1, initial=np.inf))

    def _by_programmes(self, below: int) -> Floats:
        if not self._values[below].any():
            return np.full(len(self._values), np.inf)
        lengths = np.maximum(self._values.max(axis=1), np.finfo(float).tiny)
        values, least = self._values / lengths[:, None], []
        programme = LinearProgramme([0.0] * values.shape[1], SETTINGS[0])
        programme.add_row(values[below].tolist(), high=1, low=1)
        for row in self._rows.tolist():
            programme.add_row(row, high=0)
        for own in values:
            checkpoint()
            if programme.maximise((-own).tolist()) is not Status.OPTIMAL:
                raise refusal(tr("The ranges could not be confirmed, so none is given."))
            least.append(own @ np.maximum(programme.values(), 0))
        return np.asarray(least * lengths / lengths[below])


def corners(rows: Floats) -> Floats | None:
    """Finds the extreme rays by the double description method, in fractions; None if there are too many."""
    size = rows.shape[1]
    found: list[_Corner] = [
        ([Fraction(1 if index == axis else 0) for index in range(size)], (1 << size) - 1 - (1 << axis))
        for axis in range(size)
    ]
    for index, row in enumerate(rows.tolist(), start=size):
        found = _cut(found, list(map(exact, row)), 1 << index)
        if len(found) > _MAX_CORNERS:
            return None
    return np.array([weights for weights, _ in found], float).reshape(-1, size)


def _cut(found: list[_Corner], row: list[Fraction], bit: int) -> list[_Corner]:
    """Corners that break the row give way to those where it crosses their edges."""
    rated = [(sum(a * b for a, b in zip(row, each[0], strict=True)), *each) for each in found]
    kept = [(weights, tight if excess else tight | bit) for excess, weights, tight in rated if excess <= 0]
    for excess, outer, outer_tight in (each for each in rated if each[0] > 0):
        checkpoint()
        for slack, inner, inner_tight in (each for each in rated if each[0] < 0):
            shared = outer_tight & inner_tight
            if shared.bit_count() >= len(row) - 2 and sum(t & shared == shared for _, t in found) == 2:
                crossing = [excess * a - slack * b for a, b in zip(inner, outer, strict=True)]
                largest = max(crossing)
                kept.append(([each / largest for each in crossing], shared | bit))
    return kept
