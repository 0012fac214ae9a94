import pytest

from solver.case.case import Case
from solver.checks.faults import case_faults
from tests.spreadsheets import BODY, CLEAN, HEADER, read, text, workbook


@pytest.mark.parametrize("write", [workbook, text])
@pytest.mark.parametrize(
    "names",
    [
        ["NA", "007", "None", "TRUE", "1.50"],
        ["001", "002", "003", "010", "011"],
        ["101", "102", "103", "104", "105"],
    ],
)
def test_names_stay_as_typed(names, write):
    rows = [
        [*HEADER, "Remarks"],
        *([name, *row[1:], f"seen {row[0]}"] for name, row in zip(names, BODY, strict=True)),
    ]
    assert read(write(rows)).table.unit_names == tuple(names)


def test_a_number_padded_by_its_format_keeps_its_zeros():
    def pad(sheet):
        sheet["A2"], sheet["A2"].number_format = 7, "000"

    assert read(workbook(edit=pad)).table.unit_names[0] == "007"


def test_names_in_the_last_column():
    table = read(workbook([[*row[1:], row[0]] for row in CLEAN])).table
    assert table.unit_names == tuple(row[0] for row in BODY)
    assert len(table.scored_columns) == 3


@pytest.mark.parametrize("names", [["A", "B", "C"], ["101", "102", "103"], ["A", "A", "B"]])
def test_a_column_of_people_after_the_values_does_not_name_the_units(names):
    rows = [
        ["Ward", "Staff", "Hours", "Name of nurse"],
        *([n, 3, 9 + i, f"Nurse {'XYZ'[i]}"] for i, n in enumerate(names)),
    ]
    for wanted in ((), ("Staff", "Hours")):
        assert read(workbook(rows), wanted=wanted).table.unit_names == tuple(names)


def test_two_columns_that_could_name_the_units_are_told():
    reading = read(workbook([["Town", *HEADER], *([f"{row[0]}ville", *row] for row in BODY)]))
    assert reading.notices == ("The units are named by the column “Department”.",)


@pytest.mark.parametrize("wanted", [(), ("Staff", "Hours", "Courses")])
@pytest.mark.parametrize("name", ["Department", "Ward"])
@pytest.mark.parametrize(
    "first",
    [("name", "Year", "Budget"), ("Year", "name"), ("ID", "name", "Semester"), ("Budget", "Year", "name")],
)
def test_names_that_repeat_are_refused_naming_what_tells_them_apart(first, name, wanted):
    def cells(year, number, row):
        known = {"name": row[0], "Year": year, "Semester": f"{year}/1", "Budget": 8000 + 37 * number + year}
        return [*(known.get(each, 500 + 10 * year + number) for each in first), *row[1:]]

    header = [*(name if each == "name" else each for each in first), *HEADER[1:]]
    rows = [cells(year, number, row) for year in (2024, 2025) for number, row in enumerate(BODY)]
    (fault,) = case_faults(Case(read(text([header, *rows]), wanted=wanted).table))
    assert fault.column == name and ("Semester" if "Semester" in first else "Year") in fault.problem


@pytest.mark.parametrize(("kinds", "years"), [(9, 40), (400, 1)])
def test_a_long_sorted_list_is_not_named_by_its_first_unit_s_items_in_silence(kinds, years):
    rows = [
        [f"State {chr(65 + state)}", f"Kind of case {kind}", 1980 + year, 7 + state + kind]
        for state in range(12)
        for year in range(years)
        for kind in range(kinds)
    ]
    reading = read(text([["State", "Kind", "Year", "Cases"], *rows]), wanted=("Cases",))
    chosen = "State" if kinds < 12 else "Kind"
    assert reading.notices == (f"The units are named by the column “{chosen}”.",)


def test_stacked_years_with_the_names_after_the_figures():
    rows = [[*row[1:], row[0], year] for year in (2025, 2026) for row in BODY]
    table = read(text([[*HEADER[1:], "Ward", "Year"], *rows]), wanted=tuple(HEADER[1:])).table
    assert table.unit_names == tuple(row[0] for row in BODY) * 2
