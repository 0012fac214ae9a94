"""The units' loads as the rounds go by, from no more scoring than takes a moment."""

import math
from collections import defaultdict
from collections.abc import Sequence

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.progress import checkpoint

# About half a second's work.
_MOST_SCORES = 40_000
# A line in a table's cell shows no more detail than this.
_MOST_ROUNDS_SCORED, _MOST_WINS_KEPT = 24, 250


def affordable_rounds(allocation: Allocation) -> int:
    """Tells in how many rounds every unit may be scored."""
    return min(_MOST_SCORES // len(allocation.units), _MOST_ROUNDS_SCORED)


def rounds_by_group(allocation: Allocation) -> dict[str | None, list[Round]]:
    """The open rounds stand under None."""
    found = defaultdict(list)
    for each in allocation.rounds:
        found[each.group].append(each)
    return dict(found)


def loads_through(
    allocation: Allocation, rounds: Sequence[Round], most_scored: int
) -> dict[int, dict[int, float]]:
    """Gives each unit that `rounds` compare its load in some of them, by their numbers.

    These are the first, the last and others evenly spaced, and those that the unit won, where its load is
    the round's top score and costs nothing to find.
    """
    loads, wins = defaultdict[int, dict[int, float]](dict), defaultdict(list)
    for each in _evenly_spaced(rounds, max(2, most_scored)):
        checkpoint()
        for unit, score in enumerate(allocation.run.scores(each.number).values.tolist()):
            if not math.isnan(score):
                loads[unit][each.number] = score
    for each in rounds:
        for unit in each.awarded:
            wins[unit].append(each)
    for unit, won in wins.items():
        loads[unit] |= {each.number: each.top_score for each in _evenly_spaced(won, _MOST_WINS_KEPT)}
    return dict(loads)


def _evenly_spaced(rounds: Sequence[Round], most: int) -> Sequence[Round]:
    if len(rounds) <= most:
        return rounds
    return [rounds[round(step * (len(rounds) - 1) / (most - 1))] for step in range(most)]
