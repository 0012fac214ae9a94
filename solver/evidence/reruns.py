"""Runs a case again with something changed. No tie before the open rounds ends such a run."""

from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import tee
from typing import TypeVar

import numpy as np

from solver.allocation.many_runs import Start, candidates_ahead
from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation, AllocationStatus
from solver.allocation.rounds import Round
from solver.allocation.run import Run
from solver.allocation.setup import Setup
from solver.allocation.ties import draw_lots
from solver.arrays import Floats
from solver.case.decisions import Decision, Tie
from solver.dea.shortcuts.candidates import Candidates
from solver.errors import Refusal
from solver.evidence.common_rounds import common_rounds
from solver.parallel import spare_cores
from solver.progress import in_part

# Up to this size a run takes hundredths of a second, so hundreds of runs are made unasked.
MOST_UNITS_UNASKED, MOST_POSTS_UNASKED = 100, 200
_DRAW_NUMBER = 0

T = TypeVar("T")


@dataclass(frozen=True)
class Rerun:
    """Lots settled the `drawn` ties only so that the run could go on. Their posts count for no one."""

    run: Run
    drawn: tuple[Tie, ...] = ()

    @property
    def units(self) -> tuple[str, ...]:
        return self.run.setup.model.units

    @property
    def open_ties(self) -> list[Tie]:
        return [*self.drawn, *filter(None, [self.run.pending_tie])]

    @property
    def remaining(self) -> int:
        return self.run.setup.amount - int(self.posts.sum())

    @property
    def status(self) -> AllocationStatus:
        if self.open_ties:
            return AllocationStatus.TIE
        return AllocationStatus.LEFTOVER if self.remaining else AllocationStatus.COMPLETE

    @property
    def all_rounds(self) -> list[Round]:
        """The units of a drawn tie are shown as still tied."""
        return [
            replace(each, outcomes=each.outcomes | dict.fromkeys(each.tied, RoundOutcome.TIED))
            if each.tie in self.drawn
            else each
            for each in self.run.all_rounds
        ]

    @cached_property
    def posts(self) -> Floats:
        return self.run.posts - self._by_lot(RoundOutcome.WON_TIE)

    @cached_property
    def withdrawn(self) -> Floats:
        return self.run.withdrawn - self._by_lot(RoundOutcome.CHOSEN_TO_GIVE)

    def by_name(self, counts: Floats, names: Sequence[str]) -> dict[str, int]:
        """Those of `names` that take no part in this run get 0."""
        return dict.fromkeys(names, 0) | dict(zip(self.units, map(int, counts.tolist()), strict=True))

    def _by_lot(self, outcome: RoundOutcome) -> Floats:
        rounds = (each for each in self.run.ties if each.tie in self.drawn)
        units = [unit for each in rounds for unit in each.tied if each.outcomes[unit] is outcome]
        return np.bincount(np.array(units, int), minlength=len(self.units)).astype(float)


def is_quick(allocation: Allocation) -> bool:
    setup = allocation.run.setup
    return len(allocation.units) <= MOST_UNITS_UNASKED and setup.amount + setup.withdraw <= MOST_POSTS_UNASKED


def expected_seconds(allocation: Allocation, runs: int) -> float:
    return allocation.run.seconds * runs / (1 + spare_cores())


def rerun(
    allocation: Allocation, setup: Setup, decides_open_rounds: bool = True, known: Iterable[Candidates] = ()
) -> Rerun:
    """Each of the allocation's decisions settles one tie among its units, in whatever round. May refuse."""
    decided = list(zip(allocation.run.ties, allocation.decisions, strict=False))
    return _continued(Run(setup, known=known), decided, decides_open_rounds)


def reruns(
    allocation: Allocation, makers: Sequence[Callable[[], Setup]], decides_open_rounds: bool = True
) -> Generator[Rerun | Refusal, None, None]:
    """Yields what `rerun` would give for each setup in turn, but sooner. Close it to end any helpers."""
    setups, ahead = tee(map(_or_refusal, makers))
    sound = (Start(each, common_rounds(allocation.run, each)) for each in ahead if isinstance(each, Setup))

    def outcome(setup: Setup | Refusal) -> Rerun | Refusal:
        if isinstance(setup, Refusal):
            return setup
        with in_part(None):
            return _or_refusal(partial(rerun, allocation, setup, decides_open_rounds, next(known)))

    with closing(candidates_ahead(sound, allocation.run.seconds * len(makers))) as known:
        yield from map(outcome, setups)


def _or_refusal(work: Callable[[], T]) -> T | Refusal:
    try:
        return work()
    except Refusal as refused:
        return refused


def run_to_the_end(allocation: Allocation) -> Rerun:
    """Runs the allocation past any tie that holds up its open rounds, so that a rerun compares with it."""
    return _continued(allocation.run, [], decides_open_rounds=False)


def _continued(run: Run, unused: list[tuple[Round, Decision]], decides_open_rounds: bool) -> Rerun:
    drawn: list[Tie] = []
    while (tie := run.pending_tie) and (decides_open_rounds or run.stops_before_open_rounds):
        alike = (each for each in unused if replace(each[1].tie, round_number=tie.round_number) == tie)
        # Twins may tie twice, in their reserve and in the open rounds, and each decision has its own turn.
        if earlier := min(alike, key=lambda each: each[0].group != run.all_rounds[-1].group, default=None):
            unused.remove(earlier)
            decision = replace(earlier[1], tie=tie)
        elif run.stops_before_open_rounds:
            drawn.append(tie)
            decision = Decision(tie, tuple(draw_lots(tie, _DRAW_NUMBER)), seed=_DRAW_NUMBER)
        else:
            break
        run = Run(run.setup, (*run.decisions, decision), run)
    return Rerun(run, tuple(drawn))
