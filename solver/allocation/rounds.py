"""Decides what becomes of a round's candidates."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.setup import Setup
from solver.arrays import Floats, Mask
from solver.case.decisions import Tie, TieBasis
from solver.dea.efficiency import EFFICIENT
from solver.dea.shortcuts.candidates import Candidates
from solver.errors import Refusal
from solver.text.language import tr
from solver.text.numbers import exact


@dataclass(frozen=True)
class Round:
    """Units are given by their index in the model. Withdrawals are numbered apart from other rounds."""

    number: int
    posts_left: int  # as the round begins; in a reserve or a withdrawal, of that alone
    top_score: float  # the candidates'; in a withdrawal it is the lowest
    outcomes: dict[int, RoundOutcome]  # one for each candidate
    group: str | None = None  # in a reserve round
    is_withdrawal: bool = False
    tie: Tie | None = None  # decided or not

    @property
    def candidates(self) -> Candidates:
        return Candidates(tuple(sorted(self.outcomes)), self.top_score)

    @cached_property
    def awarded(self) -> list[int]:
        return [unit for unit, outcome in self.outcomes.items() if outcome.is_award]

    @property
    def withdrawn(self) -> list[int]:
        return [unit for unit, outcome in self.outcomes.items() if outcome.is_loss]

    @property
    def tied(self) -> list[int]:
        return [unit for unit, outcome in self.outcomes.items() if outcome.is_from_tie]

    @property
    def has_efficient_unit(self) -> bool:
        return self.top_score >= EFFICIENT


def with_round_number(refusal: Refusal, number: int, is_withdrawal: bool = False) -> Refusal:
    if is_withdrawal:
        opening = tr("The run stops in withdrawal {number}.", number=number)
    else:
        opening = tr("The run stops in round {number}.", number=number)
    return Refusal(*(replace(fault, problem=f"{opening} {fault.problem}") for fault in refusal.faults))


def tie_break_order(
    setup: Setup, received: Floats, withdrawn: Floats, candidates: Iterable[int], is_withdrawal: bool = False
) -> list[list[int]]:
    """Sorts the candidates by the two tie rules. Those equal on both stand in one group."""
    equals, waits = defaultdict(list), waits_its_turn(setup, received, withdrawn, is_withdrawal)
    for unit in candidates:
        resource = tie_resource(setup, received, withdrawn, unit)
        equals[waits[unit], -resource if is_withdrawal else resource].append(unit)
    return [equals[priority] for priority in sorted(equals)]


def waits_its_turn(setup: Setup, received: Floats, withdrawn: Floats, is_withdrawal: bool = False) -> Mask:
    """Marks the units that the first tie rule puts behind."""
    return withdrawn > 0 if is_withdrawal else (received > 0) | setup.won_earlier


def tie_resource(setup: Setup, received: Floats, withdrawn: Floats, unit: int) -> Fraction:
    """Returns the resource by which the second tie rule goes."""
    start = exact(setup.model.resource[unit])
    if setup.tie_basis is TieBasis.ORIGINAL:
        return start
    return start + int(received[unit] - withdrawn[unit]) * setup.exact_size(unit)


def outcomes_by_priority(groups: list[list[int]], left: int, waits: Mask) -> dict[int, RoundOutcome]:
    """There must be more candidates than posts `left`."""
    ends = np.cumsum([len(group) for group in groups])
    cut = int(np.searchsorted(ends, left, side="right"))  # the first group that is not served whole
    is_tie = ends[cut] - len(groups[cut]) < left
    has_received = [bool(waits[group[0]]) for group in groups]
    outcomes: dict[int, RoundOutcome] = {}
    for index, group in enumerate(groups):
        if index < cut:
            first_rule_decides = has_received[index] != has_received[cut]
            outcome = RoundOutcome.NOTHING_YET if first_rule_decides else RoundOutcome.SMALLER_RESOURCE
        elif index == cut and is_tie:
            outcome = RoundOutcome.TIED
        else:
            first_rule_decides = has_received[index] != has_received[cut if is_tie else cut - 1]
            outcome = RoundOutcome.ALREADY_RECEIVED if first_rule_decides else RoundOutcome.LARGER_RESOURCE
        outcomes |= dict.fromkeys(group, outcome)
    return outcomes
