"""The order of posts, and who is next in line."""

from collections.abc import Sequence
from dataclasses import replace

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation
from solver.errors import Refusal
from solver.evidence.order import RankedPost, next_in_line, order_of_posts
from solver.report.content import Heading, Listing, Section, Style, Subheading
from solver.report.topics.units import unit_heading
from solver.text.language import tr


def order_section(allocation: Allocation) -> Section:
    paragraphs = [tr("If the amount is cut, the last rows fall away first. Equals share a rank.")]
    if allocation.run.setup.reserves:
        paragraphs.append(
            tr("That holds for the open rounds alone: the amount cannot fall below the reserves.")
        )
    if allocation.withdrawals:
        paragraphs.append(tr("Posts taken away are not listed here."))
    try:
        waiting = next_in_line(allocation)
    except Refusal as refusal:  # a round that is not run must not hold up the result
        waiting = []
        paragraphs.append(tr("Who is next in line cannot be told. {reason}", reason=refusal))
    order = order_listing(allocation, order_of_posts(allocation))
    following = order_listing(allocation, waiting, tr("Next in line if the amount grows"))
    return Section(tr("Order"), paragraphs, [order, following] if waiting else [order])


def order_listing(allocation: Allocation, places: Sequence[RankedPost], title: str = "") -> Listing:
    headings = [
        Heading(tr("Rank"), Style.NUMBER),
        unit_heading(allocation),
        Heading(tr("Round"), Style.NUMBER),
        Heading(tr("Rule")),
    ]
    words = {None: tr("Would be a candidate")} | {
        outcome: allocation.describe(outcome) for outcome in RoundOutcome
    }
    rows = [(p.rank, allocation.units[p.unit], p.round_number or None, words[p.outcome]) for p in places]
    return Listing(headings, rows, title=title)


def order_at_a_glance(allocation: Allocation) -> Listing:
    section = order_section(allocation)
    order, *following = section.listings
    rows = [
        *order.rows,
        *(row for each in following for row in [(Subheading(each.title), None, None, None), *each.rows]),
    ]
    return replace(order, rows=rows, note=" ".join(section.paragraphs), unit_column=1)
