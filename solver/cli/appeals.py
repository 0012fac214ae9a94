"""Prints the answers to an appeal."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from solver.allocation.result import Allocation
from solver.errors import Fault, Refusal
from solver.evidence.corrections import Correction, corrected, moves
from solver.evidence.firmness import FirmnessStudy
from solver.evidence.proofs import Proof, proofs_of
from solver.evidence.reasons import Reasons
from solver.evidence.reruns import Rerun
from solver.evidence.variations import Variation
from solver.report.content import Section
from solver.report.topics.proof.section import proof_section
from solver.report.topics.reasons import unit_section
from solver.report.topics.rise import outlook_sentences, outlooks, rise_section
from solver.text.language import quoted, tr
from solver.text.numbers import DecimalMark, NotANumber, read_number


class Explanations(NamedTuple):
    units: Sequence[str]
    with_order: bool
    with_firmness: bool
    tried_figures: Sequence[tuple[str, str, str]]  # a unit, a column, and the figure as it was typed
    decimal: DecimalMark | None


def explanation(allocation: Allocation, unit: int) -> list[Section]:
    about = unit_section(allocation, unit)
    details = replace(about, title=tr("More about its load"), paragraphs=())
    sections = (
        Section(about.title, about.paragraphs),
        proof_section(allocation, Reasons(allocation), unit),
        rise_section(allocation, unit),
        details if details.listings else None,
    )
    return list(filter(None, sections))


def reason_json(allocation: Allocation, unit: int) -> dict[str, Any]:
    reasons, proofs = Reasons(allocation), proofs_of(allocation, unit)
    outlook = outlooks(allocation, [unit]).get(unit)
    reason, in_rounds = reasons.for_unit(unit), [each for each in proofs if not each.round.is_withdrawal]
    result = {
        "text": " ".join([*reason.sentences, *outlook_sentences(allocation, unit, outlook)]),
        "closest_round": reason.closest_round,
        "score": reason.score,
        "peers": [allocation.units[peer] for peer in reason.peers],
        "increase": reasons.increase(unit),
        "rise_to_win": outlook and outlook.rise,
        "extra_posts": outlook and outlook.extra_posts,
        "parts": reasons.output_parts(unit),
        "scores": reasons.history(unit),
        "divisors": dict(zip(allocation.model.columns, allocation.model.divisors.tolist(), strict=True)),
        "proof": [_proof_json(each) for each in in_rounds if not each.is_candidate],
        "proof_as_candidate": [_proof_json(each) for each in in_rounds if each.is_candidate],
    }
    if allocation.withdrawals:
        result["proof_in_withdrawals"] = [_proof_json(each) for each in proofs if each.round.is_withdrawal]
    return result


def firmness_json(allocation: Allocation, found: FirmnessStudy) -> dict[str, Any]:
    result = {
        "percent": found.trials.percent,
        "trials": found.trials.count,
        "refused": found.refused,
        "chances": found.chances,
        "variations": [_variation_json(allocation, each) for each in found.variations],
    }
    return result | ({"chances_of_giving": found.chances_of_giving} if allocation.withdrawals else {})


def with_tried_figures(allocation: Allocation, asked: Explanations) -> Rerun:
    corrections = []
    for unit, column, text in asked.tried_figures:
        try:
            corrections.append(Correction(unit, column, read_number(text, asked.decimal)))
        except NotANumber:
            problem = tr("{text} is not clearly a number.", text=quoted(text))
            remedy = tr("Leave out any thousands mark, or give --decimal.")
            raise Refusal(Fault(problem, remedy, unit=unit, column=column)) from None
    return corrected(allocation, corrections)


def tried_json(allocation: Allocation, other: Rerun) -> dict[str, Any]:
    return {
        "status": other.status,
        "allocation": other.by_name(other.posts, allocation.names),
        "moves": moves(allocation, other),
    }


def _proof_json(proof: Proof) -> dict[str, Any]:
    found = {"round": proof.round.number, "score": proof.certificate.score}
    if proof.is_by_mix:
        return found | {"mix": proof.named_mix}
    return found | {"weights": proof.named_weights, "free_term": proof.free_term}


def _variation_json(allocation: Allocation, variation: Variation) -> dict[str, Any]:
    found: dict[str, Any] = {"change": variation.change, "subject": variation.subject}
    if isinstance(outcome := variation.outcome, Refusal):
        return found | {"allocation": None, "problem": str(outcome)}
    found["allocation"] = outcome.by_name(outcome.posts, allocation.names)
    if outcome.run.withdrawals:
        found["withdrawn"] = outcome.by_name(outcome.withdrawn, allocation.names)
    return found
