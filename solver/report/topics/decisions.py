"""Ties, and how they were decided."""

from collections.abc import Iterator

from solver.allocation.result import Allocation
from solver.case.decisions import Decision
from solver.evidence.ties import super_efficiencies, why_tied
from solver.report.content import Heading, Listing, Section, Style
from solver.report.topics.units import unit_heading
from solver.text.language import format_date, format_list, tr


def decisions_section(allocation: Allocation) -> Section:
    paragraphs = list(decision_sentences(allocation))
    if not allocation.tie:
        return Section(tr("Decisions"), paragraphs)
    return Section(tr("Decisions"), [*paragraphs, super_efficiency_note()], [tie_listing(allocation)])


def super_efficiency_note() -> str:
    return tr(
        "The last column is the load when a unit is compared with the others alone, so it may "
        "pass 100%. It is advice only, and plays no part in the rules."
    )


def tie_status(allocation: Allocation) -> str:
    if allocation.decision:
        return tr("The tie was decided in favour of {units}.", units=format_list(allocation.decision.chosen))
    if tie := allocation.pending_tie:
        posts = allocation.case.noun.count(tie.places)
        return tr("{units} tie for {posts}. A person must decide.", units=format_list(tie.units), posts=posts)
    return ""


def tie_headline(allocation: Allocation) -> str:
    tie, case = allocation.pending_tie, allocation.case
    assert tie
    return tr(
        "{units} tie for {posts}",
        units=case.units_called.count(len(tie.units)),
        posts=case.noun.count(tie.places),
    )


def lapse_notice(allocation: Allocation) -> str:
    if not (lapsed := allocation.lapsed_decision):
        return ""
    return tr(
        "The decision in favour of {units} has lapsed: the case no longer leads to exactly that tie.",
        units=format_list(lapsed.chosen),
    )


def decision_sentences(allocation: Allocation) -> Iterator[str]:
    if allocation.tie is None:
        yield tr("The rules settled everything; no decision by a person was needed.")
    else:
        yield why_tied(allocation)
        yield tie_status(allocation)
    if allocation.decision:
        yield from _record(allocation.decision)
    if notice := lapse_notice(allocation):
        yield notice


def _record(decision: Decision) -> Iterator[str]:
    if decision.decided_by:
        yield tr("Decided by: {name}", name=decision.decided_by)
    if decision.day:
        yield tr("Date: {date}", date=format_date(decision.day))
    if decision.reason:
        yield tr("Reason: {reason}", reason=decision.reason)
    if decision.seed is not None:
        yield tr(
            "Lots were drawn with the number {seed}. The same number always draws the same units. "
            "(For auditors: they are those whose SHA-256 of “{seed}:name” comes first.)",
            seed=decision.seed,
        )


def tie_listing(allocation: Allocation) -> Listing:
    """The tied units with their data. Only for an allocation that has a tie."""
    model, received = allocation.model, allocation.run.posts_before(len(allocation.rounds))
    headings = [
        unit_heading(allocation),
        *(Heading(name, Style.NUMBER) for name in model.columns),
        Heading(tr("Received before"), Style.NUMBER),
        Heading(tr("Load against the others alone"), Style.PERCENT),
    ]
    rows = [
        (model.units[unit], *model.data[unit].tolist(), float(received[unit]), advice)
        for unit, advice in sorted(
            super_efficiencies(allocation).items(), key=lambda item: model.units[item[0]]
        )
    ]
    return Listing(headings, rows)
