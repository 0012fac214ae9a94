"""The order of posts: what falls away if the amount is cut, and who is next if it grows."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation
from solver.allocation.rounds import tie_break_order
from solver.dea.shortcuts.candidates import CandidateFinder
from solver.errors import Refusal, refusal
from solver.text.language import tr


@dataclass(frozen=True)
class RankedPost:
    """Equals share the rank of the first among them. Minimums are in round 0."""

    rank: int
    unit: int
    round_number: int
    outcome: RoundOutcome | None  # None in a round that was not run


def order_of_posts(allocation: Allocation) -> list[RankedPost]:
    """There is one place for each post received, and one for each unit in a pending tie."""
    run = allocation.run
    minimums = enumerate(run.minimums.tolist())
    places = [
        RankedPost(1, unit, 0, RoundOutcome.MINIMUM) for unit, count in minimums for _ in range(int(count))
    ]
    posts = run.minimums.copy()
    for each in allocation.rounds:
        served = [
            unit
            for unit, outcome in each.outcomes.items()
            if outcome.is_award or outcome is RoundOutcome.TIED
        ]
        ranked = list(_ranked(tie_break_order(run.setup, posts, run.withdrawn, served), len(places) + 1))
        places += (RankedPost(rank, unit, each.number, each.outcomes[unit]) for rank, unit in ranked)
        posts[each.awarded] += 1
    return places


def next_in_line(allocation: Allocation) -> list[RankedPost]:
    """Ranks the candidates that the last open round passed over or, failing any, those of one more.

    Refuses where that cannot be told. The list is empty only if every unit is at its maximum.
    """
    run, first = allocation.run, allocation.amount + 1
    if run.stops_before_open_rounds:
        raise refusal(tr("It depends on the tie that awaits a decision."))
    for last in (each for each in allocation.rounds[-1:] if each.group is None):
        if waiting := [unit for unit, outcome in last.outcomes.items() if not outcome.is_award]:
            groups = tie_break_order(run.setup, run.posts_before(last.number), run.withdrawn, waiting)
            # A pending tie's places are not yet filled.
            ranked = _ranked(groups, first - allocation.remaining)
            return [
                RankedPost(max(rank, first), unit, last.number, last.outcomes[unit]) for rank, unit in ranked
            ]
    number = len(allocation.rounds) + 1
    posts, compared = run.posts_before(number), run.compared_in(number)
    if not compared.any():
        return []
    candidates = CandidateFinder(run.setup.model).find(run.added_before(number), compared).units
    groups = tie_break_order(run.setup, posts, run.withdrawn, candidates)
    return [RankedPost(rank, unit, number, None) for rank, unit in _ranked(groups, first)]


def known_next_in_line(allocation: Allocation) -> list[RankedPost]:
    """The list is empty where it cannot be told, as a round that is not run must not hold up the result."""
    try:
        return next_in_line(allocation)
    except Refusal:
        return []


def _ranked(groups: list[list[int]], rank: int) -> Iterator[tuple[int, int]]:
    for group in groups:
        yield from ((rank, unit) for unit in group)
        rank += len(group)
