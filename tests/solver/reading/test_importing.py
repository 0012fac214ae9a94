"""An ordinary sheet gives the same table as a clean one, and the user is told what was left out."""

import random

import pytest

from solver.case.case import Case
from solver.case.table import Role
from solver.checks.faults import case_faults
from solver.errors import Refusal
from tests.spreadsheets import BODY, HEADER, TOTALS, read, rows_of, text, workbook

CLEAN = [HEADER, *BODY]
LAYOUTS = {
    "titles": [["Workload report"], ["Year:", 2026], [], *CLEAN],
    "group headings": [[None, "Resources", "Workload"], *CLEAN],
    "header on two lines": [["Department", "Staff", "Workload"], [None, None, "Hours", "Courses"], *BODY],
    "units of measure": [HEADER, [None, "people", "per year", "count"], *BODY],
    "units of measure in brackets": [HEADER, ["(name)", "(people)", "(h)", "(count)"], *BODY],
    "empty rows and columns": [
        [],
        *([None, row[0], None, *row[1:]] for row in CLEAN[:3]),
        [],
        *([None, row[0], None, *row[1:]] for row in CLEAN[3:]),
    ],
    "numbering": [["No.", *HEADER], *([i + 1, *row] for i, row in enumerate(BODY))],
    "numbering with no header": [[None, *HEADER], *([i, *row] for i, row in enumerate(BODY))],
    "codes before the names": [["Code", *HEADER], *([f"D{i}", *row] for i, row in enumerate(BODY))],
    "a group before the names": [["Campus", *HEADER], *(["North", *row] for row in BODY)],
    "numbering in ordinals": [["#", *HEADER], *([f"{i + 1}º", *row] for i, row in enumerate(BODY))],
    "dates before the names": [
        ["Sent", *HEADER],
        *([f"0{i + 1}/03/2026 10:00", *row] for i, row in enumerate(BODY)),
    ],
    "a summary above": [["Summary", *HEADER[1:]], ["Faculty", *TOTALS], [], *CLEAN],
    "header on three lines": [HEADER[:2], [None, None, "Workload", "Load"], [None, None, *HEADER[2:]], *BODY],
    "a line of hints": [HEADER, ["Name", "count", "per year", "count"], *BODY],
    "years under the header": [HEADER, [None, 2026, 2025, 2025], *BODY],
    "weights under the header": [HEADER, ["Peso", 1, 3, 2], *BODY],
    "numbered columns": [HEADER, [1, 2, 3, 4], *BODY],
    "unused rows of a form": [*CLEAN, [None, 0, 0, 0], [None, 0, 0, 0]],
    "a legend": [
        *CLEAN,
        [],
        ["Legend"],
        ["Staff", "full-time equivalents"],
        ["____", "____", "____", "____"],
    ],
    "signatures": [*CLEAN, [], ["Dean", None, "Secretary", "Treasurer"]],
    "statistics": [*CLEAN, ["Total", *TOTALS], ["Minimum", 12, 950, 18], ["Previous year", 120, 9e4, 200]],
    "a long total out of date": [*CLEAN, ["Faculty total", 120, 90000, 200]],
    "a group above its units": [HEADER, ["North Campus", 94, 56350, 150], *BODY],
    "remarks": [[*HEADER, "Remarks"], *([*row, f"seen {row[0]}"] for row in BODY)],
    "a stray remark": [HEADER, [*BODY[0], None, "check this"], *BODY[1:]],
    "notes": [*CLEAN, ["Source: registry"], ["* provisional"]],
    "a note with a number": [*CLEAN, [], ["Posts available", 15]],
    "another table below": [*CLEAN, [], ["Campus", "Rooms", "Labs", "Halls"], ["North", 1, 2, 3]],
    "total": [*CLEAN, ["TOTAL GERAL", *TOTALS]],
    "total out of date": [*CLEAN, ["Total:", 1, 2, 3]],
    "total with no label": [*CLEAN, [None, *TOTALS]],
    "total under another name": [*CLEAN, ["Whole faculty", *TOTALS]],
    "total at the top": [HEADER, ["University", *TOTALS], *BODY],
    "total and average": [*CLEAN, ["Sum", *TOTALS], ["Média", 24.6, 18200, 40.2], ["Signed by the dean"]],
    "subtotal": [*CLEAN[:3], ["Subtotal sciences", 34, 27640, 56], *CLEAN[3:], ["Total", *TOTALS]],
    "header repeated": [*CLEAN[:3], HEADER, *CLEAN[3:]],
    "role marks": [["Department", "(I)Staff", "(O) Hours", "Courses (o)"], *BODY],
}


