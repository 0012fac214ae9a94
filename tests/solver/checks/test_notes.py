from dataclasses import replace

import pytest

from solver.allocation.result import allocate
from solver.case.rules import Cut, Reserve
from solver.evidence.scoring import starting_scores
from solver.storage.examples import faculty_example, tie_example
from tests.builders import country_case, make_case, with_column, with_rules

PACE, SOLE = "sets the pace", "has any"
NIGHT_SCHOOL = make_case({"A": (10, 100, 0), "B": (10, 90, 0), "C": (10, 80, 0), "Night": (10, 40, 1)}, 2)


def notes(case, words):
    return [each for each in allocate(case).advice if words in each]


def mistyped():
    case = faculty_example()
    return replace(case, table=case.table.with_cells({(2, 1): 20.0}))


@pytest.mark.parametrize("rules", [{}, {"restrictions": ()}, {"cut": Cut(posts=2)}, {"maximum": 1}])
def test_20_typed_for_46_is_traced_to_its_unit_and_its_figures(rules):
    (note,) = notes(with_rules(mistyped(), **rules), PACE)
    assert note.startswith("“Civil” sets the pace for all")
    assert note.endswith("“Courses” and “Staff”: 76 ÷ 20 is 3.8, and the next unit has 1.917.")


def test_scoring_alone_gives_the_same_note():
    assert notes(mistyped(), PACE)[0] in starting_scores(mistyped())[1]


def test_a_unit_that_is_out_of_the_comparison_sets_no_pace():
    case = with_column(mistyped(), "Most", [0 if row == 2 else None for row in range(12)])
    assert not notes(with_rules(case, maximum="Most"), PACE)


def test_a_win_on_work_that_no_other_has_gives_the_load_without_it():
    (note,) = notes(NIGHT_SCHOOL, SOLE)
    assert "only “Night” has any “Y2”. It won round 1" in note and "would have been 40.00%" in note


def test_work_that_no_other_has_is_passed_over_where_the_win_does_not_hang_on_it():
    assert not notes(make_case({"A": (10, 100, 1), "B": (10, 10, 0), "C": (10, 10, 0)}, 2), SOLE)


def test_in_a_reserve_only_the_group_s_work_counts():
    case = make_case({"A": (10, 100, 0), "B": (10, 90, 0), "Night": (10, 40, 1), "Far": (1, 99, 9)}, 2)
    case = with_column(case, "Site", ["East", "East", "East", "West"])
    assert not notes(case, SOLE)
    (note,) = notes(with_rules(case, reserves=(Reserve("Site", "East", 2),)), SOLE)
    assert note.startswith("In the reserve for East, only “Night”") and "40.00%" in note


@pytest.mark.parametrize(
    "case", [faculty_example(), tie_example(), country_case(12, 9), country_case(40, 30)]
)
def test_ordinary_cases_get_neither_note(case):
    assert not notes(case, PACE) + notes(case, SOLE)
