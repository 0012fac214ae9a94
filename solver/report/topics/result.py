"""Who gets what."""

import math
from collections.abc import Sequence

from solver.allocation.result import Allocation, Status
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.report.topics.decisions import lapse_notice, tie_status
from solver.report.topics.units import posts_chart, unit_heading
from solver.text.language import format_number, tr, trn


def allocation_section(allocation: Allocation) -> Section:
    listing, chart = allocation_listing(allocation), posts_chart(allocation)
    return Section(tr("Allocation"), result_sentences(allocation), [listing], chart)


def result_sentences(allocation: Allocation) -> list[str]:
    return [
        headline(allocation) + ".",
        *summary(allocation),
        *filter(None, [tie_status(allocation), lapse_notice(allocation), allocation.warning]),
    ]


def headline(allocation: Allocation) -> str:
    case, given = allocation.case, sum(allocation.posts)
    if not given:
        return tr("Nothing is handed out")
    return trn(
        "{posts} goes to {winners} of {units}",
        "{posts} go to {winners} of {units}",
        given,
        posts=case.noun.count(given),
        winners=format_number(sum(map(bool, allocation.posts))),
        units=case.units_called.count(len(allocation.units)),
    )


def summary(allocation: Allocation) -> list[str]:
    noun = allocation.case.noun
    sentences = [
        trn(
            "Handed out: {given} of {amount}, in {n} round.",
            "Handed out: {given} of {amount}, in {n} rounds.",
            len(allocation.rounds),
            given=format_number(sum(allocation.posts)),
            amount=noun.count(allocation.case.amount),
        )
    ]
    if allocation.status is Status.LEFTOVER:
        posts = noun.count(allocation.remaining)
        sentences.append(tr("Left over, as every unit is at its maximum: {posts}.", posts=posts))
    return sentences


def allocation_listing(allocation: Allocation) -> Listing:
    setup, resource = allocation.run.setup, allocation.model.columns[0]
    headings = [
        unit_heading(allocation),
        Heading(tr("{resource} before", resource=resource), Style.NUMBER),
        Heading(allocation.case.noun.heading, Style.NUMBER),
        Heading(tr("{resource} after", resource=resource), Style.NUMBER),
        Heading(tr("Note")),
    ]
    at_maximum, before = tr("At its maximum"), setup.model.resource.tolist()
    notes = {
        unit: at_maximum for unit, most in enumerate(setup.maximum.tolist()) if allocation.posts[unit] >= most
    }
    notes |= {unit: allocation.words(outcome) for unit, outcome in allocation.tie_outcomes.items()}
    rows: list[Sequence[Value]] = [
        (name, before[unit], posts, before[unit] + posts, notes.get(unit))
        for unit, (name, posts) in enumerate(zip(allocation.units, allocation.posts, strict=True))
    ]
    total, given = math.fsum(before), sum(allocation.posts)
    return Listing(headings, [*rows, (tr("Total"), total, given, total + given, None)], has_total=True)
