"""Help for the person who decides a tie: the reason for it, and advice."""

from solver.allocation.result import Allocation
from solver.case.decisions import TieBasis
from solver.dea.plain import super_efficiency
from solver.errors import Refusal
from solver.text.language import format_number, quoted, tr


def why_tied(allocation: Allocation) -> str:
    """Only for an allocation that has a tie."""
    last, setup = allocation.run.rounds[-1], allocation.run.setup
    received = allocation.run.posts_before(last.number)[last.tied[0]]
    start, resource = setup.model.resource[last.tied[0]], quoted(setup.model.columns[0])
    opening = tr(
        "In round {number}, {units} candidates are equal on every rule, with only {posts} for them.",
        number=last.number,
        units=format_number(len(last.tied)),
        posts=allocation.case.noun.count(last.posts_left - len(last.awarded)),
    )
    first_rule = (
        tr("All have received something already.") if received else tr("None has received anything so far.")
    )
    if setup.tie_basis is TieBasis.CURRENT:
        second_rule = tr(
            "All now have {value} in {resource}.", value=format_number(start + received), resource=resource
        )
    else:
        second_rule = tr(
            "All started with {value} in {resource}.", value=format_number(start), resource=resource
        )
    return f"{opening} {first_rule} {second_rule}"


def super_efficiencies(allocation: Allocation) -> dict[int, float | None]:
    """For each tied unit; None where it cannot be found, as advice must not stand in a decision's way."""
    last = allocation.run.rounds[-1]
    programme = allocation.run.programme(last.number)
    found: dict[int, float | None] = {}
    for unit in last.tied:
        try:
            found[unit] = super_efficiency(programme, unit)
        except Refusal:
            found[unit] = None
    return found
