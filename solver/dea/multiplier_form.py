"""Writes a unit's programme, as `programme.py` states it, on GLOP."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Indexes
from solver.dea.glop import SETTINGS, LinearProgramme, Status
from solver.dea.programme import TINY, Programme, row_max


class UnitCoefficients(NamedTuple):
    """These parts of the programme change with the assessed unit."""

    unit: int
    scale: float  # GLOP solves for the weights times this, which keeps them near 1 for a unit of any size
    normal: list[float]
    objective: list[float]
    shares: Floats


def unit_coefficients(programme: Programme, units: Indexes) -> list[UnitCoefficients]:
    normals, shares = programme.normal(units), programme.share_rows(units)
    if len(programme.shares):
        shares /= np.maximum(np.abs(shares).max(axis=2, keepdims=True), TINY)
    scales = row_max(normals)
    normals, objectives = normals / scales[:, None], programme.objective(units) / scales[:, None]
    parts = units.tolist(), scales.tolist(), normals.tolist(), objectives.tolist(), shares
    return list(map(UnitCoefficients, *parts))


class MultiplierForm:
    """Row 0 is the normalising row. Restrictions on weights follow, then shares, then the included units."""

    assessed: UnitCoefficients  # set by `set_unit`

    def __init__(self, programme: Programme, units: Iterable[int] = (), settings: str = SETTINGS[0]) -> None:
        self.programme = programme
        self.included: dict[int, float] = {}  # unit → what its row was divided by
        self._normal = blank = [0.0] * programme.size
        self._bounds = [(row, high) for row, high in enumerate(programme.weight_limits.tolist(), 1) if high]
        rows = [blank, *programme.weight_rows.tolist(), *[blank] * len(programme.shares)]
        self._first_unit_row = len(rows)
        self.glop = LinearProgramme(programme.lower_bounds, settings, rows + self._new_rows(units))
        self.glop.set_limits(0, high=1, low=1)

    def include(self, units: Iterable[int]) -> None:
        """Adds the rows that let none of these units score above 1."""
        for row in self._new_rows(units):
            self.glop.add_row(row, high=0)

    def _new_rows(self, units: Iterable[int]) -> list[list[float]]:
        if not (new := [unit for unit in dict.fromkeys(units) if unit not in self.included]):
            return []
        rows = self.programme.unit_rows.take(new, axis=0)
        lengths = -np.minimum.reduce(rows[:, : self.programme.model.input_count], axis=1, initial=-TINY)
        self.included.update(zip(new, lengths.tolist(), strict=True))
        return list((rows / lengths[:, None]).tolist())

    def set_unit(self, assessed: UnitCoefficients) -> None:
        self.assessed = assessed
        if assessed.normal != self._normal:
            self._normal = assessed.normal
            self.glop.set_row(0, assessed.normal)
        for row, limit in self._bounds:
            self.glop.set_limits(row, high=limit * assessed.scale)
        for row, share in enumerate(assessed.shares.tolist(), 1 + len(self.programme.weight_rows)):
            self.glop.set_row(row, share)

    def set_resource(self, programme: Programme) -> None:
        """Moves on to a programme in which only the resource of the included units differs."""
        resources = programme.unit_columns[0].take(list(self.included)) / list(self.included.values())
        self.glop.set_column(0, resources.tolist(), self._first_unit_row)
        self.programme = programme

    def maximise(self) -> Status:
        return self.glop.maximise(self.assessed.objective)

    def duals(self) -> tuple[list[float], dict[int, float]]:
        """Returns the dual value of each restriction, and that of each of the unit's peers (its λ)."""
        duals, first, scale = self.glop.duals(), self._first_unit_row, self.assessed.scale
        on_units = zip(self.included.items(), duals[first:], strict=True)
        lambdas = {unit: dual * scale / length for (unit, length), dual in on_units if dual > 0}
        return [max(dual, 0.0) * scale for dual in duals[1:first]], lambdas
