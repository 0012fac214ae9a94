"""A printed proof adds up, holds the round's own figures, and comes to the second solver's load."""

from dataclasses import replace

import numpy as np
from pytest import approx

from solver.evidence.proofs import proofs_of, telling_proof
from solver.evidence.reasons import Reasons
from solver.report.topics.proof.section import proof_section, round_working
from solver.text.language import LANGUAGES, using_language
from tests.claims.calculator import PrintedMix, PrintedWeights
from tests.reference import Reference

_AS_PRINTED = 6e-4  # a figure has four digits at least


def printed_proof(allocation, random):
    unit = random.randrange(len(allocation.units))
    proofs, section = proofs_of(allocation, unit), proof_section(allocation, Reasons(allocation), unit)
    assert bool(section) == bool(proofs)
    if not section:
        return
    told = telling_proof(allocation, Reasons(allocation), unit)
    assert round_working(allocation, told).paragraphs == section.paragraphs
    if 1 < len(proofs) <= 11 and not allocation.withdrawals:
        assert len(section.listings[-1].rows) == len(proofs) - 1
    for proof in (told, random.choice(proofs)):
        yield redo(allocation, proof)


def redo(allocation, proof):
    """Tries the proof in each language, and names its kind."""
    reference = Reference(replace(allocation.case, table=allocation.table))
    figures = np.column_stack([proof.programme.resource, reference.data[:, 1:]])
    compared = np.flatnonzero(proof.programme.compared).tolist()
    score = reference.score(proof.unit, figures[:, 0] - reference.data[:, 0], compared)
    for language in LANGUAGES:
        with using_language(language):
            section = round_working(allocation, proof)
            if not section.listings:
                assert score == 0 or (proof.is_by_mix and score == approx(1)), section.paragraphs
                return "load that needs no table"
            printed = PrintedMix(section) if proof.is_by_mix else PrintedWeights(section)
        assert abs(printed.load - score) <= printed.half_step + 1e-7, printed.opening
        assert (printed.load == 1) == (score >= 1 - 1e-7), printed.opening
        by_name = {allocation.units[each]: figures[each] for each in compared}
        check = _check_mix if proof.is_by_mix else _check_weights
        check(printed, reference, figures[proof.unit], by_name)
    return "printed mix" if proof.is_by_mix else "printed weights"


def _vector(reference, cells):
    return np.array([float(cells.get(name, 0)) for name in reference.names])


def _check_mix(printed, reference, own, compared):
    assert _vector(reference, printed.own) == approx(own, rel=_AS_PRINTED)
    for name, figures in printed.peers.items():
        assert _vector(reference, figures) == approx(compared[name], rel=_AS_PRINTED)
    options = reference.case.rules.options
    if options.returns == "variable":
        assert float(sum(printed.factors)) == approx(1, rel=_AS_PRINTED)
    by_input, parts = options.orientation == "input", {}
    for name, made in printed.makes.items():
        is_input, has = reference.is_input[reference.names.index(name)], printed.own[name]
        if is_input == by_input and has:
            parts[(made, has) if by_input else (has, made)] = made / has if by_input else has / made
        else:
            assert made <= has if is_input else made >= has, (name, printed.tables)
    assert printed.division in parts and max(parts.values()) <= printed.load + printed.half_step
    for exchange in printed.exchanges:
        assert any(_is_multiple(_vector(reference, exchange), each) for each in _allowed(reference, own))


def _allowed(reference, own):
    """Each rule as an exchange that no allowed weights value above 0. One side of `own` weighs 1."""
    signs = np.where(reference.is_input, -1, 1)
    weighs_one = own * (reference.is_input == (reference.case.rules.options.orientation == "input"))
    for row, limit in reference.restriction_rows(own / reference.divisors):
        yield signs * (row * reference.divisors - limit * weighs_one)


def _is_multiple(exchange, allowed):
    times = exchange @ allowed / (allowed @ allowed or 1)
    return times > 0 and exchange == approx(times * allowed, rel=5e-3, abs=1e-4 * np.abs(exchange).max())


def _check_weights(printed, reference, own, compared):
    weights, figures, divisors = (
        _vector(reference, {name: each[place] for name, each in printed.operands.items()})
        for place in range(3)
    )
    used = weights > 0
    assert figures[used] == approx(own[used], rel=_AS_PRINTED)
    assert divisors[used] == approx(reference.divisors[used], rel=_AS_PRINTED)
    for row, limit in reference.restriction_rows(own / reference.divisors):
        assert row @ weights <= limit + _AS_PRINTED * (np.abs(row) @ weights)
    for other in compared.values():
        terms = np.append(
            np.where(reference.is_input, -1, 1) * weights * other / reference.divisors,
            float(printed.allowance),
        )
        assert terms.sum() <= _AS_PRINTED * np.abs(terms).sum() + 1e-4
