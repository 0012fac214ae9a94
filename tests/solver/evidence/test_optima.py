from dataclasses import replace

import numpy as np
import pytest

from solver.allocation.result import allocate
from solver.dea.certificates import Certificate
from solver.dea.shortcuts.row_generation import RowGenerationSolver
from solver.dea.shortcuts.scores import score_all
from solver.evidence.optima import Optima, preferred_certificate, with_optima
from solver.evidence.proofs import proofs_of_all
from solver.report.excel.workbook import workbook_report
from tests.builders import make_case, office_allocations
from tests.solver.report.verification.editing import cell_under, checked, places, with_value

# Any weights of the outputs give A, B and D the same loads, and A or B alone holds D to a half.
FLAT = make_case({"A": (2, 8, 8), "B": (4, 16, 16), "C": (4, 4, 2), "D": (4, 8, 8)})
A, B, C, D = range(4)


@pytest.mark.parametrize(
    ("weights", "is_taken"),
    [([1, 0.3, 0.7], True), ([1, 0.3, 0.6], False), ([1, 1.5, -0.5], False), ([2, 0.6, 1.4], False)],
)
def test_other_weights_are_taken_only_if_they_are_allowed_and_as_good(weights, is_taken):
    allocation = allocate(FLAT)
    ours = allocation.run.scores(1).weights
    (theirs := ours.copy())[D] = weights
    taken = with_optima(allocation, Optima({1: theirs})).run.scores(1).weights
    assert np.array_equal(taken, theirs if is_taken else ours)


@pytest.mark.parametrize(
    ("peers", "is_taken"), [([A], True), ([B], True), ([A, C], False), ([], False), ([9], False)]
)
def test_other_peers_are_taken_only_if_they_hold_the_unit_to_its_load(peers, is_taken):
    scores = with_optima(allocate(FLAT), Optima(peers={(1, D): peers})).run.scores(1)
    assert (scores.peers_of(D) == peers) == is_taken


@pytest.mark.parametrize(
    ("mix", "is_taken"),
    [({A: 0.5, B: 0.25}, True), ({B: 0.49}, False), ({B: 0.51}, False), ({A: 2, B: -0.5}, False)],
)
def test_another_mix_is_taken_only_if_it_proves_the_same_load(mix, is_taken):
    theirs = Certificate(np.nan, np.array([1, 0.5, 0.5]), mix, np.zeros(0))
    run = with_optima(allocate(FLAT), Optima(certificates={(1, D): theirs})).run
    taken = preferred_certificate(run, run.rounds[0], D, RowGenerationSolver(run.programme(1)).certify(D))
    assert (taken.mix == mix, taken.score) == (is_taken, pytest.approx(0.5))


def test_the_solvers_own_certificates_are_sound_under_every_model():
    for allocation in office_allocations(range(30)):
        run = with_optima(allocation, Optima()).run
        for proof in proofs_of_all(allocation):
            preferred_certificate(run, proof.round, proof.unit, proof.certificate)
            ours = replace(proof.certificate, mix={})
            taken = preferred_certificate(run, proof.round, proof.unit, ours)
            assert taken.mix == proof.certificate.mix


def test_a_workbook_from_a_machine_that_finds_other_weights_is_checked_in_full(monkeypatch):
    def elsewhere(programme):
        scores = score_all(programme)
        scores.weights[D] = [1, 0.3, 0.7]
        return scores

    with monkeypatch.context() as patch:
        patch.setattr("solver.allocation.run.score_all", elsewhere)
        content = workbook_report(allocate(FLAT))
    cell = cell_under(content, "Weights", "Weight of Y1", rows=1 + D)
    assert cell.value == 0.3 and checked(content).agrees and checked(content).is_complete
    assert places(with_value(content, "Weights", cell.coordinate, 0.4)) == [("Weights", cell.coordinate)]


def test_a_workbook_from_a_machine_that_finds_another_mix_is_checked_in_full(monkeypatch):
    def elsewhere(run, round_, unit, found):
        theirs = replace(found, mix={B: 0.125, A: 0.25}) if unit == C else found
        return preferred_certificate(run, round_, unit, theirs)

    with monkeypatch.context() as patch:
        patch.setattr("solver.evidence.proofs.preferred_certificate", elsewhere)
        content = workbook_report(allocate(FLAT))
    cell = cell_under(content, "Proof", "Unit 2 of the mix")
    assert cell.value == "A" and checked(content).agrees and checked(content).is_complete
    assert places(with_value(content, "Proof", cell.coordinate, "C")) == [("Proof", cell.coordinate)]
