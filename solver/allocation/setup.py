"""Turns a case into the numbers that the rounds work on, or refuses it with every fault at once."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.case.case import Case, Limit
from solver.case.decisions import TieBasis
from solver.case.table import Role, Table
from solver.checks.cells import number_in
from solver.checks.faults import case_faults
from solver.checks.restrictions import as_in_table
from solver.checks.unit_limits import crossed_fault, excess_fault, limit_by_unit
from solver.dea.model import Floats, Model
from solver.errors import Fault, Refusal
from solver.text.language import tr


@dataclass(frozen=True, eq=False)
class Setup:
    model: Model
    amount: int
    minimum: Floats
    maximum: Floats  # infinite where there is none
    tie_basis: TieBasis


def set_up(case: Case) -> Setup:
    if faults := case_faults(case):
        raise Refusal(*faults)
    table, columns = case.table, case.table.scored_columns
    model = Model(
        units=table.unit_names,
        columns=tuple(column.name for column in columns),
        input_count=len(table.having(Role.RESOURCE, Role.INPUT)),
        data=np.column_stack([[number_in(cell) for cell in column.cells] for column in columns]),
        restrictions=tuple(as_in_table(each, table) for each in case.restrictions if each.enabled),
        options=case.options,
    )
    minimum, maximum = _limits(table, case.minimum, 0), _limits(table, case.maximum, math.inf)
    setup = Setup(model, case.amount, minimum, maximum, case.tie_basis)
    if faults := list(_number_faults(setup, case)):
        raise Refusal(*faults)
    return setup


def _limits(table: Table, limit: Limit, blank: float) -> Floats:
    return np.array(limit_by_unit(table, limit, blank), float)


def _number_faults(setup: Setup, case: Case) -> Iterator[Fault]:
    model = setup.model
    if not model.has_output.any():
        yield Fault(tr("All workload is 0 for every unit."), tr("Choose columns that hold workload."))
    if (total := float(setup.minimum.sum())) > setup.amount:
        yield excess_fault(total, setup.amount)
    for unit in np.flatnonzero(setup.minimum > setup.maximum):
        yield crossed_fault(model.units[unit], setup.minimum[unit], setup.maximum[unit])
    table = case.table
    resource = table.columns.index(table.having(Role.RESOURCE)[0])
    for row in np.flatnonzero(~model.has_input(setup.minimum)).tolist():
        yield Fault(
            tr("Its resources are all 0, so its load cannot be found."),
            tr("Give it a minimum of 1, or remove it."),
            table.sheet,
            table.address(row, resource),
            model.units[row],
            model.columns[0],
            row=row,
        )
