"""Scores one unit on GLOP, and accepts the answer only when it checks out without GLOP."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.dea.conflicts import smallest_subset
from solver.dea.efficiency import EFFICIENT
from solver.dea.glop import SETTINGS, LinearProgramme, Status
from solver.dea.model import Floats, Indexes
from solver.dea.programme import PRECISION, Programme, violations
from solver.errors import Fault, Refusal
from solver.progress import checkpoint
from solver.text.language import tr

# Few rows ever bind, so a programme starts small and gains this many of the most broken rows at a time.
_ROWS_PER_STEP = 6
# GLOP reads the whole programme anew at each solve; past this size, starting over is quicker.
_MOST_SHARED_ROWS = 80


@dataclass(frozen=True)
class Assessment:
    """A score with its proof: `weights` attain it, and the mix of `peers` allows no more than `bound`."""

    score: float
    bound: float
    weights: Floats
    peers: Indexes
    peer_parts: Floats


class Assessor:
    """Units assessed one after another share a warm programme, so their order may affect their weights."""

    def __init__(self, programme: Programme) -> None:
        self._programme = programme
        self._shared: _Attempt | None = None

    def assess(self, unit: int, likely_peers: Iterable[int] = ()) -> Assessment:
        checkpoint()
        if not self._shared or self._shared.row_count > _MOST_SHARED_ROWS:
            self._shared = _Attempt(self._programme, SETTINGS[0])
        rows = [unit, *likely_peers]
        outcome = self._shared.solve(unit, rows)
        if isinstance(outcome, Status):
            self._shared = None
            outcome = _solve_afresh(self._programme, unit, rows)
        if isinstance(outcome, Status):
            raise Refusal(_fault(self._programme, unit, outcome))
        return outcome


def super_efficiency(programme: Programme, unit: int) -> float:
    """The unit's score when it is left out of the frontier; infinite if nothing then holds it back."""
    if not programme.scored[unit]:
        return 0.0
    others = [other for other in np.flatnonzero(programme.compared).tolist() if other != unit]
    outcome = _solve_afresh(programme, unit, others, left_out=unit)
    if outcome is Status.UNBOUNDED:
        return math.inf
    if isinstance(outcome, Status):
        raise Refusal(_fault(programme, unit, outcome))
    return outcome.score


def _solve_afresh(
    programme: Programme, unit: int, rows: Sequence[int], left_out: int | None = None
) -> Assessment | Status:
    statuses = []
    for settings in SETTINGS:
        checkpoint()
        outcome = _Attempt(programme, settings, left_out).solve(unit, rows)
        if isinstance(outcome, Assessment):
            return outcome
        statuses.append(outcome)
    agreed = [status for status in (Status.INFEASIBLE, Status.UNBOUNDED) if statuses.count(status) > 1]
    return agreed[0] if agreed else Status.FAILED


def _fault(programme: Programme, unit: int, status: Status) -> Fault:
    model = programme.model
    if status is not Status.INFEASIBLE or model.is_always_feasible:
        return Fault(
            tr("Its score could not be confirmed, so no result is given."),
            tr("Look for values or restrictions that are millions of times larger than the others."),
            unit=model.units[unit],
        )

    def is_infeasible(subset: Sequence[int]) -> bool:
        fewer = replace(model, restrictions=tuple(model.restrictions[index] for index in subset))
        relaxed = Programme(fewer, programme.resource - model.resource, programme.compared)
        return _solve_afresh(relaxed, unit, [unit]) is Status.INFEASIBLE

    culprits = smallest_subset(len(model.restrictions), is_infeasible)
    return Fault(
        tr("No weights for this unit can meet these restrictions:"),
        tr("Loosen one of them or switch it off."),
        unit=model.units[unit],
        restrictions=tuple(model.restrictions[index].sentence for index in culprits),
    )


