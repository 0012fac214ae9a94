import pytest

from solver.case.options import ModelOptions, Orientation, Returns, Scaling
from tests.agreement import AGREED, verdict
from tests.builders import country_case, random_case

SMALL_LIMITS = {
    "bounds._ALL_WITH_ALL": 10,
    "bounds._SAMPLE": 5,
    "bounds._BATCH": 25,
    "batch._NEIGHBOURHOOD": 4,
    "batch._UNITS_PER_PROGRAMME": 3,
    "candidates._FEW": 2,
    "candidates._UNITS_PER_SOLVE": 10,
    "candidates._MANY_PER_COLUMN": 3,
    "weight_search._MAX_PAIRS": 50,
    "scores._FEW": 10,
}


@pytest.mark.parametrize("seed", range(120))
def test_a_second_solver_finds_the_same_scores_candidates_and_posts(seed):
    assert verdict(random_case(seed)) in AGREED


@pytest.mark.parametrize(
    "options", [ModelOptions(), ModelOptions(Scaling.MEAN, Returns.VARIABLE, Orientation.OUTPUT)]
)
def test_the_shortcuts_for_large_tables_change_nothing(options, monkeypatch):
    for name, small in SMALL_LIMITS.items():
        monkeypatch.setattr(f"solver.dea.shortcuts.{name}", small)
    assert verdict(country_case(60, 60, options=options)) == "same result"
