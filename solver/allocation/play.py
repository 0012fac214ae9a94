"""Plays a case in the method's order: withdrawals, minimums, reserves, open rounds."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from solver.allocation.outcomes import Outcome
from solver.allocation.rounds import Round, in_round, queue, share_out
from solver.allocation.setup import Setup
from solver.case.decisions import Decision, Tie
from solver.dea.shortcuts.candidates import CandidateFinder, Candidates
from solver.dea.shortcuts.lowest import LowestFinder
from solver.errors import Refusal
from solver.progress import checkpoint


class Play:
    """`recalled` are first rounds whose candidates are known already, from a run that began the same way."""

    def __init__(self, setup: Setup, decisions: Sequence[Decision], recalled: Sequence[Round] = ()) -> None:
        self._setup, self._recalled = setup, iter(recalled)
        self._decisions = {decision.tie: decision for decision in decisions}
        self._received, self._withdrawn = np.zeros((2, len(setup.model.units)))
        self._to_withdraw, self._to_hand_out, self._rounds_played = setup.withdraw, setup.amount, 0

    def rounds(self) -> Iterator[Round]:
        """They end early at a tie that has no decision."""
        for played in self._all_rounds():
            yield played
            if played.tie and played.tie not in self._decisions:
                return

    def _all_rounds(self) -> Iterator[Round]:
        setup = self._setup
        if setup.withdraw:
            yield from self._withdrawals()
        self._received += setup.minimum
        self._to_hand_out -= int(setup.minimum.sum())
        for group, posts in setup.reserves:
            yield from self._handing_out(posts - int(setup.minimum[setup.members(group)].sum()), group)
        yield from self._handing_out(self._to_hand_out, None)

    def _withdrawals(self) -> Iterator[Round]:
        finder, number = LowestFinder(self._setup.model), 1
        while self._to_withdraw:
            find = partial(finder.find, self._withdrawn, self._withdrawn < self._setup.spare)
            played = self._play(Round(number, self._to_withdraw, 0, {}, is_withdrawal=True), find)
            yield played
            self._withdrawn[units := played.withdrawn] += 1
            self._to_withdraw, number = self._to_withdraw - len(units), number + 1

    def _handing_out(self, left: int, group: str | None) -> Iterator[Round]:
        """Until the posts run out, or every unit of the group is at its maximum."""
        finder, members = CandidateFinder(self._setup.model), self._setup.members(group)
        while left > 0 and (compared := members & (self._received < self._setup.maximum)).any():
            self._rounds_played += 1
            find = partial(finder.find, self._received - self._withdrawn, compared)
            played = self._play(Round(self._rounds_played, left, 0, {}, group), find)
            yield played
            self._received[units := played.awarded] += 1
            left, self._to_hand_out = left - len(units), self._to_hand_out - len(units)

    def _play(self, begun: Round, find: Callable[[], Candidates]) -> Round:
        setup, is_withdrawal = self._setup, begun.is_withdrawal
        checkpoint(1 - (self._to_withdraw + self._to_hand_out) / (setup.withdraw + setup.amount))
        try:
            known = next(self._recalled, None)
            candidates = Candidates(tuple(sorted(known.outcomes)), known.top_score) if known else find()
        except Refusal as refusal:
            raise in_round(refusal, begun.number, is_withdrawal) from None
        tie = None
        if len(candidates.units) <= begun.posts_left:
            outcomes = dict.fromkeys(candidates.units, Outcome.ENOUGH_FOR_ALL)
        else:
            groups = queue(setup, self._received, self._withdrawn, candidates.units, is_withdrawal)
            outcomes = share_out(
                groups, begun.posts_left, self._withdrawn if is_withdrawal else self._received
            )
            outcomes, tie = self._with_decision(outcomes, begun)
        if is_withdrawal:
            outcomes = {unit: outcome.in_a_withdrawal for unit, outcome in outcomes.items()}
        return Round(
            begun.number, begun.posts_left, candidates.top_score, outcomes, begun.group, is_withdrawal, tie
        )

    def _with_decision(
        self, outcomes: dict[int, Outcome], begun: Round
    ) -> tuple[dict[int, Outcome], Tie | None]:
        tied = {
            unit: self._setup.model.units[unit] for unit, each in outcomes.items() if each is Outcome.TIED
        }
        if not tied:
            return outcomes, None
        places = begun.posts_left - sum(each.is_award for each in outcomes.values())
        tie = Tie(tuple(tied.values()), places, begun.number, begun.is_withdrawal)
        if decision := self._decisions.get(tie):
            chosen = set(decision.chosen)
            outcomes |= {
                unit: Outcome.WON_TIE if name in chosen else Outcome.LOST_TIE for unit, name in tied.items()
            }
        return outcomes, tie
