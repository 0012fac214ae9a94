"""Who takes part, reserves and withdrawals: by hand, against the second solver, and as properties."""

import random
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest

from solver.allocation.levels import case_among_groups, with_reserves_from
from solver.allocation.result import AllocationStatus, allocate
from solver.allocation.ties import decide, decide_in_order, with_decision, without_decision
from solver.case.rules import Cut, Eligibility, Grouping, Reserve
from solver.errors import Refusal
from solver.evidence.fingerprint import fingerprint
from solver.evidence.order import next_in_line
from solver.evidence.reasons import Reasons
from solver.storage.examples import campuses_example, clinics_example, faculty_example
from tests.agreement import AGREED, office_verdict
from tests.builders import (
    TWIN_CLINICS,
    country_case,
    random_office_case,
    random_sized_case,
    with_column,
    with_rules,
    with_ties_decided,
)


@pytest.fixture(scope="module")
def allocations():
    found = []
    for seed in range(150):
        with suppress(Refusal):
            found.append(with_ties_decided(allocate(random_office_case(seed))))
    assert len(found) > 90
    return found


@pytest.mark.parametrize("seed", range(80))
def test_a_second_solver_plays_the_same_rounds(seed):
    assert office_verdict(random_sized_case(seed)) in AGREED


@pytest.mark.parametrize(
    "case", [campuses_example(), clinics_example(), country_case(15, 10, cut=Cut(posts=40))]
)
def test_the_examples_and_a_deep_cut_agree_with_the_second_solver(case):
    assert office_verdict(case) == "same result"


def test_posts_are_conserved_and_keep_to_every_limit(allocations):
    for each in allocations:
        setup, lost = each.run.setup, np.array(each.withdrawn)
        assert (lost.sum(), sum(each.posts) + each.remaining) == (setup.withdraw, setup.amount)
        assert (each.model.resource - lost >= 1 - 1e-9)[lost > 0].all() and (lost <= setup.spare).all()
        assert (setup.minimum <= each.posts).all() and (each.posts <= setup.maximum).all()
        for group, kept in setup.reserves:
            members = setup.members(group)
            assert np.array(each.posts)[members].sum() >= min(kept, setup.maximum[members].sum())


def test_a_unit_that_takes_no_part_has_no_effect_at_all(allocations):
    for each in (each for each in allocations if each.absent):
        table, absent = each.case.table, set(range(len(each.case.table))) - set(each.case.rows_taking_part)
        spoilt = table.with_cells({(row, 1 + n): "?" if n else 1e9 for row in absent for n in range(2)})
        for other in (
            replace(each.case, table=spoilt),
            with_rules(each.case, table=each.table, eligibility=None),
        ):
            assert (allocate(other).net, fingerprint(allocate(other))) == (each.net, fingerprint(each))


def test_the_order_of_rows_plays_no_part(allocations):
    for each in allocations:
        count = len(each.case.table)
        other = allocate(
            replace(each.case, table=each.case.table.with_rows(random.Random(1).sample(range(count), count)))
        )
        assert (other.by_name(other.net), fingerprint(other)) == (each.by_name(each.net), fingerprint(each))


def test_every_unit_has_a_reason_and_the_next_in_line_gets_the_next_post(allocations):
    for each in allocations:
        with suppress(Refusal):  # one more round may have no weights
            assert all(Reasons(each).for_unit(unit).sentences for unit in range(len(each.units)))
            waiting = next_in_line(each)
            first = [place.unit for place in waiting if place.rank == waiting[0].rank]
            if len(first) == 1 and not (each.run.ties and each.run.ties[-1] is each.run.all_rounds[-1]):
                more = allocate(with_rules(each.case, amount=each.case.rules.amount + 1))
                assert np.flatnonzero(np.subtract(more.posts, each.posts)).tolist() == first


def test_rules_that_are_off_or_only_group_change_neither_result_nor_fingerprint():
    plain = with_column(faculty_example(), "Site", "abc" * 4)
    idle = with_rules(
        plain,
        grouping=Grouping("Site"),
        cut=Cut(posts=3, enabled=False),
        eligibility=Eligibility("x", enabled=False),
    )
    assert fingerprint(allocate(idle)) == fingerprint(allocate(plain)) == "466E-6079-84B8-B765-7668-02D3"


def test_the_run_stops_at_each_tie_and_an_earlier_change_withdraws_what_no_longer_applies():
    first = allocate(TWIN_CLINICS)
    assert first.pending_tie.is_withdrawal and not any(first.posts)
    decided = decide_in_order(first, ["East 1", "West 2"])
    assert (decided.status, len(decided.decisions)) == (AllocationStatus.COMPLETE, 2)
    assert decided.net == allocate(decided.case).net == (0, 0, 0, 1)
    tie = first.pending_tie
    assert allocate(without_decision(decided.case, decided.decisions[0]), decided).lapsed_decisions == [
        decided.decisions[1]
    ]
    revised = allocate(with_decision(decided.case, decide(tie, ["East 2"])), decided)
    assert (revised.withdrawn, len(revised.decisions)) == ((0, 1, 0, 0), 2)
    assert fingerprint(revised) != fingerprint(decided)
    with pytest.raises(Refusal, match="More units were chosen"):
        decide_in_order(first, ["East 1", "West 2", "West 1"])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"amount": 1}, "need 2, but the amount to hand out is 1"),
        ({"reserves": (Reserve("Region", "North", 1),)}, "“North”.*“East” and “West”"),
        ({"reserves": (Reserve("Region", "east", 1),) * 2}, "more than one reserve"),
        ({"cut": Cut(posts=15)}, "The most is 14"),
        ({"cut": Cut(posts=5, limit=1)}, "The most is 4"),
        ({"eligibility": Eligibility("Region")}, "whether the unit takes part"),
    ],
)
def test_rules_that_cannot_be_kept_are_refused(change, message):
    with pytest.raises(Refusal, match=message):
        allocate(with_rules(TWIN_CLINICS, **change))


def test_a_unit_that_loses_a_post_is_told_why():
    allocation = allocate(with_rules(faculty_example(), amount=0, cut=Cut(posts=1)))
    giver = allocation.withdrawn.index(1)
    text = " ".join(Reasons(allocation).for_unit(giver).sentences)
    assert (
        "Gives up 1 post" in text
        and "the lowest of all that could give" in text
        and "measured against" in text
    )


def test_a_result_among_groups_becomes_the_reserves_among_their_units():
    case = with_rules(campuses_example(), reserves=(), grouping=Grouping("Campus"))
    groups = allocate(case_among_groups(case))
    allocation = allocate(with_reserves_from(case, groups))
    by_group = [
        int(np.array(allocation.posts)[allocation.run.setup.members(name)].sum()) for name in groups.units
    ]
    assert by_group == list(groups.posts) and sum(by_group) == 15
