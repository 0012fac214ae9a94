"""The figures in a row of the reasons are all of one round."""

import pytest

from solver.allocation.result import allocate
from solver.case.rules import Cut, Reserve
from solver.evidence.reasons import Reasons
from solver.report.topics.reasons import reasons_listing
from tests.builders import make_case, with_column, with_rules


def test_the_parts_of_a_load_are_those_of_the_closest_round_and_not_of_a_withdrawal():
    # Against all, the giver does best by Y1. Against its own group, it does best by Y2.
    case = make_case({"Giver": (11, 50, 45), "Mate": (10, 100, 50), "Other": (10, 10, 500)})
    case = with_column(case, "Campus", ["North", "North", "South"])
    case = with_rules(case, cut=Cut(posts=1), reserves=[Reserve("Campus", "North", 1)])
    name, net, closest, load, *_, parts, _ = reasons_listing(allocation := allocate(case), {}).rows[0]
    assert (name, net, closest, round(load, 6), parts) == ("Giver", -1, 1, 0.9, "Y2 100%")
    assert Reasons(allocation).output_parts(0) == pytest.approx({"Y1": 0, "Y2": 1})
