import numpy as np
import pytest
from scipy.optimize import linprog

from solver.evidence.ranges import ranges, why_no_ranges
from solver.evidence.scoring import starting_model
from tests.builders import make_case, solvable
from tests.reference import Reference


def least_ratio(reference, unit, other):
    """Of the unit's load over the other's, as one programme on the second solver."""
    data = reference.data / reference.divisors
    x, y = data * reference.is_input, data * ~reference.is_input
    rows = [row for row, _ in reference.restriction_rows(data[unit])] or [0 * x[0]]
    found = linprog(y[unit], rows, [0] * len(rows), [x[unit], y[other] - x[other]], [1, 0])
    return found.fun if found.status == 0 else np.inf


@pytest.mark.parametrize("most_corners", [400, 0])
def test_ranges_agree_with_the_second_solver(most_corners, monkeypatch):
    monkeypatch.setattr("solver.dea.cones._MAX_CORNERS", most_corners)
    cases = [
        each.case for each in solvable(range(60)) if not why_no_ranges(each.model) and each.model.data.all()
    ]
    assert len(cases) > 5
    for case in cases:
        reference, found = Reference(case), ranges(starting_model(case))
        units = range(len(found))
        least = np.array([[least_ratio(reference, k, j) for j in units] for k in units])
        for unit, each in enumerate(found.values()):
            assert (each.lowest, each.highest) == pytest.approx((least[unit].min(), reference.score(unit)))
            ahead = (least[:, unit] >= 1 - 1e-7) & (least[unit] < 1 - 1e-7)
            assert each.always_ahead == tuple(np.array(list(found))[ahead])


def test_zeros_and_twins():
    found = ranges(
        starting_model(make_case({"A": (1, 4, 0), "Twin": (2, 8, 0), "B": (1, 2, 3), "Idle": (1, 0, 0)}))
    )
    assert [(each.lowest, each.highest) for each in found.values()] == [(0, 1), (0, 1), (0.5, 1), (0, 0)]
    assert [each.always_ahead for each in found.values()] == [(), (), (), ("A", "Twin", "B")]


@pytest.mark.parametrize("rule", ["[Y1] >= 0.1", "share([Y1]) >= 10%", "[X1] >= [Y1]"])
def test_other_rules_have_no_ranges(rule):
    assert why_no_ranges(starting_model(make_case({"A": (1, 4, 1), "B": (1, 2, 3)}, restrict=[rule])))
