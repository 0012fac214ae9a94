"""Scores a unit as the textbook does: write its programme with every row, solve it, check the answer.

Where no answer from GLOP passes, and where it finds that there is none, exact arithmetic has the last word.
"""

import math
from collections.abc import Iterable

import numpy as np

from solver.dea import exact
from solver.dea.failures import explain_failure
from solver.dea.glop import SETTINGS, Status
from solver.dea.multiplier_form import MultiplierForm, unit_coefficients
from solver.dea.programme import Programme
from solver.dea.proof import Assessment, UncheckedSolution
from solver.errors import Refusal
from solver.progress import checkpoint


def assess(programme: Programme, unit: int) -> Assessment:
    """Returns the score of one of `programme.scored`, with its proof."""
    result = _solve(programme, unit)
    if isinstance(result, Status):
        raise Refusal(explain_failure(programme, unit, result, _solve))
    return result


def super_efficiency(programme: Programme, unit: int) -> float:
    """Scores the unit with itself left out of the frontier; infinity if nothing then holds it back."""
    if not programme.scored[unit]:
        return 0.0
    result = _solve(programme, unit, left_out=unit)
    if result is Status.UNBOUNDED:
        return math.inf
    if isinstance(result, Status):
        raise Refusal(explain_failure(programme, unit, result, _solve))
    return result.score


def _solve(programme: Programme, unit: int, left_out: int | None = None) -> Assessment | Status:
    compared = [other for other in np.flatnonzero(programme.compared).tolist() if other != left_out]
    (assessed,) = unit_coefficients(programme, np.array([unit]))
    basis: list[int] = []

    def attempt(settings: str) -> Assessment | Status:
        form = MultiplierForm(programme, compared, settings)
        form.set_unit(assessed)
        if (status := form.maximise()) is not Status.OPTIMAL:
            return status
        basis.extend(form.duals()[1])
        return UncheckedSolution(form, left_out).checked()

    result = first_confirmed(map(attempt, SETTINGS))
    return result if isinstance(result, Assessment) else exact.solve(programme, unit, basis, left_out)


def first_confirmed(attempts: Iterable[Assessment | Status]) -> Assessment | Status:
    """A claim that there is no solution has no proof, so two attempts must make it."""
    statuses = []
    checkpoint()
    for result in attempts:
        if isinstance(result, Assessment):
            return result
        statuses.append(result)
        checkpoint()
    agreed = [status for status in (Status.INFEASIBLE, Status.UNBOUNDED) if statuses.count(status) > 1]
    return agreed[0] if agreed else Status.FAILED
