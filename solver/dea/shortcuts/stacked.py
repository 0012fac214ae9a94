"""Finds the efficient units of many small models at once, such as the trials of one case.

Alone, a small round costs mostly its calls to NumPy. Here the models' units are stacked in one programme, and
each is compared only within its own model. Sound as `candidates.py` is: a unit is ruled out only by a checked
mix of its own model's units, and taken only for weights that meet all of that model's rows.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solver.arrays import Floats, Indexes, Mask
from solver.case.options import Scaling
from solver.dea.model import Model
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.attained import scores_if_rows_hold, tolerance_factors
from solver.dea.shortcuts.bound_cache import BoundCache
from solver.dea.shortcuts.bounds import RULED_OUT
from solver.dea.shortcuts.candidates import prefer_input_orientation
from solver.dea.shortcuts.envelopment import EnvelopmentForm, no_bases
from solver.dea.shortcuts.threads import one_thread

# Each unit's search looks at all of its model's figures. Past this many, one model at a time is quicker.
_MOST_FIGURES = 1600
# A stack of this many units spreads the cost of each call, and still fits the processor's cache.
_UNITS_IN_A_STACK = 6000


def can_stack(model: Model, first: Model, height: int) -> bool:
    """Tells whether the model can join a stack of so many that are like the `first`."""
    is_small = first.data.size <= _MOST_FIGURES and height * len(first.units) < _UNITS_IN_A_STACK
    return is_small and model.kind == first.kind and first.has_weights_of_any_scale


class StackedFinder:
    """The models differ only in their figures. Arrays have the shape (model, unit)."""

    def __init__(self, models: Sequence[Model]) -> None:
        first = prefer_input_orientation(models[0])
        self._divisors = np.array([[each.divisors[0]] for each in models])
        # Each is scaled beforehand by its own divisors, so that a restriction means the same in all.
        stack = replace(
            first,
            units=first.units * len(models),
            data=np.concatenate([each.data / each.divisors for each in models]),
            options=replace(first.options, scaling=Scaling.NONE),
        )
        self._programme = Programme(stack)
        self._bound_cache, self._last_bases = BoundCache(self._programme), no_bases(self._programme)
        self._last_added = np.full(len(stack.units), np.nan)

    def find(self, added: Floats, compared: Mask) -> Mask:
        """Marks the efficient units, or none in a model with one in doubt. Call it round after round."""
        with one_thread(self._programme.model):
            return self._find(added, compared)

    def _find(self, added: Floats, compared: Mask) -> Mask:
        scaled = (added / self._divisors).ravel()
        changed, self._last_added = scaled != self._last_added, scaled
        self._programme = programme = self._programme.for_round(scaled, compared.ravel())
        in_doubt = programme.scored & (self._bound_cache.bounds(programme, changed) >= RULED_OUT)
        if not in_doubt.any():
            return np.zeros_like(compared)
        rivals = _padded((in_doubt | (programme.compared ^ programme.scored)).reshape(added.shape))
        units, form = in_doubt.nonzero()[0], EnvelopmentForm(programme, self._last_bases)

        mixes = form.find_mixes(units, rivals[units // added.shape[1]], enough=RULED_OUT)
        mixes = mixes.only(mixes.bounds < RULED_OUT)
        self._bound_cache.store(programme, mixes)
        in_doubt[mixes.units] = False

        units, efficient = in_doubt.nonzero()[0], np.zeros_like(in_doubt)
        efficient[units] = self._reach_1(units, form.weights(units), added.shape)
        is_settled = (efficient == in_doubt).reshape(added.shape).all(axis=1, keepdims=True)
        return np.asarray(efficient.reshape(added.shape) & is_settled)

    def _reach_1(self, units: Indexes, weights: Floats, shape: tuple[int, ...]) -> Mask:
        programme = self._programme
        rows = programme.unit_rows.reshape(*shape, -1).take(units // shape[1], axis=0)
        excess = rows @ (weights * tolerance_factors(programme))[:, :, None]
        rows_hold: Mask = np.asarray((excess <= 0).all(axis=(1, 2)))
        return rows_hold & (scores_if_rows_hold(programme, units, weights) >= 1 - PRECISION)


def _padded(chosen: Mask) -> Indexes:
    """Lists each model's chosen units by their places in the stack. A short list goes on with others."""
    places = np.argsort(~chosen, axis=1, kind="stable")[:, : chosen.sum(axis=1).max()]
    return np.asarray(places + chosen.shape[1] * np.arange(len(chosen))[:, None])
