"""Scores a unit on a programme that starts with a few units' rows and gains those that it breaks.

Sound because leaving rows out can only raise the optimum: weights that are best under some rows, and
meet all the others, are best under all. Likewise, if some rows allow no weights, all rows allow none.
The answer passes the plain path's checks, and where none does, the plain path takes over.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from solver.dea import exact, plain
from solver.dea.certificates import Certificate, certificate_from
from solver.dea.failures import explain_failure
from solver.dea.glop import SETTINGS, Status
from solver.dea.multiplier_form import MultiplierForm, unit_coefficients
from solver.dea.programme import Programme
from solver.dea.proof import Assessment, UncheckedSolution
from solver.errors import Refusal
from solver.progress import checkpoint

# Few rows ever bind, so a programme gains only this many of the most broken rows at a time.
_ROWS_PER_STEP = 6
# GLOP reads the whole programme anew at each solve; past this size, starting over is quicker.
_MAX_SHARED_ROWS = 80


class RowGenerationSolver:
    """Units assessed one after another share a warm programme, so their order may affect their weights."""

    def __init__(self, programme: Programme) -> None:
        self.programme = programme
        self._shared: MultiplierForm | None = None

    def assess(self, unit: int, likely_peers: Iterable[int] = ()) -> Assessment:
        checkpoint()
        if not self._shared or len(self._shared.included) > _MAX_SHARED_ROWS:
            self._shared = MultiplierForm(self.programme)
        peers = list(likely_peers)
        result = _generate_rows(self._shared, unit, peers)
        if isinstance(result, Status):
            self._shared = None
            result = _solve_afresh(self.programme, unit, peers)
        if result is Status.INFEASIBLE:
            result = exact.solve(self.programme, unit, peers)
        if result is Status.INFEASIBLE:
            raise Refusal(explain_failure(self.programme, unit, result, _solve_afresh))
        return plain.assess(self.programme, unit) if isinstance(result, Status) else result

    def certify(self, unit: int, likely_peers: Iterable[int] = ()) -> Certificate:
        found = self.assess(unit, likely_peers) if self.programme.scored[unit] else None
        return certificate_from(self.programme, unit, found)


def super_efficiency(programme: Programme, unit: int, rivals: Iterable[int]) -> float:
    """Gives what the plain path gives. The rows of a few efficient `rivals` bound the first solve."""
    if not programme.scored[unit]:
        return 0.0
    result = _generate_rows(MultiplierForm(programme), unit, list(rivals), left_out=unit)
    return plain.super_efficiency(programme, unit) if isinstance(result, Status) else result.score


def _solve_afresh(programme: Programme, unit: int, likely_peers: Sequence[int] = ()) -> Assessment | Status:
    return plain.first_confirmed(
        _generate_rows(MultiplierForm(programme, (), settings), unit, likely_peers) for settings in SETTINGS
    )


def _generate_rows(
    form: MultiplierForm, unit: int, likely_peers: Sequence[int], left_out: int | None = None
) -> Assessment | Status:
    form.include(each for each in (unit, *likely_peers) if each != left_out)
    form.set_unit(*unit_coefficients(form.programme, np.array([unit])))
    while (status := form.maximise()) is Status.OPTIMAL:
        solution = UncheckedSolution(form, left_out)
        missing = [other for other in solution.broken_rows if other not in form.included]
        if not missing:
            return solution.checked()
        form.include(missing[:_ROWS_PER_STEP])
    return status
