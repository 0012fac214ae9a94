"""Proves many units efficient with few solves: weights found for one also serve its neighbours.

Sound because, without shares or bounds, weights that meet every row are feasible for any unit once
rescaled to its normalising row. No score exceeds 1, so a unit that reaches 1 under them is efficient.
"""

import math

import numpy as np

from solver.dea.glop import SETTINGS, LinearProgramme, Status
from solver.dea.model import Floats, Indexes
from solver.dea.programme import PRECISION, Programme, violations
from solver.progress import checkpoint

# GLOP's time grows with a programme's rows, and units with a similar mix are held back by the same few.
_NEIGHBOURHOOD = 80


def prove_efficient(programme: Programme, units: Indexes) -> tuple[Indexes, Floats]:
    """Those of `units` that are shown to be efficient, and the weights that show it.

    Only for models whose units share their weights. `units` should hold the whole frontier, as GLOP
    sees no other rows; its weights are then checked against every row. A unit that is left out of the
    answer may still be efficient.
    """
    if not len(units):
        return units, np.zeros((0, programme.size))
    weights = _supporting_weights(programme, units)
    weights = weights[_are_feasible(programme, weights)]
    if not len(weights):
        return units[:0], weights
    return units[programme.scores_under(weights.T, units).max(axis=1) >= 1 - PRECISION], weights


def _supporting_weights(programme: Programme, units: Indexes) -> Floats:
    normals = programme.normal(units)
    lengths = normals.max(axis=1, keepdims=True)
    normals, rows = normals / lengths, programme.unit_rows[units] / lengths
    found = []
    touched = np.zeros(len(units), dtype=bool)
    for group in _neighbourhoods(rows, np.arange(len(units))):
        glop = LinearProgramme(programme.lower_bounds, SETTINGS[0])
        glop.add_row([0.0] * programme.size, high=1, low=1)
        for row in np.vstack([programme.weight_rows, rows[group]]).tolist():
            glop.add_row(row, high=0)
        included = set(group)
        for index in group:
            if touched[index]:
                continue
            checkpoint()
            glop.set_row(0, normals[index].tolist())
            # A unit's own row differs from its objective by the normalising row alone, a constant.
            while glop.maximise(rows[index].tolist()) is Status.OPTIMAL:
                weights = glop.values()
                excess = rows @ weights
                worst = int(excess.argmax())
                if excess[worst] < PRECISION / 1000 or worst in included:
                    found.append(weights)
                    touched |= excess > -PRECISION
                    break
                included.add(worst)
                glop.add_row(rows[worst].tolist(), high=0)
    return np.asarray(np.maximum(np.reshape(found, (-1, programme.size)), programme.lower_bounds))


def _neighbourhoods(rows: Floats, members: Indexes) -> list[list[int]]:
    """Small groups with a similar mix, found by halving along the column in which they differ most."""
    if len(members) <= _NEIGHBOURHOOD:
        return [members.tolist()]
    widest = rows[members].var(axis=0).argmax()
    halves = np.array_split(members[np.argsort(rows[members, widest], kind="stable")], 2)
    return [group for half in halves for group in _neighbourhoods(rows, half)]


def _are_feasible(programme: Programme, weights: Floats) -> Indexes:
    rows = np.vstack([programme.weight_rows, programme.unit_rows])
    suspects = rows[(weights @ rows.T).max(axis=0, initial=-math.inf) > 0]
    return np.flatnonzero((violations(suspects, weights.T) <= PRECISION).all(axis=0))
