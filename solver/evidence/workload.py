"""A case with its workload multiplied, and all that is calculated from it worked out again."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.allocation.result import Allocation
from solver.allocation.setup import Setup, set_up
from solver.arrays import Floats
from solver.case.table import Role, Table, cell_number
from solver.reading.preparing.calculate import recalculated


class Workload:
    """The outputs that a trial or a rise multiplies.

    Yes/no columns stay. An output that is calculated from another follows it, with no second factor.
    """

    def __init__(self, allocation: Allocation) -> None:
        self._allocation, table, model = allocation, allocation.case.table, allocation.model
        outputs = [index for index, column in enumerate(table.columns) if column.role is Role.OUTPUT]
        is_yes_no = [set(column) <= {0, 1} for column in model.outputs.T.tolist()]
        amounts = {index for index, stays in zip(outputs, is_yes_no, strict=True) if not stays}
        self._indexes = sorted(index for index in amounts if table.behind(index) & amounts == {index})
        self._in_model = [model.input_count + outputs.index(index) for index in self._indexes]
        followers = (index for index in allocation.case.columns_in_use if index not in self._indexes)
        self._has_followers = any(table.behind(index).intersection(self._indexes) for index in followers)
        self.has_yes_no = any(not table.behind(index) & amounts for index in outputs)
        self.columns = [table.columns[index].name for index in self._indexes]
        # A unit that takes no part may have cells that are no numbers. They are NaN here.
        numbers = [list(map(cell_number, table.columns[index].cells)) for index in self._indexes]
        self._figures = np.array(numbers, float).reshape(len(numbers), len(table)).T

    @cached_property
    def are_counts(self) -> list[bool]:
        """Tells, for each of `columns`, whether every unit has a whole number in it."""
        figures = self._allocation.model.data[:, self._in_model]
        return list((figures == np.rint(figures)).all(axis=0).tolist())

    def times(self, factors: Floats) -> Setup:
        """`factors` has a row for each of the table's, and a column for each of `columns`. May refuse."""
        return self._set_up_with(self._figures * factors)

    def risen_figures(self, unit: int, rise: float) -> list[float]:
        figures = self._figures[self._allocation.case.rows_taking_part[unit]].tolist()
        return [figure * (1 + rise) for figure in figures]

    def with_figures(self, unit: int, figures: Sequence[float]) -> Setup:
        """`figures` are the unit's own, one for each of `columns`. May refuse."""
        changed = self._figures.copy()
        changed[self._allocation.case.rows_taking_part[unit]] = figures
        return self._set_up_with(changed)

    def _set_up_with(self, figures: Floats) -> Setup:
        case, setup = self._allocation.case, self._allocation.run.setup
        if self._has_followers:
            return set_up(replace(case, table=self._table_with(figures)))
        data = setup.model.data.copy()
        data[:, self._in_model] = figures[case.rows_taking_part]
        return replace(setup, model=replace(setup.model, data=data))

    def _table_with(self, figures: Floats) -> Table:
        table = self._allocation.case.table
        for index, by_row in zip(self._indexes, figures.T.tolist(), strict=True):
            column = table.columns[index]
            cells = (old if math.isnan(new) else new for old, new in zip(column.cells, by_row, strict=True))
            table = table.with_column(index, replace(column, cells=tuple(cells), formula=None))
        return recalculated(table)
