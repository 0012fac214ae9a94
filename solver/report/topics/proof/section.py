"""One unit's proof: a table for the round that says most, and a line for each of the others."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.dea.efficiency import EFFICIENT
from solver.evidence.mixes import peers_in
from solver.evidence.proofs import Proof, proofs_by_round, rounds_scoring, telling_proof
from solver.evidence.reasons import Reasons
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.report.topics.decisions import round_name
from solver.report.topics.proof.arithmetic import PrintedLoad, Unprintable
from solver.report.topics.proof.candidates import candidates_listing
from solver.report.topics.proof.mix_table import mix_table
from solver.report.topics.proof.weights_table import weights_table
from solver.text.language import format_list, format_number, tr

_MOST_LINES = 10  # with these, a statement still fits its page
_MOST_PEERS_IN_A_LINE = 3


def proof_section(allocation: Allocation, reasons: Reasons, unit: int) -> Section | None:
    """There is none for a unit that no round scored."""
    return proof_sections_by_unit(allocation, reasons, [unit]).get(unit)


def proof_sections_by_unit(
    allocation: Allocation, reasons: Reasons, units: Sequence[int]
) -> dict[int, Section]:
    told, sections = {}, {}
    for unit in units:
        if proof := telling_proof(allocation, reasons, unit):
            told[unit], sections[unit] = proof.round, round_working(allocation, proof)
    others = _other_rounds(allocation, told)
    for unit, working in sections.items():
        listings = [*working.listings, candidates_listing(allocation, told[unit], unit), others.get(unit)]
        sections[unit] = replace(working, listings=list(filter(None, listings)))
    return sections


def round_working(allocation: Allocation, proof: Proof) -> Section:
    """The first paragraph gives the load and what came of it."""
    table = _table(proof)
    load, *rest = table.paragraphs
    opening = f"{round_name(proof.round)}."
    if proof.round.is_withdrawal:
        post = allocation.case.noun.count(1)
        opening += " " + tr("Each unit that could give is scored as if it had {post} fewer.", post=post)
    return Section(tr("Proof"), [f"{opening} {load} {_verdict(proof)}", *rest], table.listings)


def _table(proof: Proof) -> Section:
    if not proof.programme.scored[proof.unit]:
        return Section("", [tr("You have no workload at all, so your load is 0.")])
    if proof.is_by_mix and proof.certificate.score >= EFFICIENT:
        return Section("", [tr("Your load is 100%, and no load can be higher.")])
    with suppress(Unprintable):
        return mix_table(proof) if proof.is_by_mix else weights_table(proof)
    sentence = tr(
        "Your load is {score}. Its working needs more digits than a calculator has; the office can export "
        "it as a workbook.",
        score=PrintedLoad.of(proof).score_text,
    )
    return Section("", [sentence])


def _verdict(proof: Proof) -> str:
    top = PrintedLoad.of(proof).top_text
    if proof.round.is_withdrawal:
        if proof.is_candidate:
            return tr("No unit that could give had a lower load, so you were a candidate to give.")
        return tr("The lowest load was {top}, so you gave nothing then.", top=top)
    if not proof.is_candidate:
        return tr("To be a candidate, you needed {top}.", top=top)
    if proof.round.has_efficient_unit:
        return tr("So you were a candidate.")
    return tr("None of them could reach 100% or pass your load, so you were a candidate.")


def _other_rounds(allocation: Allocation, telling: dict[int, Round]) -> dict[int, Listing]:
    samples, counts, lines = {}, {}, defaultdict(list)
    for unit, told in telling.items():
        others = [each for each in rounds_scoring(allocation, unit) if each is not told]
        samples[unit], counts[unit] = _sample(others, unit), len(others)
    for proof in proofs_by_round(allocation, samples):
        lines[proof.unit].append(_line(allocation, proof))
    headings = [
        Heading(tr("Other rounds")),
        Heading(allocation.model.columns[0], Style.NUMBER),
        Heading(tr("Load"), Style.NUMBER),
        Heading(tr("Candidates' load"), Style.NUMBER),
        Heading(tr("Outcome")),
    ]
    return {unit: Listing(headings, lines[unit], note=_note(samples[unit], counts[unit])) for unit in lines}


def _note(shown: list[Round], count: int) -> str:
    notes = []
    if any(each.is_withdrawal for each in shown):
        notes.append(tr("A withdrawal counts the post as given, and takes it where the load is lowest."))
    if len(shown) < count:
        notes.append(
            tr(
                "Other rounds listed: {shown} of {count}. The office can export the proof for every one.",
                shown=len(shown),
                count=format_number(count),
            )
        )
    return " ".join(notes)


def _sample(rounds: list[Round], unit: int) -> list[Round]:
    """Of the withdrawals that passed the unit by, the last will do. Its candidacies get half the lines."""
    passed = {each.number for each in rounds if each.is_withdrawal and unit not in each.outcomes}
    passed.discard(max(passed, default=0))
    rounds = [each for each in rounds if not (each.is_withdrawal and each.number in passed)]
    if len(rounds) <= _MOST_LINES:
        return rounds
    own = [place for place, each in enumerate(rounds) if unit in each.outcomes]
    places = set(_spread(own, _MOST_LINES // 2))
    rest = [place for place in range(len(rounds)) if place not in places]
    places.update(_spread(rest, _MOST_LINES - len(places)))
    return [rounds[place] for place in sorted(places)]


def _spread(places: list[int], most: int) -> Iterator[int]:
    return (places[round(each)] for each in np.linspace(0, len(places) - 1, min(most, len(places))))


def _line(allocation: Allocation, proof: Proof) -> Sequence[Value]:
    load = PrintedLoad.of(proof, least_decimals=2)
    loads = load.score_text, load.top_text
    return round_name(proof.round), float(proof.figures[0]), *loads, _outcome(allocation, proof)


def _outcome(allocation: Allocation, proof: Proof) -> str:
    if outcome := proof.round.outcomes.get(proof.unit):
        rule = allocation.describe(outcome)
        if outcome.is_award:
            return tr("Won. {rule}", rule=rule)
        return tr("Gave. {rule}", rule=rule) if outcome.is_loss else rule
    if proof.round.is_withdrawal:
        return tr("Gave nothing")
    if names := [allocation.units[each.unit] for each in peers_in(proof) if each.unit != proof.unit]:
        return tr("Behind {units}", units=format_list(names, _MOST_PEERS_IN_A_LINE))
    return tr("No candidate")
