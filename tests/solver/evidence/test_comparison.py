from dataclasses import replace

import numpy as np
import pytest

from solver.allocation.result import allocate
from solver.case.alternatives import Alternative, Method
from solver.case.rules import Budget, Cut, Eligibility, PostSize
from solver.evidence.comparison import compare, pin
from solver.report.topics.comparison import comparison_section
from solver.storage.examples import faculty_example
from tests.builders import TWIN_CLINICS, make_case, restrictions, with_column, with_rules
from tests.reference import Reference

ROWS = {"A": (1, 9, 1), "B": (2, 6, 8), "C": (3, 9, 3), "D": (4, 4, 16)}


def beside(case, *alternative, **fields):
    return compare(allocate(replace(case, alternatives=(Alternative(*alternative, **fields),))))[1]


def test_a_tie_is_found_in_exact_arithmetic():
    case = with_column(make_case(ROWS, amount=3), "Votes", [0.1, 0.3, 0, 0])  # 0.3 / 3 is not 0.1 in floats
    found = beside(case, Method.DHONDT, "votes")
    assert (found.posts, found.tied) == ((0, 2, 0, 0), {0, 1})
    assert "Tie for 1 post among A and B" in found.notes[0]


def test_a_tie_between_computed_scores_is_found():
    assert beside(make_case({"A": (7, 21), "B": (3, 3)}, amount=3), Method.DHONDT).tied == {0, 1}


def test_fixed_quotas_go_by_workload_for_the_resource():
    found = beside(make_case(ROWS, amount=4), Method.QUOTAS, posts=(("Y1", 2), ("Y2", 2)))
    assert (found.posts, found.tied) == ((1, 1, 0, 1), {1, 2})


def test_equal_shares_go_to_the_efficient_and_the_rest_is_a_tie():
    found = beside(make_case(ROWS, amount=7), Method.EQUAL)
    assert (found.posts, found.tied) == ((2, 2, 0, 2), {0, 1, 3})


def test_the_zero_sum_target_makes_every_unit_efficient():
    case = faculty_example()
    target = beside(case, Method.ZERO_SUM)
    assert sum(target.posts) == pytest.approx(case.rules.amount)
    assert [Reference(case).score(unit, np.array(target.posts)) for unit in range(12)] == pytest.approx(
        [1] * 12
    )
    assert target.lowest_score == pytest.approx(1)


@pytest.mark.parametrize(
    "case",
    [
        make_case(ROWS, inputs=2, restrict=["[X1] >= [X2]"]),
        make_case(ROWS | {"E": (0, 1, 1)}, amount=5, minimum=1),
        make_case(ROWS, restrict=["[Y1] >= 0.01"]),
        make_case(ROWS, restrict=["share([Y1]) >= 10%"]),
    ],
)
def test_elsewhere_the_zero_sum_target_does_not_apply(case):
    found = beside(case, Method.ZERO_SUM)
    assert found.posts == () and "does not apply" in found.notes[0]


def test_a_column_shows_the_scores_that_it_would_leave():
    case = with_column(make_case({"A": (1, 4), "B": (1, 1)}, amount=2), "Committee", [1, None])
    found = beside(case, Method.COLUMN, "Committee")
    assert (found.lowest_score, found.mean_score) == pytest.approx((0.5, 0.75))
    assert found.notes == ("Blank cells count as 0.", "It hands out 1, not 2.")


def test_the_scores_that_a_method_leaves_count_the_size_of_a_post():
    case = make_case({"A": (1, 4), "B": (1, 1)}, post_size=PostSize(3))
    assert beside(
        with_column(case, "Committee", [1, 0]), Method.COLUMN, "Committee"
    ).lowest_score == pytest.approx(1)


@pytest.mark.parametrize(("budget", "passes"), [(0.3, False), (0.29, True)])
def test_a_method_that_would_pass_the_budget_says_so(budget, passes):
    case = make_case({"A": (1, 4), "B": (1, 1)}, amount=3, post_size=PostSize(0.1), budget=Budget(budget))
    found = beside(with_column(case, "Committee", [3, 0]), Method.COLUMN, "Committee")
    assert any("it would spend at least 0.3." in note for note in found.notes) == passes


