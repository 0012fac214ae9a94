"""The result at a glance: the winners first, then the rest, and who would get one more post."""

import math
from collections.abc import Sequence

from solver.allocation.outcomes import Outcome
from solver.allocation.result import Allocation
from solver.case.table import sort_key
from solver.errors import Refusal
from solver.evidence.order import next_in_line
from solver.report.content import Figures, Heading, Link, Listing, Strong, Style, Subheading, Value
from solver.report.topics.units import load_heading, unit_heading
from solver.text.language import format_list, format_number, tr, trn

_MOST_ROUNDS_NAMED = 4


def standings_listing(allocation: Allocation) -> Listing:
    model, posts = allocation.model, allocation.posts
    scores = allocation.run.scores(1).values.tolist() if allocation.rounds else [math.nan] * len(posts)
    loads = [None if math.isnan(score) else score for score in scores]
    resources = model.resource.tolist()

    def row(unit: int) -> Sequence[Value]:
        before, after = resources[unit], resources[unit] + posts[unit]
        change = format_number(before) + (f" → {format_number(after)}" if posts[unit] else "")
        name = Strong(model.units[unit]) if posts[unit] else model.units[unit]
        return name, posts[unit], Figures.of(change, before), loads[unit], _in_short(allocation, unit)

    ranked = sorted(
        range(len(posts)), key=lambda u: (-posts[u], -round(loads[u] or 0, 7), sort_key(model.units[u]))
    )
    waiting = {unit for unit, outcome in allocation.tie_outcomes.items() if outcome is Outcome.TIED}
    parts = {
        tr("Tied, awaiting a decision"): [unit for unit in ranked if unit in waiting],
        tr("Receive"): [unit for unit in ranked if posts[unit] and unit not in waiting],
        tr("Nothing this time"): [unit for unit in ranked if not posts[unit] and unit not in waiting],
    }
    rows: list[Sequence[Value]] = []
    for title, units in parts.items():
        if units and (rows or title != tr("Receive")):
            rows.append((Subheading(title), None, None, None, None))
        rows += map(row, units)
    headings = [
        unit_heading(allocation),
        Heading(allocation.case.noun.heading, Style.POSTS),
        Heading(model.columns[0], Style.NUMBER),
        load_heading(tr("Load at the start")),
        Heading(tr("In short")),
    ]
    return Listing(headings, rows, note=next_post_sentence(allocation), unit_column=0)


def next_post_sentence(allocation: Allocation) -> str:
    if allocation.pending_tie:
        return ""
    try:
        waiting = next_in_line(allocation)
    except Refusal:  # a round that is not played must not hold up the result
        return ""
    first = [allocation.units[place.unit] for place in waiting if place.rank == waiting[0].rank]
    if not first:
        return ""
    values = {"post": allocation.case.noun.one, "units": format_list(first, most=4)}
    if len(first) > 1:
        return tr("For one more {post}, {units} would tie.", **values)
    return tr("One more {post} would go to {units}.", **values)


def _in_short(allocation: Allocation, unit: int) -> str:
    if outcome := allocation.tie_outcomes.get(unit):
        return allocation.words(outcome)
    if not allocation.posts[unit]:
        return Link(tr("Why not?") + " ›")
    numbers = [str(each.number) for each in allocation.rounds_won.get(unit, [])]
    if not numbers:
        return allocation.words(Outcome.MINIMUM)
    if len(numbers) > _MOST_ROUNDS_NAMED:
        return tr(
            "{count} rounds, from {first} to {last}",
            count=format_number(len(numbers)),
            first=numbers[0],
            last=numbers[-1],
        )
    return trn("Round {rounds}", "Rounds {rounds}", len(numbers), rounds=", ".join(numbers))
