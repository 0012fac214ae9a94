"""Upper bounds on many scores at once, so that GLOP is asked only about the units in doubt.

Any mix of peers that does a unit's work with less bounds its score from above. The search for a good
mix exchanges one peer at a time, for all units in step. It may stop early or go wrong without harm:
a mix counts only as far as `Programme.dual_bounds` confirms it. Shares and bounds on weights are left
out of the search, which can only raise a score, so its results hold for every model.
"""

from dataclasses import dataclass

import numpy as np

from solver.dea.efficiency import EFFICIENT
from solver.dea.model import Floats, Indexes
from solver.dea.programme import PRECISION, Programme
from solver.progress import checkpoint

# A unit is ruled out only when its bound is below this, clear of the threshold by more than rounding.
RULED_OUT = EFFICIENT - PRECISION
# Comparing all with all grows with the square of their number, so peers come from a pool of this size.
_POOL = 400
_BATCH = 2500
# Exchanges for each column. Efficient units never finish early, so waiting for the last is wasteful.
_MOST_STEPS = 10
_NO_PEER = -1
_SMALLEST_PIVOT = 1e-9


@dataclass(frozen=True)
class Mixes:
    """For each of `units`: a bound, and the peers that prove it. A peer with a part of 0 is padding."""

    units: Indexes
    bounds: Floats
    peers: Indexes
    parts: Floats


def rule_out(
    programme: Programme, units: Indexes, known_weights: Floats | None = None
) -> tuple[Indexes, list[Mixes]]:
    """Those of `units` that may be efficient, and the mixes that were found on the way.

    `known_weights`, such as an earlier round's, only help to guess which units make good peers.
    """
    found: list[Mixes] = []
    while len(units):
        pool = _likely_frontier(programme, units, known_weights)
        results = [_Search(programme, batch, pool).run(RULED_OUT) for batch in _batches(units)]
        found += results
        left = np.concatenate([mixes.units[mixes.bounds >= RULED_OUT] for mixes in results])
        if len(pool) == len(units) or len(left) > max(_POOL, 0.9 * len(units)):
            return left, found
        units = left
    return units, found


def best_mixes(programme: Programme, units: Indexes, frontier: Indexes) -> list[Mixes]:
    """The lowest bounds that peers from `frontier` give."""
    return [_Search(programme, batch, frontier).run(-np.inf) for batch in _batches(units)]


def _batches(units: Indexes) -> list[Indexes]:
    return [units[start : start + _BATCH] for start in range(0, len(units), _BATCH)]


def _likely_frontier(programme: Programme, units: Indexes, known_weights: Floats | None) -> Indexes:
    """The units that come nearest to the best ratio of outputs to inputs under some known weights."""
    if len(units) <= _POOL:
        return units
    count, inputs = programme.column_count, programme.model.input_count
    if known_weights is None or not len(known_weights):
        known_weights = np.eye(count) + 0.1
    rows = programme.unit_rows[units].T
    used = known_weights[:, :inputs] @ -rows[:inputs]
    ratios = known_weights[:, inputs:count] @ rows[inputs:count] / np.maximum(used, 1e-100)
    nearness = (ratios / np.maximum(ratios.max(axis=1, keepdims=True), 1e-100)).max(axis=0)
    return units[np.argsort(-nearness, kind="stable")[:_POOL]]


