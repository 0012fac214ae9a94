"""An ordinary sheet gives the same table as a clean one, and the user is told what was left out."""

import pytest

from solver.case.table import Role
from tests.solver.reading.layouts import LAYOUTS
from tests.spreadsheets import CLEAN, read, rows_of, text, workbook


@pytest.mark.parametrize("wanted", [(), ("staff", "HOURS", "Courses")], ids=["window", "command line"])
@pytest.mark.parametrize("write", [workbook, text])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_ordinary_layout_gives_the_clean_table(layout, write, wanted):
    table = read(write(LAYOUTS[layout]), wanted=wanted).table
    assert rows_of(table) == CLEAN
    assert [c.role for c in table.scored_columns] == [Role.RESOURCE, Role.OUTPUT, Role.OUTPUT]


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
