from dataclasses import replace

import numpy as np
import pytest

from solver.errors import Refusal
from solver.evidence.inverted import composite_scores, inverted_scores
from solver.evidence.needed import least_parts, needed_resources
from solver.evidence.scoring import starting_model
from solver.evidence.targets import TargetFinder, why_no_targets
from tests.builders import make_case, named, random_case, with_rules
from tests.reference import Reference
from tests.reference_targets import largest_slack, least_part

# B does A's work with twice its staff, and with three times its rooms.
BY_HAND = {"A": (2, 2, 10), "B": (4, 6, 10), "C": (8, 1, 10)}


def models(seeds):
    for seed in seeds:
        try:
            yield (case := random_case(seed)), starting_model(case)
        except Refusal:
            continue


def test_targets_worked_by_hand():
    found = TargetFinder(starting_model(make_case(BY_HAND, inputs=2))).of(1)
    assert found.benchmarks == pytest.approx({"A": 1})
    assert found.targets == pytest.approx({"X1": 2, "X2": 2, "Y1": 10})
    assert found.slacks == pytest.approx({"X1": 0, "X2": 1, "Y1": 0})


def test_a_slack_stays_in_its_column_where_a_rule_would_trade_it_evenly():
    case = make_case({"A": (1, 10, 10, 10), "B": (2, 4, 4, 10)}, restrict=["[Y1] >= [Y2]"])
    found = TargetFinder(starting_model(case)).of(1)
    assert found.slacks == pytest.approx({"X1": 0, "Y1": 6, "Y2": 6, "Y3": 0})


def test_rounding_is_no_slack_in_a_column_of_which_a_unit_has_none():
    for seed in range(30):
        random = np.random.default_rng(seed)
        rows = np.column_stack([random.integers(10, 50, (12, 4)), random.integers(0, 2, 12)])
        case = make_case(named(rows), restrict=["[Y1] >= [Y3]", "[Y2] >= [Y3]", "[Y3] >= [Y4]"])
        for found in TargetFinder(starting_model(case)).of_all().values():
            assert not any(0 < slack < 1e-9 for slack in found.slacks.values())


def test_a_unit_with_no_work_has_no_targets():
    assert list(TargetFinder(starting_model(make_case({"A": (1, 1), "B": (1, 0)}))).of_all()) == ["A"]


@pytest.mark.parametrize("rule", ["share([Y1]) >= 10%", "[Y1] >= 0.01"])
def test_targets_do_not_apply_under_shares_or_bounds(rule):
    assert why_no_targets(starting_model(make_case({"A": (1, 1, 2), "B": (1, 2, 1)}, restrict=[rule])))


def test_the_slacks_are_the_largest_that_a_second_solver_finds(seeds=range(40)):
    compared = 0
    for case, model in models(seeds):
        if why_no_targets(model) or not model.is_always_feasible:
            continue
        finder, reference = TargetFinder(model), Reference(case)
        for name, found in finder.of_all().items():
            unit = model.units.index(name)
            total = sum(np.array(list(found.slacks.values())) / model.divisors)
            most = largest_slack(reference, unit, finder.scores.values[unit])
            assert total == pytest.approx(most, rel=1e-5, abs=1e-5 * (model.data / model.divisors).max())
            compared += 1
    assert compared > 50


def test_the_least_parts_are_those_of_a_second_solver_and_the_target_brings_all_to_1(seeds=range(60)):
    compared = 0
    for case, model in models(seeds):
        try:
            needed = needed_resources(model, 1000)
        except Refusal:
            continue
        reference = Reference(case)
        parts = [least_part(reference, unit) for unit in range(len(needed))]
        assert least_parts(model) == pytest.approx(parts, abs=1e-8)
        assert needed.sum() == pytest.approx(1000)
        after = replace(model, data=np.column_stack([needed, model.data[:, 1:]]))
        assert least_parts(after)[needed > 1e-6] == pytest.approx(1)
        compared += 1
    assert compared > 15


@pytest.mark.parametrize("rule", ["[X1] >= [X2]", "share([Y1]) >= 10%", "[Y1] >= 0.01"])
def test_what_is_needed_takes_only_rules_between_outputs(rule):
    with pytest.raises(Refusal, match="only rules that compare kinds of workload"):
        needed_resources(starting_model(make_case(BY_HAND, inputs=2, restrict=[rule])), 10)


def test_the_inverted_frontier_is_that_of_the_swapped_table():
    for case, model in models(range(15)):
        working = model.data[model.has_output]
        swapped = make_case(named(np.roll(working, -model.input_count, 1)), inputs=len(model.output_names))
        reference = Reference(with_rules(swapped, options=case.rules.options))
        inverted = inverted_scores(model)
        assert inverted[model.has_output] == pytest.approx(list(map(reference.score, range(len(working)))))
        assert (inverted[~model.has_output] == 1).all()


def test_the_composite_is_half_way_between_the_two_frontiers():
    assert composite_scores(np.array([1, 0.5]), np.array([0.5, 1])).tolist() == [0.75, 0.25]
