"""What must hold for every model and every kind of restriction, on seeded random cases."""

import random
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from solver.allocation.result import allocate
from solver.case.options import ModelOptions, Orientation, Returns, Scaling
from solver.case.table import Role
from solver.errors import Refusal
from solver.evidence.fingerprint import fingerprint
from solver.evidence.order import next_in_line, order_of_posts
from solver.evidence.reasons import Reasons
from solver.storage.casefile import case_from_bytes, case_to_bytes
from tests.agreement import AGREED, verdict
from tests.builders import country_case, random_case
from tests.reference import Reference


def solvable(seeds):
    for seed in seeds:
        try:
            yield allocate(random_case(seed))
        except Refusal:
            continue


@pytest.fixture(scope="module")
def allocations():
    found = list(solvable(range(70)))
    assert len(found) > 50
    return found


def by_name(allocation):
    rounds = [
        {allocation.units[u]: outcome for u, outcome in each.outcomes.items()} for each in allocation.rounds
    ]
    return dict(zip(allocation.units, allocation.posts, strict=True)), rounds


@pytest.mark.parametrize("seed", range(120))
def test_a_second_solver_finds_the_same_scores_candidates_and_posts(seed):
    assert verdict(random_case(seed)) in AGREED


@pytest.mark.parametrize(
    "options", [ModelOptions(), ModelOptions(Scaling.MEAN, Returns.VARIABLE, Orientation.OUTPUT)]
)
def test_the_shortcuts_for_large_tables_change_nothing(options, monkeypatch):
    for name, small in {"bounds._POOL": 10, "bounds._BATCH": 25, "frontier._NEIGHBOURHOOD": 4}.items():
        monkeypatch.setattr(f"solver.dea.{name}", small)
    assert verdict(country_case(60, 60, options=options)) == "same result"


def test_posts_add_up_and_keep_to_the_limits(allocations):
    for each in allocations:
        setup = each.run.setup
        assert setup.minimum.sum() + sum(len(played.awarded) for played in each.rounds) == sum(each.posts)
        assert (setup.minimum <= each.posts).all() and (each.posts <= setup.maximum).all()
        assert each.remaining == (each.tie.places if each.tie else max(0, setup.amount - setup.maximum.sum()))


def test_the_order_of_rows_and_columns_plays_no_part(allocations):
    shuffle = random.Random(1).sample
    for each in allocations:
        table = each.case.table.with_rows(shuffle(range(len(each.units)), len(each.units)))
        table = replace(table, columns=tuple(shuffle(table.columns, len(table.columns))))
        shuffled = allocate(replace(each.case, table=table))
        assert by_name(shuffled) == by_name(each)
        assert fingerprint(shuffled) == fingerprint(each)


@pytest.mark.parametrize("factor", [1e9, 1e-9])
def test_a_unit_of_measure_plays_no_part(allocations, factor):
    for each in (each for each in allocations if each.case.options.scaling is not Scaling.NONE):
        table = each.case.table
        for index, column in enumerate(table.columns):
            if column.role in (Role.INPUT, Role.OUTPUT) and index % 2:
                table = table.with_column(
                    index, replace(column, cells=tuple(c * factor for c in column.cells))
                )
        assert by_name(allocate(replace(each.case, table=table))) == by_name(each)


def test_the_first_n_posts_in_order_are_those_of_a_run_with_amount_n(allocations):
    """This also shows that one more post never costs a unit one."""
    for each in allocations[:25]:
        places = order_of_posts(each)
        equals = Counter(place.rank for place in places)
        for amount in range(int(each.run.setup.minimum.sum()), each.case.amount + 1):
            smaller = allocate(replace(each.case, amount=amount))
            served = Counter(p.unit for p in places if p.rank + equals[p.rank] - 1 <= amount)
            straddling = {p.unit for p in places if p.rank <= amount < p.rank + equals[p.rank] - 1}
            assert smaller.posts == tuple(served[unit] for unit in range(len(each.units)))
            assert set(smaller.tie_outcomes) == straddling


def test_the_next_in_line_gets_the_next_post(allocations):
    for each in (each for each in allocations if each.status == "complete"):
        try:
            larger = allocate(replace(each.case, amount=each.case.amount + 1))
        except Refusal:
            continue
        gained = np.flatnonzero(np.subtract(larger.posts, each.posts)).tolist()
        first = {place.unit for place in next_in_line(each) if place.rank == larger.case.amount}
        assert first == set(gained or larger.tie_outcomes)


def test_stepping_running_all_and_replaying_are_identical(allocations):
    for each in allocations[:25]:
        replayed = allocate(case_from_bytes(case_to_bytes(each.case), "case"))
        numbers = range(1, len(each.rounds) + 1)
        forwards = [each.run.scores(number) for number in numbers]
        backwards = [replayed.run.scores(number) for number in reversed(numbers)]
        assert replayed.rounds == each.rounds
        for one, other in zip(forwards, reversed(backwards), strict=True):
            assert np.array_equal(one.values, other.values, equal_nan=True)
            assert np.array_equal(one.weights, other.weights)


def test_the_stated_increase_makes_a_candidate_and_a_step_less_does_not(allocations):
    def is_candidate(allocation, unit, number, increase):
        table = allocation.case.table
        outputs = [index for index, column in enumerate(table.columns) if column.role is Role.OUTPUT]
        table = table.with_cells({(unit, i): table.columns[i].cells[unit] * (1 + increase) for i in outputs})
        reference, posts = (
            Reference(replace(allocation.case, table=table)),
            allocation.run.posts_before(number),
        )
        compared = np.flatnonzero(posts < allocation.run.setup.maximum).tolist()
        scores = {other: reference.score(other, posts, compared) for other in compared}
        return scores[unit] >= max(scores.values()) - 1e-7

    tried = 0
    for each in allocations:
        for unit, reason in enumerate(map(Reasons(each).for_unit, range(len(each.units)))):
            if reason.increase is not None:
                tried += 1
                assert is_candidate(each, unit, reason.closest_round, reason.increase)
                if each.model.shares_weights and reason.increase > 0.002:
                    assert not is_candidate(each, unit, reason.closest_round, reason.increase - 0.0011)
    assert tried > 50
