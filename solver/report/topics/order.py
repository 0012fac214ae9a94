"""The order of posts, and who is next in line."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation
from solver.errors import Refusal
from solver.evidence.order import RankedPost, known_next_in_line, next_in_line, order_of_posts
from solver.evidence.spending import running_costs
from solver.report.content import Heading, Listing, Section, Style, Subheading, Value
from solver.report.topics.budget import next_cost_sentences
from solver.report.topics.units import unit_heading
from solver.text.language import format_list, tr


def order_section(allocation: Allocation) -> Section:
    paragraphs = [tr("If the amount is cut, the last rows fall away first. Equals share a rank.")]
    if allocation.run.setup.reserves:
        paragraphs.append(
            tr("That holds for the open rounds alone: the amount cannot fall below the reserves.")
        )
    if allocation.withdrawals:
        paragraphs.append(tr("Posts taken away are not listed here."))
    if allocation.run.setup.budget:
        paragraphs.append(
            tr(
                "The running cost adds up the posts as far as that rank, with all its equals. For those next "
                "in line, it is the budget that they would take."
            )
        )
    try:
        waiting = next_in_line(allocation)
    except Refusal as refusal:  # a round that is not run must not hold up the result
        waiting = []
        paragraphs.append(tr("Who is next in line cannot be told. {reason}", reason=refusal))
    order = order_listing(allocation, order_of_posts(allocation), Fraction(0))
    following = order_listing(allocation, waiting, allocation.exact_spent, _waiting_title(allocation))
    return Section(tr("Order"), paragraphs, [order, following] if waiting else [order])


def _waiting_title(allocation: Allocation) -> str:
    if allocation.run.setup.budget:
        return tr("Next in line if more is handed out")
    return tr("Next in line if the amount grows")


def order_listing(
    allocation: Allocation, places: Sequence[RankedPost], spent: Fraction, title: str = ""
) -> Listing:
    """`spent` is the cost of the posts that come before these."""
    headings = [
        Heading(tr("Rank"), Style.NUMBER),
        unit_heading(allocation),
        Heading(tr("Round"), Style.NUMBER),
        Heading(tr("Rule")),
    ]
    words = {None: tr("Would be a candidate")} | {
        outcome: allocation.describe(outcome) for outcome in RoundOutcome
    }
    rows: list[Sequence[Value]] = [
        (p.rank, allocation.units[p.unit], p.round_number or None, words[p.outcome]) for p in places
    ]
    if allocation.run.setup.budget:
        headings.append(Heading(tr("Running cost"), Style.NUMBER))
        costs = running_costs(allocation, places, spent)
        rows = [(*row, cost) for row, cost in zip(rows, costs, strict=True)]
    return Listing(headings, rows, title=title)


def order_at_a_glance(allocation: Allocation) -> Listing:
    section = order_section(allocation)
    order, *following = section.listings
    blanks = [None] * (len(order.headings) - 1)
    rows = [
        *order.rows,
        *(row for each in following for row in [(Subheading(each.title), *blanks), *each.rows]),
    ]
    return replace(order, rows=rows, note=" ".join(section.paragraphs), unit_column=1)


def next_post_sentence(allocation: Allocation) -> str:
    """Says who would get one more post and, under a budget, what it would cost."""
    if allocation.pending_tie or not allocation.case.rules.hands_out:
        return ""
    if not (waiting := known_next_in_line(allocation)):
        return ""
    return " ".join([_who_is_next(allocation, waiting), *next_cost_sentences(allocation, waiting)])


def _who_is_next(allocation: Allocation, waiting: Sequence[RankedPost]) -> str:
    first = [allocation.units[place.unit] for place in waiting if place.rank == waiting[0].rank]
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
