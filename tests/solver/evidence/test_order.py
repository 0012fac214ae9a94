from collections import Counter

import numpy as np
import pytest

from solver.allocation.result import allocate
from solver.case.rules import Cut
from solver.cli.results import as_json
from solver.errors import Refusal
from solver.evidence.order import next_in_line, order_of_posts
from solver.report.topics.front_page import waiting_list
from solver.report.topics.order import next_post_sentence, order_section
from tests.builders import TRIPLETS, TWIN_CLINICS, make_case, with_rules, with_ties_decided


def test_the_first_n_posts_in_order_are_those_of_a_run_with_amount_n(allocations):
    """This also shows that one more post never costs a unit one."""
    for each in allocations[:25]:
        places = order_of_posts(each)
        equals = Counter(place.rank for place in places)
        for amount in range(int(each.run.setup.minimum.sum()), each.case.rules.amount + 1):
            smaller = allocate(with_rules(each.case, amount=amount))
            served = Counter(p.unit for p in places if p.rank + equals[p.rank] - 1 <= amount)
            straddling = {p.unit for p in places if p.rank <= amount < p.rank + equals[p.rank] - 1}
            assert smaller.posts == tuple(served[unit] for unit in range(len(each.units)))
            assert set(smaller.tie_outcomes) == straddling


def test_the_next_in_line_gets_the_next_post(allocations):
    for each in (each for each in allocations if each.status == "complete"):
        try:
            larger = allocate(with_rules(each.case, amount=each.case.rules.amount + 1))
        except Refusal:
            continue
        gained = np.flatnonzero(np.subtract(larger.posts, each.posts)).tolist()
        first = {place.unit for place in next_in_line(each) if place.rank == larger.case.rules.amount}
        assert first == set(gained or larger.tie_outcomes)


@pytest.mark.parametrize("cut", [TWIN_CLINICS.rules.one(Cut), None], ids=["withdrawal", "reserve"])
def test_no_one_is_said_to_be_next_or_not_while_an_early_tie_is_pending(cut):
    allocation = allocate(with_rules(TWIN_CLINICS, cut=cut))
    words = "Who is next in line cannot be told. It depends on the tie that awaits a decision."
    assert waiting_list(allocation) == words
    assert words in order_section(allocation).paragraphs
    assert as_json(allocation, [], True, None)["next_in_line"] is None


def test_one_more_post_reopens_a_decided_tie_for_its_winner_too():
    allocation = with_ties_decided(allocate(make_case(TRIPLETS, 2)))
    assert next_post_sentence(allocation) == (
        "With one more post, the tie among A, B and C would have to be decided again, for 2 posts."
    )
