"""Turning, choosing, combining and joining. A fault still names its file, sheet and cell."""

import random

import pytest

from solver.case.case import Case
from solver.case.steps import Repeated, Steps
from solver.checks.faults import case_faults
from solver.errors import Refusal
from solver.reading.choices import Choices
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.join import Join
from solver.reading.preparing.offers import offers_for
from solver.reading.preparing.prepare import prepare
from solver.reading.source import open_source
from tests.spreadsheets import BODY, HEADER, read, rows_of, stacked_years, text, workbook

YEARS = stacked_years((2024, 2025, 2026))
RAW, STAFF = (read(YEARS, sheet=name).table for name in ("Sheet", "Personnel"))


def cells(table, name):
    return table.columns[table.find(name)[0]].cells


def test_a_turned_sheet_gives_the_same_table_with_its_own_addresses():
    rows = [["Workload"], [], *map(list, zip(HEADER, *BODY, strict=True)), ["Source: registry"]]
    assert "across the top" in read(workbook(rows)).questions[0].problem
    assert rows_of(read(workbook(rows), is_turned=True).table) == [HEADER, *BODY]
    rows[4][2] = "?"
    (fault,) = case_faults(Case(read(workbook(rows), is_turned=True).table))
    assert (fault.cell, fault.unit, fault.column) == ("C5", "Química", "Hours")


def test_values_of_one_column_are_alternatives_and_columns_must_all_match():
    steps = Steps((ChooseRows("year", ("2024", "2026.0")), ChooseRows("Department", ("FISICA",))))
    assert cells(prepare(RAW, steps).table, "Hours") == (6170, 6370)


def test_a_value_that_never_occurs_is_refused_with_those_that_do():
    with pytest.raises(Refusal, match=r"“2027”.*“2024”, “2025” and “2026”"):
        prepare(RAW, Steps((ChooseRows("Year", ("2026", "2027")),)))


@pytest.mark.parametrize(("how", "hours"), [(Repeated.SUM, 18810), (Repeated.MEAN, 6270)])
def test_rows_of_one_name_are_combined(how, hours):
    table = prepare(RAW, Steps((Combine(how),))).table
    assert (table.unit_names, cells(table, "Hours")[0]) == (tuple(row[0] for row in BODY), hours)


def test_text_survives_where_its_rows_agree():
    rows = [
        ["Unit", "Staff", "Hours", "Site"],
        ["A", 1, 5, "x"],
        ["B", 2, 7, "x"],
        ["a", 4, 9, "X"],
        ["B", 8, 3, "y"],
    ]
    table = prepare(read(text(rows), names="Unit").table, Steps((Combine(Repeated.SUM),))).table
    assert (cells(table, "Staff"), cells(table, "Site")) == ((5, 10), ("x", None))


@pytest.mark.parametrize("bad", [None, "tbc"])
def test_a_bad_cell_among_combined_rows_is_named_where_it_stands(bad):
    rows = [HEADER, *BODY, *BODY[:3], [*BODY[3][:2], bad, 1]]
    (fault,) = case_faults(Case(prepare(read(workbook(rows)).table, Steps((Combine(Repeated.SUM),))).table))
    assert (fault.file, fault.sheet, fault.cell, fault.unit) == ("file", "Sheet", "C10", "Música")


def test_a_negative_in_a_sum_is_pointed_out():
    raw = read(text([HEADER, *BODY, ["Física", 0, -99, 0]])).table
    assert "C7" in prepare(raw, Steps((Combine(Repeated.SUM),))).notices[0]


def test_the_order_of_rows_changes_no_digit_of_a_sum():
    generator, found = random.Random(1), set()
    rows = [[name, 1, round(generator.uniform(0, 10) ** 3, 4)] for name in "AB" for _ in range(40)]
    for _ in range(10):
        generator.shuffle(rows)
        table = prepare(read(text([HEADER[:3], *rows])).table, Steps((Combine(Repeated.MEAN),))).table
        found.add(cells(table, "Hours")[table.unit_names.index("A")])
    assert len(found) == 1


def joined(rows, pairings=()):
    join = Join(read(workbook([["Name", "Rooms"], *rows])).table, pairings)
    return prepare(read(text()).table, Steps((join,)))


ROOMS = [["FISICA", 3], ["quí mica", 14], ["Historia", 5], ["Música", 16], ["Direito", 7]]


def test_names_match_whatever_their_case_accents_and_spacing_and_spare_rows_are_told():
    found = joined([["Dança", 9], *ROOMS[::-1]])
    table, notices = found.table, found.notices
    assert cells(table, "Rooms") == (3, 14, 5, 16, 7) and "“Dança”" in notices[0]
    assert table.address(0, 4) == "B7"


def test_likeness_only_suggests_until_a_person_pairs_the_names():
    rows = [*ROOMS[:4], ["Direto", 7], ["Dança", 9]]
    with pytest.raises(Refusal, match=r"“Direito”.*nearest unmatched name there is “Direto”"):
        joined(rows)
    assert cells(joined(rows, (("Direito", "Direto"),)).table, "Rooms")[-1] == 7
    assert cells(joined(rows, (("Direito", ""),)).table, "Rooms")[-1] is None
    with pytest.raises(Refusal, match="same joined row"):
        joined(rows, (("Direito", "Música"),))


def test_a_name_that_now_matches_by_itself_ignores_last_years_pairing():
    for stale in ("Dança", "Direto", ""):
        assert cells(joined([*ROOMS, ["Dança", 9]], (("Direito", stale),)).table, "Rooms")[-1] == 7


def test_a_name_held_twice_is_refused():
    with pytest.raises(Refusal, match=r"cell A7.*more than once"):
        joined([*ROOMS, ["Física", 1]])


def test_the_joined_staff_becomes_the_resource():
    table = prepare(RAW, Steps((ChooseRows("Year", ("2026",)), Join(STAFF)))).table
    assert [each.name for each in table.scored_columns] == ["Staff", "Hours", "Courses"]


def test_a_file_is_offered_the_steps_that_it_calls_for_and_a_clean_one_none():
    years, staff = offers_for(open_source(YEARS, "file"), RAW, Choices())
    assert years.question == "Each department appears 3 times, once for each Year. Which rows count?"
    assert "“Personnel” has Staff and Retiring" in staff.question
    for content in (workbook(), workbook(Earlier=[HEADER, *BODY])):
        assert not offers_for(open_source(content, "file"), read(content).table, Choices())


def test_raw_rows_may_pass_the_limit_on_units_if_the_steps_bring_them_within_it(monkeypatch):
    monkeypatch.setattr("solver.reading.preparing.prepare.MAX_UNITS", 5)
    assert len(prepare(RAW, Steps((Combine(Repeated.SUM),))).table) == 5
    with pytest.raises(Refusal, match=r"told apart by “Year”.*--only"):
        prepare(RAW, Steps())
