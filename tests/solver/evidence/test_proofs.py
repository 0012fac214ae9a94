from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog

from solver.allocation.result import allocate
from solver.case.rules import Cut
from solver.evidence.proofs import proofs_of, proofs_of_all
from solver.report.topics.proof.words import proof_words
from solver.storage.examples import faculty_example
from tests.builders import office_allocations, with_rules
from tests.reference import TIGHT, Reference


def scaled(reference, proof):
    data = reference.data.copy()
    data[:, 0] = proof.programme.resource
    return data / reference.divisors


def best_beside_the_mix(reference, proof):
    """The second solver's score when the mix is the only unit to compare with."""
    data, options = scaled(reference, proof), reference.case.rules.options
    x, y = data * reference.is_input, data * ~reference.is_input
    mix, unit, by_input = proof.certificate.mix, proof.unit, options.orientation == "input"
    rows = [(sum((f * np.append(y[j] - x[j], 1) for j, f in mix.items()), np.zeros(len(x.T) + 1)), 0)]
    rows += [(np.append(row, 0), limit) for row, limit in reference.restriction_rows(data[unit])]
    found = linprog(
        np.append(-y[unit] if by_input else x[unit], -1),
        *zip(*rows, strict=True),
        [np.append(x[unit] if by_input else y[unit], 0)],
        [1],
        [(0, None)] * len(x.T) + [(None, None) if options.returns == "variable" else (0, 0)],
        options=TIGHT | {"dual_feasibility_tolerance": 1e-9},
    )
    assert found.status == 0, found.message
    return -found.fun if by_input else 1 / found.fun


def score_by_weights(reference, proof):
    data, weights = scaled(reference, proof), np.array(list(proof.named_weights.values()))
    inputs, outputs = data @ (weights * reference.is_input), data @ (weights * ~reference.is_input)
    assert (outputs + proof.free_term <= inputs + 1e-7)[proof.programme.compared].all() and weights.min() >= 0
    assert all(row @ weights <= limit + 1e-7 for row, limit in reference.restriction_rows(data[proof.unit]))
    if reference.case.rules.options.orientation == "input":
        return (outputs[proof.unit] + proof.free_term) / inputs[proof.unit]
    return outputs[proof.unit] / (inputs[proof.unit] - proof.free_term)


def test_every_proof_convinces_the_second_solver():
    kinds = set()
    for allocation in office_allocations(range(24)):
        reference = Reference(replace(allocation.case, table=allocation.table))
        for proof in proofs_of_all(allocation):
            if proof.programme.scored[proof.unit]:
                found = (best_beside_the_mix if proof.is_by_mix else score_by_weights)(reference, proof)
                assert found == pytest.approx(proof.certificate.score, abs=1e-6)
                assert proof.is_candidate == (abs(proof.certificate.score - proof.round.top_score) <= 1e-7)
                kinds.add((proof.is_by_mix, proof.round.is_withdrawal))
    assert len(kinds) == 4


def test_each_proof_is_of_the_kind_that_shows_what_it_claims():
    """A mix caps a load and weights reach one, so the other kind would prove nothing."""
    caps_the_load = {
        ("round", "candidate"): False,
        ("round", "passed over"): True,
        ("withdrawal", "candidate"): True,
        ("withdrawal", "passed over"): False,
    }
    found = {
        (
            (
                "withdrawal" if each.round.is_withdrawal else "round",
                "candidate" if each.is_candidate else "passed over",
            ),
            each.is_by_mix,
        )
        for each in proofs_of_all(allocate(with_rules(faculty_example(), cut=Cut(posts=2))))
    }
    assert found == set(caps_the_load.items())


def test_a_loser_is_told_who_does_its_work_with_less():
    allocation = allocate(faculty_example())
    first, *later = proofs_of(allocation, allocation.units.index("Computing"))
    assert proof_words(first).startswith(
        "Telecommunications (scaled 1.25 times) does at least your work under the agreed rules with 32.6 "
        "Staff; you have 38."
    )
    assert len(later) == 2


def test_a_large_case_proves_each_unit_in_its_closest_round(monkeypatch):
    monkeypatch.setattr("solver.evidence.proofs.MOST_PROOFS", 35)
    proofs = proofs_of_all(allocate(faculty_example()))
    assert [(each.unit, each.round.number) for each in proofs] == [(unit, 3) for unit in range(12)]
