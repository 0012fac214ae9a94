"""Shows a candidate how the tie rules ordered its round."""

from collections.abc import Sequence

import numpy as np

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation
from solver.allocation.rounds import Round, tie_break_order, tie_resource
from solver.case.decisions import TieBasis
from solver.report.content import Heading, Listing, Strong, Style, Value
from solver.report.topics.decisions import decision_words
from solver.report.topics.units import earlier_cells, earlier_headings
from solver.text.language import format_number, tr

_MOST_OTHERS = 8
_SETTLED_AGAINST = {
    RoundOutcome.ALREADY_RECEIVED,
    RoundOutcome.WON_EARLIER,
    RoundOutcome.LARGER_RESOURCE,
    RoundOutcome.LOST_TIE,
    RoundOutcome.TIED,
    RoundOutcome.GIVEN_NOTHING_YET,
    RoundOutcome.LARGER_GIVES,
    RoundOutcome.CHOSEN_TO_GIVE,
}


def candidates_listing(allocation: Allocation, round_: Round, unit: int) -> Listing | None:
    """There is one only if the tie rules went against the unit, or left it tied."""
    if round_.outcomes.get(unit) not in _SETTLED_AGAINST:
        return None
    posts = allocation.case.noun.count(round_.posts_left)
    run, resource = allocation.run, allocation.model.columns[0]
    if round_.is_withdrawal:
        received, withdrawn = np.zeros(len(allocation.units)), run.withdrawn_before(round_.number)
        so_far, titles = withdrawn, (tr("Candidates to give {posts}", posts=posts), tr("Given before"))
        rule = tr("Those that have given nothing go first, then the larger in {resource}.", resource=resource)
    else:
        received, withdrawn = run.posts_before(round_.number), run.withdrawn
        so_far, titles = received, (tr("Candidates for {posts}", posts=posts), tr("Received before"))
        rule = _rule_words(allocation)
    groups = tie_break_order(run.setup, received, withdrawn, round_.outcomes, round_.is_withdrawal)
    order = [each for group in groups for each in sorted(group, key=allocation.units.__getitem__)]
    start = max(0, min(round_.posts_left - _MOST_OTHERS // 2, len(order) - _MOST_OTHERS))
    shown = {unit, *order[start : start + _MOST_OTHERS]}
    is_current = run.setup.tie_basis is TieBasis.CURRENT
    headings = [
        Heading(titles[0]),
        Heading(titles[1], Style.NUMBER),
        *earlier_headings(allocation, round_),
        Heading(resource if is_current else tr("{resource} at the start", resource=resource), Style.NUMBER),
        Heading(tr("Outcome")),
    ]
    rows: list[Sequence[Value]] = [
        (
            Strong(allocation.units[each]) if each == unit else allocation.units[each],
            float(so_far[each]),
            *earlier_cells(allocation, round_, each),
            float(tie_resource(run.setup, received, withdrawn, each)),
            allocation.describe(round_.outcomes[each]),
        )
        for each in order
        if each in shown
    ]
    notes = [rule]
    if round_.tie:
        notes.append(tr("Between units that are equal on both, a person decides."))
        notes += decision_words(allocation, round_)
    if len(rows) < len(order):
        notes.append(tr("Of {count} candidates, these are nearest the cut.", count=format_number(len(order))))
    return Listing(headings, rows, note=" ".join(notes))


def _rule_words(allocation: Allocation) -> str:
    resource = allocation.model.columns[0]
    if allocation.case.rules.earlier_column:
        return tr(
            "Those that have received nothing, now or in earlier years, go first, then the smaller in "
            "{resource}.",
            resource=resource,
        )
    return tr("Those that have received nothing go first, then the smaller in {resource}.", resource=resource)
