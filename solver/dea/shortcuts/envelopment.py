"""Searches for many units' mixes of peers at once, in the envelopment form: the dual of their programmes.

    minimise θ   subject to   θ·normal[k] + Σ λ_j·unit_rows[j] + Σ μ_r·weight_rows[r] − slacks = objective[k]

with λ, μ and the slacks 0 or more. So each row of the multiplier form is a column here.

Sound by weak duality: any feasible θ, optimal or not, bounds the score from above. The search may stop
early or go wrong without harm, as a mix counts only as far as `Programme.dual_bounds` confirms it.
Leaving out shares, bounds on weights and most units can only raise θ, so the bounds hold for every model.
"""

from dataclasses import dataclass

import numpy as np

from solver.dea.model import Flags, Floats, Indexes
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.simplex import THETA, Bases, minimise

# Efficient units never finish early, so waiting for the last is wasteful.
_PIVOTS_PER_EQUATION = 10
_NO_PEER = -1
# As a part of the unit's own values: well above rounding, and well within what `dual_bounds` allows.
_HAIR = PRECISION / 300


@dataclass(frozen=True)
class Mixes:
    """For each of `units`: a bound, and the peers that prove it. A peer with a part of 0 is padding."""

    units: Indexes
    bounds: Floats
    peers: Indexes  # (unit, slot)
    parts: Floats  # (unit, slot): the λ of each peer

    def only(self, kept: Flags) -> "Mixes":
        return Mixes(self.units[kept], self.bounds[kept], self.peers[kept], self.parts[kept])


def find_mixes(programme: Programme, units: Indexes, pool: Indexes, enough: float) -> Mixes:
    """Mixes of peers from `pool`, each improved until its bound is below `enough` or can fall no further."""
    form = _EnvelopmentForm(programme, units, pool)
    start = form.each_as_its_own_peer()
    with np.errstate(all="ignore"):
        columns, values = minimise(
            start,
            form.shared_columns,
            is_too_high=lambda theta: programme.score_of(theta) >= enough,
            most_pivots=int(_PIVOTS_PER_EQUATION * programme.size),
        )
        return form.confirmed_mixes(columns[1:].T, values[1:].T)  # θ, in slot 0, is not taken on trust


class _EnvelopmentForm:
    """The columns are, in order: the pool, the restrictions, the slacks, and each unit's own.

    Each is divided by its length, and a unit's equations by the length of its own column, so that the
    simplex's tolerances suit units of any size.
    """

    def __init__(self, programme: Programme, units: Indexes, pool: Indexes) -> None:
        self._programme, self._units = programme, units
        restrictions = programme.weight_rows[programme.weight_limits == 0]
        slacks = -np.eye(programme.column_count, programme.size)
        self._first_slack = len(pool) + len(restrictions)
        self._first_own = self._first_slack + len(slacks)
        self._peer_of = np.concatenate([pool, np.full(len(restrictions) + len(slacks), _NO_PEER), units])

        # (column, equation)
        self._unscaled = np.vstack(
            [programme.unit_rows[pool], restrictions, slacks, programme.unit_rows[units]]
        )
        lengths = np.abs(self._unscaled).sum(axis=1)
        self._lengths = np.where(lengths > 0, lengths, 1)
        self._own_lengths = self._lengths[self._first_own :]

        scaled = (self._unscaled / self._lengths[:, None]).T  # (equation, column)
        self.shared_columns = scaled[:, : self._first_own].copy()
        self._own_columns = scaled[:, self._first_own :].copy()

    def each_as_its_own_peer(self) -> Bases:
        """A feasible start with a bound of 1, two pivots away from the basis of slacks."""
        programme, units = self._programme, self._units
        bases = Bases.of_slacks(self._first_slack, programme.objective(units).T / self._own_lengths)

        # θ replaces the slack of the equation in which it weighs most.
        normal = programme.normal(units).T / self._own_lengths
        theta_slot = normal.argmax(axis=0)
        bases.pivot(THETA, bases.express(normal), theta_slot)

        # The unit's own λ replaces a slack on the objective's side.
        own = bases.express(self._own_columns)
        own_slot = np.where(normal > 0, 0, np.abs(own)).argmax(axis=0)
        if programme.model.has_variable_returns:
            own_slot[:] = programme.size - 1  # Σλ = 1 has no slack, so its stand-in must leave
        bases.pivot(self._first_own + np.arange(len(units)), own, own_slot)

        # Every slack that is left stands at 0, where pivots would go round in circles. Part them by a hair.
        is_slack = (bases.columns >= self._first_slack) & (bases.columns < self._first_own)
        hairs = _HAIR * (2 + np.sin(np.arange(programme.size)))
        bases.values[:] += is_slack * hairs[:, None] * np.abs(self._own_columns)

        bases.swap_with_first(theta_slot)
        return bases

    def confirmed_mixes(self, columns: Indexes, values: Floats) -> Mixes:
        """What basic `columns` and their `values`, both (unit, slot), prove on the unscaled rows."""
        duals = np.fmax(values, 0) * self._own_lengths[:, None] / self._lengths[columns]
        duals[(columns >= self._first_slack) & (columns < self._first_own)] = 0
        bounds = self._programme.dual_bounds(self._units, self._unscaled[columns], duals)
        peers = self._peer_of[columns]
        parts = np.where(peers == _NO_PEER, 0, duals)
        return Mixes(self._units, np.where(np.isnan(bounds), np.inf, bounds), peers, parts)
