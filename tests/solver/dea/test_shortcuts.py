"""Each shortcut gives what the plain path gives."""

import subprocess
import sys
from contextlib import suppress

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from solver.allocation.result import allocate
from solver.allocation.setup import set_up
from solver.case.options import ModelOptions, Orientation, Returns
from solver.checks.faults import case_faults
from solver.dea import plain
from solver.dea.efficiency import TOLERANCE
from solver.dea.glop import Status
from solver.dea.programme import Programme
from solver.dea.shortcuts import row_generation
from solver.dea.shortcuts.attained import attained_scores
from solver.dea.shortcuts.bounds import best_mixes
from solver.dea.shortcuts.candidates import CandidateFinder
from solver.dea.shortcuts.certifying import certify_each
from solver.dea.shortcuts.envelopment import EnvelopmentForm
from solver.dea.shortcuts.guesses import WeightGuesser
from solver.dea.shortcuts.row_generation import super_efficiency
from solver.dea.shortcuts.score_tracker import ScoreTracker
from solver.dea.shortcuts.scores import score_all, score_one
from solver.dea.shortcuts.threads import one_thread
from solver.errors import Refusal
from solver.evidence.optima import _mix_caps, _weights_reach
from tests.builders import PAPER_RESTRICTIONS, country_case, make_case, random_case, restrictions, with_rules
from tests.processes import ROOT

SEEDS = [seed for seed in range(40) if not case_faults(random_case(seed, most_units=20))]


def plain_scores(programme):
    scores = np.zeros(len(programme.scored))
    for unit in np.flatnonzero(programme.scored).tolist():
        scores[unit] = plain.assess(programme, unit).score
    return scores


@pytest.mark.parametrize("seed", SEEDS)
def test_proofs_made_from_a_rounds_scores_hold_as_the_plain_ones_do(seed):
    setup = set_up(random_case(seed, most_units=20))
    programme = Programme(setup.model, setup.minimum)
    with suppress(Refusal):
        expected, units = plain_scores(programme), np.flatnonzero(programme.scored).tolist()
        for unit, found in zip(units, certify_each(programme, score_all(programme), units), strict=True):
            assert found.score == pytest.approx(expected[unit], abs=1e-8)
            assert _weights_reach(programme, unit, found.weights, expected[unit])
            assert _mix_caps(programme, unit, found, expected[unit])


def test_most_proofs_need_no_programme_of_their_own(monkeypatch):
    programme = Programme(set_up(country_case(300, 1)).model)
    scores = score_all(programme)
    monkeypatch.setattr(row_generation.RowGenerationSolver, "certify", lambda *_: None)
    assert list(certify_each(programme, scores, list(range(300)))).count(None) < 3


def test_a_score_that_is_kept_from_an_earlier_round_is_still_the_units_score(monkeypatch):
    shares = restrictions(*(f"share([Y{number}]) >= 22%" for number in (1, 2, 3, 4)))
    try_last_scores, kept = ScoreTracker.try_last_scores, []

    def checked(tracker):
        is_any_kept = try_last_scores(tracker)
        for unit in np.flatnonzero(tracker.scores > -np.inf).tolist():
            kept.append(tracker.scores[unit] - plain.assess(tracker.programme, unit).score)
        return is_any_kept

    monkeypatch.setattr(ScoreTracker, "try_last_scores", checked)
    allocate(with_rules(country_case(60, 120), restrictions=shares))
    assert len(kept) > 10 and np.abs(kept).max() < 1e-9


@pytest.mark.parametrize("seed", SEEDS)
def test_scores_and_candidates_round_after_round(seed):
    setup = set_up(random_case(seed, most_units=20))
    finder, posts = CandidateFinder(setup.model), setup.minimum.copy()
    everyone = np.ones(len(posts), dtype=bool)
    for _ in range(4):
        programme = Programme(setup.model, posts)
        try:
            expected = plain_scores(programme)
        except Refusal:
            with pytest.raises(Refusal, match="No weights"):
                finder.find(posts, everyone)
            return
        assert score_all(programme).values == pytest.approx(expected, abs=1e-8)
        candidates = list(finder.find(posts, everyone).units)
        assert candidates == np.flatnonzero(expected >= expected.max() - TOLERANCE).tolist()
        posts[candidates] += 1


@pytest.mark.parametrize("returns", Returns)
@pytest.mark.parametrize("orientation", Orientation)
def test_the_batched_simplex_reaches_the_plain_score(returns, orientation):
    options = ModelOptions(returns=returns, orientation=orientation)
    programme, units = Programme(set_up(country_case(40, 1, options=options)).model), np.arange(40)
    (mixes,) = best_mixes(EnvelopmentForm(programme), units, units)
    assert mixes.bounds == pytest.approx(plain_scores(programme), abs=1e-6)


