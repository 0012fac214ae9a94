"""Turns a case into the numbers that the rounds work on, or refuses it with every fault at once."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Floats, Mask
from solver.case.case import Case
from solver.case.columns import group_called, group_names
from solver.case.decisions import TieBasis
from solver.case.rules import Cut, Limit, Maximum, Minimum, Reserve
from solver.case.table import Role, sort_key
from solver.checks.cells import number_in
from solver.checks.faults import case_faults
from solver.checks.rules import limit_by_unit, most_posts, spare_posts
from solver.dea.model import Model
from solver.errors import Refusal
from solver.text.numbers import exact


class SpendingLimit(NamedTuple):
    total: Fraction
    amount: int | None  # as the case gives it


@dataclass(frozen=True, eq=False)
class Setup:
    """Its units are those that take part."""

    model: Model
    amount: int  # under a budget, a run sets it to what that pays for
    minimum: Floats
    maximum: Floats  # infinite where there is none
    tie_basis: TieBasis
    groups: tuple[str, ...]  # by unit; empty if the case has none
    reserves: tuple[tuple[str, int], ...]  # in the order of their turns
    withdraw: int
    spare: Floats  # the most that each unit can give
    sizes: Floats  # what one post adds to each unit's resource
    budget: SpendingLimit | None
    won_earlier: Mask

    def members(self, group: str | None) -> Mask:
        """None stands for everyone."""
        return self._everyone if group is None else self._group_array == group

    def added(self, posts: Floats) -> Floats:
        """Converts each unit's posts to the measure of the resource."""
        return posts * self.sizes

    def cost(self, posts: Floats) -> Fraction:
        counts = enumerate(posts.tolist())
        return sum((int(count) * self.exact_size(unit) for unit, count in counts if count), Fraction(0))

    def exact_size(self, unit: int) -> Fraction:
        return exact(self.sizes[unit])

    @cached_property
    def has_sizes(self) -> bool:
        return bool((self.sizes != 1).any())

    @property
    def has_only_open_rounds(self) -> bool:
        """Reruns take their shortcuts only then."""
        return not (self.withdraw or self.reserves)

    @property
    def promised(self) -> int:
        """The minimums and the reserves take this many between them."""
        beyond = (posts - self.minimum[self.members(group)].sum() for group, posts in self.reserves)
        return int(self.minimum.sum() + sum(max(0, each) for each in beyond))

    def office_numbers(self, units: list[int]) -> list[object]:
        """Lists what the fingerprint covers besides the limits. A rule that is not in use adds nothing."""
        numbers: list[object] = []
        if self.reserves or self.withdraw:
            groups = [self.groups[unit] for unit in units] if self.reserves else []
            numbers += [self.reserves, groups, self.withdraw, self.spare[units].tolist()]
        if self.has_sizes:
            numbers.append({"sizes": self.sizes[units].tolist()})
        if self.budget:
            numbers.append({"budget": [str(self.budget.total), self.budget.amount]})
        if self.won_earlier.any():
            numbers.append({"earlier": self.won_earlier[units].tolist()})
        return numbers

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

    def by_unit(limit: Limit | float, blank: float) -> Floats:
        return np.array(limit_by_unit(table, limit, blank), float)

    model = Model(
        units=table.unit_names,
        columns=tuple(each.name for each in table.scored_columns),
        input_count=len(table.having(Role.RESOURCE, Role.INPUT)),
        data=np.column_stack([[number_in(cell) for cell in each.cells] for each in table.scored_columns]),
        restrictions=tuple(each.renamed(table.spelling_of) for each in rules.restrictions if each.enabled),
        options=rules.options,
    )
    reserves = [(group_called(table, r.column, r.group) or "", r.posts) for r in rules.in_force.of(Reserve)]
    sizes = by_unit(rules.post_size, 1)
    spare = list(map(spare_posts, model.resource.tolist(), sizes.tolist())) if rules.to_withdraw else [0.0]
    return Setup(
        model,
        most_posts(case),
        by_unit(rules.limit(Minimum), 0),
        by_unit(rules.limit(Maximum), math.inf),
        rules.tie_basis,
        () if rules.group_column is None else tuple(group_names(table, rules.group_column)),
        tuple(sorted(reserves, key=lambda reserve: sort_key(reserve[0]))),
        rules.to_withdraw,
        np.minimum(spare, by_unit(rules.limit(Cut), math.inf)),
        sizes,
        None if rules.budget is None else SpendingLimit(exact(rules.budget), rules.amount or None),
        by_unit(rules.earlier_column, 0) > 0,
    )
