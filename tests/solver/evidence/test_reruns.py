"""A rerun goes on past early ties, and works out calculated columns again. The data is invented."""

import pandas as pd
import pytest

from solver.api import Refusal, allocate

CAMPUSES = pd.DataFrame(
    [["Alder", "North", 10, 1000, 20], ["Birch", "North", 10, 990, 19], ["Cedar", "South", 10, 5000, 90]],
    columns=["Unit", "Campus", "Staff", "Work", "Courses"],
)
RESERVED = {
    "resource": "Staff",
    "outputs": ["Work", "Courses"],
    "amount": 5,
    "group": "Campus",
    "reserve": {"North": 1},
}
EDGE = pd.DataFrame({"Unit": list("ABCD"), "Staff": [5, 10, 12, 1], "Work": [10005, 15000, 14000, 9990]})
ROLES = {"resource": "Staff", "outputs": "Work"}


def test_a_tie_in_a_reserve_costs_other_groups_nothing():
    result = allocate(CAMPUSES, **RESERVED)
    tried = result.try_figure("Birch", "Courses", 21)
    assert (tried.status, tried.posts.tolist(), tried.remaining) == ("tie", [0, 0, 4], 1)
    assert tried.rounds.query("group == 'North'").rule.tolist() == ["tied", "tied"]
    assert result.firmness(2, 40).chances.loc["Cedar", 4] == 1


def test_a_decision_is_followed_while_its_units_tie():
    twins = CAMPUSES.assign(Courses=[20, 21, 90])
    for winner in ("Alder", "Birch"):
        tried = allocate(twins, choose=winner, **RESERVED).try_figure("Cedar", "Work", 6000)
        assert (tried.status, tried.posts[winner], tried.posts["Cedar"]) == ("complete", 1, 4)


def test_trials_work_out_who_takes_part_again():
    result = allocate(EDGE, derive={"Big": "[Work] >= 10000"}, eligible="Big", amount=1, **ROLES)
    chances = result.firmness(2, 200).chances[1]
    assert chances["D"] == pytest.approx(0.48, abs=0.1) and chances["A"] == pytest.approx(0.27, abs=0.1)


def test_a_rise_works_out_a_maximum_again():
    derive = {"Cap": "if([Work] >= 12000, 3, 1)"}
    assert allocate(EDGE[:3], derive=derive, maximum="Cap", amount=3, **ROLES).rise_to_win("A") == 0.2


def test_an_output_calculated_from_another_rises_once():
    plain = allocate(EDGE[:3], amount=1, **ROLES)
    doubled = allocate(
        EDGE[:3], derive={"Twice": "2 * [Work]"}, resource="Staff", outputs=["Work", "Twice"], amount=1
    )
    assert doubled.rise_to_win("B") == plain.rise_to_win("B") == 0.335


def test_no_figure_is_tried_on_the_names():
    with pytest.raises(Refusal, match="holds the units' names"):
        allocate(EDGE, amount=1, **ROLES).try_figure("A", "Unit", 1)


def test_a_report_takes_no_study_of_another_result(tmp_path):
    result = allocate(EDGE, amount=1, **ROLES)
    with pytest.raises(ValueError, match="another result"):
        result.try_figure("B", "Work", 1).write_report(tmp_path / "tried.xlsx", result.firmness(2, 1))
    assert not list(tmp_path.iterdir())