RULES = {
    "order": PAPER_RESTRICTIONS,
    "a share": ["share([Y1] + [Y2]) >= 60%"],
    "every share": [f"share([Y{number}]) >= 23%" for number in (1, 2, 3, 4)],
    "bounds": [f"[Y{number}] >= 0.1" for number in (1, 2, 3, 4)],
    "the resource against an output": ["[X1] >= 2 * [Y1]"],
}


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("returns", Returns)
def test_what_is_cached_over_many_rounds_changes_no_candidate(rules, returns):
    case = country_case(30, 1, options=ModelOptions(returns=returns))
    model = set_up(with_rules(case, restrictions=restrictions(*RULES[rules]))).model
    finder, posts = CandidateFinder(model), np.zeros(30)
    for number in range(16):
        compared = posts < 9
        candidates = list(finder.find(posts, compared).units)
        if number % 5 == 0:
            expected = plain_scores(Programme(model, posts, compared))
            assert candidates == np.flatnonzero(expected >= expected.max() - TOLERANCE).tolist()
        posts[candidates] += 1


def test_weights_count_only_if_they_meet_every_row_and_restriction():
    rows = {"A": (1, 4, 1), "B": (1, 1, 4), "C": (1, 2, 2)}
    case = make_case(rows, restrict=["[Y1] >= [Y2]", "share([Y2]) >= 10%"])
    weights = [[1, 0.8, 0.8], [2, 1.6, 1.6], [1, 0.81, 0.8], [1, 0.5, 0.8], [1, 0.9, 0.05], [0, 0, 0]]
    attained = attained_scores(Programme(set_up(case).model), np.full(6, 2), np.array(weights))
    assert attained == pytest.approx([0.8, 0.8, -np.inf, -np.inf, -np.inf, -np.inf])


def test_the_weight_search_proves_most_efficient_units_and_no_other():
    programme, units = Programme(set_up(country_case(60, 1)).model, np.arange(60.0) % 7), np.arange(60)
    efficient = set(np.flatnonzero(plain_scores(programme) >= 1 - TOLERANCE))
    proven = set(WeightGuesser(programme).prove_by_search(programme, units, units))
    assert proven <= efficient
    assert len(proven) > len(efficient) / 2


def test_weights_are_the_same_whatever_was_computed_before():
    programme = Programme(set_up(country_case(80, 1)).model)
    first = score_all(programme)
    allocate(country_case(80, 200)).run.scores(3)
    assert np.array_equal(score_all(programme).weights, first.weights)


def test_a_refusal_names_the_first_unit_that_has_no_weights():
    rows = {"Light": (10, 1), "Heavy": (10, 100), **{f"U{index}": (1, 1 + index / 9) for index in range(20)}}
    model = set_up(make_case(rows, restrict=["[X1] >= 2"])).model
    with pytest.raises(Refusal) as refused:
        CandidateFinder(model).find(np.zeros(22), np.ones(22, dtype=bool))
    assert refused.value.faults[0].unit == "Light"


def test_blas_keeps_to_one_thread_during_a_run_and_no_longer():
    def threads():
        return {each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"}

    with threadpool_limits(2), one_thread(set_up(country_case(300, 1)).model):
        assert 1 in threads()
    with threadpool_limits(2):
        allocate(country_case(300, 1))
        assert 1 not in threads()


def test_the_plain_path_takes_over_when_a_few_rows_give_no_answer(monkeypatch):
    programme = Programme(set_up(country_case(12, 1)).model)
    expected = score_all(programme).values
    monkeypatch.setattr(row_generation, "_generate_rows", lambda *_: Status.FAILED)
    assert [score_one(programme, unit) for unit in range(12)] == pytest.approx(expected, abs=1e-8)


def test_no_other_module_of_dea_imports_a_shortcut():
    modules = ", ".join(f"solver.dea.{path.stem}" for path in (ROOT / "solver" / "dea").glob("[a-z]*.py"))
    script = f"import sys, {modules}; sys.exit('solver.dea.shortcuts' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=False).returncode == 0


def test_super_efficiency_from_a_few_rivals_is_the_plain_one(allocations):
    for each in (each for each in allocations if each.rounds):
        programme, rivals = each.run.programme(1), each.rounds[0].outcomes
        for unit in rivals:
            with suppress(Refusal):
                expected = plain.super_efficiency(programme, unit)
                assert super_efficiency(programme, unit, rivals) == pytest.approx(expected)
