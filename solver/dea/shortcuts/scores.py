"""Every unit's score in one round, with its weights and its peers.

Units with the same peers lie under one facet of the frontier, so one solve often serves them all. Sound
because a unit takes another's weights only when they are feasible for it and lift it to its own upper
bound: primal and dual then meet, as on the plain path.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from solver.dea.model import Floats
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.assessor import Assessor
from solver.dea.shortcuts.bounds import best_mixes, rule_out

# Weights found for one unit are taken for another only when they come this close to its bound.
_AGREEMENT = PRECISION / 100


@dataclass(frozen=True)
class Scores:
    """`values` is NaN for a unit outside the comparison. `weights` are for the user's scaled columns."""

    values: Floats
    weights: Floats
    _peers: list[list[int]]

    def peers_of(self, unit: int) -> list[int]:
        return sorted(set(self._peers[unit]) - {unit})


def score_all(programme: Programme) -> Scores:
    """The same programme always gives the same weights, as nothing is kept between calls."""
    count, scored = len(programme.model.units), np.flatnonzero(programme.scored)
    values = np.where(programme.compared, 0.0, np.nan)
    weights = np.zeros((count, programme.size))
    bounds = np.full(count, np.inf)
    peers: list[list[int]] = [[] for _ in range(count)]

    frontier, _ = rule_out(programme, scored)
    alike = defaultdict(list)
    for mixes in best_mixes(programme, scored, frontier):
        bounds[mixes.units] = mixes.bounds
        for unit, mix, parts in zip(
            *(a.tolist() for a in (mixes.units, mixes.peers, mixes.parts)), strict=True
        ):
            peers[unit] = [peer for peer, part in zip(mix, parts, strict=True) if part > PRECISION]
            alike[tuple(sorted(peers[unit]))].append(unit)

    assessor = Assessor(programme)
    for mix, group in sorted(alike.items()):
        waiting = np.array(group)
        while len(waiting):
            unit, waiting = int(waiting[0]), waiting[1:]
            found = assessor.assess(unit, mix)
            values[unit], weights[unit] = found.score, found.weights
            peers[unit] = found.peers[found.peer_parts > PRECISION].tolist()
            if len(waiting) and programme.model.shares_weights:
                # These weights are optimal for every unit that they lift to its bound.
                attained = programme.scores_under(found.weights[:, None], waiting)[:, 0]
                settled = (np.abs(attained - bounds[waiting]) <= _AGREEMENT) & (attained > 0)
                units, waiting = waiting[settled], waiting[~settled]
                values[units] = np.where(attained[settled] >= 1 - _AGREEMENT, 1.0, attained[settled])
                weights[units] = found.weights / (programme.normal(units) @ found.weights)[:, None]
    return Scores(values, programme.users_weights(weights), peers)


def score_one(programme: Programme, unit: int) -> float:
    if not programme.compared[unit]:
        return float("nan")
    return Assessor(programme).assess(unit).score if programme.scored[unit] else 0.0
