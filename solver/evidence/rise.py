"""How much more workload it would have taken for a unit to get one more post."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np

from solver.allocation.result import Allocation
from solver.case.decisions import Tie
from solver.dea.efficiency import TOLERANCE
from solver.errors import Refusal
from solver.evidence.reruns import Rerun, rerun, run_to_the_end
from solver.evidence.search import STEPS_IN_ONE, fewest_steps
from solver.evidence.workload import Workload
from solver.progress import in_part
from solver.text.figures import figure_decimals, rounded_figure

RUNS_FOR_A_RISE = 14  # as a rule
_A_THOUSANDFOLD = 999 * STEPS_IN_ONE
_OUT = -math.inf  # the net change of a unit that no longer takes part, or whose run is refused


class Gain(NamedTuple):
    """What a rise brings. It may be more than one post, as when it breaks a long run of ties."""

    posts: int
    kept: int  # how many fewer it would give up
    figures: dict[str, float]  # the outputs that change, rounded for print
    posts_by_figures: int  # more than `posts` only where rounding a small count up makes it so
    needed_lots: bool  # for an early tie that arises only after the rise


def rise_to_win(allocation: Allocation, unit: int) -> float | None:
    """Finds the rise of the unit's outputs that leaves it one post better off, where 0.1% less does not.

    There is none if a thousandfold would not do. Earlier ties stay as decided, but one in the open rounds
    is left open: the post must come by the rules alone.
    """
    workload, name = Workload(allocation), allocation.units[unit]
    if not workload.columns:
        return None
    before = _sure_net(run_to_the_end(allocation), name)

    @cache
    def net_after(steps: int) -> float:
        with in_part(None), suppress(Refusal):
            setup = workload.with_figures(unit, workload.risen_figures(unit, steps / STEPS_IN_ONE))
            return _sure_net(rerun(allocation, setup, decides_open_rounds=False), name)
        return _OUT

    def least_enough(most: int) -> int | None:
        guess = min(_first_guess(allocation, unit), most)
        return fewest_steps(lambda steps: net_after(steps) > before, guess, most)

    steps = least_enough(_A_THOUSANDFOLD)
    if steps is None and net_after(_A_THOUSANDFOLD) == _OUT:
        # The search may have stridden over a rise that wins, to one that is too much for the rules.
        too_much = fewest_steps(lambda steps: net_after(steps) == _OUT, STEPS_IN_ONE, _A_THOUSANDFOLD)
        steps = least_enough(too_much - 1) if too_much and too_much > 1 else None
    return None if steps is None else steps / STEPS_IN_ONE


def _sure_net(again: Rerun, name: str) -> float:
    """A post won by lot does not count. One lost by lot does, or winning it back would pass for a gain."""
    if name not in again.units:
        return _OUT
    unit = again.units.index(name)
    return float(again.posts[unit] - again.run.withdrawn[unit])


def gain_from(allocation: Allocation, unit: int, rise: float) -> Gain:
    """Tells what `rise`, which `rise_to_win` found, brings the unit."""
    workload, name = Workload(allocation), allocation.units[unit]

    def run_with(figures: list[float]) -> Rerun:
        with in_part(None):
            return rerun(allocation, workload.with_figures(unit, figures), decides_open_rounds=False)

    exact = workload.risen_figures(unit, rise)
    risen = shown = run_with(exact)
    now, then = _fate(run_to_the_end(allocation), name), _fate(risen, name)
    for rounded, may_bring_more in _roundings(exact, workload.are_counts):
        with suppress(Refusal):  # rounding may cross a threshold, or change a divisor
            tried = risen if rounded == exact else run_with(rounded)
            fate = _fate(tried, name)
            if fate == then or (may_bring_more and fate.net > then.net and fate.drawn == then.drawn):
                shown = tried
                break
    after = shown.run.setup.model.outputs[shown.units.index(name)].tolist()
    outputs = zip(allocation.model.output_names, allocation.model.outputs[unit].tolist(), after, strict=True)
    figures = {
        column: new if column in workload.columns else rounded_figure(new)
        for column, old, new in outputs
        if new != old
    }
    posts, by_figures = int(then.net - now.net), int(_sure_net(shown, name) - now.net)
    return Gain(posts, int(now.given - then.given), figures, by_figures, bool(risen.drawn))


class _Fate(NamedTuple):
    net: float
    given: float
    drawn: tuple[Tie, ...]


def _fate(again: Rerun, name: str) -> _Fate:
    given = float(again.run.withdrawn[again.units.index(name)]) if name in again.units else 0.0
    return _Fate(_sure_net(again, name), given, again.drawn)


def _roundings(figures: list[float], are_counts: list[bool]) -> Iterator[tuple[list[float], bool]]:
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
