"""What must hold for every model and every kind of restriction, on seeded random cases."""

import random
from dataclasses import replace

import numpy as np
import pytest

from solver.allocation.result import allocate
from solver.case.options import Scaling
from solver.case.table import Role
from solver.evidence.fingerprint import fingerprint
from solver.storage.casefile import case_from_bytes, case_to_bytes


def by_name(allocation):
    rounds = [
        {allocation.units[u]: outcome for u, outcome in each.outcomes.items()} for each in allocation.rounds
    ]
    return dict(zip(allocation.units, allocation.posts, strict=True)), rounds


def test_posts_add_up_and_keep_to_the_limits(allocations):
    for each in allocations:
        setup = each.run.setup
        assert setup.minimum.sum() + sum(len(played.awarded) for played in each.rounds) == sum(each.posts)
        assert (setup.minimum <= each.posts).all() and (each.posts <= setup.maximum).all()
        assert each.remaining == (
            each.pending_tie.places if each.pending_tie else max(0, setup.amount - setup.maximum.sum())
        )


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
    for each in (each for each in allocations if each.case.rules.options.scaling is not Scaling.NONE):
        table = each.case.table
        for index, column in enumerate(table.columns):
            if column.role in (Role.INPUT, Role.OUTPUT) and index % 2:
                table = table.with_column(
                    index, replace(column, cells=tuple(c * factor for c in column.cells))
                )
        assert by_name(allocate(replace(each.case, table=table))) == by_name(each)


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
