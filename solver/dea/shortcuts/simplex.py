"""Runs the revised simplex method on many small programmes in step. It knows nothing of DEA.

    minimise θ   subject to   θ·t + A·x = b,   x >= 0,   θ free

The programmes choose from the same columns A, and each has its own t and b. θ is basic throughout, in
slot 0. As it alone has a cost, row 0 of the basis inverse B⁻¹ holds the simplex multipliers.

Shapes name their axes: an `equation` is a row of A, a `slot` is a place in the basis (one for each
equation), and `programme` comes last, so that each step is one array operation for all of them.
Nothing here rules out cycling or guards against rounding: the caller must check what it gets.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Floats, Indexes, Mask
from solver.progress import checkpoint

THETA = -1  # stands for θ where a column's number is expected
_MAX_PIVOTS_PER_EQUATION = 10
_MIN_PIVOT = 1e-9
_MIN_GAIN = 1e-11
# Added in the ratio test, so that the largest pivot wins among degenerate slots.
_TIE_BREAK = 1e-16


@dataclass
class Bases:
    columns: Indexes  # (slot, programme): which column is basic
    tableau: Floats  # (slot, equation + 2, programme): B⁻¹, then B⁻¹b for the perturbed b and for b itself

    @classmethod
    def of(
        cls, thetas: Floats, columns: Indexes, matrix: Floats, right_sides: Floats, perturbed: Floats
    ) -> "Bases":
        """Takes t, the other basic columns, A and b, all with `programme` first but A: (column, equation).

        Pivots are chosen by a slightly `perturbed` b, to keep them from cycling.
        """
        count, size = thetas.shape
        transposed = np.concatenate([thetas[:, None], matrix.take(columns, axis=0)], axis=1)
        tableau = np.empty((size, size + 2, count))
        try:
            tableau[:, :size] = np.linalg.inv(transposed).T
        except np.linalg.LinAlgError:
            tableau[:] = np.nan
        bases = cls(np.concatenate([np.full((1, count), THETA), columns.T]), tableau)
        tableau[:, -2], tableau[:, -1] = (
            bases.express(perturbed.T.copy()),
            bases.express(right_sides.T.copy()),
        )
        return bases

    @classmethod
    def joined(cls, parts: Sequence["Bases"]) -> "Bases":
        columns, tableaus = [each.columns for each in parts], [each.tableau for each in parts]
        return cls(np.concatenate(columns, axis=1), np.concatenate(tableaus, axis=2))

    @property
    def values(self) -> Floats:
        """The basic variables have the shape (slot, programme), with θ first."""
        return self.tableau[:, -1]

    @property
    def multipliers(self) -> Floats:
        """The simplex multipliers have the shape (equation, programme)."""
        return self.tableau[0, :-2]

    def express(self, columns: Floats) -> Floats:
        """Returns B⁻¹a, from (equation, programme) to (slot, programme): how each slot falls as a enters."""
        return np.asarray(np.einsum("sep,ep->sp", self.tableau[:, :-2], columns))

    def pivot(self, entering: Indexes, direction: Floats, leaving: Indexes) -> None:
        """The `entering` column, whose B⁻¹a is `direction`, takes the `leaving` slot, by Gauss-Jordan."""
        each = np.arange(len(leaving))
        pivot_row = self.tableau[leaving, :, each] / direction[leaving, each, None]
        self.tableau -= direction[:, None] * pivot_row.T
        self.tableau[leaving, :, each] = pivot_row
        self.columns[leaving, each] = entering

    def only(self, programmes: Indexes) -> "Bases":
        return Bases(self.columns.take(programmes, axis=1), self.tableau.take(programmes, axis=2))


def minimise(
    bases: Bases, matrix: Floats, choices: Indexes, is_too_high: Callable[[Floats], Mask], stragglers: int = 0
) -> Bases:
    """Pivots from feasible `bases`, which are used up, while a programme's θ can fall and `is_too_high`.

    `matrix` is A, as (column, equation), of which only the `choices` may enter. They are one list for all, or
    (programme, choice). It ends early once no more than so many `stragglers` are unfinished.
    """
    size, count = bases.columns.shape
    running, finished, theta_itself = np.arange(count), list[tuple[Indexes, Bases]](), np.eye(size, 1)
    rough = matrix.astype(np.float32).take(choices, axis=0)  # enough to choose by
    for _ in range(_MAX_PIVOTS_PER_EQUATION * size):
        checkpoint()
        best = _price(bases, rough)
        entering = choices.take(best) if choices.ndim == 1 else choices[running, best]
        direction = bases.express(matrix.take(entering, axis=0).T.copy())
        leaving, can_leave = _ratio_test(bases, direction)
        improves = (direction[0] > _MIN_GAIN) & can_leave
        # All pivot, as that is quicker than picking. Those that would not improve trade θ for itself.
        stuck = (~improves).nonzero()[0]
        entering[stuck], leaving[stuck], direction[:, stuck] = THETA, 0, theta_itself
        bases.pivot(entering, direction, leaving)

        goes_on = improves & is_too_high(bases.values[0])
        if len(unfinished := goes_on.nonzero()[0]) <= stragglers:
            break
        if len(done := (~goes_on).nonzero()[0]):
            finished.append((running[done], bases.only(done)))
            running, bases = running[unfinished], bases.only(unfinished)
            rough = rough if choices.ndim == 1 else rough.take(unfinished, axis=0)
    programmes, parts = zip(*finished, (running, bases), strict=True)
    return Bases.joined(parts).only(np.concatenate(programmes).argsort())


def _price(bases: Bases, choices: NDArray[np.float32]) -> Indexes:
    """By Dantzig's rule, the column with the most negative reduced cost, −multipliers·a, enters."""
    multipliers = bases.multipliers.T.astype(np.float32, order="C")
    gains = multipliers @ choices.T if choices.ndim == 2 else (choices @ multipliers[:, :, None])[:, :, 0]
    return np.asarray(gains.argmax(axis=1))


def _ratio_test(bases: Bases, direction: Floats) -> tuple[Indexes, Mask]:
    """Finds the slot that first falls to 0, and whether any falls at all. θ never leaves."""
    falls = direction[1:] > _MIN_PIVOT
    speeds = direction[1:] * falls / (np.maximum(bases.tableau[1:, -2], 0) + _TIE_BREAK)
    return speeds.argmax(axis=0) + 1, np.asarray(falls.any(axis=0))
