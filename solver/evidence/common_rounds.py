"""Finds the first rounds of a rerun in which one unit's workload has changed, without solving them.

Sound because a unit that is not efficient sets no frontier, if all units share the allowed weights. So the
candidates are those of the first run for as long as the unit is inefficient in both. Under constant returns
its score grows by no more than its outputs do, and until it wins, its score only rises from round to round.
"""

from dataclasses import fields

import numpy as np

from solver.allocation.run import Run
from solver.allocation.setup import Setup
from solver.dea.model import Model
from solver.dea.programme import PRECISION
from solver.dea.shortcuts.bounds import RULED_OUT
from solver.dea.shortcuts.candidates import Candidates
from solver.evidence.search import fewest_steps


def common_rounds(first: Run, setup: Setup) -> list[Candidates]:
    """Gives the candidates of the rounds that `setup` is sure to share with the first run."""
    old, new = first.setup.model, setup.model
    if not (first.rounds and _has_the_same_rules(setup, first.setup) and _is_the_same_model(old, new)):
        return []
    changed = np.flatnonzero((old.data != new.data).any(axis=1))
    if len(changed) != 1 or (new.outputs[changed] > 0)[old.outputs[changed] == 0].any():
        return []
    (unit,) = changed.tolist()
    pairs = zip(old.outputs[unit].tolist(), new.outputs[unit].tolist(), strict=True)
    growth = max([1, *(after / before for before, after in pairs if before)])

    def may_be_efficient(number: int) -> bool:
        return not (first.scores(number).values[unit] + PRECISION) * growth < RULED_OUT  # it may be NaN

    last = next((each.number for each in first.rounds if unit in each.outcomes), len(first.rounds))
    apart = fewest_steps(may_be_efficient, guess=last, most=last)
    return [each.candidates for each in first.rounds[: apart - 1 if apart else last]]


def _has_the_same_rules(setup: Setup, first: Setup) -> bool:
    names = (each.name for each in fields(Setup) if each.name != "model")
    is_alike = (np.array_equal(getattr(setup, name), getattr(first, name)) for name in names)
    return first.has_only_open_rounds and all(is_alike)


def _is_the_same_model(old: Model, new: Model) -> bool:
    """Only the outputs may differ. A restriction is stated in divisors, so with one, those must not."""
    inputs = old.input_count
    return (
        old.has_weights_of_any_scale
        and not old.has_variable_returns
        and (old.units, old.kind) == (new.units, new.kind)
        and np.array_equal(old.data[:, :inputs], new.data[:, :inputs])
        and (not old.restrictions or np.array_equal(old.divisors, new.divisors))
    )
