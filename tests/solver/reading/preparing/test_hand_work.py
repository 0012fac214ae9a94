"""Work by hand stays with its own row when the steps change, even among rows of one name."""

from dataclasses import replace

import pytest

from solver.case.rules import Grouping
from solver.case.steps import Repeated, Steps
from solver.case.table import Role
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.namesakes import NamesWithin
from solver.reading.preparing.replay import new_case, with_labels_uncombined, with_new_data, with_steps
from tests.builders import with_rules
from tests.spreadsheets import read, text

TOWNS = [
    ["Town", "State", "Kind", "Staff", "Work"],
    ["Fir", "East", "City", 14, 437],
    ["Fir", "West", "City", 29, 668],
    ["Elm", "East", "City", 21, 745],
    ["Ash", "West", "City", 47, 1290],
    ["Oak", "West", "City", 25, 571],
    ["Yew", "East", "City", 8, 352],
]
CITIES = Steps((ChooseRows("Kind", ("City",)),))
WITHIN = CITIES.adding(NamesWithin("State"))
with_and_without_steps = pytest.mark.parametrize("steps", [Steps(), CITIES])


def towns(steps, edit):
    case = new_case(read(text(TOWNS)).table, steps).case
    return replace(case, table=edit(case.table))


def by_unit(case, name):
    return list(zip(case.table.unit_names, case.table.columns[case.table.find(name)[0]].cells, strict=True))


@with_and_without_steps
def test_a_namesake_renamed_by_hand_keeps_its_own_figures(steps):
    case = with_steps(towns(steps, lambda table: table.with_cells({(0, 0): "Fir East"})), CITIES).case
    assert by_unit(case, "Staff")[:2] == [("Fir East", 14), ("Fir", 29)]


@with_and_without_steps
def test_removing_one_row_of_a_name_leaves_the_other(steps):
    case = towns(steps, lambda table: table.with_rows(range(1, 6)))
    for _ in range(2):
        case, notices, _ = with_steps(case, CITIES)
        assert by_unit(case, "Staff")[:2] == [("Fir", 29), ("Elm", 21)] and not notices
    assert case.table.removed_units == ("Fir",)


def test_a_removed_row_that_comes_back_into_a_sum_is_told_of():
    case = towns(CITIES, lambda table: table.with_rows(range(1, 6)))
    case, notices, _ = with_steps(case, CITIES.adding(Combine(Repeated.SUM)))
    assert by_unit(case, "Staff")[0] == ("Fir", 43) and not case.table.removed_units
    assert "1 change by hand was dropped" in notices[-1]


def test_a_change_to_one_of_several_rows_does_not_stand_for_all_of_them():
    rows = [["Unit", "Year", "Staff", "Work"]]
    rows += [[name, year, 10, work] for year in (2025, 2026) for name, work in (("Fir", 70), ("Elm", 90))]
    case = new_case(read(text(rows)).table, Steps()).case
    case = replace(case, table=case.table.with_cells({(0, 2): 12.0}))
    case, notices, _ = with_steps(case, Steps((Combine(Repeated.MEAN),)))
    assert by_unit(case, "Staff")[0] == ("Fir", 10) and "1 change by hand was dropped" in notices[-1]


def worked_on(table):
    limits = {(row, 5): float(row) for row in range(6)}
    return (
        table.with_new_column("Most", Role.IGNORED).with_cells({**limits, (1, 3): 30.0}).with_rows(range(5))
    )


@with_and_without_steps
def test_telling_namesakes_apart_keeps_the_work_by_hand_and_so_does_undoing_it(steps):
    before = towns(steps, worked_on)
    case, notices, _ = with_steps(before, WITHIN)
    names = ["Fir (East)", "Fir (West)", "Elm (East)", "Ash (West)", "Oak (West)"]
    assert by_unit(case, "Most") == list(zip(names, range(5), strict=True)) and not notices
    assert by_unit(case, "Staff")[1] == ("Fir (West)", 30)
    back = with_steps(with_steps(case, WITHIN).case, CITIES).case
    assert [by_unit(back, each) for each in ("Most", "Staff")] == [
        by_unit(before, each) for each in ("Most", "Staff")
    ]


def test_next_year_s_first_namesake_does_not_empty_the_columns_added_by_hand():
    case = new_case(read(text([TOWNS[0], *TOWNS[2:]])).table, Steps()).case
    case = replace(case, table=case.table.with_new_column("Most", Role.IGNORED).with_cells({(1, 5): 2.0}))
    case = with_new_data(case, read(text(TOWNS)).table, WITHIN).case
    assert ("Elm (East)", 2) in by_unit(case, "Most")


def test_a_group_typed_by_hand_stays_when_its_column_is_summed_no_more():
    rows = [["Unit", "Year", "Staff", "Work", "Zone"]]
    rows += [[name, year, 10, work, 1] for year in (2025, 2026) for name, work in (("Fir", 70), ("Elm", 90))]
    case = new_case(read(text(rows)).table, Steps((Combine(Repeated.SUM),))).case
    case = replace(case, table=case.table.with_cells({(0, 4): 7.0}))
    case = with_labels_uncombined(case, with_rules(case, grouping=Grouping("Zone")))
    assert by_unit(case, "Zone") == [("Fir", 7), ("Elm", 1)]
