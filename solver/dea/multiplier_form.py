"""A unit's programme, as `programme.py` states it, written out on GLOP."""

from collections.abc import Iterable

import numpy as np

from solver.dea.glop import LinearProgramme, Status
from solver.dea.model import Floats, Indexes
from solver.dea.programme import Programme


class MultiplierForm:
    """Row 0 is the normalising row. The restrictions follow, then a row for each included unit.

    GLOP solves for the weights times `stretch`, which keeps them near 1 for a unit of any size.
    """

    # Set by `turn_to`.
    unit: int
    normal: Floats
    stretch: float
    restrictions: Floats  # restrictions @ stretched weights <= limits
    limits: Floats
    _objective: list[float]

    def __init__(self, programme: Programme, settings: str, left_out: int | None = None) -> None:
        """The row of the unit that is `left_out` need not hold."""
        self.programme = programme
        self.left_out = left_out
        self.included: dict[int, float] = {}  # unit → what its row was divided by
        self._glop = LinearProgramme(programme.lower_bounds, settings)
        self._glop.add_row([0.0] * programme.size, high=1, low=1)
        for row in programme.weight_rows.tolist():
            self._glop.add_row(row, high=0)
        for _ in programme.model.rows.shares:
            self._glop.add_row([0.0] * programme.size, high=0)

    def include(self, units: Iterable[int]) -> None:
        """Add the rows that let none of these units score above 1."""
        inputs = self.programme.model.input_count
        for unit in units:
            if unit not in self.included:
                row = self.programme.unit_rows[unit].tolist()
                self.included[unit] = length = -min(row[:inputs]) or 1.0
                self._glop.add_row([value / length for value in row], high=0)

    def turn_to(self, unit: int) -> None:
        """Write what depends on the assessed unit: objective, normalising row, shares and bounds."""
        programme = self.programme
        self.unit, self.normal = unit, programme.normal(unit)
        self.stretch = float(self.normal.max())
        self._objective = (programme.objective(unit) / self.stretch).tolist()
        self._glop.set_row(0, (self.normal / self.stretch).tolist())
        if programme.model.has_common_weights:
            self.restrictions, self.limits = programme.weight_rows, programme.weight_limits
            return
        shares = programme.share_rows(unit)
        lengths = np.abs(shares).max(axis=1, keepdims=True)
        self.restrictions = np.vstack([programme.weight_rows, shares / np.where(lengths > 0, lengths, 1)])
        self.limits = np.append(programme.weight_limits * self.stretch, np.zeros(len(shares)))
        rows = zip(self.restrictions.tolist(), self.limits.tolist(), strict=True)
        for index, (row, limit) in enumerate(rows, start=1):
            self._glop.set_row(index, row)
            self._glop.set_limits(index, high=limit)

    def maximise(self) -> Status:
        return self._glop.maximise(self._objective)

    def stretched_weights(self) -> Floats:
        return self.programme.without_noise(np.array(self._glop.values()))

    def duals(self) -> tuple[Floats, Indexes, Floats]:
        """The dual value of each restriction, the unit's peers, and the dual value (λ) of each peer."""
        duals, count = np.maximum(self._glop.duals()[1:], 0) * self.stretch, len(self.restrictions)
        units, parts = np.array(list(self.included), np.intp), duals[count:] / list(self.included.values())
        return duals[:count], units[parts > 0], parts[parts > 0]
