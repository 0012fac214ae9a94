"""What it would have taken for a unit to get one more post: more workload, or more posts to hand out."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solver.allocation.play import Play
from solver.allocation.result import Allocation
from solver.allocation.rounds import queue
from solver.dea.efficiency import TOLERANCE
from solver.errors import Refusal
from solver.evidence.reruns import quantities, rerun
from solver.evidence.search import STEPS_IN_ONE, fewest_steps
from solver.limits import MAX_POSTS
from solver.progress import in_part

RUNS_FOR_A_RISE = 14  # as a rule
_A_THOUSANDFOLD = 999 * STEPS_IN_ONE
_POSTS_LOOKED_AHEAD = 1000


def rise_to_win(allocation: Allocation, unit: int) -> float | None:
    """The rise of its outputs that leaves the unit one post better off, where 0.1% less does not.

    None if a thousandfold would not do. Earlier ties stay as decided, but the last round's is left open:
    the post must come by the rules alone.
    """
    run, model = allocation.run, allocation.model
    rising = quantities(model)
    if not model.outputs[unit, rising].any():
        return None
    last = allocation.rounds[-1].tie if allocation.rounds else None
    decisions = [each for each in allocation.decisions if each.tie != last]

    def is_enough(steps: int) -> bool:
        outputs = model.outputs.copy()
        outputs[unit, rising] *= 1 + steps / STEPS_IN_ONE
        with in_part(None):
            again = rerun(allocation, outputs, decisions)
        if not again or (again.pending_tie and again.pending_tie.is_withdrawal and not run.pending_tie):
            return False  # it may yet be chosen to give
        return bool(again.posts[unit] - again.withdrawn[unit] > allocation.net[unit])

    steps = fewest_steps(is_enough, _first_guess(allocation, unit), _A_THOUSANDFOLD)
    return None if steps is None else steps / STEPS_IN_ONE


def risen_figures(allocation: Allocation, unit: int, rise: float) -> dict[str, float]:
    """The outputs that the rise changes, as they would be."""
    model = allocation.model
    outputs = zip(model.output_names, model.outputs[unit].tolist(), quantities(model), strict=True)
    return {name: value * (1 + rise) for name, value, rises in outputs if rises and value}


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
