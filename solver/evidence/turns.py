"""How many more posts there would have to be for a unit's turn to come."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from solver.allocation.phases import RoundGenerator
from solver.allocation.result import Allocation
from solver.allocation.rounds import tie_break_order
from solver.errors import Refusal
from solver.limits import MAX_POSTS

_POSTS_LOOKED_AHEAD = 1000


class Turn(NamedTuple):
    extra_posts: int
    cost: Fraction  # of all the posts handed out by then


class Turns(NamedTuple):
    by_unit: dict[int, Turn]  # for those whose turn comes within `most_extra_posts`
    is_cut_short: bool  # a later round cannot be run, so nothing is known of the other units


def most_extra_posts(allocation: Allocation) -> int:
    amount = allocation.amount
    return min(max(_POSTS_LOOKED_AHEAD, amount), MAX_POSTS - amount)


def later_turns(allocation: Allocation, units: set[int]) -> Turns:
    """Finds how many more posts the office would need before each of the units got one more."""
    found: dict[int, Turn] = {}
    waiting = {unit for unit in units if allocation.posts[unit] < allocation.run.setup.maximum[unit]}
    places = _later_places(allocation)
    try:
        while len(found) < len(waiting) and (place := next(places, None)):
            if place[0] in waiting:
                found.setdefault(*place)
    except Refusal:  # a round that is not run must not hold up the result
        return Turns(found, is_cut_short=True)
    return Turns(found, is_cut_short=False)


def _later_places(allocation: Allocation) -> Iterator[tuple[int, Turn]]:
    """Yields each post beyond a unit's own, with the extra amount that gives it by the rules alone."""
    run, amount, most = allocation.run, allocation.amount, most_extra_posts(allocation)
    received = run.setup.minimum.copy()
    spent, size = run.setup.cost(received), run.setup.exact_size
    with_more = replace(run.setup, amount=amount + most)
    known = (each.candidates for each in run.all_rounds)
    for round_ in RoundGenerator(with_more, run.decisions, known).rounds():
        if not round_.is_withdrawal and round_.group is None:
            extra, cost = int(received.sum()) - amount, spent
            for equals in tie_break_order(run.setup, received, run.withdrawn, round_.outcomes):
                extra, cost = extra + len(equals), cost + sum(map(size, equals))
                if 0 < extra <= most:
                    turn = Turn(extra, cost)
                    yield from ((u, turn) for u in equals if received[u] >= allocation.posts[u])
        received[round_.awarded] += 1
        spent += sum(map(size, round_.awarded))
