"""Ties, and how they were decided."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.case.decisions import Decision, Tie
from solver.evidence.reasons import reserve_words
from solver.evidence.ties import super_efficiencies, why_tied
from solver.report.content import Heading, Listing, Section, Style
from solver.report.topics.units import earlier_cells, earlier_headings, unit_heading
from solver.text.language import format_date, format_list, tr


def decisions_section(allocation: Allocation) -> Section:
    paragraphs, ties = list(decision_sentences(allocation)), allocation.run.ties
    listings = [
        replace(tie_listing(allocation, each), title=round_name(each) if len(ties) > 1 else "")
        for each in ties
    ]
    if ties:
        paragraphs.append(super_efficiency_note())
    return Section(tr("Decisions"), paragraphs, listings)


def super_efficiency_note() -> str:
    return tr(
        "The last column is the load when a unit is compared with the others alone, so it may "
        "pass 100%. It is advice only, and plays no part in the rules."
    )


def round_name(round_: Round) -> str:
    if round_.is_withdrawal:
        return tr("Withdrawal {number}", number=round_.number)
    return tr("Round {number}", number=round_.number) + reserve_words(round_.group)


def tie_status(allocation: Allocation) -> str:
    if tie := allocation.pending_tie:
        return _pending(allocation, tie)
    if len(decisions := allocation.decisions) > 1:
        return tr("{count} ties were decided.", count=len(decisions))
    return "".join(map(_decided, decisions))


def tie_headline(allocation: Allocation) -> str:
    tie, case = allocation.pending_tie, allocation.case
    assert tie
    values = {"units": case.units_called.count(len(tie.units)), "posts": case.noun.count(tie.places)}
    if tie.is_withdrawal:
        return tr("{units} tie over giving {posts}", **values)
    return tr("{units} tie for {posts}", **values)


def lapse_notice(allocation: Allocation) -> str:
    return " ".join(
        tr(
            "The decision for {units} has lapsed: the case no longer leads to exactly that tie.",
            units=format_list(each.chosen),
        )
        for each in allocation.lapsed_decisions
    )


def decision_sentences(allocation: Allocation) -> Iterator[str]:
    if not allocation.run.ties:
        yield tr("The rules settled everything; no decision by a person was needed.")
    for round_, decision in zip_longest(allocation.run.ties, allocation.decisions):
        yield why_tied(allocation, round_)
        if decision:
            yield _decided(decision)
            yield from _record(decision)
        elif round_.tie:
            yield _pending(allocation, round_.tie)
    if notice := lapse_notice(allocation):
        yield notice


def decision_words(allocation: Allocation, round_: Round) -> Iterator[str]:
    """Says how the round's tie was decided, if it has been."""
    for decision in allocation.decisions:
        if decision.tie == round_.tie:
            yield _decided(decision)
            yield from (each if each.endswith((".", ")")) else each + "." for each in _record(decision))


def _pending(allocation: Allocation, tie: Tie) -> str:
    values = {"units": format_list(tie.units), "posts": allocation.case.noun.count(tie.places)}
    if tie.is_withdrawal:
        return tr("{units} tie over giving {posts}. A person must decide.", **values)
    return tr("{units} tie for {posts}. A person must decide.", **values)


def _decided(decision: Decision) -> str:
    if decision.tie.is_withdrawal:
        return tr("The tie was decided: the post is taken from {units}.", units=format_list(decision.chosen))
    return tr("The tie was decided in favour of {units}.", units=format_list(decision.chosen))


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


def tie_listing(allocation: Allocation, round_: Round) -> Listing:
    model, run = allocation.model, allocation.run
    received = (
        run.withdrawn_before(round_.number) if round_.is_withdrawal else run.posts_before(round_.number)
    )
    headings = [
        unit_heading(allocation),
        *(Heading(name, Style.NUMBER) for name in model.columns),
        Heading(tr("Given before") if round_.is_withdrawal else tr("Received before"), Style.NUMBER),
        *earlier_headings(allocation, round_),
        Heading(tr("Load against the others alone"), Style.PERCENT),
    ]
    advice = super_efficiencies(allocation, round_)
    rows = [
        (
            model.units[unit],
            *model.data[unit].tolist(),
            float(received[unit]),
            *earlier_cells(allocation, round_, unit),
            advice[unit],
        )
        for unit in sorted(advice, key=model.units.__getitem__)
    ]
    return Listing(headings, rows)
