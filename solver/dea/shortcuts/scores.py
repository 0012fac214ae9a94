"""Finds every unit's score in one round, with its weights and its peers.

Units with the same peers lie under one facet of the frontier, so one solve often serves them all. Sound
because a unit takes weights only when they are feasible for it and lift it to its own upper bound: primal
and dual then meet, as on the plain path. Any other unit gets its own programme.
"""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Indexes
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.attained import MAX_GAP, attained_scores, is_proven, rows_hold, scores_if_rows_hold
from solver.dea.shortcuts.batch import Batch
from solver.dea.shortcuts.bounds import best_mixes, rule_out
from solver.dea.shortcuts.envelopment import EnvelopmentForm, Mixes
from solver.dea.shortcuts.form_cache import FormCache
from solver.dea.shortcuts.guesses import WeightGuesser
from solver.dea.shortcuts.row_generation import RowGenerationSolver
from solver.dea.shortcuts.threads import one_thread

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

    def peers_or_self(self, units: Indexes) -> Indexes:
        """The shape is (unit, slot). A unit fills the slots that its peers leave."""
        peers = self._peers[units]
        return np.where(peers == _NO_PEER, units[:, None], peers)


def score_all(programme: Programme) -> Scores:
    """The same programme always gives the same weights, as nothing found in its data is kept."""
    with one_thread(programme.model):
        return _Scoring(programme).run()


def score_one(programme: Programme, unit: int) -> float:
    if not programme.compared[unit]:
        return float("nan")
    return RowGenerationSolver(programme).assess(unit).score if programme.scored[unit] else 0.0


def _frontier(programme: Programme, form: EnvelopmentForm, units: Indexes) -> Indexes:
    """Returns those of `units` that may be on the frontier."""
    if len(units) <= _FEW:
        return units
    proven, _ = WeightGuesser(programme).prove_efficient(programme, units)
    undecided, _ = rule_out(form, np.setdiff1d(units, proven, assume_unique=True), proven)
    return np.concatenate([proven, undecided])


class _Scoring:
    def __init__(self, programme: Programme) -> None:
        self._programme, count = programme, len(programme.scored)
        self._waiting = programme.scored.copy()
        self._values = np.where(programme.compared, 0.0, np.nan)
        self._weights = np.zeros((count, programme.size))
        self._bounds = np.ones(count)
        self._peers = np.full((count, programme.size), _NO_PEER)

    def run(self) -> Scores:
        programme, scored = self._programme, np.flatnonzero(self._waiting)
        if len(scored):
            form = EnvelopmentForm(programme)
            for mixes in best_mixes(form, scored, _frontier(programme, form, scored)):
                self._take_bounds(mixes)
            self._solve_each_facet(scored)
        if len(left := np.flatnonzero(self._waiting)):
            self._solve_each_unit(left)
        solver = RowGenerationSolver(programme)
        for unit in np.flatnonzero(self._waiting).tolist():
            found = solver.assess(unit, self._likely_peers(unit))
            self._values[unit], self._weights[unit] = found.score, found.weights
            peers = found.peers[found.lambdas > PRECISION][: programme.size]
            self._peers[unit] = np.pad(peers, (0, programme.size - len(peers)), constant_values=_NO_PEER)
        return Scores(self._values, programme.users_weights(self._weights), self._peers)

    def _take_bounds(self, mixes: Mixes) -> None:
        mixes = mixes.only(mixes.bounds < 1 - MAX_GAP)
        self._bounds[mixes.units] = mixes.bounds
        self._peers[mixes.units, 1:] = np.sort(
            np.where(mixes.lambdas > PRECISION, mixes.peers, _NO_PEER), axis=1
        )

    def _likely_peers(self, unit: int) -> list[int]:
        return [peer for peer in self._peers[unit].tolist() if peer != _NO_PEER]

    def _in_order_of_peers(self, units: Indexes) -> Indexes:
        return units[np.lexsort(self._peers[units].T)]

    def _solve_each_facet(self, units: Indexes) -> None:
        """Solves for one of the units with the same peers. Its weights may serve them all, and the peers."""
        programme, units = self._programme, self._in_order_of_peers(units[self._bounds[units] < 1])
        if not len(units):
            return
        peers = self._peers[units]
        is_first = np.append(True, (peers[1:] != peers[:-1]).any(axis=1))
        batch = Batch(programme, units[is_first], FormCache(), needs_mixes=False)
        batch.solve_each([self._likely_peers(unit) for unit in units[is_first].tolist()])
        weights = np.where(rows_hold(programme, batch.weights())[:, None], batch.weights(), 0)

        facets, slots = np.nonzero(peers[is_first] != _NO_PEER)
        on_frontier, first = np.unique(peers[is_first][facets, slots], return_index=True)
        for group, shared in (
            (units, weights[is_first.cumsum() - 1]),
            (on_frontier, weights[facets[first]]),
        ):
            self._accept_if_proven(group, shared, scores_if_rows_hold(programme, group, shared))

    def _solve_each_unit(self, units: Indexes) -> None:
        units = self._in_order_of_peers(units)
        batch = Batch(self._programme, units, FormCache())
        batch.solve_each([[unit, *self._likely_peers(unit)] for unit in units.tolist()])
        if mixes := batch.mixes():
            self._take_bounds(mixes)
        self._accept_if_proven(
            units, batch.weights(), attained_scores(self._programme, units, batch.weights())
        )

    def _accept_if_proven(self, units: Indexes, weights: Floats, attained: Floats) -> None:
        bounds = self._bounds[units]
        proven = is_proven(attained, bounds) & self._waiting[units]
        units, weights = units[proven], weights[proven]
        self._values[units] = np.where(bounds[proven] == 1, 1.0, attained[proven])
        self._weights[units] = weights / (self._programme.normal(units) * weights).sum(axis=1, keepdims=True)
        self._waiting[units] = False
