from dataclasses import replace

import numpy as np
import pytest

from solver.allocation.result import allocate
from solver.case.options import Trials
from solver.evidence.firmness import cell_keys, factors, firmness
from solver.report.topics.firmness import chances_listing, firmness_sentence
from solver.storage.examples import faculty_example
from tests.builders import make_case


def studied(case, percent=2, trials=40):
    allocation = allocate(replace(case, trials=Trials(percent, trials)))
    return allocation, firmness(allocation)


def test_factors_are_uniform_and_the_same_on_every_machine():
    keys = cell_keys((model := allocate(faculty_example()).model).units, model.output_names)
    drawn = np.array([factors(keys, trial, 2) for trial in range(1, 400)])
    assert drawn.min() >= 0.98 and drawn.max() <= 1.02
    assert np.histogram(drawn, 4, (0.98, 1.02))[0] / drawn.size == pytest.approx([0.25] * 4, abs=0.02)
    # SplitMix64's first number for the seed 0.
    assert factors(np.zeros(1, np.uint64), 1, 100)[0] == pytest.approx(2 * 0xE220A8397B1DCDAF / 2**64)


def test_the_order_of_rows_changes_no_chance():
    case = faculty_example()
    turned = replace(case, table=case.table.only_rows(range(11, -1, -1)))
    assert studied(case, 10)[1].chances == studied(turned, 10)[1].chances


def test_twins_share_the_chance_and_a_clear_winner_is_firm():
    allocation, found = studied(make_case({"A": (1, 10), "B": (1, 10.01), "C": (1, 5)}), trials=200)
    assert found.chances["A"][0] + found.chances["B"][0] == 1 and 0.35 < found.chances["A"][0] < 0.6
    assert found.chances["C"] == [] and "no post would be sure to stand. Close calls: B" in firmness_sentence(
        allocation, found
    )
    assert firmness_sentence(*studied(make_case({"A": (1, 10), "B": (1, 5)}))).startswith("Firm")


def test_yes_or_no_columns_stay_and_an_open_tie_counts_for_no_one():
    assert studied(make_case({"A": (1, 1), "B": (1, 1), "C": (1, 0)}))[1].chances == {
        "A": [],
        "B": [],
        "C": [],
    }


def test_each_variation_is_the_case_with_that_one_change():
    rows = {"A": (1, 10, 2), "B": (2, 4, 30)}
    _, found = studied(make_case(rows, restrict=["[Y1] >= 9 * [Y2]"]), trials=1)
    assert [(each.change, each.subject, tuple(each.outcome.posts)) for each in found.variations] == [
        ("scaling", "mean", (1, 0)),
        ("restriction", 1, (1, 0)),
        ("output", "Y1", (0, 1)),
        ("output", "Y2", (1, 0)),
    ]


def test_units_of_very_different_sizes_with_the_same_posts_bring_advice():
    assert "344 and with 3,100" in allocate(make_case({"A": (344, 9, 1), "B": (3100, 1, 90)}, 2)).advice[0]
    assert not allocate(faculty_example()).size_advice


def test_a_verdict_from_few_trials_says_so_first():
    case = make_case({"A": (1, 10), "B": (1, 5)})
    assert firmness_sentence(*studied(case, trials=19)).startswith("Only 19 trials, too few to rely on. Firm")


def test_a_close_call_that_is_shown_as_95_percent_says_that_it_is_under():
    allocation, found = studied(make_case({"A": (1, 10), "B": (1, 5)}, 3), trials=119)
    chances = {"A": [114 / 119, 113 / 119], "B": [112 / 119]}
    rows = chances_listing(allocation, replace(found, chances=chances)).rows
    assert [row[-1] for row in rows] == [
        "Close call: just under 95%",
        "Close call: it could go otherwise",
        "Firm",
    ]


def test_a_result_is_not_called_firm_while_a_tie_is_pending():
    allocation = allocate(make_case({"A": (4, 40), "B": (4, 40), "C": (1, 15)}, 2, trials=Trials(2, 20)))
    assert firmness_sentence(allocation, firmness(allocation)) == (
        "If the figures were up to 2% off, the posts settled so far would very likely stand."
    )
