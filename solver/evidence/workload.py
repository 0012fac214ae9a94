"""A case with its workload multiplied, and all that is calculated from it worked out again."""

from dataclasses import replace

import numpy as np

from solver.allocation.result import Allocation
from solver.allocation.setup import Setup, set_up
from solver.case.table import Role, Table, cell_number
from solver.dea.model import Floats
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

    def times(self, factors: Floats) -> Setup:
        """`factors` has a row for each of the table's, and a column for each of `columns`. May refuse."""
        case, setup = self._allocation.case, self._allocation.run.setup
        if self._has_followers:
            return set_up(replace(case, table=self._table_times(factors)))
        data = setup.model.data.copy()
        data[:, self._in_model] *= factors[case.rows_taking_part]
        return replace(setup, model=replace(setup.model, data=data))

    def risen(self, unit: int, rise: float) -> Setup:
        case = self._allocation.case
        factors = np.ones((len(case.table), len(self.columns)))
        factors[case.rows_taking_part[unit]] += rise
        return self.times(factors)

    def _table_times(self, factors: Floats) -> Table:
        table = self._allocation.case.table
        for index, by_row in zip(self._indexes, factors.T.tolist(), strict=True):
            column = table.columns[index]
            cells = (
                cell if (number := cell_number(cell)) is None else number * factor
                for cell, factor in zip(column.cells, by_row, strict=True)
            )
            table = table.with_column(index, replace(column, cells=tuple(cells), formula=None))
        return recalculated(table)
