"""How much more workload would have made a unit a candidate in a round."""

import math
from dataclasses import replace

import numpy as np

from solver.allocation.rounds import Round
from solver.allocation.run import Run
from solver.case.options import Orientation
from solver.dea.efficiency import TOLERANCE
from solver.dea.model import Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.candidates import CandidateFinder
from solver.dea.shortcuts.scores import score_one
from solver.errors import Refusal
from solver.evidence.search import STEPS_IN_ONE, fewest_steps

_MOST_STEPS = 1000 * STEPS_IN_ONE


def workload_increase(run: Run, round_: Round, unit: int, score: float) -> float | None:
    """Finds the fraction to add to each of the unit's outputs, or None if a thousandfold would not do."""
    model = run.setup.model
    if score < TOLERANCE:
        return None
    posts, compared = run.added_before(round_.number), run.compared_in(round_.number)
    enough = round_.top_score - TOLERANCE

    def is_enough(steps: int) -> bool:
        grown = _grown(model, unit, steps)
        try:
            if round_.has_efficient_unit or _keeps_restrictions(model, grown):
                return score_one(Programme(grown, posts, compared), unit) >= enough
            return unit in CandidateFinder(grown).find(posts, compared).units
        except Refusal:
            return False

    if model.has_variable_returns and model.is_input_oriented and model.is_always_feasible:
        # Under output orientation, a score is the very factor sought.
        turned = replace(model, options=replace(model.options, orientation=Orientation.OUTPUT))
        score = score_one(Programme(turned, posts, compared), unit) if model.has_common_weights else score
    guess = min(max(1, math.ceil((enough / score - 1) * STEPS_IN_ONE + 1e-6)), _MOST_STEPS)
    # With constant returns, a score grows in step with the outputs until it reaches 1.
    is_proportional = not model.has_variable_returns and model.is_always_feasible and guess < _MOST_STEPS
    if is_proportional and _keeps_restrictions(model, _grown(model, unit, guess)):
        return guess / STEPS_IN_ONE
    steps = fewest_steps(is_enough, guess, _MOST_STEPS)
    return None if steps is None else steps / STEPS_IN_ONE


def _grown(model: Model, unit: int, steps: int) -> Model:
    data = model.data.copy(order="F")
    data[unit, model.input_count :] *= 1 + steps / STEPS_IN_ONE
    return replace(model, data=data)


def _keeps_restrictions(model: Model, grown: Model) -> bool:
    """New divisors would change what a restriction on weights means."""
    return not len(model.rows.weights) or np.array_equal(model.divisors, grown.divisors)