def test_the_zero_sum_target_is_a_net_change_in_posts_of_each_units_size():
    case = with_column(make_case({"A": (4, 30), "B": (8, 10)}, cut=Cut(posts=1)), "Points", [2, 4])
    found = beside(with_rules(case, post_size=PostSize("Points")), Method.ZERO_SUM)
    assert found.posts == pytest.approx(((7.5 - 4) / 2, (2.5 - 8) / 4))  # of 12 − 4 + 2
    assert found.lowest_score == pytest.approx(1) and not any("hands out" in note for note in found.notes)


def test_a_bad_column_spoils_only_its_own_comparison():
    case = with_column(make_case(ROWS), "Committee", [1, "?", 0, 0])
    assert "“B”" in beside(case, Method.COLUMN, "Committee").notes[0]


def test_a_pinned_result_follows_units_by_name():
    before = allocate(faculty_example())
    case = with_rules(
        before.case,
        restrictions=restrictions("[Research] >= 9 * [Courses]"),
        alternatives=(pin(before, "Before"),),
    )
    case = replace(case, table=case.table.sorted_by(0, descending=True))
    assert compare(allocate(case))[1].posts == before.posts[::-1]


def beside_its_pin(before, now):
    section = comparison_section(allocate(replace(now, alternatives=(pin(allocate(before), "Then"),))))
    table, outcomes = section.listings
    columns = zip((each.text for each in table.headings), zip(*table.rows, strict=True), strict=True)
    return dict(columns), outcomes.rows[1], section.chart


def test_a_pinned_result_keeps_its_withdrawals():
    plain = make_case({"A": (4, 40), "B": (4, 4)}, amount=0)
    columns, then, chart = beside_its_pin(
        with_rules(plain, cut=Cut(posts=2)), with_rules(plain, cut=Cut(posts=1))
    )
    assert (columns["Then: taken away"], columns["Now minus then"]) == ((0, 2, 2), (0, 1, 1))
    assert then[1] == pytest.approx(0.2)
    assert (chart.title, chart.series[1]) == ("Net change", ("Then", [0, -2]))


def test_a_pinned_result_that_takes_more_than_there_is_now_has_no_loads():
    before = make_case({"A": (4, 40), "B": (4, 4)}, cut=Cut(posts=3))
    _, then, _ = beside_its_pin(before, make_case({"A": (4, 40), "B": (2, 4)}))
    assert then[1] is None and "takes away more than there is now: “B”" in then[3]


@pytest.mark.parametrize("rows", [{"A": (1, 9), "B": (1, 1)}, {"B": (1, 1)}], ids=["absent", "deleted"])
def test_a_pinned_winner_that_no_longer_takes_part_keeps_its_row(rows):
    now = with_column(make_case(rows, amount=2), "Applied", [name == "B" for name in rows])
    before = make_case({"A": (1, 9), "B": (1, 1)}, amount=2)
    columns, then, chart = beside_its_pin(before, with_rules(now, eligibility=Eligibility("Applied")))
    assert (columns["Unit"], columns["Then"]) == (("B", "A", "Total"), (0, 2, 2))
    assert columns["Now minus then"] == (2, -2, 0)
    assert (then[3], chart.categories) == ("No longer taking part: “A”.", ["B", "A"])


def test_a_result_pinned_during_a_tie_says_so():
    columns, then, _ = beside_its_pin(TWIN_CLINICS, with_rules(TWIN_CLINICS, cut=None, reserves=()))
    assert columns["In a tie under"][:3] == ("Then", "Then", "")
    assert "pinned while “East 1” and “East 2” were tied" in then[3]


def test_a_pin_from_before_withdrawals_were_kept_says_what_is_assumed():
    case = make_case({"A": (4, 40), "B": (4, 4)}, cut=Cut(posts=1))
    found = beside(case, Method.PINNED, "Old", (("A", 1), ("B", 0)))
    assert found.withdrawn is None and "kept only what was handed out" in found.notes[0]


def test_a_pin_follows_a_renamed_unit_throughout():
    pinned = Alternative(Method.PINNED, "Then", (("A", 1),), (("A", 2),), ("A",))
    assert pinned.with_unit_renamed("A", "Z") == Alternative(
        Method.PINNED, "Then", (("Z", 1),), (("Z", 2),), ("Z",)
    )
