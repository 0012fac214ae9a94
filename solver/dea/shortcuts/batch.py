"""Solves many units' programmes on GLOP, one after another, and then checks all the answers at once.

As in `row_generation.py`, a programme starts with a few units' rows and gains those that it breaks. Sound
because an answer counts only as far as `attained_scores` confirms its weights and `dual_bounds` its mix.
"""

import math
from collections.abc import Sequence

import numpy as np

from solver.dea.glop import Status
from solver.dea.model import Floats, Indexes
from solver.dea.programme import NOISE, PRECISION, Programme, row_max
from solver.dea.shortcuts.attained import tolerance_factors
from solver.dea.shortcuts.envelopment import Mixes
from solver.dea.shortcuts.warm_form import WarmForm
from solver.progress import checkpoint

# GLOP reads the whole programme anew at each solve, so only this many units pool their likely peers.
_UNITS_PER_PROGRAMME = 40
# Units with a similar mix are held back by the same few, so they share a programme of about this many rows.
_NEIGHBOURHOOD = 120
# A unit that comes this close to 100% is taken to be there, until the checks say.
_NEAR_ONE = PRECISION / 100


class Batch:
    """Rows and weights are scaled as in `MultiplierForm`. A `index` is a position in `units`."""

    def __init__(
        self, programme: Programme, units: Indexes, form: WarmForm, needs_mixes: bool = True
    ) -> None:
        self._programme, self._units, self._form, self._needs_mixes = programme, units, form, needs_mixes
        normals = programme.normal(units)
        self._stretch = row_max(normals)
        self._normals = (normals / self._stretch[:, None]).tolist()
        self._objectives = (programme.objective(units) / self._stretch[:, None]).tolist()
        self._tolerance_factors = tolerance_factors(programme)
        self._shares = programme.share_rows(units)
        if len(programme.shares):
            self._shares /= np.maximum(np.abs(self._shares).max(axis=2, keepdims=True), 1e-300)
        self._bounds = [
            (row, limit) for row, limit in enumerate(programme.weight_limits.tolist(), 1) if limit
        ]

        self._weights = np.zeros(normals.shape)
        self._excess: Floats  # of each unit's row, under the latest weights
        self._duals: dict[int, tuple[list[float], list[int]]] = {}  # place → multipliers, peers

    def solve_among(self, rivals: Indexes) -> None:
        """`rivals` holds the units, and whichever others are thought to be on the frontier."""
        indexes = {unit: index for index, unit in enumerate(self._units.tolist())}
        waiting = np.ones(len(indexes), dtype=bool)
        least = -_NEAR_ONE * self._stretch
        for group in _neighbourhoods(self._programme, rivals):
            members = [indexes[unit] for unit in group if unit in indexes]
            if members:
                self._form.focus_on(self._programme, group)
            for index in members:
                if not waiting[index]:
                    continue
                waiting[index] = False
                if self.solve(index) > 1 - _NEAR_ONE and self._programme.model.has_common_weights:
                    # Weights that bring another unit to 100% save it a solve.
                    binding = (waiting & (self._excess[self._units] > least)).nonzero()[0]
                    self._weights[binding], waiting[binding] = self._weights[index], False

    def solve(self, index: int) -> float:
        """The score that GLOP claims, or −∞. The form must hold the unit's row, or those of a mix for it."""
        checkpoint()
        programme, glop = self._programme, self._form.glop
        self._form.set_normal(self._normals[index])
        for row, limit in self._bounds:
            glop.set_limits(row, high=limit * self._stretch[index])
        if len(programme.shares):
            for row, share in enumerate(self._shares[index].tolist(), 1 + len(programme.weight_rows)):
                glop.set_row(row, share)

        while glop.maximise(self._objectives[index]) is Status.OPTIMAL:
            self._weights[index] = glop.values()
            self._excess = (self._tolerance_factors * self._weights[index]).dot(programme.unit_columns)
            if broken := self._most_broken():
                self._form.include(broken)
                continue
            optimum = glop.optimum()
            score = optimum if programme.model.is_input_oriented else -1 / min(optimum, -NOISE)
            if self._needs_mixes and score < 1 - _NEAR_ONE:
                self._keep_duals(index, glop.duals())
            return score
        self._weights[index] = 0
        return -math.inf

    def solve_each(self, likely_peers: Sequence[list[int]]) -> None:
        """Units that follow one another should have peers in common."""
        for first in range(0, len(likely_peers), _UNITS_PER_PROGRAMME):
            indexes = range(first, min(first + _UNITS_PER_PROGRAMME, len(likely_peers)))
            self._form.focus_on(self._programme, (peer for index in indexes for peer in likely_peers[index]))
            for index in indexes:
                self.solve(index)

    def _most_broken(self) -> list[int]:
        """Few rows ever bind, so a programme gains at most one for each column at a time."""
        programme, broken = self._programme, (self._excess > 0).nonzero()[0]
        if len(broken) > programme.size:
            inputs = programme.unit_rows[broken, : programme.model.input_count].sum(axis=1)
            broken = broken[(self._excess[broken] / np.minimum(inputs, -1e-100)).argsort()[: programme.size]]
        return [unit for unit in broken.tolist() if unit not in self._form.included]

    def _keep_duals(self, index: int, duals: list[float]) -> None:
        width, first = self._programme.size - 1, self._form.first_unit_row
        multipliers = duals[1:first]
        peers: list[int] = []
        for dual, unit in zip(duals[first:], self._form.included, strict=True):
            if dual > 0 and len(peers) < width:
                multipliers.append(dual / self._form.included[unit])
                peers.append(unit)
        padding = [0] * (width - len(peers))
        self._duals[index] = multipliers + padding, peers + padding

    def weights(self) -> Floats:
        """Unchecked, and on no particular scale. A unit that has no answer has weights of 0."""
        return self._programme.without_noise(self._weights)

    def mixes(self) -> Mixes | None:
        """What the dual values prove, for the units that GLOP scored below 1."""
        if not self._duals:
            return None
        programme, indexes = self._programme, np.array(list(self._duals))
        multipliers, peers = map(np.array, zip(*self._duals.values(), strict=True))
        multipliers = np.maximum(multipliers, 0) * self._stretch[indexes, None]
        count, width, units = len(programme.weight_rows), programme.size - 1, self._units[indexes]
        rows = np.empty((*multipliers.shape, programme.size))
        rows[:, :count] = programme.weight_rows
        rows[:, count:-width] = self._shares.take(indexes, axis=0)
        rows[:, -width:] = programme.unit_rows.take(peers, axis=0)
        offsets = multipliers[:, :count] @ programme.weight_limits
        bounds = programme.dual_bounds(units, rows, multipliers, offsets)
        return Mixes(units, np.fmin(bounds, np.inf), peers, multipliers[:, -width:])


def _neighbourhoods(programme: Programme, units: Indexes) -> list[list[int]]:
    """Small groups with a similar mix, found by halving along the column in which they differ most."""
    if len(units) <= _NEIGHBOURHOOD:
        return [units.tolist()]
    rows = programme.unit_rows.take(units, axis=0)
    mixes = rows / np.abs(rows).sum(axis=1, keepdims=True)
    halves = np.array_split(units[np.argsort(mixes[:, mixes.var(axis=0).argmax()], kind="stable")], 2)
    return [group for half in halves for group in _neighbourhoods(programme, half)]
