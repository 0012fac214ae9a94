"""Turns a case into the numbers that the rounds work on, or refuses it with every fault at once."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Floats, Mask
from solver.case.case import Case
from solver.case.columns import group_called, group_names
from solver.case.decisions import TieBasis
from solver.case.rules import Cut, Maximum, Minimum, Reserve, RuleWithLimit
from solver.case.table import Role, sort_key
from solver.checks.cells import number_in
from solver.checks.faults import case_faults
from solver.checks.rules import limit_by_unit, spare_posts
from solver.dea.model import Model
from solver.errors import Refusal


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

    def office_numbers(self, units: list[int]) -> list[object]:
        """Lists what the fingerprint covers besides the limits. A rule that is not in use adds nothing."""
        if not (self.reserves or self.withdraw):
            return []
        groups = [self.groups[unit] for unit in units] if self.reserves else []
        return [self.reserves, groups, self.withdraw, self.spare[units].tolist()]

    @cached_property
    def _everyone(self) -> Mask:
        return np.ones(len(self.model.units), dtype=bool)

    @cached_property
    def _group_array(self) -> NDArray[np.str_]:
        return np.array(self.groups)


def set_up(case: Case) -> Setup:
    if faults := case_faults(case):
        raise Refusal(*faults)
    table, rules = case.participants, case.rules

    def limits(kind: type[RuleWithLimit], blank: float) -> Floats:
        return np.array(limit_by_unit(table, rules.limit(kind), blank), float)

    model = Model(
        units=table.unit_names,
        columns=tuple(each.name for each in table.scored_columns),
        input_count=len(table.having(Role.RESOURCE, Role.INPUT)),
        data=np.column_stack([[number_in(cell) for cell in each.cells] for each in table.scored_columns]),
        restrictions=tuple(each.renamed(table.spelling_of) for each in rules.restrictions if each.enabled),
        options=rules.options,
    )
    reserves = [(group_called(table, r.column, r.group) or "", r.posts) for r in rules.in_force.of(Reserve)]
    spare = list(map(spare_posts, model.resource.tolist())) if rules.to_withdraw else [0.0]
    return Setup(
        model,
        rules.amount,
        limits(Minimum, 0),
        limits(Maximum, math.inf),
        rules.tie_basis,
        () if rules.group_column is None else tuple(group_names(table, rules.group_column)),
        tuple(sorted(reserves, key=lambda reserve: sort_key(reserve[0]))),
        rules.to_withdraw,
        np.minimum(spare, limits(Cut, math.inf)),
    )
