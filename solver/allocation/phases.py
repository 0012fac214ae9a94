"""Generates a case's rounds in the method's order: withdrawals, minimums, reserves, open rounds."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.rounds import (
    Round,
    outcomes_by_priority,
    tie_break_order,
    waits_its_turn,
    with_round_number,
)
from solver.allocation.setup import Setup
from solver.case.decisions import Decision, Tie
from solver.dea.shortcuts.candidates import CandidateFinder, Candidates
from solver.dea.shortcuts.lowest import LowestScoreFinder
from solver.errors import Refusal
from solver.progress import checkpoint


class RoundGenerator:
    """The first rounds take their candidates from those `known`, as from a run that began the same way."""

    def __init__(self, setup: Setup, decisions: Sequence[Decision], known: Iterable[Candidates] = ()) -> None:
        self._setup, self._known = setup, iter(known)
        self._decisions = {decision.tie: decision for decision in decisions}
        self._received, self._withdrawn = np.zeros((2, len(setup.model.units)))
        self._to_withdraw, self._to_hand_out, self._round_number = setup.withdraw, setup.amount, 0

    def rounds(self) -> Iterator[Round]:
        """The rounds end early at a tie that has no decision."""
        for round_ in self._all_rounds():
            yield round_
            if round_.tie and round_.tie not in self._decisions:
                return

    def _all_rounds(self) -> Iterator[Round]:
        setup = self._setup
        if setup.withdraw:
            yield from self._withdrawal_rounds()
        self._received += setup.minimum
        self._to_hand_out -= int(setup.minimum.sum())
        for group, posts in setup.reserves:
            yield from self._award_rounds(posts - int(setup.minimum[setup.members(group)].sum()), group)
        yield from self._award_rounds(self._to_hand_out, None)

    def _withdrawal_rounds(self) -> Iterator[Round]:
        finder, number = LowestScoreFinder(self._setup.model, self._setup.sizes), 1
        while self._to_withdraw:
            find = partial(
                finder.find, self._setup.added(self._withdrawn), self._withdrawn < self._setup.spare
            )
            round_ = self._complete(Round(number, self._to_withdraw, 0, {}, is_withdrawal=True), find)
            yield round_
            self._withdrawn[units := round_.withdrawn] += 1
            self._to_withdraw, number = self._to_withdraw - len(units), number + 1

    def _award_rounds(self, left: int, group: str | None) -> Iterator[Round]:
        """Rounds go on until the posts run out, or every unit of the group is at its maximum."""
        finder, members = CandidateFinder(self._setup.model), self._setup.members(group)
        while left > 0 and (compared := members & (self._received < self._setup.maximum)).any():
            self._round_number += 1
            find = partial(finder.find, self._setup.added(self._received - self._withdrawn), compared)
            round_ = self._complete(Round(self._round_number, left, 0, {}, group), find)
            yield round_
            self._received[units := round_.awarded] += 1
            left, self._to_hand_out = left - len(units), self._to_hand_out - len(units)

    def _complete(self, empty: Round, find: Callable[[], Candidates]) -> Round:
        setup, is_withdrawal = self._setup, empty.is_withdrawal
        checkpoint(1 - (self._to_withdraw + self._to_hand_out) / (setup.withdraw + setup.amount))
        try:
            candidates = next(self._known, None) or find()
        except Refusal as refusal:
            raise with_round_number(refusal, empty.number, is_withdrawal) from None
        tie = None
        if len(candidates.units) <= empty.posts_left:
            outcomes = dict.fromkeys(candidates.units, RoundOutcome.ENOUGH_FOR_ALL)
        else:
            groups = tie_break_order(setup, self._received, self._withdrawn, candidates.units, is_withdrawal)
            waits = waits_its_turn(setup, self._received, self._withdrawn, is_withdrawal)
            outcomes = outcomes_by_priority(groups, empty.posts_left, waits)
            outcomes, tie = self._with_decision(outcomes, empty)
            for unit, outcome in outcomes.items():
                if outcome is RoundOutcome.ALREADY_RECEIVED and not (is_withdrawal or self._received[unit]):
                    outcomes[unit] = RoundOutcome.WON_EARLIER
        if is_withdrawal:
            outcomes = {unit: outcome.for_withdrawal for unit, outcome in outcomes.items()}
        return replace(empty, top_score=candidates.top_score, outcomes=outcomes, tie=tie)

    def _with_decision(
        self, outcomes: dict[int, RoundOutcome], empty: Round
    ) -> tuple[dict[int, RoundOutcome], Tie | None]:
        names = self._setup.model.units
        tied = {unit: names[unit] for unit, each in outcomes.items() if each is RoundOutcome.TIED}
        if not tied:
            return outcomes, None
        places = empty.posts_left - sum(each.is_award for each in outcomes.values())
        tie = Tie(tuple(tied.values()), places, empty.number, empty.is_withdrawal)
        if decision := self._decisions.get(tie):
            chosen = set(decision.chosen)
            outcomes |= {
                unit: RoundOutcome.WON_TIE if name in chosen else RoundOutcome.LOST_TIE
                for unit, name in tied.items()
            }
        return outcomes, tie
