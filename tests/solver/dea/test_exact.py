"""Exact arithmetic agrees with GLOP where GLOP is confirmed, and settles what it cannot."""

import math

import pytest

from solver.allocation.setup import set_up
from solver.checks.faults import case_faults
from solver.dea import exact, glop, plain
from solver.dea.glop import Status
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_all
from tests.builders import make_case, random_case
from tests.reference import Infeasible, Reference
from tests.solver.dea.stress import stress_case, verdict

# No setting of GLOP confirms some programme of each.
UNCONFIRMED = [13, 45, 109, 304, 315, 323, 330, 420, 431, 438]
# GLOP finds no weights for some unit of each, though there are some.
WRONGLY_INFEASIBLE = [15, 131, 132, 179, 371]
# An allowance for rounding that ignored how vast a weight can be would give some unit of each a wrong score.
VAST_WEIGHTS = [12, 28, 59, 84, 194, 242, 494]


@pytest.mark.parametrize("seed", [seed for seed in range(40) if not case_faults(random_case(seed))])
def test_exact_scores_are_the_second_solvers(seed):
    case = random_case(seed)
    setup, reference = set_up(case), Reference(case)
    programme = Programme(setup.model, setup.minimum)
    for unit in programme.scored.nonzero()[0].tolist():
        found = exact.solve(programme, unit, [])
        if found is Status.INFEASIBLE:
            with pytest.raises(Infeasible):
                reference.score(unit, setup.minimum)
        else:
            assert found.score == pytest.approx(reference.score(unit, setup.minimum), abs=1e-8)
            assert programme.normal(unit) @ found.weights == pytest.approx(1)


@pytest.mark.parametrize("seed", UNCONFIRMED + WRONGLY_INFEASIBLE)
def test_a_programme_that_glop_cannot_confirm_is_settled(seed):
    assert verdict(stress_case(seed)) == "same result"


@pytest.mark.parametrize("seed", VAST_WEIGHTS)
def test_a_tiny_breach_under_a_vast_weight_does_not_pass(seed):
    assert verdict(stress_case(seed)) == "same result"


def test_scores_weights_and_peers_worked_by_hand_with_no_answer_from_glop(monkeypatch):
    monkeypatch.setattr(glop.LinearProgramme, "maximise", lambda *_: Status.FAILED)
    programme = Programme(set_up(make_case({"A": (1, 4, 1), "B": (1, 1, 4), "C": (2, 4, 4)})).model)
    scores = score_all(programme)
    assert scores.values.tolist() == [1, 1, 0.8]
    assert (scores.weights[2].tolist(), scores.peers_of(2)) == ([1, 0.4, 0.4], [0, 1])
    assert [plain.super_efficiency(programme, unit) for unit in range(3)] == [2, 2, 0.8]


def test_a_unit_that_nothing_holds_back_has_no_limit(monkeypatch):
    monkeypatch.setattr(glop.LinearProgramme, "maximise", lambda *_: Status.FAILED)
    programme = Programme(set_up(make_case({"A": (1, 1, 1), "B": (1, 1, 0)})).model)
    assert plain.super_efficiency(programme, 0) == math.inf


def test_shares_that_add_up_to_the_whole_leave_the_weights_that_were_meant():
    case = make_case({"A": (1, 3, 7), "B": (2, 3, 7)}, restrict=["share([Y1]) >= 30%", "share([Y2]) >= 70%"])
    assert exact.solve(Programme(set_up(case).model), 1, []).score == 0.5


def test_a_coefficient_that_glop_will_not_load_fails_the_solve():
    programme = glop.LinearProgramme([0.0, 0.0], glop.SETTINGS[0], [[1e200, -1.0]])
    assert programme.maximise([1.0, 0.0]) is Status.FAILED
