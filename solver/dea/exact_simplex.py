"""Runs the revised simplex method in fractions, where nothing is rounded. It knows nothing of DEA.

minimise costs·x   subject to   Σ x_j·columns[j] = right_side,   x >= 0
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from solver.dea.glop import Status
from solver.progress import checkpoint

Vector = Sequence[Fraction]


class ExactSimplex:
    """Starts from an artificial column for each equation. Those have negative numbers, and never return."""

    def __init__(
        self, columns: Sequence[Vector], costs: Vector, right_side: Vector, likely: Iterable[int]
    ) -> None:
        """The `likely` columns are tried first, and the others only when none of those helps."""
        self._columns, self._costs, self._tried = columns, costs, list(likely)
        size = len(right_side)
        self._basis = list(range(-size, 0))
        self._values = [abs(value) for value in right_side]
        self._inverse = [
            [Fraction(sign if column == row else 0) for column in range(size)]
            for row, sign in enumerate(-1 if value < 0 else 1 for value in right_side)
        ]
        self.multipliers: Vector = []

    @property
    def solution(self) -> dict[int, Fraction]:
        """Columns at 0 are left out."""
        return {column: value for column, value in zip(self._basis, self._values, strict=True) if value}

    def minimise(self) -> Status:
        self._descend(lambda column: Fraction(1 if column < 0 else 0))
        if min(self.solution, default=0) < 0:
            return Status.INFEASIBLE
        return self._descend(lambda column: self._costs[column] if column >= 0 else Fraction(0))

    def _descend(self, cost: Callable[[int], Fraction]) -> Status:
        """Follows Bland's rule, in the order in which columns were first tried, so it cannot cycle."""
        while True:
            checkpoint()
            costs = [cost(column) for column in self._basis]
            self.multipliers = [dot(costs, column) for column in zip(*self._inverse, strict=True)]
            if (entering := self._entering(cost)) is None:
                return Status.OPTIMAL
            direction = [dot(row, self._columns[entering]) for row in self._inverse]
            if (leaving := self._leaving(direction)) is None:
                return Status.UNBOUNDED
            self._pivot(entering, direction, leaving)

    def _entering(self, cost: Callable[[int], Fraction]) -> int | None:
        def gain(column: int) -> Fraction:
            checkpoint()
            return dot(self.multipliers, self._columns[column]) - cost(column)

        for column in self._tried:
            if gain(column) > 0:
                return column
        best = max(range(len(self._columns)), key=gain)
        if gain(best) <= 0:
            return None
        self._tried.append(best)
        return best

    def _leaving(self, direction: Vector) -> int | None:
        """Finds the slot that first falls to 0. An artificial column at 0 leaves rather than rise again."""
        limits = [
            (value / abs(fall), self._tried.index(column) if column >= 0 else column, slot)
            for slot, (column, value, fall) in enumerate(
                zip(self._basis, self._values, direction, strict=True)
            )
            if fall > 0 or (fall and column < 0 and not value)
        ]
        return min(limits)[-1] if limits else None

    def _pivot(self, entering: int, direction: Vector, leaving: int) -> None:
        pivot_row = [each / direction[leaving] for each in self._inverse[leaving]]
        step = self._values[leaving] / direction[leaving]
        for slot, fall in enumerate(direction):
            if fall:
                self._inverse[slot] = [
                    a - fall * b for a, b in zip(self._inverse[slot], pivot_row, strict=True)
                ]
                self._values[slot] -= fall * step
        self._basis[leaving], self._inverse[leaving], self._values[leaving] = entering, pivot_row, step


def dot(left: Vector, right: Vector) -> Fraction:
    return sum((a * b for a, b in zip(left, right, strict=True) if a and b), Fraction(0))
