"""The zero-sum target of Lins, Gomes and Soares de Mello: how much of the resource each unit needs.

It is relative. It divides the resource that there is, and says nothing of whether that is enough.
"""

from dataclasses import dataclass, replace

import numpy as np

from solver.allocation.result import Allocation, AllocationStatus
from solver.arrays import Floats
from solver.case.options import Orientation
from solver.dea.efficiency import TOLERANCE
from solver.dea.model import Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_all
from solver.errors import refusal
from solver.evidence.scoring import why_unscored
from solver.text.figures import format_figure
from solver.text.language import quoted, tr


@dataclass(frozen=True, eq=False)
class Needs:
    """Both figures are by unit, in the measure of the resource. The notes say what was divided."""

    needed: Floats
    in_post: Floats  # after the allocation
    notes: tuple[str, ...]

    @property
    def gaps(self) -> Floats:
        return self.needed - self.in_post


def needs_of(allocation: Allocation) -> Needs:
    """Divides the resource that there is after the allocation. May refuse."""
    in_post = np.array(allocation.resource_after)
    pending, assumption = _pending(allocation)
    total = float(in_post.sum()) + pending
    relative = tr(
        "This is relative: it divides the {total} of {resource} that there are after this allocation, by "
        "workload. It does not say whether that total is enough.",
        total=format_figure(total),
        resource=quoted(allocation.model.columns[0]),
    )
    absent = tr("Those that take no part are left out, with what they have.") if allocation.absent else ""
    notes = tuple(filter(None, (relative, assumption, absent)))
    return Needs(needed_resources(allocation.model, total), in_post, notes)


def _pending(allocation: Allocation) -> tuple[float, str]:
    """Returns what the posts that are not yet placed add to the total, and a sentence that says so."""
    setup, noun = allocation.run.setup, allocation.case.noun
    if allocation.status is AllocationStatus.COMPLETE:
        return 0, ""
    if allocation.status is AllocationStatus.LEFTOVER:
        return 0, tr(
            "The total leaves out what is left over: {posts}.", posts=noun.count(allocation.remaining)
        )
    if setup.budget or np.ptp(setup.sizes):
        return 0, tr(
            "The total leaves out what awaits the decision on a tie, as that may depend on who is chosen."
        )
    to_come = min(allocation.amount, setup.maximum.sum()) - setup.withdraw - sum(allocation.net)
    sentence = tr("The total counts what awaits the decision on a tie, though no unit's own figure does yet.")
    return float(to_come * setup.sizes[0]), sentence


def needed_resources(model: Model, total: float) -> Floats:
    """Divides `total` so that no unit could do its work with a smaller part of what it gets. May refuse."""
    if not model.has_common_weights or model.rows.weights[:, : model.input_count].any():
        raise refusal(tr("It does not apply: it allows only rules that compare kinds of workload."))
    if reason := why_unscored(model):
        raise refusal(reason)
    parts = least_parts(model)
    if parts.max() < TOLERANCE:
        name = quoted(model.columns[0])
        raise refusal(tr("It does not apply: all the work can be done with no {resource}.", resource=name))
    least = parts * model.resource
    return np.asarray(least / least.sum() * total)


def least_parts(model: Model) -> Floats:
    """Finds the least part of a unit's resource with which a mix does its work, with no more of the rest."""
    by_input = replace(model, options=replace(model.options, orientation=Orientation.INPUT))
    return score_all(_ResourceAlone(by_input)).values


class _ResourceAlone(Programme):
    """Only the resource is in the normalising row. The other inputs join the objective, as costs."""

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.on_normal[1:] = 0
        self.on_objective = 1 - np.abs(self.on_normal)
        # Under variable returns, even a unit with no work needs as much as the smallest mix has.
        self.scored = (model.resource > 0) & (model.has_output | model.has_variable_returns)
