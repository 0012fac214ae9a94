"""Help for the person who decides a tie: the reason for it, and advice."""

import numpy as np

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round, tie_resource
from solver.arrays import Mask
from solver.case.decisions import TieBasis
from solver.dea.shortcuts.row_generation import super_efficiency
from solver.errors import Refusal
from solver.text.figures import format_figure
from solver.text.language import format_number, quoted, tr


def why_tied(allocation: Allocation, round_: Round) -> str:
    run, unit, number = allocation.run, round_.tied[0], round_.number
    assert round_.tie
    values = {
        "number": number,
        "units": format_number(len(round_.tied)),
        "posts": allocation.case.noun.count(round_.tie.places),
    }
    if round_.is_withdrawal:
        received, withdrawn = np.zeros(len(allocation.units)), run.withdrawn_before(number)
        opening = tr(
            "In withdrawal {number}, {units} candidates are equal on every rule, and must give {posts} "
            "between them.",
            **values,
        )
        if withdrawn[unit]:
            first = tr("All have given something already.")
        else:
            first = tr("None has given anything so far.")
    else:
        received, withdrawn = run.posts_before(number), run.withdrawn
        opening = tr(
            "In round {number}, {units} candidates are equal on every rule, with only {posts} for them.",
            **values,
        )
        first = _on_the_first_rule(allocation, received[round_.tied] > 0, run.setup.won_earlier[unit])
    value = format_figure(float(tie_resource(run.setup, received, withdrawn, unit)))
    resource = quoted(allocation.model.columns[0])
    if run.setup.tie_basis is TieBasis.CURRENT:
        second = tr("All now have {value} in {resource}.", value=value, resource=resource)
    else:
        second = tr("All started with {value} in {resource}.", value=value, resource=resource)
    return f"{opening} {first} {second}"


def _on_the_first_rule(allocation: Allocation, have_received: Mask, won_earlier: bool) -> str:
    """Tied units all wait their turn or none does, so one unit's `won_earlier` tells for the rest."""
    if have_received.all():
        return tr("All have received something already.")
    if have_received.any():
        return tr("Each has received something already, or won in an earlier year.")
    if won_earlier:
        return tr("All won in an earlier year.")
    if allocation.case.rules.earlier_column:
        return tr("None has received anything so far, or won in an earlier year.")
    return tr("None has received anything so far.")


def super_efficiencies(allocation: Allocation, round_: Round) -> dict[int, float | None]:
    """One that cannot be found is None, as advice must not stand in a decision's way."""
    found: dict[int, float | None] = {}
    for unit in round_.tied:
        try:
            found[unit] = super_efficiency(allocation.run.programme_for(round_, unit), unit, round_.outcomes)
        except Refusal:
            found[unit] = None
    return found
