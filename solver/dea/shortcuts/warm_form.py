"""A programme on GLOP with only some units' rows, kept warm from unit to unit and from round to round.

It is laid out as `MultiplierForm` is. Nothing that comes out of it is trusted: see `batch.py`.
"""

from collections.abc import Iterable

import numpy as np

from solver.dea.glop import SETTINGS, LinearProgramme
from solver.dea.programme import Programme

# GLOP reads the whole programme anew at each solve. With more rows to spare than this, it is written anew.
_MAX_SPARE_ROWS = 24


class WarmForm:
    glop: LinearProgramme  # set by `focus_on`

    def __init__(self) -> None:
        self.included: dict[int, float] = {}  # unit → what its row was divided by

    def focus_on(self, programme: Programme, units: Iterable[int]) -> None:
        """Makes this a programme of the round, with at least these units' rows."""
        needed = dict.fromkeys(units)
        kept = len(needed.keys() & self.included.keys())
        is_worth_keeping = len(self.included) - kept <= _MAX_SPARE_ROWS and len(needed) <= 2 * len(
            self.included
        )
        if self.included and is_worth_keeping and self._move_to(programme):
            self.include(needed)
            return
        blank = [0.0] * programme.size
        self._programme, self._normal, self.included = programme, blank, {}
        rows = [blank, *programme.weight_rows.tolist(), *[blank] * len(programme.shares)]
        self.first_unit_row = len(rows)
        self.glop = LinearProgramme(programme.lower_bounds, SETTINGS[0], rows + self._new_rows(needed))
        self.glop.set_limits(0, high=1, low=1)

    def include(self, units: Iterable[int]) -> None:
        for row in self._new_rows(units):
            self.glop.add_row(row, high=0)

    def set_normal(self, normal: list[float]) -> None:
        if normal != self._normal:
            self._normal = normal
            self.glop.set_row(0, normal)

    def _move_to(self, programme: Programme) -> bool:
        """Rewrites the resource's column, if that is all in which a later round's rows differ."""
        if programme is self._programme:
            return True
        units = list(self.included)
        if programme.model.restricts_resource or not programme.compared.take(units).all():
            return False
        resources = programme.unit_columns[0].take(units) / list(self.included.values())
        self.glop.set_column(0, resources.tolist(), self.first_unit_row)
        self._programme = programme
        return True

    def _new_rows(self, units: Iterable[int]) -> list[list[float]]:
        if not (new := [unit for unit in units if unit not in self.included]):
            return []
        rows = self._programme.unit_rows.take(new, axis=0)
        lengths = -np.minimum.reduce(rows[:, : self._programme.model.input_count], axis=1, initial=-1e-100)
        self.included.update(zip(new, lengths.tolist(), strict=True))
        return list((rows / lengths[:, None]).tolist())
