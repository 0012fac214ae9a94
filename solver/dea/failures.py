"""Tells the user why a unit has no score."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from solver.dea.conflicts import smallest_subset
from solver.dea.glop import Status
from solver.dea.programme import Programme
from solver.dea.proof import Assessment
from solver.errors import Fault
from solver.text.language import tr


def explain_failure(
    programme: Programme, unit: int, status: Status, solve: Callable[[Programme, int], Assessment | Status]
) -> Fault:
    """If the programme is infeasible, `solve` tries it with fewer restrictions to find those at fault."""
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
        return solve(relaxed, unit) is Status.INFEASIBLE

    conflicting = smallest_subset(len(model.restrictions), is_infeasible)
    return Fault(
        tr("No weights for this unit can meet these restrictions:"),
        tr("Loosen one of them or switch it off."),
        unit=model.units[unit],
        restrictions=tuple(model.restrictions[index].sentence for index in conflicting),
    )
