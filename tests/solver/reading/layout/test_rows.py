import random

import pytest

from solver.case.case import Case
from solver.checks.faults import case_faults
from tests.solver.reading.layouts import LAYOUTS
from tests.spreadsheets import CLEAN, HEADER, TOTALS, read, rows_of, text, workbook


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
    assert len(reading.table) == 6 and "“Dança”" in reading.questions[0].problem


def test_a_legend_ends_the_table_though_one_column_is_in_use():
    legend = [["x", "Not known", "p", "Provisional"], ["c", "Confidential", "r", "Revised"]]
    reading = read(workbook([*CLEAN, [], *legend]), wanted=("Courses",))
    assert reading.table.unit_names == tuple(row[0] for row in CLEAN[1:])
