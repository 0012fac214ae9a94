"""Every unit's score in one round, with its weights and its peers.

Units with the same peers lie under one facet of the frontier, so one solve often serves them all. Sound
because a unit takes weights only when they are feasible for it and lift it to its own upper bound: primal
and dual then meet, as on the plain path. Any other unit gets its own programme.
"""

from dataclasses import dataclass

import numpy as np

from solver.dea.efficiency import EFFICIENT
from solver.dea.model import Floats, Indexes
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.assessor import Assessor
from solver.dea.shortcuts.attained import attained_scores, rows_hold, scores_if_rows_hold
from solver.dea.shortcuts.batch import Batch
from solver.dea.shortcuts.bounds import best_mixes, rule_out
from solver.dea.shortcuts.envelopment import Mixes
from solver.dea.shortcuts.guesses import Guesses
from solver.dea.shortcuts.threads import one_thread
from solver.dea.shortcuts.warm_form import WarmForm

# Weights are taken only when they come this close to the unit's bound.
_AGREEMENT = PRECISION / 10
_NO_PEER = -1
# Up to this many units, trying all as peers is quicker than finding the frontier first.
_FEW = 700


@dataclass(frozen=True)
class Scores:
    """`values` is NaN for a unit outside the comparison. `weights` are for the user's scaled columns."""

    values: Floats
    weights: Floats
    _peers: Indexes  # (unit, slot)

    def peers_of(self, unit: int) -> list[int]:
        return sorted(set(self._peers[unit].tolist()) - {unit, _NO_PEER})


def score_all(programme: Programme) -> Scores:
    """The same programme always gives the same weights, as nothing that depends on data is kept between calls."""
    with one_thread(programme.model):
        return _Scoring(programme).finish()


def score_one(programme: Programme, unit: int) -> float:
    if not programme.compared[unit]:
        return float("nan")
    return Assessor(programme).assess(unit).score if programme.scored[unit] else 0.0


def _frontier(programme: Programme, units: Indexes) -> Indexes:
    """Those of `units` that may be on the frontier."""
    if len(units) <= _FEW:
        return units
    proven, _ = Guesses(programme).prove_efficient(programme, units)
    doubtful, _ = rule_out(programme, np.setdiff1d(units, proven, assume_unique=True), proven)
    return np.concatenate([proven, doubtful])


class _Scoring:
    def __init__(self, programme: Programme) -> None:
        self._programme, count = programme, len(programme.scored)
        self._waiting = programme.scored.copy()
        self._values = np.where(programme.compared, 0.0, np.nan)
        self._weights = np.zeros((count, programme.size))
        self._bounds = np.ones(count)
        self._peers = np.full((count, programme.size), _NO_PEER)

    def finish(self) -> Scores:
        programme, scored = self._programme, np.flatnonzero(self._waiting)
        if len(scored):
            for mixes in best_mixes(programme, scored, _frontier(programme, scored)):
                self._take_bounds(mixes)
            self._solve_each_facet(scored)
        if len(left := np.flatnonzero(self._waiting)):
            self._solve_each_unit(left)
        assessor = Assessor(programme)
        for unit in np.flatnonzero(self._waiting).tolist():
            found = assessor.assess(unit, self._likely_peers(unit))
            self._values[unit], self._weights[unit] = found.score, found.weights
            peers = found.peers[found.peer_parts > PRECISION][: programme.size]
            self._peers[unit] = np.pad(peers, (0, programme.size - len(peers)), constant_values=_NO_PEER)
        return Scores(self._values, programme.users_weights(self._weights), self._peers)

    def _take_bounds(self, mixes: Mixes) -> None:
        mixes = mixes.only(mixes.bounds < 1 - _AGREEMENT)
        self._bounds[mixes.units] = mixes.bounds
        self._peers[mixes.units, 1:] = np.sort(
            np.where(mixes.parts > PRECISION, mixes.peers, _NO_PEER), axis=1
        )

    def _likely_peers(self, unit: int) -> list[int]:
        return [peer for peer in self._peers[unit].tolist() if peer != _NO_PEER]

    def _in_order_of_peers(self, units: Indexes) -> Indexes:
        return units[np.lexsort(self._peers[units].T)]

    def _solve_each_facet(self, units: Indexes) -> None:
        """Solves for one of the units that have the same peers, and offers its weights to them and to the peers."""
        units = self._in_order_of_peers(units[self._bounds[units] < 1])
        if not len(units) or not self._programme.model.shares_weights:
            return
        peers = self._peers[units]
        is_first = np.append(True, (peers[1:] != peers[:-1]).any(axis=1))
        weights = self._solve(units[is_first], needs_mixes=False).weights()
        weights[~rows_hold(self._programme, weights)] = 0
        facets, slots = np.nonzero(peers[is_first] != _NO_PEER)
        on_frontier, first = np.unique(peers[is_first][facets, slots], return_index=True)
        for takers, offered in ((units, is_first.cumsum() - 1), (on_frontier, facets[first])):
            self._offer(
                takers, weights[offered], scores_if_rows_hold(self._programme, takers, weights[offered])
            )

    def _solve_each_unit(self, units: Indexes) -> None:
        units = self._in_order_of_peers(units)
        batch = self._solve(units, needs_mixes=True)
        if mixes := batch.mixes():
            self._take_bounds(mixes)
        self._offer(units, batch.weights(), attained_scores(self._programme, units, batch.weights()))

    def _solve(self, units: Indexes, needs_mixes: bool) -> Batch:
        batch = Batch(self._programme, units, WarmForm(), needs_mixes)
        own = [[unit] * needs_mixes for unit in units.tolist()]
        batch.solve_each([self._likely_peers(unit) + row for unit, row in zip(units.tolist(), own)])
        return batch

    def _offer(self, units: Indexes, weights: Floats, attained: Floats) -> None:
        bounds = self._bounds[units]
        meet = (np.abs(attained - bounds) <= _AGREEMENT) & ((attained >= EFFICIENT) == (bounds >= EFFICIENT))
        meet &= self._waiting[units]
        units, weights = units[meet], weights[meet]
        self._values[units] = np.where(bounds[meet] == 1, 1.0, attained[meet])
        self._weights[units] = weights / (self._programme.normal(units) * weights).sum(axis=1, keepdims=True)
        self._waiting[units] = False