class _Search:
    """Every array's last axis runs over the units still searching.

    `_table` holds the inverse of each unit's basis beside its solution. Slot 0 is the normalising
    row, whose multiple is the bound; its line of the inverse is the weights that price the other rows.
    """

    def __init__(self, programme: Programme, units: Indexes, pool: Indexes) -> None:
        self._programme, self._units = programme, units
        cone = programme.weight_rows[programme.weight_limits == 0]
        slacks = -np.eye(programme.column_count, programme.size)
        self._rows = np.vstack([programme.unit_rows[pool], cone, slacks, programme.unit_rows[units]])
        self._first_slack, self._first_own = len(pool) + len(cone), len(self._rows) - len(units)
        self._peer_of = np.concatenate([pool, np.full(len(cone) + len(slacks), _NO_PEER), units])
        lengths = np.abs(self._rows).sum(axis=1)
        self._lengths = np.where(lengths > 0, lengths, 1)
        self._directions = (self._rows / self._lengths[:, None]).T.copy()
        self._start()

    def _start(self) -> None:
        """Each unit begins as its own only peer, with a bound of 1."""
        programme, units = self._programme, self._units
        size, each = programme.size, np.arange(len(units))
        own_lengths = self._lengths[self._first_own :]
        self._table = np.zeros((size, size + 1, len(units)))
        self._table[np.arange(size), np.arange(size)] = -1
        self._table[:, size] = -programme.objective(units).T / own_lengths
        self._basis = np.repeat(self._first_slack + np.arange(size)[:, None], len(units), axis=1)

        normal = programme.normal(units).T / own_lengths
        normal_slot = normal.argmax(axis=0)
        self._exchange(self._in_basis(normal), normal_slot)
        own = self._in_basis(self._directions[:, self._first_own :])
        own_slot = np.where(normal > 0, 0, np.abs(own)).argmax(axis=0)
        if programme.model.has_variable_returns:
            own_slot[:] = size - 1  # u0 is free, so it has no slack to stay in the basis
        self._exchange(own, own_slot)
        self._basis[own_slot, each] = self._first_own + each

        first = self._table[0].copy()
        self._table[0] = self._table[normal_slot, :, each].T
        self._table[normal_slot, :, each] = first.T
        self._basis[normal_slot, each] = self._basis[0]

    def _in_basis(self, rows: Floats) -> Floats:
        return np.asarray(np.einsum("ijk,jk->ik", self._table[:, :-1], rows))

    def _exchange(self, entering: Floats, slots: Indexes) -> None:
        each = np.arange(len(slots))
        pivot_line = self._table[slots, :, each] / entering[slots, each, None]
        self._table -= entering[:, None] * pivot_line.T
        self._table[slots, :, each] = pivot_line

    def run(self, enough: float) -> Mixes:
        """Search until each bound is below `enough` or can fall no further."""
        searching = np.arange(len(self._units))
        basis, solution = self._basis.copy(), self._table[:, -1].copy()
        offered = self._directions[:, : self._first_own].astype(np.float32)  # enough to choose by
        with np.errstate(all="ignore"):
            for _ in range(_MOST_STEPS * self._programme.size):
                checkpoint()
                best = (self._table[0, :-1].T.astype(np.float32) @ offered).argmax(axis=1)
                entering = self._in_basis(self._directions.take(best, axis=1))
                # The small addition prefers a large pivot among slots that are equally empty.
                room = (np.maximum(self._table[1:, -1], 0) + 1e-13) / entering[1:]
                room[~(entering[1:] > _SMALLEST_PIVOT)] = np.inf
                slots, each = room.argmin(axis=0) + 1, np.arange(len(best))
                moves = (entering[0] > 1e-11) & (room[slots - 1, each] < np.inf)
                self._exchange(entering, slots)
                self._basis[slots, each] = best

                moved = searching[moves]
                basis[:, moved], solution[:, moved] = self._basis[:, moves], self._table[:, -1, moves]
                going = (moves & (self._programme.score_of(self._table[0, -1]) >= enough)).nonzero()[0]
                if not len(going):
                    break
                searching = searching[going]
                self._table, self._basis = self._table.take(going, axis=2), self._basis.take(going, axis=1)
            return self._mixes(basis[1:].T, solution[1:].T)

    def _mixes(self, basis: Indexes, solution: Floats) -> Mixes:
        multipliers = np.fmax(solution, 0) * self._lengths[self._first_own :, None] / self._lengths[basis]
        multipliers[(basis >= self._first_slack) & (basis < self._first_own)] = 0
        bounds = self._programme.dual_bounds(self._units, self._rows[basis], multipliers)
        peers = self._peer_of[basis]
        parts = np.where(peers == _NO_PEER, 0, multipliers)
        return Mixes(self._units, np.where(np.isnan(bounds), np.inf, bounds), peers, parts)
