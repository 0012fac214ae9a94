"""Several rows of headers, on invented sheets that are laid out as statistics offices lay out theirs."""

import pytest

from solver.errors import Refusal
from solver.reading.formats.sheet import Sheet
from solver.reading.layout.turning import turned
from tests.spreadsheets import read, text, workbook

_ = None
SCHOOLS = [
    ["Alder", 4, 14, 218, 437],
    ["Birch", 9, 29, 334, 668],
    ["Cedar", 7, 21, 372, 745],
    ["Damson", 15, 47, 645, 1290],
]
TWINS = [_, "Men", "Total", "Men", "Total"]
GROUPS = ["School", "Staff", _, "Pupils", _]
TOLD_APART = ["School", "Staff Men", "Staff Total", "Pupils Men", "Pupils Total"]
PLAIN = ["School", "Aides", "Staff", "Boys", "Pupils"]
BY_YEAR = ["School", "Staff 2025", "Staff 2026", "Pupils 2025", "Pupils 2026"]
NUMBER = [_, *["Number"] * 4]

# The rows of headers, and the names that they give.
HEADERS = {
    "over the first column": ([GROUPS, TWINS], TOLD_APART),
    "repeated": ([["School", "Staff", "Staff", "Pupils", "Pupils"], TWINS], TOLD_APART),
    "names headed below": ([[_, *GROUPS[1:]], ["School", *TWINS[1:]]], TOLD_APART),
    "names headed twice": ([GROUPS, ["School", *TWINS[1:]]], TOLD_APART),
    "a gap under the headings": ([[_, *GROUPS[1:]], [], ["School", *TWINS[1:]]], TOLD_APART),
    "a heading over all": ([["School", "People"], [_, *GROUPS[1:]], TWINS], TOLD_APART),
    "measures": ([GROUPS, TWINS, NUMBER], TOLD_APART),
    "one word between": ([GROUPS, NUMBER, TWINS], TOLD_APART),
    "numbered columns": ([GROUPS, TWINS, [1, 2, 3, 4, 5]], TOLD_APART),
    "lettered and numbered": ([GROUPS, TWINS, ["A", "(1)", "(2)", "(3)", "(4)"]], TOLD_APART),
    "years": ([GROUPS, [_, 2025, 2026, 2025, 2026]], BY_YEAR),
    "years beside the names' header": ([[_, *GROUPS[1:]], ["School", 2025, 2026, 2025, 2026]], BY_YEAR),
    "years under one word": (
        [["School", "Year"], ["School", 2023, 2024, 2025, 2026]],
        ["School", "2023", "2024", "2025", "2026"],
    ),
    "years on top": (
        [[_, 2025, _, 2026], ["School", "Staff", "Pupils", "Staff", "Pupils"]],
        ["School", "2025 Staff", "2025 Pupils", "2026 Staff", "2026 Pupils"],
    ),
    "grades": (
        [GROUPS, [_, 1, 2, 1, 2]],
        ["School", "Staff 1", "Staff 2", "Pupils 1", "Pupils 2"],
    ),
    "only twins take a heading": (
        [GROUPS, [_, "Aides", "Total", "Boys", "Total"]],
        ["School", "Aides", "Staff Total", "Boys", "Pupils Total"],
    ),
    "a twin with no heading": (
        [["School", "Total", "Staff"], [_, _, "Men", "Women", "Total"]],
        ["School", "Total", "Men", "Women", "Staff Total"],
    ),
    "as far up as it takes": (
        [["School", "Day", _, "Night"], [_, "Staff", _, "Staff", "Pupils"], [_, "All", "Men", "All", "Men"]],
        ["School", "Day Staff All", "Staff Men", "Night Staff All", "Pupils Men"],
    ),
    "seven rows": (
        [
            ["School", "Aides", "Staff", "Enrolled", "Enrolled"],
            *([_, _, _, word, word] for word in ("Public", "Primary", "By day", "In May")),
            [_, _, _, "Boys", "Pupils"],
            NUMBER,
        ],
        PLAIN,
    ),
    "one word beside the names' header": ([[_, *PLAIN[1:]], ["School", *["Anzahl"] * 4]], PLAIN),
    "one word over the first figure": ([[_, *PLAIN[1:]], ["School", "Number", _, _, _]], PLAIN),
    "a row that says it holds measures": ([PLAIN, ["Measure", *NUMBER[1:]]], PLAIN),
}
TITLES = {
    "none": [],
    "one cell": [["Schools of Woodland"]],
    "with a note in the corner": [["Staff and pupils in the schools of Woodland", _, _, _, "headcount"]],
    "centred": [[_, _, "Staff and pupils of Woodland"]],
    "a setting": [["Census"], ["Period:", "May"]],
    "after a gap": [["Census", "Woodland", "Draft"], []],
}


