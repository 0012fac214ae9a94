import pytest

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import AllocationStatus, allocate
from solver.case.decisions import Tie, TieBasis
from solver.cli.self_test import EXPECTED_POSTS
from solver.progress import Cancelled, watched_by
from solver.storage.examples import faculty_example, tie_example
from tests.builders import TRIPLETS, make_case, with_rules
from tests.reference import Reference


def test_the_example_follows_the_course_that_the_paper_describes():
    allocation = allocate(faculty_example())
    first, second, last = allocation.rounds
    assert first.awarded == second.awarded and len(first.awarded) == 6
    assert {allocation.units[unit]: last.outcomes[unit] for unit in last.awarded} == {
        "Civil": RoundOutcome.NOTHING_YET,
        "Metallurgy": RoundOutcome.NOTHING_YET,
        "Materials": RoundOutcome.SMALLER_RESOURCE,
    }
    assert list(allocation.posts) == Reference(faculty_example()).allocate()[0] == list(EXPECTED_POSTS)


def test_the_tie_example_ends_in_a_tie():
    assert allocate(tie_example()).pending_tie == Tie(("Materials", "Materials North"), 1, 3)


@pytest.mark.parametrize(("amount", "places"), [(1, None), (2, 1), (3, 2), (4, None)])
def test_equals_tie_only_across_the_cut(amount, places):
    allocation = allocate(make_case(TRIPLETS, amount))
    assert allocation.pending_tie == (places and Tie(("A", "B", "C"), places, 1))
    assert (allocation.posts[0], allocation.posts[-1], allocation.remaining) == (1, 0, places or 0)


def test_the_tie_basis():
    case = make_case({"North": (2, 40), "South": (3, 40)}, amount=4)
    assert allocate(case).posts == (3, 1)
    assert allocate(with_rules(case, tie_basis=TieBasis.CURRENT)).status is AllocationStatus.TIE


def test_rounding_never_settles_a_tie():
    assert allocate(make_case({"A": (0.1 + 0.2, 1), "B": (0.3, 1)})).status is AllocationStatus.TIE


def test_a_unit_at_its_maximum_sets_no_frontier_and_the_rest_is_left_over():
    allocation = allocate(make_case({"A": (1, 100), "B": (1, 1)}, amount=7, minimum=1, maximum=3))
    assert [each.awarded for each in allocation.rounds] == [[0], [0], [1], [1]]
    assert (allocation.status, allocation.posts, allocation.remaining) == (
        AllocationStatus.LEFTOVER,
        (3, 3),
        1,
    )


def test_with_no_efficient_unit_the_highest_score_wins():
    (only,) = allocate(make_case({"A": (1, 4), "B": (1, 2)}, restrict=["[Y1] <= 0.5"])).rounds
    assert (only.awarded, only.has_efficient_unit, only.top_score) == ([0], False, pytest.approx(0.5))


def test_a_watcher_sees_progress_and_can_cancel():
    seen = []

    def watch(fraction):
        seen.extend([] if fraction is None else [fraction])
        if len(seen) == 2:
            raise Cancelled

    with watched_by(watch), pytest.raises(Cancelled):
        allocate(faculty_example())
    assert seen == pytest.approx([0, 6 / 15])
