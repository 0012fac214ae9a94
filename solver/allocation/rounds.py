"""The round rules: who gets a post, given each round's candidates."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby

import numpy as np

from solver.allocation.outcomes import Outcome
from solver.allocation.setup import Setup
from solver.case.decisions import TieBasis
from solver.dea.efficiency import EFFICIENT
from solver.dea.model import Floats
from solver.dea.shortcuts.candidates import CandidateFinder
from solver.errors import Refusal
from solver.progress import checkpoint
from solver.text.language import tr
from solver.text.numbers import exact


@dataclass(frozen=True)
class Round:
    """Units are given by their row in the table."""

    number: int
    posts_left: int  # as the round begins
    top_score: float
    outcomes: dict[int, Outcome]  # one for each candidate

    @property
    def awarded(self) -> list[int]:
        return [unit for unit, outcome in self.outcomes.items() if outcome.is_award]

    @property
    def tied(self) -> list[int]:
        return [unit for unit, outcome in self.outcomes.items() if outcome.is_from_tie]

    @property
    def has_efficient_unit(self) -> bool:
        return self.top_score >= EFFICIENT


def play_rounds(setup: Setup) -> Iterator[Round]:
    """Rounds until the posts run out or every unit is at its maximum. Only the last can hold a tie."""
    finder, posts = CandidateFinder(setup.model), setup.minimum.copy()
    left, number = setup.amount - int(posts.sum()), 1
    while left and (compared := posts < setup.maximum).any():
        checkpoint(1 - left / setup.amount)
        try:
            candidates = finder.find(posts, compared)
        except Refusal as refusal:
            raise in_round(refusal, number) from None
        if len(candidates.units) <= left:
            outcomes = dict.fromkeys(candidates.units, Outcome.ENOUGH_FOR_ALL)
        else:
            outcomes = _share_out(queue(setup, posts, candidates.units), left, posts)
        yield Round(number, left, candidates.top_score, outcomes)
        posts[list(candidates.units)] += 1
        left, number = max(0, left - len(candidates.units)), number + 1


def in_round(refusal: Refusal, number: int) -> Refusal:
    opening = tr("The run stops in round {number}.", number=number)
    return Refusal(*(replace(fault, problem=f"{opening} {fault.problem}") for fault in refusal.faults))


def queue(setup: Setup, posts: Floats, candidates: Iterable[int]) -> list[list[int]]:
    """The candidates in the order of the two tie rules. Those equal on both stand in one group."""

    def priority(unit: int) -> tuple[bool, Fraction]:
        received = int(posts[unit])
        added = received if setup.tie_basis is TieBasis.CURRENT else 0
        return received > 0, exact(setup.model.resource[unit]) + added

    return [list(equals) for _, equals in groupby(sorted(candidates, key=priority), key=priority)]


def _share_out(groups: list[list[int]], left: int, posts: Floats) -> dict[int, Outcome]:
    """Outcomes when there are more candidates than posts."""
    ends = np.cumsum([len(group) for group in groups])
    cut = int(np.searchsorted(ends, left, side="right"))  # the first group that is not served whole
    is_tie = ends[cut] - len(groups[cut]) < left
    has_received = [bool(posts[group[0]]) for group in groups]
    outcomes: dict[int, Outcome] = {}
    for place, group in enumerate(groups):
        if place < cut:
            first_rule_decides = has_received[place] != has_received[cut]
            outcome = Outcome.NOTHING_YET if first_rule_decides else Outcome.SMALLER_RESOURCE
        elif place == cut and is_tie:
            outcome = Outcome.TIED
        else:
            first_rule_decides = has_received[place] != has_received[cut if is_tie else cut - 1]
            outcome = Outcome.ALREADY_RECEIVED if first_rule_decides else Outcome.LARGER_RESOURCE
        outcomes |= dict.fromkeys(group, outcome)
    return outcomes