@pytest.mark.parametrize("wanted", [(), ("staff", "HOURS", "Courses")], ids=["window", "command line"])
@pytest.mark.parametrize("write", [workbook, text])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_ordinary_layout_gives_the_clean_table(layout, write, wanted):
    table = read(write(LAYOUTS[layout]), wanted=wanted).table
    assert rows_of(table) == CLEAN
    assert [c.role for c in table.scored_columns] == [Role.RESOURCE, Role.OUTPUT, Role.OUTPUT]


def test_merged_headers():
    def merge(sheet):
        for cells in ("A1:A2", "B1:B2", "C1:D1"):
            sheet.merge_cells(cells)

    assert rows_of(read(workbook(LAYOUTS["header on two lines"], merge)).table) == CLEAN


def test_a_total_is_told():
    assert read(workbook(LAYOUTS["total"])).notices == ("Left out as a total: row 7 (“TOTAL GERAL”).",)


def test_a_total_of_uncalculated_formulas_is_left_out():
    rows = [*CLEAN, ["Faculty total", "=SUM(B2:B6)", "=SUM(C2:C6)", "=SUM(D2:D6)"]]
    assert rows_of(read(workbook(rows)).table) == CLEAN


@pytest.mark.parametrize(
    "name", ["Total Quality Management", "Media Studies", "Media", "Summer School", "Clínica Geral"]
)
def test_a_unit_that_only_sounds_like_a_total_stays(name):
    assert read(workbook([*CLEAN, [name, 5, 600, 7]])).table.unit_names[-1] == name


def test_a_unit_that_equals_a_few_others_by_chance_stays_with_a_question():
    reading = read(workbook([HEADER, ["A", 1, 10, 2], ["B", 2, 20, 4], ["C", 3, 30, 6]]))
    assert len(reading.table) == 3
    assert "may be a total" in reading.questions[0].problem


def test_small_numbers_that_add_up_by_chance_cost_no_unit_its_place():
    generator = random.Random(1)
    for _ in range(100):
        body = [[f"U{n}", *(generator.choice([1, 1, 1, 2, 4]) * k for k in (1, 10, 3))] for n in range(6)]
        assert len(read(text([HEADER, *body])).table) == 6


@pytest.mark.parametrize("place", [1, 3, 6])
@pytest.mark.parametrize(
    "row", [["Dança"], ["Dança", 5], ["Dança", "?", "?", "?"], ["Dança", "tbc", "tbc", "tbc"]]
)
def test_a_unit_without_numbers_is_reported_not_dropped(row, place):
    table = read(workbook([*CLEAN[:place], row, *CLEAN[place:]])).table
    assert {fault.unit for fault in case_faults(Case(table))} == {"Dança"}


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


def test_years_as_headers():
    table = read(workbook([["Workload"], ["Department", 2024, 2025, 2026], *BODY])).table
    assert rows_of(table) == [["Department", "2024", "2025", "2026"], *BODY]


def test_a_table_with_no_header_loses_no_row():
    reading = read(workbook(BODY))
    assert rows_of(reading.table)[1:] == BODY
    assert "No header row" in reading.notices[0]


def test_a_cover_sheet_is_passed_over():
    reading = read(workbook([["Report"], ["Year", 2026], ["Posts", 15]], Data=CLEAN))
    assert (reading.sheet.name, reading.questions) == ("Data", ())


def test_two_sheets_that_fit_are_a_question_until_one_is_chosen():
    content = workbook(Next=CLEAN)
    assert "“Sheet” and “Next”" in read(content).questions[0].problem
    assert read(content, sheet="next").questions == ()
    with pytest.raises(Refusal, match="The sheets are “Sheet” and “Next”"):
        read(content, sheet="Last")


def test_hidden_rows_and_sheets_are_pointed_out():
    def hide(sheet):
        sheet.row_dimensions[3].hidden = True
        sheet.parent["Old"].sheet_state = "hidden"

    reading = read(workbook(edit=hide, Old=CLEAN))
    assert rows_of(reading.table) == CLEAN
    assert not reading.questions
    assert "hidden sheet “Old”" in reading.notices[0]
    assert "Row 3 (“Química”) is hidden" in reading.notices[1]


