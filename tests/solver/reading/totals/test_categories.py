"""A total category is never counted twice in silence, and no other is dropped. The data is invented."""

import pytest

from solver.case.steps import Repeated, Steps
from solver.reading.choices import Choices
from solver.reading.importing import read_table
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.prepare import one_row_a_unit
from solver.reading.source import open_source
from tests.spreadsheets import text

STATES = ["Alder", "Birch", "Cedar", "Damson"]


def summed(rows):
    source = open_source(text([["State", "Part", "Staff", "Work"], *rows]), "file")
    table = read_table(source, Choices(names="State", wanted=("Staff", "Work"))).table
    return one_row_a_unit(table, Steps((Combine(Repeated.SUM),)))


def work(prepared):
    return list(prepared.table.scored_columns[1].cells)


def parts(state, count):
    return [[state, f"{state} {n}", 3 + n, 100 + 7 * n + len(state)] for n in range(count)]


def total(rows, name):
    return [rows[0][0], name, sum(row[2] for row in rows), sum(row[3] for row in rows)]


@pytest.mark.parametrize("count", [1, 3, 200])
@pytest.mark.parametrize(
    "names",
    [["Total"] * 4, ["TOTAL", "TOTAL", "TOTAL", "DAMSON TOTAL"], [f"Total for {each}" for each in STATES]],
)
def test_totals_are_left_out_whatever_each_unit_calls_its_own(names, count):
    groups = [parts(state, count) for state in STATES]
    totals = [total(group, name) for group, name in zip(groups, names, strict=True)]
    found = summed([*(row for group in groups for row in group), *totals])
    assert work(found) == [row[3] for row in totals]
    assert "4 rows" in found.notices[0] and names[-1] in found.notices[0]


def test_a_part_with_total_in_its_name_stays_beside_the_total():
    groups = [parts(state, 3) for state in STATES]
    groups[0][0][1] = "Total Quality"
    totals = [total(group, "Total") for group in groups]
    assert work(summed([*(row for group in groups for row in group), *totals])) == [row[3] for row in totals]


def test_a_total_that_only_a_small_unit_has_is_asked_about():
    rows = [[state, shift, 90, 4000 + len(state)] for state in STATES[1:] for shift in ("Day", "Night")]
    small = [["Alder", "Day", 2, 30], ["Alder", "Night", 1, 20]]
    found = summed([*rows, *small, total(small, "All")])
    assert any("“All”" in each.problem and "count twice" in each.problem for each in found.questions)


def test_a_column_of_ones_does_not_make_a_total_of_a_name_that_hints_at_one():
    rows = [
        [state, part, 1, 50 + 13 * n + more]
        for n, state in enumerate(STATES)
        for part, more in (("Geral", 40), ("Infantil", 0))
    ]
    assert work(summed(rows)) == [140, 166, 192, 218]


@pytest.mark.parametrize("name", ["Day", "Geral"])
def test_staff_that_is_repeated_for_two_values_makes_neither_a_total(name):
    rows = [
        [state, shift, 811 + 97 * n, hours]
        for n, state in enumerate(STATES)
        for shift, hours in ((name, 9000), ("Night", 2000))
    ]
    assert work(summed([*rows, ["Alder", "Weekend", 4, 50]])) == [11050, 11000, 11000, 11000]
