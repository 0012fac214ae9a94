"""How much more workload it would have taken for a unit to get one more post."""

import math
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from functools import partial
from typing import NamedTuple

import numpy as np

from solver.allocation.result import Allocation
from solver.case.decisions import Tie
from solver.dea.efficiency import TOLERANCE
from solver.errors import Refusal
from solver.evidence.reruns import Rerun, reruns, run_to_the_end
from solver.evidence.search import STEPS_IN_ONE, fewest_steps
from solver.evidence.workload import Workload
from solver.parallel import map_with_helpers, spare_cores
from solver.progress import checkpoint, in_part
from solver.text.figures import figure_decimals, rounded_figure

RUNS_FOR_A_RISE = 6  # as a rule
_UNITS_IN_A_TASK = 60  # their runs are made together, and take longer than a helper does to start
_A_THOUSANDFOLD = 999 * STEPS_IN_ONE
# A great rise can move a cut, and so fail where a smaller one wins. Whoever is told "never" will try these.
_ROUND_RISES = [(times - 1) * STEPS_IN_ONE for times in (2, 3, 5, 10)]
_OUT = -math.inf  # the net change of a unit that no longer takes part, or whose run is refused
_Figures = tuple[float, ...]  # a unit's own, one for each of the workload's columns


class Gain(NamedTuple):
    """What a rise brings. It may be more than one post, as when it breaks a long run of ties."""

    rise: float
    posts: int
    kept: int  # how many fewer it would give up
    figures: dict[str, float]  # the outputs that change, rounded for print
    posts_by_figures: int  # more than `posts` only where rounding a small count up makes it so
    needed_lots: bool  # for an early tie that arises only after the rise


def rise_to_win(allocation: Allocation, unit: int) -> float | None:
    (gain,) = gains(allocation, [unit])
    return gain.rise if gain else None


def gains(allocation: Allocation, units: Sequence[int]) -> Generator[Gain | None, None, None]:
    """Yields the rise of each unit's outputs that leaves it one post better off, where 0.1% less does not.

    There is none if a thousandfold would not do. Earlier ties stay as decided, but one in the open rounds
    is left open: the post must come by the rules alone. Close it to end any helpers.
    """
    count, helpers = math.ceil(len(units) / _UNITS_IN_A_TASK), spare_cores()
    if count < 2 or not helpers:
        yield from _gains(allocation, units)
        return
    # The caller can use the first units' answers while helpers seek the others'.
    tasks = [each.tolist() for each in np.array_split(units, count)]
    with closing(map_with_helpers(partial(_gains, allocation), tasks, min(helpers, count - 1))) as answers:
        for done in range(count):
            with in_part((done, count)):
                found = next(answers)
            yield from found


def _gains(allocation: Allocation, units: Sequence[int]) -> list[Gain | None]:
    workload, found = Workload(allocation), dict[int, Gain | None]()
    if not workload.columns:
        return [None] * len(units)
    as_it_is = run_to_the_end(allocation)
    waiting = [_RiseSearch(allocation, workload, unit, as_it_is) for unit in units]
    while waiting:
        # Each search goes on until it needs a run. Those runs are then made together, which is far quicker.
        wanted = {}
        for search in waiting:
            try:
                found[search.unit] = search.gain()
            except _NotYetRun as missing:
                wanted[search] = missing.figures
        makers = [partial(workload.with_figures, search.unit, each) for search, each in wanted.items()]
        with closing(reruns(allocation, makers, decides_open_rounds=False)) as outcomes:
            for (search, figures), outcome in zip(wanted.items(), outcomes, strict=True):
                search.learn(figures, outcome)
                checkpoint(len(found) / len(units))
        waiting = list(wanted)
    return [found[unit] for unit in units]


class _Fate(NamedTuple):
    """What becomes of a unit in a run."""

    net: float
    given: float = 0
    drawn: tuple[Tie, ...] = ()


class _NotYetRun(Exception):
    def __init__(self, figures: _Figures) -> None:
        self.figures = figures


