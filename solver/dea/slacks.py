"""Finds the mix that leaves the most slack, with a unit's score held: the second stage of DEA.

    maximise Σ slacks   subject to   Σ λ_j·unit_rows[j] + Σ μ_r·weight_rows[r] − slacks = goal

The goal is the unit's own row, with its score applied. The slacks are added in the user's scaled columns.
"""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats
from solver.dea.efficiency import TOLERANCE
from solver.dea.glop import SETTINGS, LinearProgramme, Status
from solver.dea.programme import NOISE, PRECISION, Programme, violations
from solver.errors import Fault, Refusal
from solver.text.language import tr

# Where a restriction trades one slack for as much of another, this cost keeps the slack where it arose.
_COST_OF_TRADING = 1e-7


class SlackestMix(NamedTuple):
    factors: dict[int, float]  # by peer
    slacks: Floats  # in each column's own measure


def slackest_mix(programme: Programme, unit: int, score: float, weights: Floats) -> SlackestMix:
    """`weights`, for the user's scaled columns, give the unit its `score`. There are no shares or bounds."""
    # Only units that stand at 100% under some best weights can be in a best mix.
    heights = violations(programme.unit_rows, weights / programme.to_users_scale)
    level = np.flatnonzero(programme.compared & (heights >= -TOLERANCE)).tolist()
    # They go by name, so that row order never picks between twins.
    peers = sorted(level, key=programme.model.units.__getitem__)
    rows = np.vstack([programme.unit_rows[peers], programme.weight_rows])
    # The score is itself rounded, and may be a hair too low for any mix to reach.
    for held, settings in product((score, score * (1 + PRECISION)), SETTINGS):
        goal = _goal(programme, unit, held)
        if (factors := _solve(programme, rows, goal, settings)) is None:
            continue
        slacks, sizes = factors @ rows - goal, factors @ np.abs(rows) + np.abs(goal)
        if (slacks >= -TOLERANCE * sizes).all():
            # Where the unit has none of a column, rounding in the mix is all that there is to its size.
            slacks[slacks <= np.maximum(TOLERANCE * sizes, 10 * NOISE * sizes.max())] = 0
            scaled = (slacks / programme.to_users_scale)[: programme.column_count]
            mix = zip(peers, factors.tolist(), strict=False)
            return SlackestMix(
                {peer: factor for peer, factor in mix if factor > 10 * PRECISION},
                scaled * programme.model.divisors,
            )
    problem = tr("Its targets could not be confirmed, so none is given.")
    raise Refusal(Fault(problem, unit=programme.model.units[unit]))


def _goal(programme: Programme, unit: int, score: float) -> Floats:
    optimum = score if programme.model.is_input_oriented else -1 / score
    return programme.objective(unit) - optimum * programme.normal(unit)


def _solve(programme: Programme, rows: Floats, goal: Floats, settings: str) -> Floats | None:
    """Returns a factor for each of `rows`, or None if GLOP finds no best ones."""
    count, scale = programme.column_count, np.abs(goal).max()
    glop = LinearProgramme([0.0] * len(rows), settings)
    for column, (terms, least) in enumerate(zip(rows.T.tolist(), (goal / scale).tolist(), strict=True)):
        glop.add_row(terms, high=math.inf if column < count else least, low=least)  # Σλ = 1 has no slack
    worth = 1 / programme.to_users_scale[:count]
    gains = rows[:, :count] @ (worth / worth.max())
    gains[len(rows) - len(programme.weight_rows) :] -= _COST_OF_TRADING * worth.min() / worth.max()
    if glop.maximise(gains.tolist()) is not Status.OPTIMAL:
        return None
    return np.asarray(np.maximum(glop.values(), 0) * scale)