class _Attempt:
    """A GLOP programme: the normalising row, the restrictions, and the units' rows included so far."""

    def __init__(self, programme: Programme, settings: str, left_out: int | None = None) -> None:
        self._programme = programme
        self._left_out = left_out
        self._included: dict[int, float] = {}  # unit → what its row was divided by
        self._glop = LinearProgramme(programme.lower_bounds, settings)
        self._glop.add_row([0.0] * programme.size, high=1, low=1)
        for row in programme.weight_rows.tolist():
            self._glop.add_row(row, high=0)
        for _ in programme.model.rows.shares:
            self._glop.add_row([0.0] * programme.size, high=0)

    @property
    def row_count(self) -> int:
        return len(self._included)

    def include(self, units: Iterable[int]) -> None:
        inputs = self._programme.model.input_count
        for unit in units:
            if unit not in self._included:
                row = self._programme.unit_rows[unit].tolist()
                self._included[unit] = length = -min(row[:inputs]) or 1.0
                self._glop.add_row([value / length for value in row], high=0)

    def solve(self, unit: int, likely_peers: Iterable[int]) -> Assessment | Status:
        programme = self._programme
        self.include(likely_peers)
        # GLOP solves for the weights times `stretch`, which keeps them near 1 for a unit of any size.
        normal, objective = programme.normal(unit), programme.objective(unit)
        stretch = float(normal.max())
        self._glop.set_row(0, (normal / stretch).tolist())
        rows, limits = self._restrict(unit, stretch)
        while (status := self._glop.maximise((objective / stretch).tolist())) is Status.OPTIMAL:
            weights = np.maximum(self._glop.values(), programme.lower_bounds)
            broken, excess = self._broken_rows(weights)
            if missing := [other for other in broken if other not in self._included]:
                self.include(missing[:_ROWS_PER_STEP])
                continue
            length = float(normal @ weights)
            if (
                excess > PRECISION
                or not abs(length / stretch - 1) <= PRECISION
                or (violations(rows, weights[:, None], limits[:, None]) > PRECISION).any()
            ):
                return Status.FAILED
            return self._confirm(unit, weights / length, rows, limits / stretch, stretch)
        return status

    def _restrict(self, unit: int, stretch: float) -> tuple[Floats, Floats]:
        """Set the restrictions that differ from unit to unit. Gives all of them, with their limits."""
        programme = self._programme
        if programme.model.shares_weights:
            return programme.weight_rows, programme.weight_limits
        shares = programme.share_rows(unit)
        lengths = np.abs(shares).max(axis=1, keepdims=True)
        rows = np.vstack([programme.weight_rows, shares / np.where(lengths > 0, lengths, 1)])
        limits = np.append(programme.weight_limits * stretch, np.zeros(len(shares)))
        for index, (row, limit) in enumerate(zip(rows.tolist(), limits.tolist(), strict=True), start=1):
            self._glop.set_row(index, row, high=limit)
        return rows, limits

    def _broken_rows(self, weights: Floats) -> tuple[list[int], float]:
        """The units whose rows these weights break, worst first, and by how much the worst is."""
        rows = self._programme.unit_rows
        excess = rows @ weights
        if self._left_out is not None:
            excess[self._left_out] = 0
        suspects = (excess > 0).nonzero()[0]
        if not len(suspects):
            return [], 0.0
        parts = violations(rows[suspects], weights[:, None])[:, 0]
        order = np.argsort(-parts, kind="stable")
        return suspects[order[parts[order] > PRECISION / 1000]].tolist(), float(parts.max())

    def _confirm(
        self, unit: int, weights: Floats, rows: Floats, limits: Floats, stretch: float
    ) -> Assessment | Status:
        programme, units = self._programme, np.array([unit])
        score = float(programme.score_of(programme.objective(units) @ weights)[0])
        if self._left_out is None and score >= 1 - PRECISION / 1000:
            return Assessment(1.0, 1.0, weights, units, np.ones(1))  # its own row is the dual proof
        if score == math.inf:
            return Status.UNBOUNDED

        duals = np.maximum(self._glop.duals()[1:], 0) * stretch
        on_restrictions, on_units = duals[: len(rows)], duals[len(rows) :] / list(self._included.values())
        peers, parts = np.array(list(self._included), dtype=np.intp)[on_units > 0], on_units[on_units > 0]
        bound = float(
            programme.dual_bounds(
                units,
                np.vstack([rows, programme.unit_rows[peers]])[None],
                np.append(on_restrictions, parts)[None],
                offset=float(on_restrictions @ limits),
            )[0]
        )
        agrees = abs(bound - score) <= PRECISION * max(1, abs(score))
        if not agrees or score < EFFICIENT <= bound:
            return Status.FAILED
        return Assessment(score, max(score, bound), weights, peers, parts)
