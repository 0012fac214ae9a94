"""Each figure says where it comes from, in the window as in what is published. The data is invented."""

from dataclasses import replace

import pytest

from solver.allocation.result import allocate
from solver.case.case import Case
from solver.case.table import Role
from solver.cli.flags import parse_command
from solver.report.privacy import as_published
from solver.report.topics.criteria import criteria
from solver.request.building import build_case
from solver.storage.lists_example import lists_example
from tests.builders import make_case, with_column, with_rules

YEARS = """Clinic,Year,Staff,Visits
North,2023,9,1
South,2023,9,1
North,2024,2,40
South,2024,3,1200
North,2025,3,41
South,2025,3,1300
"""


def described(case):
    return {each.name: (each.origin, each.span) for each in criteria(case)}


def case_from(path, *flags):
    command = parse_command(["allocate", str(path), "--resource", "Staff", "--amount", "1", *flags])
    return build_case(command.request, lambda _: None)


@pytest.fixture
def years(tmp_path):
    (path := tmp_path / "years.csv").write_text(YEARS)
    return path


def test_a_take_names_its_list_and_its_condition():
    case = lists_example()
    assert described(case)["Staff"][0] == "The count of rows in people.csv, where Status is Active"
    assert criteria(case)[1].origin == "The sum of [Students] * [Hours] in classes.csv, where Year is 2026"
    assert described(as_published(allocate(case)).case) == described(case)


@pytest.mark.parametrize(
    ("how", "words", "span"), [("mean", "averaged", "40.5 – 1,250"), ("sum", "added up", "81 – 2,500")]
)
def test_combined_rows_name_their_years_even_when_published(years, how, words, span):
    case = case_from(
        years, "--only", "Year=2024", "--only", "Year=2025", "--repeated", how, "--output", "Visits"
    )
    origin = f"Column D of years.csv, where Year is 2024 or 2025, {words} over Year 2024 and 2025"
    assert described(case)["Visits"] == (origin, span)
    assert described(as_published(allocate(case)).case) == described(case)


def test_joined_calculated_and_corrected_columns(years, tmp_path):
    (other := tmp_path / "beds.csv").write_text("Clinic,Beds\nNorth,4\nSouth,7\n")
    flags = "--repeated", "mean", "--join", str(other), "--derive", "Work = 2 * [Visits]"
    case = case_from(years, *flags, "--output", "Beds", "--output", "Work")
    case = replace(case, table=case.table.with_cells({(0, case.table.find("Beds")[0]): 7.0}))
    assert described(case)["Beds"] == ("Column B of beds.csv, with 1 cell changed by hand", "7")
    assert described(case)["Work"][0] == "Calculated as 2 * [Visits]"
    assert described(as_published(allocate(case)).case) == described(case)


def test_the_range_is_of_the_units_that_take_part():
    case = make_case({"A": (2, 0.0004, 1), "B": (5, 3, 0), "C": (90, 3, 1)})
    case = with_rules(with_column(case, "Applied", [1, 1, 0]), eligibility="Applied")
    assert [each.span for each in criteria(case)] == ["2 – 5", "0.0004 – 3", "Yes for 1"]


def test_an_unfinished_case_is_described_as_far_as_it_goes():
    case = make_case({"A": (None, "?", 3), "B": (None, 4, 8)})
    case = replace(case, table=case.table.with_role(3, Role.INPUT))
    assert [(each.name, each.span) for each in criteria(case)] == [("X1", ""), ("Y2", "3 – 8"), ("Y1", "4")]
    assert criteria(case)[0].origin == "Entered in the program"
    assert criteria(Case()) == []


def test_a_column_that_was_not_combined_is_not_said_to_be(years):
    case = case_from(years, "--repeated", "sum", "--output", "Visits")
    case = replace(case, table=case.table.with_role(case.table.find("Year")[0], Role.OUTPUT))
    assert described(case)["Year"][0] == "Column B of years.csv"
