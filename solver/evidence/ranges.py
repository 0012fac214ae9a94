"""How high and how low each unit's load can go under the weights that the rules allow."""

from dataclasses import dataclass

import numpy as np

from solver.dea.cones import Cone
from solver.dea.efficiency import TOLERANCE
from solver.dea.model import Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_all
from solver.progress import checkpoint
from solver.text.language import tr


@dataclass(frozen=True)
class Range:
    lowest: float
    highest: float
    always_ahead: tuple[str, ...]


def why_no_ranges(model: Model) -> str:
    if model.has_variable_returns or not model.has_weights_of_any_scale:
        return tr(
            "Ranges do not apply to this case. They need constant returns, and rules that only compare "
            "one kind of workload with another, or one resource with another."
        )
    if not model.has_input(np.zeros(len(model.units))).all():
        return tr("Ranges do not apply to this case, as a unit starts with no resources at all.")
    return ""


def ranges(model: Model) -> dict[str, Range]:
    """Uses the starting data. The model must be one to which ranges apply."""
    count, scaled, rows = len(model.units), model.data / model.divisors, model.rows.weights
    inputs, outputs = (
        Cone(rows[rows[:, side].any(axis=1), side], scaled[:, side])
        for side in (slice(model.input_count), slice(model.input_count, None))
    )
    # least[j, k] is the least of k's ratio over j's. The two sides' weights are free of each other.
    least = np.empty((count, count))
    for unit in range(count):
        checkpoint(unit / count / 2)
        least[unit] = outputs.least_ratios(unit)
    for unit in range(count):
        checkpoint(0.5 + unit / count / 2)
        np.multiply(least[:, unit], inputs.least_ratios(unit), out=least[:, unit], where=model.has_output)
    never_behind = least >= 1 - TOLERANCE
    is_ahead = never_behind & ~never_behind.T
    names, highest = np.array(model.units, object), score_all(Programme(model)).values
    lowest = np.minimum(least.min(axis=0), highest)
    return {
        name: Range(float(lowest[unit]), float(highest[unit]), tuple(names[is_ahead[unit]]))
        for unit, name in enumerate(model.units)
    }
