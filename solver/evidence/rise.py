"""What it would have taken for a unit to get one more post: more workload, or more posts to hand out."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from solver.allocation.play import Play
from solver.allocation.result import Allocation
from solver.allocation.rounds import queue
from solver.dea.efficiency import TOLERANCE
from solver.errors import Refusal
from solver.evidence.reruns import Rerun, played_to_the_end, rerun
from solver.evidence.search import STEPS_IN_ONE, fewest_steps
from solver.evidence.workload import Workload
from solver.limits import MAX_POSTS
from solver.progress import in_part

RUNS_FOR_A_RISE = 14  # as a rule
_A_THOUSANDFOLD = 999 * STEPS_IN_ONE
_POSTS_LOOKED_AHEAD = 1000


def rise_to_win(allocation: Allocation, unit: int) -> float | None:
    """The rise of its outputs that leaves the unit one post better off, where 0.1% less does not.

    None if a thousandfold would not do. Earlier ties stay as decided, but one in the open rounds is left
    open: the post must come by the rules alone.
    """
    workload, name = Workload(allocation), allocation.units[unit]
    if not workload.columns:
        return None
    before = _sure_net(played_to_the_end(allocation), name)

    def is_enough(steps: int) -> bool:
        with in_part(None), suppress(Refusal):
            setup = workload.risen(unit, steps / STEPS_IN_ONE)
            return _sure_net(rerun(allocation, setup, decides_open_rounds=False), name) > before
        return False

    steps = fewest_steps(is_enough, _first_guess(allocation, unit), _A_THOUSANDFOLD)
    return None if steps is None else steps / STEPS_IN_ONE


def _sure_net(again: Rerun, name: str) -> float:
    """A post won by lot does not count. One lost by lot does, or winning it back would pass for a gain."""
    if name not in again.units:
        return -math.inf
    unit = again.units.index(name)
    return float(again.posts[unit] - again.run.withdrawn[unit])


def risen_figures(allocation: Allocation, unit: int, rise: float) -> dict[str, float]:
    """The outputs that the rise changes, as they would be."""
    model, risen = allocation.model, Workload(allocation).risen(unit, rise).model
    after = risen.outputs[risen.units.index(model.units[unit])].tolist()
    outputs = zip(model.output_names, model.outputs[unit].tolist(), after, strict=True)
    return {name: value for name, before, value in outputs if value != before}


def most_extra_posts(allocation: Allocation) -> int:
    amount = allocation.case.amount
    return min(max(_POSTS_LOOKED_AHEAD, amount), MAX_POSTS - amount)


def extra_posts(allocation: Allocation, units: set[int]) -> dict[int, int]:
    """How many more the office would need before each got one more, for those within `most_extra_posts`."""
    found: dict[int, int] = {}
    waiting = {unit for unit in units if allocation.posts[unit] < allocation.run.setup.maximum[unit]}
    places = _later_places(allocation)
    while len(found) < len(waiting) and (place := next(places, None)):
        if place[0] in waiting:
            found.setdefault(*place)
    return found


def _later_places(allocation: Allocation) -> Iterator[tuple[int, int]]:
    """Each post beyond a unit's own, with the extra amount that gives it by the rules alone."""
    run, amount, most = allocation.run, allocation.case.amount, most_extra_posts(allocation)
    received = run.setup.minimum.copy()
    try:
        for played in Play(replace(run.setup, amount=amount + most), run.decisions, run.played).rounds():
            if not played.is_withdrawal and played.group is None:
                extra = int(received.sum()) - amount
                for equals in queue(run.setup, received, run.withdrawn, played.outcomes):
                    if 0 < (extra := extra + len(equals)) <= most:
                        yield from ((u, extra) for u in equals if received[u] >= allocation.posts[u])
            received[played.awarded] += 1
    except Refusal:  # a round that is not played must not hold up the result
        return


def _first_guess(allocation: Allocation, unit: int) -> int:
    """What would bring it level with the last round's candidates."""
    if not allocation.rounds:
        return STEPS_IN_ONE // 10
    last = allocation.rounds[-1]
    score = allocation.run.scores(last.number).values[unit]
    if np.isnan(score) or score < TOLERANCE:
        return STEPS_IN_ONE
    return min(max(1, math.ceil((last.top_score / score - 1) * STEPS_IN_ONE)), _A_THOUSANDFOLD)