class _RiseSearch:
    """`gain` starts anew each time, and gets as far as the runs that it has learnt of allow."""

    def __init__(self, allocation: Allocation, workload: Workload, unit: int, as_it_is: Rerun) -> None:
        self._allocation, self._workload, self.unit = allocation, workload, unit
        self._name, self._guess = allocation.units[unit], _first_guess(allocation, unit)
        self._now = _fate_in(as_it_is, self._name)
        self._fates: dict[_Figures, _Fate] = {}
        self._outputs: dict[_Figures, list[float]] = {}  # with those that are calculated from the figures

    def learn(self, figures: _Figures, outcome: Rerun | Refusal) -> None:
        if isinstance(outcome, Refusal) or self._name not in outcome.units:
            self._fates[figures] = _Fate(_OUT)
        else:
            self._fates[figures] = _fate_in(outcome, self._name)
            self._outputs[figures] = outcome.run.setup.model.outputs[outcome.units.index(self._name)].tolist()

    def gain(self) -> Gain | None:
        steps = self._least_enough(_A_THOUSANDFOLD)
        if steps is None and self._is_too_much(_A_THOUSANDFOLD):
            # The search may have stridden over a rise that wins, to one that is too much for the rules.
            too_much = fewest_steps(self._is_too_much, STEPS_IN_ONE, _A_THOUSANDFOLD)
            steps = self._least_enough(too_much - 1) if too_much and too_much > 1 else None
        if steps is None and (enough := next(filter(self._is_enough, _ROUND_RISES), None)):
            steps = self._least_enough(enough)
        return None if steps is None else self._gain_from(steps)

    def _least_enough(self, most: int) -> int | None:
        return fewest_steps(self._is_enough, min(self._guess, most), most)

    def _is_enough(self, steps: int) -> bool:
        return self._fate(self._risen(steps)).net > self._now.net

    def _is_too_much(self, steps: int) -> bool:
        return self._fate(self._risen(steps)).net == _OUT

    def _risen(self, steps: int) -> _Figures:
        return tuple(self._workload.risen_figures(self.unit, steps / STEPS_IN_ONE))

    def _fate(self, figures: _Figures) -> _Fate:
        if figures not in self._fates:
            raise _NotYetRun(figures)
        return self._fates[figures]

    def _gain_from(self, steps: int) -> Gain:
        model, now, exact = self._allocation.model, self._now, self._risen(steps)
        then, shown = self._fate(exact), self._printable(exact)
        outputs = zip(
            model.output_names, model.outputs[self.unit].tolist(), self._outputs[shown], strict=True
        )
        figures = {
            column: new if column in self._workload.columns else rounded_figure(new)
            for column, old, new in outputs
            if new != old
        }
        posts, by_figures = int(then.net - now.net), int(self._fate(shown).net - now.net)
        kept = int(now.given - then.given)
        return Gain(steps / STEPS_IN_ONE, posts, kept, figures, by_figures, bool(then.drawn))

    def _printable(self, exact: _Figures) -> _Figures:
        """Rounding may cross a threshold, or change a divisor, so each way of it is tried."""
        then = self._fate(exact)
        for rounded, may_bring_more in _roundings(exact, self._workload.are_counts):
            fate = self._fate(tuple(rounded))
            if fate == then or (may_bring_more and fate.net > then.net and fate.drawn == then.drawn):
                return tuple(rounded)
        return exact


def _fate_in(again: Rerun, name: str) -> _Fate:
    """A post won by lot does not count. One lost by lot does, or winning it back would pass for a gain."""
    unit = again.units.index(name)
    given = float(again.run.withdrawn[unit])
    return _Fate(float(again.posts[unit]) - given, given, again.drawn)


def _roundings(figures: _Figures, are_counts: list[bool]) -> Iterator[tuple[list[float], bool]]:
    """Yields ways to print the figures, best first, and whether each may bring more than they do exactly.

    Counts get decimals only if no whole numbers bring the gain.
    """
    with_decimals = [_rounded_up(each, figure_decimals(each)) for each in figures]
    if any(are_counts):
        for whole, may_bring_more in (
            (math.ceil, False),
            (round, False),
            (math.floor, False),
            (math.ceil, True),
        ):
            choices = zip(figures, with_decimals, are_counts, strict=True)
            yield (
                [float(whole(round(x, 6))) if is_count else other for x, other, is_count in choices],
                may_bring_more,
            )
    yield with_decimals, False


def _rounded_up(value: float, decimals: int) -> float:
    scale = 10.0**decimals
    return math.ceil(round(value * scale, 6)) / scale


def _first_guess(allocation: Allocation, unit: int) -> int:
    """Guesses the rise that would bring the unit level with the last round's candidates."""
    if not allocation.rounds:
        return STEPS_IN_ONE // 10
    last = allocation.rounds[-1]
    score = allocation.run.scores(last.number).values[unit]
    if np.isnan(score) or score < TOLERANCE:
        return STEPS_IN_ONE
    return min(max(1, math.ceil((last.top_score / score - 1) * STEPS_IN_ONE)), _A_THOUSANDFOLD)
