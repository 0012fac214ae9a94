"""Turns a case into the numbers that the rounds work on, or refuses it with every fault at once."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.case.case import Case
from solver.case.columns import group_called, group_names
from solver.case.decisions import TieBasis
from solver.case.rules import Limit
from solver.case.table import Role, Table, sort_key
from solver.checks.cells import number_in
from solver.checks.faults import case_faults, in_whole_table
from solver.checks.office import spare_posts
from solver.checks.restrictions import as_in_table
from solver.checks.unit_limits import crossed_fault, excess_fault, limit_by_unit
from solver.dea.model import Floats, Mask, Model
from solver.errors import Fault, Refusal
from solver.text.language import tr


@dataclass(frozen=True, eq=False)
class Setup:
    """Its units are those that take part."""

    model: Model
    amount: int
    minimum: Floats
    maximum: Floats  # infinite where there is none
    tie_basis: TieBasis
    groups: tuple[str, ...]  # by unit; empty if the case has none
    reserves: tuple[tuple[str, int], ...]  # in the order of their turns
    withdraw: int
    spare: Floats  # the most that each unit can give

    def members(self, group: str | None) -> Mask:
        """None stands for everyone."""
        return self._everyone if group is None else self._group_array == group

    @cached_property
    def _everyone(self) -> Mask:
        return np.ones(len(self.model.units), dtype=bool)

    @cached_property
    def _group_array(self) -> NDArray[np.str_]:
        return np.array(self.groups)


def set_up(case: Case) -> Setup:
    if faults := case_faults(case):
        raise Refusal(*faults)
    table, cut, column = case.participants, case.cut_in_force, case.group_column
    model = Model(
        units=table.unit_names,
        columns=tuple(each.name for each in table.scored_columns),
        input_count=len(table.having(Role.RESOURCE, Role.INPUT)),
        data=np.column_stack([[number_in(cell) for cell in each.cells] for each in table.scored_columns]),
        restrictions=tuple(as_in_table(each, table) for each in case.restrictions if each.enabled),
        options=case.options,
    )
    reserves = [
        (group_called(table, each.column, each.group) or "", each.posts) for each in case.reserves_in_force
    ]
    spare = list(map(spare_posts, model.resource.tolist())) if cut.posts else [0.0]
    setup = Setup(
        model,
        case.amount,
        _limits(table, case.minimum, 0),
        _limits(table, case.maximum, math.inf),
        case.tie_basis,
        () if column is None else tuple(group_names(table, column)),
        tuple(sorted(reserves, key=lambda reserve: sort_key(reserve[0]))),
        cut.posts,
        np.minimum(spare, _limits(table, cut.limit, math.inf)),
    )
    if faults := [in_whole_table(case, fault) for fault in _number_faults(setup, table)]:
        raise Refusal(*faults)
    return setup


def _limits(table: Table, limit: Limit, blank: float) -> Floats:
    return np.array(limit_by_unit(table, limit, blank), float)


def _number_faults(setup: Setup, table: Table) -> Iterator[Fault]:
    model = setup.model
    if not model.has_output.any():
        yield Fault(tr("All workload is 0 for every unit."), tr("Choose columns that hold workload."))
    if (total := float(setup.minimum.sum())) > setup.amount:
        yield excess_fault(total, setup.amount)
    for unit in np.flatnonzero(setup.minimum > setup.maximum):
        yield crossed_fault(model.units[unit], setup.minimum[unit], setup.maximum[unit])
    resource = table.columns.index(table.having(Role.RESOURCE)[0])
    # Withdrawals come before minimums, and a unit with nothing would bring every other's score to 0.
    remedy = tr("Give it a minimum of 1, or remove it.")
    if setup.withdraw:
        remedy = tr(
            "Posts are taken away before any minimum is given. Give it a starting figure, or remove it."
        )
    for row in np.flatnonzero(~model.has_input(setup.minimum * (not setup.withdraw))).tolist():
        yield Fault(
            tr("Its resources are all 0, so its load cannot be found."),
            remedy,
            table.place_of(resource).sheet,
            table.address(row, resource),
            model.units[row],
            model.columns[0],
            row=row,
        )