def names(reading):
    return [column.name for column in reading.table.columns]


def figures(reading):
    return [list(row) for row in zip(*(column.cells for column in reading.table.columns), strict=True)]


def merging(*ranges):
    def merge(sheet):
        for cells in ranges:
            sheet.merge_cells(cells)

    return merge


@pytest.mark.parametrize("told", ["nothing", "names", "row"])
@pytest.mark.parametrize("title", TITLES)
@pytest.mark.parametrize("layout", HEADERS)
def test_each_column_gets_its_name_and_every_row_of_data_stays(layout, title, told):
    rows, expected = HEADERS[layout]
    top, last = len(TITLES[title]), len(TITLES[title]) + len(rows) - 1
    choices = {"nothing": {}, "names": {"wanted": tuple(expected[2::2])}, "row": {"header_row": last}}[told]
    reading = read(text([*TITLES[title], *rows, *SCHOOLS]), **choices)
    assert (names(reading), figures(reading)) == (expected, SCHOOLS)
    assert (reading.header.first_row, reading.header.row) == (top, last)
    assert not reading.rows.left_out


@pytest.mark.parametrize("header_row", [None, 2])
def test_wanted_names_may_stop_above_the_measures(header_row):
    content = text([GROUPS, TWINS, [_, "FTE", "FTE", "people", "people"], *SCHOOLS])
    reading = read(content, wanted=("Staff Total",), header_row=header_row)
    assert (names(reading), figures(reading)) == (TOLD_APART, SCHOOLS)


def test_measures_under_distinct_headers_change_no_name():
    reading = read(text([PLAIN, [_, "'000", "$m", "-", "%"], *SCHOOLS]))
    assert (names(reading), reading.header.row, figures(reading)) == (PLAIN, 1, SCHOOLS)


def test_the_code_of_a_state_does_not_hide_the_names_after_it():
    rows = [
        [state, code, f"{row[0]} {state}", *row[1:]]
        for state, code in (("N", 11), ("S", 12))
        for row in SCHOOLS
    ]
    assert read(text([["State", "St.", *PLAIN], *rows])).table.unit_names[0] == "Alder N"


def test_a_short_title_over_the_middle_of_a_heading_is_no_heading():
    assert names(read(text([[_, _, "Census"], GROUPS, TWINS, *SCHOOLS]))) == TOLD_APART


def test_merged_headings_under_a_merged_title():
    rows = [["Schools of Woodland"], GROUPS, TWINS, *SCHOOLS]
    reading = read(workbook(rows, merging("A1:E1", "A2:A3", "B2:C2", "D2:E2")))
    assert (names(reading), figures(reading), reading.header.first_row) == (TOLD_APART, SCHOOLS, 1)


def test_a_merged_heading_reaches_no_further_than_its_cells():
    rows = [["School", _, "Pupils"], [_, "Aides", "Boys", "Total", "Total"], *SCHOOLS]
    assert names(read(workbook(rows, merging("C1:D1"))))[-2:] == ["Pupils Total", "Total"]


def test_numbers_beside_a_header_merged_down_are_headers():
    rows = [GROUPS, [_, 20, 40, 20, 40], *SCHOOLS]
    reading = read(workbook(rows, merging("A1:A2", "B1:C1", "D1:E1")))
    assert (names(reading)[1:3], figures(reading)) == (["Staff 20", "Staff 40"], SCHOOLS)


def test_a_column_of_footnote_marks_is_no_twin_of_its_figures():
    rows = [
        ["School", "Staff", _, "Pupils"],
        ["Alder", 14, "(a)", 437],
        ["Birch", 29, _, 668],
        ["Elm", 8, _, 352],
    ]
    assert names(read(workbook(rows, merging("B1:C1")))) == ["School", "Staff", "Pupils"]


def test_twins_among_the_names_take_their_headings():
    header = [["Region", _, "School", _, "Staff"], ["Code", "Name", "Code", "Name"]]
    rows = [["R1", "North", f"S{place}", row[0], row[2]] for place, row in enumerate(SCHOOLS)]
    reading = read(text([*header, *rows]))
    assert names(reading) == ["Region Code", "Region Name", "School Code", "School Name", "Staff"]
    assert reading.table.unit_names[0] == "Alder"


