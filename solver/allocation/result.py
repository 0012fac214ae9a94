"""Computes an allocation, which is a pure function of a case."""

import operator
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from itertools import islice

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.rounds import Round
from solver.allocation.run import Run
from solver.allocation.setup import set_up
from solver.allocation.sole_work import sole_work_warnings
from solver.case.case import Case
from solver.case.decisions import Decision, Tie
from solver.case.table import Table
from solver.checks.advice import (
    advice_on_columns,
    advice_on_data,
    advice_on_scores,
    advice_on_sizes,
    zero_score_warning,
)
from solver.dea.model import Model
from solver.text.language import format_list, tr

_MOST_NOTES_OF_A_KIND = 5


class AllocationStatus(StrEnum):
    COMPLETE = "complete"
    TIE = "tie"
    LEFTOVER = "leftover"


@dataclass(frozen=True, eq=False)
class Allocation:
    case: Case
    run: Run

    @property
    def model(self) -> Model:
        return self.run.setup.model

    @property
    def units(self) -> tuple[str, ...]:
        return self.model.units

    @property
    def table(self) -> Table:
        """The table has a row for each of `units`."""
        return self.case.participants

    @cached_property
    def names(self) -> list[str]:
        """Every unit is listed, in the table's order, whether or not it takes part."""
        return list(dict.fromkeys(filter(None, self.case.table.unit_names)))

    @cached_property
    def absent(self) -> list[str]:
        """These units take no part."""
        present = set(self.units)
        return [name for name in self.names if name not in present]

    @property
    def rounds(self) -> tuple[Round, ...]:
        return self.run.rounds

    @property
    def withdrawals(self) -> tuple[Round, ...]:
        return self.run.withdrawals

    @property
    def decisions(self) -> tuple[Decision, ...]:
        """Only the decisions that answer a tie of this run are listed."""
        return self.run.decisions

    @property
    def lapsed_decisions(self) -> list[Decision]:
        return [each for each in self.case.decisions if each not in self.decisions]

    @property
    def pending_tie(self) -> Tie | None:
        return self.run.pending_tie

    @cached_property
    def tie_outcomes(self) -> dict[int, RoundOutcome]:
        """A unit that was in several ties has the outcome of the last."""
        return {unit: each.outcomes[unit] for each in self.run.ties for unit in each.tied}

    @cached_property
    def posts(self) -> tuple[int, ...]:
        """Only posts handed out count here, whatever was withdrawn."""
        return tuple(map(int, self.run.posts.tolist()))

    @cached_property
    def withdrawn(self) -> tuple[int, ...]:
        return tuple(map(int, self.run.withdrawn.tolist()))

    @cached_property
    def net(self) -> tuple[int, ...]:
        return tuple(map(operator.sub, self.posts, self.withdrawn))

    @cached_property
    def won_in_reserves(self) -> tuple[int, ...]:
        """Minimums count toward a reserve, but are not won in it."""
        won = Counter(unit for each in self.rounds if each.group is not None for unit in each.awarded)
        return tuple(won[unit] for unit in range(len(self.units)))

    @cached_property
    def resource_before(self) -> tuple[float, ...]:
        return tuple(self.model.resource.tolist())

    @cached_property
    def resource_after(self) -> tuple[float, ...]:
        return tuple(self.run.programme(len(self.rounds) + 1).resource.tolist())

    def by_name(self, counts: Sequence[int]) -> dict[str, int]:
        """Every unit is listed in the table's order, with 0 for one that takes no part."""
        return dict.fromkeys(self.names, 0) | dict(zip(self.units, counts, strict=True))

    @cached_property
    def rounds_won(self) -> dict[int, list[Round]]:
        return _by_unit((unit, each) for each in self.rounds for unit in each.awarded)

    @cached_property
    def rounds_lost(self) -> dict[int, list[Round]]:
        return _by_unit((unit, each) for each in self.withdrawals for unit in each.withdrawn)

    @property
    def amount(self) -> int:
        """Under a budget, this is what the budget pays for; until that is known, what was promised."""
        return self.run.setup.amount

    @property
    def is_amount_known(self) -> bool:
        """What a budget pays for depends on how a tie in a withdrawal or a reserve is decided."""
        return not (self.run.setup.budget and self.run.stops_before_open_rounds)

    @property
    def spent(self) -> float:
        """Adds up the sizes of the posts handed out so far."""
        return float(self.exact_spent)

    @cached_property
    def exact_spent(self) -> Fraction:
        return self.run.setup.cost(self.run.posts)

    @property
    def remaining(self) -> int:
        return self.amount - sum(self.posts)

    @property
    def status(self) -> AllocationStatus:
        if self.pending_tie:
            return AllocationStatus.TIE
        return AllocationStatus.LEFTOVER if self.remaining else AllocationStatus.COMPLETE

    @cached_property
    def advice(self) -> tuple[str, ...]:
        advice = [*filter(None, [self.size_advice])]
        if self.run.all_rounds:
            added = None if self.withdrawals else self.run.setup.added(self.run.setup.minimum)
            advice += advice_on_scores(self.model, self.run.first_scores, added)
        advice += islice(sole_work_warnings(self.run), _MOST_NOTES_OF_A_KIND)
        advice += [*advice_on_columns(self.case), *advice_on_data(self.model)]
        if alone := [
            name for name, group in zip(self.units, self.run.setup.groups, strict=False) if not group
        ]:
            advice.append(tr("In no group, as their cell is blank: {units}.", units=format_list(alone)))
        return tuple(advice)

    @cached_property
    def size_advice(self) -> str:
        return advice_on_sizes(self.model, self.run.posts - self.run.minimums, self.case.noun)

    @property
    def warning(self) -> str:
        """This one piece of advice stands beside the result itself."""
        has_shares = self.run.all_rounds and len(self.model.rows.shares)
        return zero_score_warning(self.model, self.run.first_scores) if has_shares else ""

    def __reduce__(self) -> tuple[object, ...]:
        """Another process is sent the case alone, and works the rest out."""
        return allocate, (self.case,)

    def describe(self, outcome: RoundOutcome) -> str:
        return outcome.describe(self.model.columns[0])


def allocate(case: Case, earlier: Allocation | None = None) -> Allocation:
    """Raises `Refusal`. `earlier` only saves time, where the two cases have the same rules."""
    if not earlier or not earlier.case.has_same_rounds_as(case):
        return Allocation(case, Run(set_up(case), case.decisions))
    if case.decisions == earlier.case.decisions:
        return Allocation(case, earlier.run)
    return Allocation(case, Run(earlier.run.setup, case.decisions, earlier.run))


def _by_unit(pairs: Iterable[tuple[int, Round]]) -> dict[int, list[Round]]:
    found = defaultdict(list)
    for unit, round_ in pairs:
        found[unit].append(round_)
    return dict(found)
