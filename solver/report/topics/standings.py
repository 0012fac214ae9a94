"""The result at a glance: the winners first, then the rest, and who would get one more post."""

import math
from collections.abc import Sequence

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation
from solver.case.table import sort_key
from solver.errors import Refusal
from solver.evidence.order import next_in_line
from solver.report.content import (
    Heading,
    Link,
    Listing,
    SortableText,
    Strong,
    Style,
    Subheading,
    Subtotal,
    Value,
)
from solver.report.topics.groups import group_totals
from solver.report.topics.units import load_heading, unit_heading
from solver.text.language import format_list, format_number, tr, trn

_MOST_ROUNDS_NAMED = 4


def standings_listing(allocation: Allocation) -> Listing:
    model, net = allocation.model, allocation.net
    scores = (
        allocation.run.first_scores.values.tolist() if allocation.run.all_rounds else [math.nan] * len(net)
    )
    loads, resources = [None if math.isnan(score) else score for score in scores], model.resource.tolist()

    def row(unit: int) -> Sequence[Value]:
        name = Strong(model.units[unit]) if net[unit] else model.units[unit]
        return name, net[unit], _change(resources[unit], net[unit]), loads[unit], _in_short(allocation, unit)

    ranked = sorted(
        range(len(net)), key=lambda u: (-abs(net[u]), -round(loads[u] or 0, 7), sort_key(model.units[u]))
    )
    waiting = {unit for unit, outcome in allocation.tie_outcomes.items() if outcome is RoundOutcome.TIED}
    settled = [unit for unit in ranked if unit not in waiting]
    parts: dict[str, list[Sequence[Value]]] = {
        tr("Tied, awaiting a decision"): [row(unit) for unit in ranked if unit in waiting],
        tr("Receive"): [row(unit) for unit in settled if net[unit] > 0],
        tr("Give up"): [row(unit) for unit in settled if net[unit] < 0],
        tr("No change") if allocation.withdrawals else tr("Nothing this time"): [
            row(u) for u in settled if not net[u]
        ],
        tr("Not taking part"): [
            (name, 0, None, None, Link(tr("Why not?") + " ›")) for name in allocation.absent
        ],
        tr("Totals by {column}", column=allocation.case.rules.group_column): [
            (
                Subtotal(name or tr("No group")),
                posts - lost,
                _change(before, posts - lost),
                None,
                allocation.case.units_called.count(units),
            )
            for name, units, before, lost, posts in group_totals(allocation)
        ],
    }
    rows: list[Sequence[Value]] = []
    for title, part in parts.items():
        if part and (rows or allocation.withdrawals or title != tr("Receive")):
            rows.append((Subheading(title), None, None, None, None))
        rows += part
    headings = [
        unit_heading(allocation),
        Heading(tr("Net change") if allocation.withdrawals else allocation.case.noun.heading, Style.POSTS),
        Heading(model.columns[0], Style.NUMBER),
        load_heading(tr("Load at the start")),
        Heading(tr("In short")),
    ]
    return Listing(headings, rows, note=next_post_sentence(allocation), unit_column=0)


def _change(before: float, net: int) -> SortableText:
    return SortableText.of(
        format_number(before) + (f" → {format_number(before + net)}" if net else ""), before
    )


def next_post_sentence(allocation: Allocation) -> str:
    if allocation.pending_tie or not allocation.case.rules.amount:
        return ""
    try:
        waiting = next_in_line(allocation)
    except Refusal:  # a round that is not run must not hold up the result
        return ""
    first = [allocation.units[place.unit] for place in waiting if place.rank == waiting[0].rank]
    if not first:
        return ""
    if len(first) > 1 and waiting[0].outcome is RoundOutcome.LOST_TIE and (tie := allocation.rounds[-1].tie):
        return tr(
            "With one more {post}, the tie among {units} would have to be decided again, for {posts}.",
            post=allocation.case.noun.one,
            units=format_list(tie.units, most=4),
            posts=allocation.case.noun.count(tie.places + 1),
        )
    values = {"post": allocation.case.noun.one, "units": format_list(first, most=4)}
    if len(first) > 1:
        return tr("For one more {post}, {units} would tie.", **values)
    return tr("One more {post} would go to {units}.", **values)


def _in_short(allocation: Allocation, unit: int) -> str:
    if outcome := allocation.tie_outcomes.get(unit):
        return allocation.describe(outcome)
    if (lost := allocation.withdrawn[unit]) and allocation.posts[unit]:
        return tr("Gave {lost}, received {posts}", lost=lost, posts=allocation.posts[unit])
    if lost or not allocation.case.rules.amount:
        return Link(tr("Why?") + " ›")
    if not allocation.posts[unit]:
        return Link(tr("Why not?") + " ›")
    numbers = [str(each.number) for each in allocation.rounds_won.get(unit, [])]
    if not numbers:
        return allocation.describe(RoundOutcome.MINIMUM)
    if len(numbers) > _MOST_ROUNDS_NAMED:
        return tr(
            "{count} rounds, from {first} to {last}",
            count=format_number(len(numbers)),
            first=numbers[0],
            last=numbers[-1],
        )
    return trn("Round {rounds}", "Rounds {rounds}", len(numbers), rounds=", ".join(numbers))
