"""Solves many units' programmes on GLOP, one after another, and then checks all the answers at once.

As in `row_generation.py`, a programme starts with a few units' rows and gains those that it breaks. Sound
because an answer counts only as far as `attained_scores` confirms its weights and `dual_bounds` its mix.
"""

import math
from collections.abc import Sequence
from itertools import chain

import numpy as np

from solver.arrays import Floats, Indexes
from solver.dea.glop import Status
from solver.dea.multiplier_form import MultiplierForm, unit_coefficients
from solver.dea.programme import NOISE, PRECISION, Programme
from solver.dea.shortcuts.attained import tolerance_factors
from solver.dea.shortcuts.envelopment import Mixes
from solver.dea.shortcuts.form_cache import FormCache
from solver.progress import checkpoint

# GLOP reads the whole programme anew at each solve, so only this many units pool their likely peers.
_UNITS_PER_PROGRAMME = 40
# Units with a similar mix are held back by the same few, so they share a programme of about this many rows.
_NEIGHBOURHOOD = 120
# A unit that comes this close to 100% is taken to be there, until the checks say.
_NEAR_ONE = PRECISION / 100


class Batch:
    """An `index` is a position in `units`."""

    def __init__(
        self, programme: Programme, units: Indexes, forms: FormCache, needs_mixes: bool = True
    ) -> None:
        self._programme, self._units, self._forms, self._needs_mixes = programme, units, forms, needs_mixes
        self._coefficients = unit_coefficients(programme, units)
        self._tolerance_factors = tolerance_factors(programme)
        self._weights = np.zeros((len(units), programme.size))
        self._excess: Floats  # of each unit's row, under the latest weights
        self._duals: dict[int, tuple[list[float], list[int]]] = {}  # index → multipliers, peers

    def solve_among(self, rivals: Indexes) -> None:
        """`rivals` holds the units, and whichever others are thought to be on the frontier."""
        indexes = {unit: index for index, unit in enumerate(self._units.tolist())}
        waiting = np.ones(len(indexes), dtype=bool)
        least = -_NEAR_ONE * np.array([each.scale for each in self._coefficients])
        for group in _neighbourhoods(self._programme, rivals):
            if not (members := [indexes[unit] for unit in group if unit in indexes]):
                continue
            form = self._forms.get(self._programme, group)
            for index in members:
                if not waiting[index]:
                    continue
                waiting[index] = False
                if self._solve(index, form) > 1 - _NEAR_ONE and self._programme.model.has_common_weights:
                    # Weights that bring another unit to 100% save it a solve.
                    binding = (waiting & (self._excess[self._units] > least)).nonzero()[0]
                    self._weights[binding], waiting[binding] = self._weights[index], False

    def _solve(self, index: int, form: MultiplierForm) -> float:
        """Returns the score that GLOP claims, or −∞. `form` must hold the unit's row, or a mix's for it."""
        checkpoint()
        programme, glop = self._programme, form.glop
        form.set_unit(self._coefficients[index])
        while form.maximise() is Status.OPTIMAL:
            self._weights[index] = glop.values()
            self._excess = (self._tolerance_factors * self._weights[index]).dot(programme.unit_columns)
            if broken := [unit for unit in self._most_broken() if unit not in form.included]:
                form.include(broken)
                continue
            optimum = glop.optimum()
            score = optimum if programme.model.is_input_oriented else -1 / min(optimum, -NOISE)
            if self._needs_mixes and score < 1 - _NEAR_ONE:
                self._keep_duals(index, *form.duals())
            return score
        self._weights[index] = 0
        return -math.inf

    def solve_each(self, likely_peers: Sequence[list[int]]) -> None:
        """Units that follow one another should have peers in common."""
        for first in range(0, len(likely_peers), _UNITS_PER_PROGRAMME):
            indexes = range(first, min(first + _UNITS_PER_PROGRAMME, len(likely_peers)))
            form = self._forms.get(self._programme, chain.from_iterable(likely_peers[first : indexes.stop]))
            for index in indexes:
                self._solve(index, form)

    def _most_broken(self) -> list[int]:
        """Few rows ever bind, so a programme gains at most one for each column at a time."""
        programme, broken = self._programme, (self._excess > 0).nonzero()[0]
        if len(broken) > programme.size:
            inputs = programme.unit_rows[broken, : programme.model.input_count].sum(axis=1)
            broken = broken[(self._excess[broken] / np.minimum(inputs, -1e-100)).argsort()[: programme.size]]
        return list(broken.tolist())

    def _keep_duals(self, index: int, on_restrictions: list[float], lambdas: dict[int, float]) -> None:
        width = self._programme.size - 1
        factors, peers = [*lambdas.values(), *[0.0] * width], [*lambdas, *[0] * width]  # padded, then cut
        self._duals[index] = on_restrictions + factors[:width], peers[:width]

    def weights(self) -> Floats:
        """The weights are unchecked and on no particular scale. A unit with no answer has weights of 0."""
        return self._programme.without_noise(self._weights)

    def mixes(self) -> Mixes | None:
        """Returns what the dual values prove, for the units that GLOP scored below 1."""
        if not self._duals:
            return None
        programme, indexes = self._programme, np.array(list(self._duals))
        multipliers, peers = map(np.array, zip(*self._duals.values(), strict=True))
        count, width, units = len(programme.weight_rows), programme.size - 1, self._units[indexes]
        rows = np.empty((*multipliers.shape, programme.size))
        rows[:, :count] = programme.weight_rows
        rows[:, count:-width] = [self._coefficients[index].shares for index in self._duals]
        rows[:, -width:] = programme.unit_rows.take(peers, axis=0)
        offsets = multipliers[:, :count] @ programme.weight_limits
        bounds = programme.dual_bounds(units, rows, multipliers, offsets)
        return Mixes(units, np.fmin(bounds, np.inf), peers, multipliers[:, -width:])


def _neighbourhoods(programme: Programme, units: Indexes) -> list[list[int]]:
    """Groups units with a similar mix, by halving along the column in which they differ most."""
    if len(units) <= _NEIGHBOURHOOD:
        return [units.tolist()]
    rows = programme.unit_rows.take(units, axis=0)
    mixes = rows / np.abs(rows).sum(axis=1, keepdims=True)
    halves = np.array_split(units[np.argsort(mixes[:, mixes.var(axis=0).argmax()], kind="stable")], 2)
    return [group for half in halves for group in _neighbourhoods(programme, half)]
