"""What the posts cost in their order, and what it would take to go further down the waiting list."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation
from solver.evidence.order import RankedPost
from solver.text.figures import decimals_shown, figure_decimals, is_typed


def rounded_cost(allocation: Allocation, cost: Fraction) -> Fraction:
    """A cost with endless decimals is rounded up, so that a budget of the printed figure does cover it."""
    if is_typed(float(cost)):
        return cost
    # With as many decimals as the budget has, what is within the budget stays so.
    scale: int = 10 ** max(figure_decimals(float(cost)), decimals_shown(allocation.case.rules.budget or 0))
    return Fraction(math.ceil(cost * scale), scale)


def running_costs(allocation: Allocation, places: Sequence[RankedPost], start: Fraction) -> list[float]:
    """Adds up the sizes of the posts as far as each place. Equals count together, as none comes first."""
    costs, total = list[float](), start
    for _, equals in groupby(places, key=lambda place: place.rank):
        sizes = [allocation.run.setup.exact_size(place.unit) for place in equals]
        total += sum(sizes)
        costs += [float(rounded_cost(allocation, total))] * len(sizes)
    return costs


def next_cost(allocation: Allocation, waiting: Sequence[RankedPost]) -> Fraction:
    """Finds the most that one more post would add to what was spent, whoever won a tie for it.

    `waiting` is who is next in line. It must not be empty, and no tie may be pending.
    """
    size = allocation.run.setup.exact_size
    first = [place.unit for place in waiting if place.rank == waiting[0].rank]
    if waiting[0].outcome is not RoundOutcome.LOST_TIE:
        return max(map(size, first))
    # The tie would be decided again, with one more place, so its winners might change too.
    tied = allocation.rounds[-1].tied
    dearest = sorted(map(size, tied), reverse=True)[: len(tied) - len(first) + 1]
    return sum(dearest, Fraction(0)) - sum(map(size, set(tied).difference(first)))
