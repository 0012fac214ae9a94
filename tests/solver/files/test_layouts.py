"""An ordinary sheet gives the same table as a clean one, and the user is told what was left out."""

import pytest

from solver.case import Case
from solver.checks.setup import case_faults
from solver.errors import Refusal
from solver.table import Role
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


def test_a_unit_that_equals_a_few_others_by_chance_stays_with_a_notice():
    reading = read(workbook([HEADER, ["A", 1, 10, 2], ["B", 2, 20, 4], ["C", 3, 30, 6]]))
    assert len(reading.table) == 3
    assert "may be a total" in reading.notices[0]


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
    assert read(content, left_out=frozenset({1})).table.unit_names[::4] == ("Química", "TOTAL GERAL")
    assert len(read(content, last_row=2).table) == 2
    assert len(read(content, columns=range(3)).table.columns) == 3
    assert read(content, names="courses").table.unit_names[0] == "19"
    assert read(content, header_row=1).table.columns[0].name == "Física"
