"""Wraps GLOP for small linear programmes. No other module imports ortools."""

import math
from collections.abc import Sequence
from enum import Enum, auto

from ortools.linear_solver import linear_solver_pb2, pywraplp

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

    def __init__(
        self, lower_bounds: Sequence[float], settings: str, rows: Sequence[Sequence[float]] = ()
    ) -> None:
        """Each of `rows` is at most 0. Giving them here is three times as quick as adding them."""
        self._solver = pywraplp.Solver("", pywraplp.Solver.GLOP_LINEAR_PROGRAMMING)
        if is_refused := self._solver.LoadModelFromProto(_model(lower_bounds, rows)):
            self._solver.LoadModelFromProto(_model(lower_bounds, ()))
        if not self._solver.SetSolverSpecificParametersAsString(settings):
            raise ValueError(f"GLOP rejects these settings: {settings}")
        self._variables = self._solver.variables()
        self._objective = self._solver.Objective()
        for row in rows if is_refused else ():  # `add_row` takes huge coefficients; `maximise` then fails
            self.add_row(row, high=0)

    def add_row(self, coefficients: Sequence[float], high: float, low: float = -math.inf) -> None:
        self._write(self._solver.Constraint(low, high), coefficients)

    def set_row(self, index: int, coefficients: Sequence[float]) -> None:
        self._write(self._solver.constraint(index), coefficients)

    def set_column(self, index: int, coefficients: Sequence[float], first_row: int) -> None:
        variable, row_at = self._variables[index], self._solver.constraint
        for row, coefficient in enumerate(coefficients, first_row):
            row_at(row).SetCoefficient(variable, coefficient)

    def set_limits(self, index: int, high: float, low: float = -math.inf) -> None:
        self._solver.constraint(index).SetBounds(low, high)

    def _write(self, row: pywraplp.Constraint, coefficients: Sequence[float]) -> None:
        for variable, coefficient in zip(self._variables, coefficients, strict=True):
            row.SetCoefficient(variable, coefficient)

    def maximise(self, objective: Sequence[float]) -> Status:
        for variable, coefficient in zip(self._variables, objective, strict=True):
            self._objective.SetCoefficient(variable, coefficient)
        return _STATUSES.get(self._solver.Solve(), Status.FAILED)

    def optimum(self) -> float:
        return float(self._objective.Value())

    def values(self) -> list[float]:
        return [variable.solution_value() for variable in self._variables]

    def duals(self) -> list[float]:
        response = linear_solver_pb2.MPSolutionResponse()
        self._solver.FillSolutionResponseProto(response)
        return list(response.dual_value)


def _model(lower_bounds: Sequence[float], rows: Sequence[Sequence[float]]) -> linear_solver_pb2.MPModelProto:
    model, columns = linear_solver_pb2.MPModelProto(maximize=True), list(range(len(lower_bounds)))
    for low in lower_bounds:
        model.variable.add(lower_bound=low)
    add = model.constraint.add
    for row in rows:
        add(var_index=columns, coefficient=row, upper_bound=0)
    return model


def solver_version() -> str:
    return str(pywraplp.Solver.CreateSolver("GLOP").SolverVersion())
