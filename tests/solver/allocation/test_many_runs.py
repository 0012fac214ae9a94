"""Runs made together are those made one by one."""

import pickle
from dataclasses import replace
from functools import partial
from random import Random

import pytest

from solver.allocation import many_runs
from solver.allocation.result import allocate
from solver.allocation.run import Run
from solver.case.options import Trials
from solver.errors import Refusal
from solver.evidence import rise
from solver.evidence.common_rounds import common_rounds
from solver.evidence.firmness import cell_keys, factors, firmness
from solver.evidence.reruns import rerun, reruns
from solver.evidence.workload import Workload
from tests.builders import country_case, make_case, office_allocations, solvable


def trial_makers(allocation, count, percent=10):
    workload = Workload(allocation)
    keys = cell_keys(allocation.case.table.unit_names, workload.columns)
    # The first changes nothing, so that the case's twins still tie.
    return [partial(workload.times, factors(keys, trial, percent if trial else 0)) for trial in range(count)]


def told(outcome):
    if isinstance(outcome, Refusal):
        return outcome.faults
    return [
        replace(each, top_score=round(each.top_score, 7)) for each in outcome.run.all_rounds
    ], outcome.drawn


def one_by_one(allocation, makers):
    for make in makers:
        try:
            yield rerun(allocation, make())
        except Refusal as refused:
            yield refused


def test_reruns_give_what_each_rerun_gives(seeds=range(25)):
    for allocation in (*solvable(seeds), *office_allocations(seeds)):
        makers = trial_makers(allocation, 4)
        assert list(map(told, reruns(allocation, makers))) == list(map(told, one_by_one(allocation, makers)))


def test_a_stack_finds_every_round_of_ordinary_trials():
    setups = [make() for make in trial_makers(allocate(country_case(30, 40)), 5)]
    alone = [[each.candidates for each in Run(setup).rounds] for setup in setups]
    assert list(many_runs.candidates_ahead(map(many_runs.Start, setups), seconds=0)) == alone


@pytest.mark.parametrize(("gap", "candidates"), [(0.9e-7, (0, 1)), (1.1e-7, (0,))])
def test_a_unit_near_the_threshold_is_not_misjudged_in_a_stack(gap, candidates):
    allocation = allocate(make_case({"A": (1, 1), "B": (1, 1 - gap)}, amount=2))
    for again in reruns(allocation, [lambda: allocation.run.setup] * 3):
        assert again.run.rounds[0].candidates.units == candidates


def test_the_trials_so_far_are_the_study_of_so_many():
    case, so_far = country_case(12, 15, trials=Trials(5, 9)), []
    firmness(allocate(case), lambda tally: so_far.append(tally.study()))
    shorter = firmness(allocate(replace(case, trials=Trials(5, 4))))
    assert (so_far[3].trials, so_far[3].chances) == (shorter.trials, shorter.chances)


@pytest.mark.slow
def test_the_study_is_the_same_on_any_number_of_cores(monkeypatch):
    allocation = allocate(country_case(400, 800, trials=Trials(2, 30)))
    monkeypatch.setattr(many_runs, "_SECONDS_WORTH_HELPERS", 0)
    studies = []
    for helpers in (0, 2):
        monkeypatch.setattr(many_runs, "spare_cores", partial(int, helpers))
        studies.append(firmness(allocation).chances)
    assert studies[0] == studies[1]


def risen_makers(allocation, random):
    workload = Workload(allocation)
    for _ in range(6 if workload.columns else 0):
        unit, part = random.randrange(len(allocation.units)), random.choice([-0.5, 0.001, 0.05, 0.3, 2])
        yield partial(workload.with_figures, unit, workload.risen_figures(unit, part))


def test_reruns_with_one_units_workload_changed_give_what_each_rerun_gives(seeds=range(40)):
    random, shared = Random(0), 0
    for allocation in (*solvable(seeds), *office_allocations(seeds), allocate(country_case(30, 40))):
        makers = list(risen_makers(allocation, random))
        outcomes = list(reruns(allocation, makers))
        assert list(map(told, outcomes)) == list(map(told, one_by_one(allocation, makers)))
        setups = (each.run.setup for each in outcomes if not isinstance(each, Refusal))
        shared += sum(len(common_rounds(allocation.run, each)) for each in setups)
    assert shared > 50


@pytest.mark.parametrize(("work", "rounds"), [(40, 4), (75, 3), (99, 1), (100, 0), (101, 0)])
def test_a_rerun_shares_the_rounds_before_its_unit_may_be_efficient(work, rounds):
    allocation = allocate(make_case({"A": (8, 800), "B": (1, 50)}, amount=4))
    assert len(common_rounds(allocation.run, Workload(allocation).with_figures(1, [work]))) == rounds


def test_an_allocation_that_is_sent_to_a_helper_gives_the_same_rises():
    for allocation in office_allocations(range(8)):
        units = range(len(allocation.units))
        assert list(rise.gains(pickle.loads(pickle.dumps(allocation)), units)) == list(
            rise.gains(allocation, units)
        )


@pytest.mark.slow
def test_rises_are_the_same_on_any_number_of_cores(monkeypatch):
    allocation, found = allocate(country_case(70, 100)), []
    monkeypatch.setattr(rise, "_UNITS_IN_A_TASK", 8)
    for helpers in (0, 2):
        monkeypatch.setattr(rise, "spare_cores", partial(int, helpers))
        found.append(list(rise.gains(allocation, range(70))))
    assert found[0] == found[1] and all(found[0])
