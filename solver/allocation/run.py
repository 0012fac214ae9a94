"""Holds the rounds of an allocation, and computes a round's scores when someone asks for them."""

import time
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain

import numpy as np

from solver.allocation.budget import within_budget
from solver.allocation.phases import RoundGenerator
from solver.allocation.rounds import Round, with_round_number
from solver.allocation.setup import Setup
from solver.arrays import Floats, Mask
from solver.case.decisions import Decision, Tie
from solver.dea.programme import Programme
from solver.dea.shortcuts.candidates import Candidates
from solver.dea.shortcuts.lowest import with_one_post_fewer
from solver.dea.shortcuts.scores import Scores, score_all
from solver.errors import Refusal

# Scores with their weights and peers take about 200 bytes a unit.
_MAX_UNIT_ROUNDS_KEPT = 250_000


class Run:
    """Rounds count from 1, and so do withdrawals. The number after the last stands for the end."""

    def __init__(
        self,
        setup: Setup,
        decisions: Sequence[Decision] = (),
        earlier: "Run | None" = None,
        known: Iterable[Candidates] = (),
    ) -> None:
        """`earlier`, a run of the same setup, only saves time. So do the first rounds' `known` candidates."""
        self._by_tie = {decision.tie: decision for decision in decisions}
        if earlier:
            known = (each.candidates for each in earlier._unchanged_under(self._by_tie))
        start = time.thread_time()
        if setup.budget:
            setup, known = within_budget(setup, setup.budget, decisions, known)
        self.setup = setup
        self.all_rounds = tuple(RoundGenerator(setup, decisions, known).rounds())
        # What it takes from scratch, to tell how long many more runs would.
        self.seconds: float = max(time.thread_time() - start, earlier.seconds if earlier else 0)
        self.withdrawals = tuple(each for each in self.all_rounds if each.is_withdrawal)
        self.rounds = self.all_rounds[len(self.withdrawals) :]
        self.scores = lru_cache(_MAX_UNIT_ROUNDS_KEPT // len(setup.model.units))(self._scores)

    @cached_property
    def ties(self) -> list[Round]:
        """Returns the rounds that hold a tie."""
        return [each for each in self.all_rounds if each.tie]

    @cached_property
    def decisions(self) -> tuple[Decision, ...]:
        """Returns the decisions in force, in the order of their ties."""
        return tuple(self._by_tie[each.tie] for each in self.ties if each.tie in self._by_tie)

    @property
    def pending_tie(self) -> Tie | None:
        return self.ties[-1].tie if len(self.ties) > len(self.decisions) else None

    @property
    def stops_before_open_rounds(self) -> bool:
        """It is true if a tie in a withdrawal or a reserve awaits a decision."""
        return bool(self.pending_tie) and (self.ties[-1].is_withdrawal or self.ties[-1].group is not None)

    @cached_property
    def minimums(self) -> Floats:
        """No minimum is given while a withdrawal awaits a decision."""
        tie, minimum = self.pending_tie, self.setup.minimum
        return np.zeros_like(minimum) if tie and tie.is_withdrawal else minimum

    @cached_property
    def posts(self) -> Floats:
        return self.posts_before(len(self.rounds) + 1)

    @cached_property
    def withdrawn(self) -> Floats:
        return self.withdrawn_before(len(self.withdrawals) + 1)

    def withdrawn_before(self, number: int) -> Floats:
        return self._losses.before(number)

    def posts_before(self, number: int) -> Floats:
        """Returns the posts received as round `number` begins."""
        return self.minimums + self._awards.before(number)

    def added_before(self, number: int) -> Floats:
        """Returns the change in each unit's resource as round `number` begins."""
        return self.setup.added(self.posts_before(number) - self.withdrawn)

    def compared_in(self, number: int) -> Mask:
        group = self.rounds[number - 1].group if number <= len(self.rounds) else None
        return self.setup.members(group) & (self.posts_before(number) < self.setup.maximum)

    def givers_in(self, number: int) -> Mask:
        return self.withdrawn_before(number) < self.setup.spare

    def programme(self, number: int) -> Programme:
        return Programme(self.setup.model, self.added_before(number), self.compared_in(number))

    def programme_for(self, round_: Round, unit: int) -> Programme:
        """In a withdrawal, each unit is scored by a programme of its own."""
        if round_.is_withdrawal:
            taken = self.setup.added(self.withdrawn_before(round_.number))
            return with_one_post_fewer(self.setup.model, taken, unit, self.setup.sizes[unit])
        return self.programme(round_.number)

    @cached_property
    def first_scores(self) -> Scores:
        """Every unit is compared, before any withdrawal or round."""
        if self.withdrawals or (self.rounds and self.rounds[0].group is not None):
            added = None if self.withdrawals else self.setup.added(self.setup.minimum)
            return score_all(Programme(self.setup.model, added))
        return self.scores(1)

    def _scores(self, number: int) -> Scores:
        try:
            return score_all(self.programme(number))
        except Refusal as refusal:
            raise with_round_number(refusal, number) from None

    @cached_property
    def _awards(self) -> "_CumulativeCounts":
        return _CumulativeCounts([each.awarded for each in self.rounds], len(self.setup.minimum))

    @cached_property
    def _losses(self) -> "_CumulativeCounts":
        return _CumulativeCounts([each.withdrawn for each in self.withdrawals], len(self.setup.minimum))

    def _unchanged_under(self, decisions: dict[Tie, Decision]) -> Iterator[Round]:
        """Yields the rounds whose candidates other decisions would leave as they are."""
        for each in self.all_rounds:
            yield each
            before, now = (by_tie.get(each.tie) if each.tie else None for by_tie in (self._by_tie, decisions))
            if (before and before.chosen) != (now and now.chosen):
                return


class _CumulativeCounts:
    def __init__(self, units_by_round: list[list[int]], count: int) -> None:
        self._units = np.fromiter(chain.from_iterable(units_by_round), dtype=np.intp)
        self._ends, self._count = np.cumsum([0, *map(len, units_by_round)]), count

    def before(self, number: int) -> Floats:
        return np.bincount(self._units[: self._ends[number - 1]], minlength=self._count).astype(float)