@pytest.mark.parametrize("above", [["Schools of Woodland"], [_, "Schools of Woodland"]])
def test_twins_that_no_heading_tells_apart_keep_their_header(above):
    header = ["School", "Aides", "Staff", "Total", "Total"]
    assert names(read(text([above, header, *SCHOOLS]))) == header


@pytest.mark.parametrize("wanted", [(), ("Staff", "Medicine")])
def test_a_date_and_a_code_before_the_names_make_no_header_of_the_first_row(wanted):
    header = [[_, _, _, "Staff", "Cases", "Cases"], [_, _, _, _, "Surgery", "Medicine"], [_, _, *NUMBER[:4]]]
    rows = [["31.12.2025", f"0100{place}", *row[:4]] for place, row in enumerate(SCHOOLS)]
    rows[0][1] = "WL"
    reading = read(text([["Hospitals"], *header, *rows]), wanted=wanted)
    assert names(reading)[3:] == ["Staff", "Surgery", "Medicine"]
    assert reading.table.unit_names == tuple(row[0] for row in SCHOOLS)


@pytest.mark.parametrize(
    "first", [["closed"] * 4, [5, "withheld", 300, 600], [1999, 2001, 2010, 2050], [1, 2, 3, 4]]
)
@pytest.mark.parametrize("stub", ["School", None])
def test_an_odd_first_unit_is_no_header(stub, first):
    reading = read(text([[stub, *PLAIN[1:]], ["Aspen", *first], *SCHOOLS]))
    assert (names(reading)[1:], reading.table.unit_names[0]) == (PLAIN[1:], "Aspen")


@pytest.mark.parametrize("last", ["Boys", None])
def test_a_missing_or_repeated_header_makes_no_header_of_figures_like_years(last):
    reading = read(text([[*PLAIN[:4], last], ["Aspen", 1999, 2001, 2010, 2050], *SCHOOLS]))
    assert (names(reading)[:4], reading.table.unit_names[0]) == (PLAIN[:4], "Aspen")


def test_a_measure_does_not_replace_the_header_beside_a_missing_one():
    assert names(read(text([PLAIN[:4], [_, "FTE", "FTE", "heads", "heads"], *SCHOOLS])))[:4] == PLAIN[:4]


def test_numbers_as_headers_under_a_wordy_title():
    reading = read(text([["By", "Ann", "On", "Monday"], [], ["School", "Staff", 10, 20, 30], *SCHOOLS]))
    assert (names(reading), figures(reading)) == (["School", "Staff", "10", "20", "30"], SCHOOLS)


def test_a_heading_does_not_name_the_first_of_its_columns():
    reading = read(text([GROUPS, TWINS, *SCHOOLS]), wanted=("Staff", "Pupils"))
    assert names(reading) == TOLD_APART


def test_combined_names_find_the_sheet():
    reading = read(workbook([PLAIN, *SCHOOLS], Next=[GROUPS, TWINS, *SCHOOLS]), wanted=("pupils total",))
    assert (reading.sheet.name, reading.questions) == ("Next", ())


def test_combined_names_find_the_second_table():
    rows = [PLAIN, *SCHOOLS[::-1], [], GROUPS, TWINS, *SCHOOLS]
    reading = read(text(rows), wanted=("Staff Total", "Pupils Total"))
    assert (names(reading), figures(reading)) == (TOLD_APART, SCHOOLS)


@pytest.mark.parametrize("row", [4, 99, -2])
def test_a_chosen_row_with_nothing_under_it_is_refused(row):
    with pytest.raises(Refusal, match=f"cannot end in row {row + 1}: the sheet has nothing under row 5"):
        read(text([PLAIN, *SCHOOLS]), header_row=row)


def test_the_headers_of_a_turned_sheet():
    across = list(zip(GROUPS, TWINS, *SCHOOLS, strict=True))
    reading = read(workbook(across, merging("A2:A3", "A4:A5")), is_turned=True)
    assert (names(reading), figures(reading)) == (TOLD_APART, SCHOOLS)
    with pytest.raises(Refusal, match="cannot end in column 6"):
        read(workbook(across), is_turned=True, header_row=5)


def test_indents_are_turned_with_their_cells():
    sheet = Sheet(rows={0: {1: "North", 2: "Alder"}}, indents={(0, 2): 1})
    assert turned(sheet).indents == {(2, 0): 1}
