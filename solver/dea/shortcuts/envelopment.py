"""Searches for many units' mixes of peers at once, in the envelopment form: the dual of their programmes.

    minimise θ   subject to   θ·normal[k] + Σ λ_j·unit_rows[j] + Σ μ_r·weight_rows[r] − slacks = objective[k]

with λ, μ and the slacks 0 or more. So each row of the multiplier form is a column here.

Sound by weak duality: any feasible θ, optimal or not, bounds the score from above. The search may stop
early or go wrong without harm, as a mix counts only as far as `Programme.dual_bounds` confirms it.
Leaving out shares, bounds on weights and most units can only raise θ, so the bounds hold for every model.
"""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Indexes, Mask
from solver.dea.programme import NOISE, PRECISION, TINY, Programme
from solver.dea.shortcuts.simplex import Bases, minimise

# As a part of the unit's own values: well above rounding, and far below any real difference.
_PERTURBATION = PRECISION / 300
NO_BASIS = -1


@dataclass(frozen=True)
class Mixes:
    """Each of `units` has a bound, and the peers that prove it. A peer with a λ of 0 is padding."""

    units: Indexes
    bounds: Floats
    peers: Indexes  # (unit, slot)
    lambdas: Floats  # (unit, slot): each peer's factor in the mix

    def only(self, kept: Mask) -> "Mixes":
        return Mixes(self.units[kept], self.bounds[kept], self.peers[kept], self.lambdas[kept])


class EnvelopmentForm:
    """The columns are, in order: the units, the restrictions and the slacks.

    Each is divided by its length, and a unit's equations by the length of its own column, so that the
    simplex's tolerances suit units of any size.
    """

    def __init__(self, programme: Programme, last_bases: Indexes | None = None) -> None:
        """`last_bases`, as (unit, slot), is where each unit's search starts. It is kept up to date."""
        self._programme = programme
        self._last_bases = no_bases(programme) if last_bases is None else last_bases
        restrictions = programme.weight_rows[programme.weight_limits == 0]
        self._first_slack = len(programme.unit_rows) + len(restrictions)
        self._unscaled = np.concatenate(  # (column, equation)
            [programme.unit_rows, restrictions, -np.eye(programme.column_count, programme.size)]
        )
        self._lengths = np.maximum(np.abs(self._unscaled) @ np.ones(programme.size), TINY)
        self._columns = self._unscaled / self._lengths[:, None]
        self._multipliers = np.zeros(programme.unit_rows.shape)

    def find_mixes(self, units: Indexes, pool: Indexes, enough: float, stragglers: int = 0) -> Mixes:
        """Each mix of peers from `pool` is improved until its bound is below `enough` or at its lowest.

        The pool is one list for all, or (unit, peer). So many `stragglers` may be left short of that.
        """
        with np.errstate(all="ignore"):
            columns, duals, multipliers = self._search(units, pool, enough, stragglers)
            mixes = self._confirmed(units, columns, duals)
        is_feasible = mixes.bounds < np.inf
        self._last_bases[units[is_feasible]] = columns[is_feasible]
        self._multipliers[units] = multipliers
        return mixes

    def find_proofs(self, units: Indexes, pool: Indexes) -> tuple[Mixes, Floats]:
        """Gives the best mixes, and the multiples of the weights' rows that go with them, as (unit, row)."""
        programme = self._programme
        with np.errstate(all="ignore"):
            columns, duals, _ = self._search(units, pool, enough=-np.inf)
            mixes = self._confirmed(units, columns, duals)
        multiples = np.zeros((len(units), len(programme.weight_rows)))
        for column, row in enumerate(np.flatnonzero(programme.weight_limits == 0), len(programme.unit_rows)):
            multiples[:, row] = np.where(columns == column, duals, 0).sum(axis=1)
        return mixes, multiples

    def weights(self, units: Indexes) -> Floats:
        """Where a search ran to its end, its multipliers are the best weights. They are unchecked."""
        return self._programme.without_noise(self._multipliers.take(units, axis=0))

    def _search(
        self, units: Indexes, pool: Indexes, enough: float, stragglers: int = 0
    ) -> tuple[Indexes, Floats, Floats]:
        """Gives the basic columns, their values on the unscaled rows and the multipliers, each by unit."""
        programme, others = self._programme, np.arange(len(self._programme.unit_rows), len(self._columns))
        bases = minimise(
            self._start(units),
            self._columns,
            choices=np.concatenate([pool, np.broadcast_to(others, (*pool.shape[:-1], len(others)))], axis=-1),
            is_too_high=lambda theta: programme.score_of(theta) >= enough,
            stragglers=stragglers,
        )
        columns, values = bases.columns[1:].T, bases.values[1:].T  # θ, in slot 0, is not taken on trust
        duals = np.where(values > NOISE, values, 0) * self._lengths[units, None] / self._lengths[columns]
        duals[columns >= self._first_slack] = 0
        return columns, duals, bases.multipliers.T

    def _start(self, units: Indexes) -> Bases:
        """Each unit reuses its last basis if that is still feasible."""
        programme, lengths = self._programme, self._lengths[units, None]
        normals, objectives = programme.normal(units) / lengths, programme.objective(units) / lengths
        own_bases, own_equations = self._as_its_own_peer(units, normals, objectives)
        # As its own peer a unit has every slack at 0, where pivots would cycle. Perturb them.
        perturbation = _PERTURBATION * (2 + np.sin(np.arange(programme.size))) * np.abs(objectives + normals)
        perturbation[np.arange(len(units)), own_equations] = 0

        def bases_of(columns: Indexes) -> Bases:
            return Bases.of(normals, columns, self._columns, objectives, objectives - perturbation)

        last = self._last_bases.take(units, axis=0)
        has_left = ~np.append(programme.compared, True).take(last, mode="clip")
        is_new = (last[:, 0] == NO_BASIS) | has_left.any(axis=1)
        bases = bases_of(np.where(is_new[:, None], own_bases, last))
        is_stale = ~is_new & ~(bases.values[1:] > -PRECISION).all(axis=0)
        return bases_of(np.where((is_new | is_stale)[:, None], own_bases, last)) if is_stale.any() else bases

    def _as_its_own_peer(
        self, units: Indexes, normals: Floats, objectives: Floats
    ) -> tuple[Indexes, Indexes]:
        """Returns feasible bases with a bound of 1, and the equation in each whose slack gave way to λ."""
        programme, each = self._programme, np.arange(len(units))
        columns = np.empty(normals.shape, dtype=np.intp)
        columns[:] = self._first_slack + np.arange(programme.size)
        if programme.model.has_variable_returns:
            own_equations = np.full(len(units), programme.size - 1)  # Σλ = 1 has no slack
        else:
            own_equations = np.abs(objectives).argmax(axis=1)
        columns[each, own_equations] = units
        # θ replaces the slack of the equation in which it weighs most, and takes slot 0.
        columns[each, normals.argmax(axis=1)] = columns[:, 0]
        return columns[:, 1:], own_equations

    def _confirmed(self, units: Indexes, columns: Indexes, duals: Floats) -> Mixes:
        """Checks basic `columns` and their `duals`, both (unit, slot), on the unscaled rows."""
        bounds = self._programme.dual_bounds(units, self._unscaled.take(columns, axis=0), duals)
        is_peer = columns < len(self._programme.unit_rows)
        peers, lambdas = np.where(is_peer, columns, 0), np.where(is_peer, duals, 0)
        return Mixes(units, np.fmin(bounds, np.inf), peers, lambdas)


def no_bases(programme: Programme) -> Indexes:
    return np.full((len(programme.unit_rows), programme.size - 1), NO_BASIS)
