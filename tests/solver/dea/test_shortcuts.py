"""Each shortcut gives what the plain path gives."""

import subprocess
import sys

import numpy as np
import pytest

from solver.allocation.setup import set_up
from solver.case.options import ModelOptions, Orientation, Returns
from solver.checks.faults import case_faults
from solver.dea import plain
from solver.dea.efficiency import TOLERANCE
from solver.dea.glop import Status
from solver.dea.programme import Programme
from solver.dea.shortcuts import assessor
from solver.dea.shortcuts.bounds import best_mixes
from solver.dea.shortcuts.candidates import CandidateFinder
from solver.dea.shortcuts.scores import score_all, score_one
from solver.errors import Refusal
from tests.builders import country_case, random_case
from tests.processes import ROOT

SEEDS = [seed for seed in range(40) if not case_faults(random_case(seed, most_units=20))]


def plain_scores(programme):
    scores = np.zeros(len(programme.scored))
    for unit in np.flatnonzero(programme.scored).tolist():
        scores[unit] = plain.assess(programme, unit).score
    return scores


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
    (mixes,) = best_mixes(programme, units, units)
    assert mixes.bounds == pytest.approx(plain_scores(programme), abs=1e-6)


def test_the_plain_path_takes_over_when_a_few_rows_give_no_answer(monkeypatch):
    programme = Programme(set_up(country_case(12, 1)).model)
    expected = score_all(programme).values
    monkeypatch.setattr(assessor, "_generate_rows", lambda *_: Status.FAILED)
    assert [score_one(programme, unit) for unit in range(12)] == pytest.approx(expected, abs=1e-8)


def test_the_plain_path_imports_no_shortcut():
    script = "import sys, solver.dea.plain; sys.exit('solver.dea.shortcuts' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=False).returncode == 0
