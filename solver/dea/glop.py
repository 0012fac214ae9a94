"""A small linear programme on GLOP. No other module imports ortools."""

import math
from collections.abc import Sequence
from enum import Enum, auto

from ortools.linear_solver import pywraplp

# Presolve stays off: with it, an unbounded programme is reported as infeasible.
_COMMON = "use_preprocessing:false max_number_of_iterations:20000 "
_TIGHT = "primal_feasibility_tolerance:1e-11 dual_feasibility_tolerance:1e-11 "
_TIGHTEST = (
    "primal_feasibility_tolerance:1e-14 dual_feasibility_tolerance:1e-14 ratio_test_zero_threshold:1e-14 "
    "minimum_acceptable_pivot:1e-12 small_pivot_threshold:1e-12 change_status_to_imprecise:false "
)
# Tried in turn until an answer passes the caller's checks.
SETTINGS = (
    _COMMON + _TIGHT + "use_scaling:false",
    _COMMON + _TIGHT + "use_dual_simplex:true",
    _COMMON + _TIGHTEST,
    _COMMON + _TIGHTEST + "use_scaling:false",
)


class Status(Enum):
    OPTIMAL = auto()
    INFEASIBLE = auto()
    UNBOUNDED = auto()
    FAILED = auto()


_STATUSES = {
    pywraplp.Solver.OPTIMAL: Status.OPTIMAL,
    pywraplp.Solver.INFEASIBLE: Status.INFEASIBLE,
    pywraplp.Solver.UNBOUNDED: Status.UNBOUNDED,
}


class LinearProgramme:
    """Read `values` and `duals` straight after `maximise`: any edit silently zeroes them."""

    def __init__(self, lower_bounds: Sequence[float], settings: str) -> None:
        self._solver = pywraplp.Solver("", pywraplp.Solver.GLOP_LINEAR_PROGRAMMING)
        if not self._solver.SetSolverSpecificParametersAsString(settings):
            raise ValueError(f"GLOP rejects these settings: {settings}")
        self._variables = [self._solver.NumVar(low, math.inf, "") for low in lower_bounds]
        self._rows: list[pywraplp.Constraint] = []
        self._objective = self._solver.Objective()
        self._objective.SetMaximization()

    def add_row(self, coefficients: Sequence[float], high: float, low: float = -math.inf) -> None:
        self._rows.append(self._solver.Constraint(low, high))
        self.set_row(len(self._rows) - 1, coefficients)

    def set_row(self, index: int, coefficients: Sequence[float], high: float | None = None) -> None:
        row = self._rows[index]
        for variable, coefficient in zip(self._variables, coefficients, strict=True):
            row.SetCoefficient(variable, coefficient)
        if high is not None:
            row.SetUb(high)

    def maximise(self, objective: Sequence[float]) -> Status:
        for variable, coefficient in zip(self._variables, objective, strict=True):
            self._objective.SetCoefficient(variable, coefficient)
        return _STATUSES.get(self._solver.Solve(), Status.FAILED)

    def values(self) -> list[float]:
        return [variable.solution_value() for variable in self._variables]

    def duals(self) -> list[float]:
        return [row.dual_value() for row in self._rows]


def solver_version() -> str:
    return str(pywraplp.Solver.CreateSolver("GLOP").SolverVersion())
