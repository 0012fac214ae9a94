import pytest

from solver.allocation.result import allocate
from solver.evidence.reasons import Reasons
from solver.storage.examples import faculty_example
from tests.builders import make_case


def test_a_winner_reads_its_rounds_and_rules():
    assert Reasons(allocate(faculty_example())).for_unit(5).sentences == (
        "Receives 3 posts.",
        "It was a candidate and won in rounds 1 and 2. Rule: Enough for every candidate.",
        "It was a candidate and won in round 3. Rule: Smaller in Staff.",
    )


def test_a_loser_reads_its_closest_round_its_peers_and_what_it_lacked():
    reasons = Reasons(allocate(make_case({"A": (1, 10), "B": (1, 4)}, amount=2)))
    assert reasons.for_unit(1).sentences == (
        "Receives nothing.",
        "It came closest in round 2, with a load of 80.00% where 100% was needed.",
        "It was measured against A.",
    )
    assert reasons.increase(1) == 0.25
    assert reasons.history(1) == pytest.approx({1: 0.4, 2: 0.8})


@pytest.mark.parametrize(("workload", "is_flagged"), [(9991, True), (9989, False)])
def test_a_near_miss_from_both_sides(workload, is_flagged):
    reason = Reasons(allocate(make_case({"A": (1, 10000), "B": (1, workload)}))).for_unit(1)
    assert any("near miss" in sentence for sentence in reason.sentences) == is_flagged


def test_each_output_has_its_part():
    allocation = allocate(make_case({"A": (1, 4, 1), "B": (1, 1, 4), "C": (2, 3, 5)}))
    assert Reasons(allocation).output_parts(2) == pytest.approx({"Y1": 3 / 8, "Y2": 5 / 8})


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (make_case({"A": (1, 5), "B": (1, 0)}), "no workload at all"),
        (make_case({"A": (1, 5), "B": (2, 10)}), "None left: larger in X1"),
        (make_case({"A": (1, 5), "B": (1, 9)}, amount=2, maximum=1), "at its maximum"),
        (make_case({"A": (1, 5), "B": (1, 9)}, amount=2, minimum=1), "guaranteed minimum is 1 post"),
        (
            make_case({"A": (1, 5, 1), "B": (1, 9, 0)}, restrict=["share([Y2]) >= 10%"]),
            "a load of 0.00%",
        ),
    ],
)
def test_every_other_fate_is_explained(case, words):
    assert words in " ".join(Reasons(allocate(case)).for_unit(1).sentences)
