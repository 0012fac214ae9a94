import csv
import math

import pandas as pd
import pytest

from solver import api
from solver.allocation.result import allocate
from solver.allocation.setup import set_up
from solver.case.options import ModelOptions, Orientation, Returns
from solver.dea import glop
from solver.dea.efficiency import format_score
from solver.dea.plain import super_efficiency
from solver.dea.programme import Programme
from solver.errors import Refusal
from solver.evidence.scoring import starting_scores
from tests.builders import make_case

# Small enough to check on paper: per post of staff, A has (4, 1), B has (1, 4) and C has (2, 2).
BY_HAND = {"A": (1, 4, 1), "B": (1, 1, 4), "C": (2, 4, 4)}


def scores(rows, **fields):
    return list(starting_scores(make_case(rows, **fields))[0].values())


def test_scores_worked_by_hand():
    assert scores(BY_HAND) == pytest.approx([1, 1, 0.8])
    assert scores(BY_HAND, restrict=["[Y1] >= 2 * [Y2]"]) == pytest.approx([1, 2 / 3, 2 / 3])


def test_super_efficiency_worked_by_hand():
    programme = Programme(set_up(make_case(BY_HAND)).model)
    assert [super_efficiency(programme, unit) for unit in range(3)] == pytest.approx([2, 2, 0.8])
    alone = Programme(set_up(make_case({"A": (1, 1, 1), "B": (1, 1, 0)})).model)
    assert super_efficiency(alone, 0) == math.inf


@pytest.mark.parametrize("returns", Returns)
@pytest.mark.parametrize("orientation", Orientation)
def test_a_unit_with_no_output_scores_0(returns, orientation):
    options = ModelOptions(returns=returns, orientation=orientation)
    assert scores({"A": (1, 0), "B": (5, 3)}, options=options) == [0, 1]


@pytest.mark.parametrize(("gap", "candidates"), [(0.9e-7, 2), (1.1e-7, 1)])
def test_the_tolerance_from_both_sides(gap, candidates):
    allocation = allocate(make_case({"A": (1, 1), "B": (1, 1 - gap)}, amount=2))
    assert len(allocation.rounds[0].outcomes) == candidates
    assert format_score(1 - gap) == ("100%" if candidates == 2 else "99.99%")


def test_an_infeasible_programme_names_the_unit_the_round_and_the_restriction():
    case = make_case({"A": (1, 10, 1), "B": (1, 1, 1)}, amount=9, restrict=["[Y1] <= [Y2]", "[X1] >= 0.4"])
    with pytest.raises(Refusal) as refused:
        allocate(case)
    (fault,) = refused.value.faults
    assert (fault.unit, fault.restrictions) == ("A", ("X1 has a weight of at least 0.4",))
    assert "round 3" in fault.problem


@pytest.mark.parametrize(
    ("method", "lie"),
    [
        ("values", lambda values: [value * 1.01 for value in values]),
        ("values", lambda values: [values[0], *(value * 0.99 for value in values[1:])]),
        ("values", lambda values: [math.nan] * len(values)),
        ("duals", lambda duals: [0.0] * len(duals)),
        ("maximise", lambda _: glop.Status.FAILED),
    ],
    ids=["infeasible weights", "poor weights", "no weights", "no proof", "no answer"],
)
def test_a_wrong_answer_from_the_solver_never_becomes_a_score(monkeypatch, method, lie):
    honest = getattr(glop.LinearProgramme, method)
    monkeypatch.setattr(glop.LinearProgramme, method, lambda *arguments: lie(honest(*arguments)))
    assert scores(BY_HAND) == pytest.approx([1, 1, 0.8])


def test_a_failed_solve_is_tried_again_with_other_settings(monkeypatch):
    honest, failures = glop.LinearProgramme.maximise, [glop.Status.FAILED] * 2
    monkeypatch.setattr(
        glop.LinearProgramme, "maximise", lambda *a: failures.pop() if failures else honest(*a)
    )
    assert scores(BY_HAND) == pytest.approx([1, 1, 0.8])
    assert not failures


@pytest.mark.parametrize(
    ("name", "inputs", "within"),
    [
        ("charnes1981_schools70", 5, 1e-6),
        ("fls11", 2, 1e-6),
        ("tokyo_libraries23", 4, 1e-6),
        ("colombia_judges29", 1, 6e-4),
    ],
)
def test_published_scores(shared_data, name, inputs, within):
    data = pd.read_csv(shared_data / f"{name}.csv", index_col=0)
    with (shared_data / f"{name}.expected.csv").open(encoding="utf-8") as file:
        _, *columns = zip(*csv.reader(file), strict=True)
    for model, *published in columns:
        found = api.score(
            data,
            inputs=data.columns[:inputs],
            outputs=data.columns[inputs:],
            returns="variable" if model.startswith("bcc") else "constant",
            orientation="output" if "_out" in model else "input",
        )
        expected = [1 / float(each) if model.endswith("phi") else float(each) for each in published]
        assert list(found) == pytest.approx(expected, abs=within)
