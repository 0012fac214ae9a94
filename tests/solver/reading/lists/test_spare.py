"""Columns that are set aside change no figure and no notice. The lists are invented."""

import numpy as np
import pytest

from solver.case.takes import Key, parse_take
from solver.errors import Refusal
from solver.reading.lists import spare
from solver.reading.takes.figures import take_figures
from solver.reading.takes.recognising import name_columns_of
from tests.solver.reading.takes.lists import units
from tests.spreadsheets import text, workbook

HEADERS = ["Ward", "Person", "Year", "Visits", "Pay"]
ROWS = [[f"Ward {'ABC'[n % 3]}", f"Nurse {n}x", 2025 + n % 2, 1 + n % 5, n + 0.25] for n in range(90)]
WARDS = units("Ward A", "Ward B", "Ward C")


@pytest.fixture(autouse=True)
def few_values(monkeypatch):
    monkeypatch.setattr(spare, "_MOST_VALUES", 20)


def held(records):
    return [field.name for field in records.fields.values()]


def figures(records, take="X = sum([Visits])"):
    return take_figures(records, [parse_take(take)], WARDS, keys=[Key("Ward")])


@pytest.mark.parametrize("form", [text, workbook])
def test_free_text_and_measures_are_set_aside_until_a_figure_needs_them(read, form):
    records = read(form([HEADERS, *ROWS]))
    assert held(records) == ["Ward", "Year", "Visits"]
    assert [column.header for column in name_columns_of(records)] == HEADERS
    assert figures(records, "X = distinct([Person])").columns[0].cells == (30, 30, 30)
    paid = figures(records, "X = sum([Pay])")
    assert paid.columns[0].cells == (1312.5, 1342.5, 1372.5)
    assert figures(records, "X = max([Pay])").records is paid.records


def test_a_copied_row_is_told_from_one_that_differs_only_in_a_column_set_aside(read):
    twin = ["Ward A", "Another", *ROWS[0][2:]]
    notices = figures(read(text([HEADERS, *ROWS, twin, ROWS[7]]))).notices
    assert any("1 row is an exact copy of an earlier one: row 93." in each for each in notices)


def test_a_total_among_the_people_is_not_counted_unseen(read):
    totals = [
        [ward, "Total", 2026, sum(row[3] for row in ROWS if row[0] == ward), 0] for ward in WARDS.unit_names
    ]
    with pytest.raises(Refusal, match="counts twice"):
        figures(read(text([HEADERS, *ROWS, *totals])))


def test_a_few_rows_are_given_in_every_column(read):
    table = read(text([HEADERS, *ROWS])).whole_rows(np.array([2, 80])).as_table([0, 1])
    assert [[column.cells[row] for column in table.columns] for row in (0, 1)] == [ROWS[2], ROWS[80]]


def test_the_key_is_found_though_it_was_set_aside(read):
    found = take_figures(
        read(text([HEADERS, *ROWS])), [parse_take("X = count()")], units("Nurse 1x", "Nurse 88x")
    )
    assert (found.keys, found.columns[0].cells) == ((Key("Person"),), (1, 1))


def test_no_column_is_taken_from_a_file_that_has_changed(read, saved):
    records = read(text([HEADERS, *ROWS]))
    saved(text([HEADERS, *ROWS[1:]]))
    with pytest.raises(Refusal, match="changed since it was read"):
        records.field("Pay")