def test_each_part_of_the_reading_can_be_overruled():
    content = workbook(LAYOUTS["total"])
    assert read(content, leave_out=frozenset({1}), keep=frozenset({6})).table.unit_names[::4] == (
        "Química",
        "TOTAL GERAL",
    )
    assert len(read(content, last_row=2).table) == 2
    assert len(read(content, columns=range(3)).table.columns) == 3
    assert read(content, names="courses").table.unit_names[0] == "19"
    assert read(content, header_row=1).table.columns[0].name == "Física"


@pytest.mark.parametrize(
    "name", ["Obs & Gynae", "Fonte Nova", "Eng. Mecân.", "Departamento de Engenharia de Produção e Sistemas"]
)
@pytest.mark.parametrize("values", [[], [5], [5, "?"]])
def test_a_last_unit_with_blanks_is_not_taken_for_a_note(name, values):
    assert read(workbook([*CLEAN, [name, *values]])).table.unit_names[-1] == name


def test_units_after_a_gap_are_not_lost_to_one_that_awaits_its_numbers():
    assert len(read(workbook([*CLEAN[:3], [], ["Dança", "tbc", "tbc", "tbc"], *CLEAN[3:]])).table) == 6


@pytest.mark.parametrize("before", [[[]], [["Total", *TOTALS]]])
def test_a_stray_last_row_is_kept_with_a_question(before):
    reading = read(workbook([*CLEAN, *before, ["Dança", 5, 600, 7]]))
    assert len(reading.table) == 6 and "“Dança”) may be a total or a note" in reading.questions[0].problem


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


def test_a_number_merged_over_two_units_is_not_guessed():
    table = read(workbook(edit=lambda sheet: sheet.merge_cells("D2:D3"))).table
    assert [(fault.cell, "merged" in fault.problem) for fault in case_faults(Case(table))] == [("D3", True)]


@pytest.mark.parametrize("name", ["Budget", "Orçamento", "Data", "Metas"])
def test_a_first_unit_named_like_a_setting_stays(name):
    assert read(workbook([HEADER, [name, 5, 600, 7], *BODY])).table.unit_names[0] == name


SIDE_TABLES = {
    "the same headers": (3, [[None, *HEADER[1:]], ["Largest", 46, 27760, 76]]),
    "on the header's row": (0, [["Summary", *HEADER[1:]], ["Largest", 46, 27760, 76]]),
    "weights": (1, [["Kind", "Weight", "Since", "Until"], ["Hours", 2, 1, 5], ["Courses", 1, 3, 4]]),
}


@pytest.mark.parametrize("wanted", [(), ("Staff", "Hours", "Courses")])
@pytest.mark.parametrize("is_left", [False, True])
@pytest.mark.parametrize("side", SIDE_TABLES)
def test_a_small_table_beside_the_main_one_is_not_read(side, is_left, wanted):
    top, small = SIDE_TABLES[side]
    beside = dict(enumerate(small, top))
    parts = [(row, [None], beside.get(index, [None] * 4)) for index, row in enumerate(CLEAN)]
    rows = [[cell for part in (each[::-1] if is_left else each) for cell in part] for each in parts]
    table = read(workbook(rows), wanted=wanted).table
    assert rows_of(table) == CLEAN and len(table.columns) == 4


def test_sparse_limits_beyond_a_gap_are_no_side_table():
    rows = [[*HEADER, None, "Minimum", "Maximum"], [*BODY[0], None, 1, 2], *BODY[1:]]
    assert [column.name for column in read(workbook(rows)).table.columns][-2:] == ["Minimum", "Maximum"]


def test_a_group_s_name_merged_down_belongs_to_each_row():
    def merge(sheet):
        sheet.merge_cells("A2:A4")
        sheet.merge_cells("A5:A6")

    rows = [["Campus", *HEADER], *([name, *row] for name, row in zip("NNNSS", BODY, strict=True))]
    rows[1][0], rows[4][0] = "North", "South"
    table = read(workbook(rows, merge)).table
    assert table.columns[0].cells == ("North",) * 3 + ("South",) * 2 and rows_of(table) == CLEAN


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


def test_the_sheet_on_top_is_offered_first():
    reading = read(workbook(edit=lambda sheet: setattr(sheet.parent, "active", 1), Next=CLEAN))
    assert reading.sheet.name == "Next" and "“Next” and “Sheet”" in reading.questions[0].problem
