import pytest

from tests.spreadsheets import BODY, CLEAN, HEADER, read, rows_of, workbook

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


def test_a_sparse_group_that_holds_a_wanted_twin_is_no_side_table():
    header = [["Department", "Staff", None, None, "Visitors"], [None, "Men", "Total", None, "Kind", "Total"]]
    rows = [row[:3] for row in BODY]
    rows[0] += [None, "Guests", 3]
    table = read(workbook([*header, *rows]), wanted=("Staff Total", "Visitors Total")).table
    assert [column.name for column in table.columns][-2:] == ["Kind", "Visitors Total"]
