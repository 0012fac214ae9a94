from dataclasses import replace

import openpyxl
import pytest

from solver.allocation.result import allocate
from solver.case.case import Case
from solver.case.columns import with_roles
from solver.checks.faults import case_faults
from solver.errors import Refusal
from solver.reading.preparing.calculate import recalculated
from solver.report.export import WORKBOOK, report_bytes
from solver.request.parsing import parse_calculations, with_calculations
from tests.builders import with_rules
from tests.spreadsheets import BODY, HEADER, read, workbook


def case_with(*texts, rows=BODY):
    table = with_calculations(read(workbook([HEADER, *rows])).table, parse_calculations(texts))
    return with_rules(Case(with_roles(table, ["Staff"], [table.columns[-1].name])), amount=2)


def test_a_formula_uses_earlier_ones_and_follows_edits_and_renames():
    case = case_with("Double = 2 * [courses]", "Points = [Double] + [Staff]").with_column_renamed(
        3, "Classes"
    )
    assert recalculated(case.table).columns[-1].cells[0] == 50
    assert recalculated(case.table.with_cells({(0, 3): 20.0})).columns[-1].cells[0] == 52


def test_a_failure_names_the_unit_and_the_column():
    (fault,) = case_faults(case_with("Odd = 1 / ([Staff] - 22) + 1"))
    assert (fault.unit, fault.column) == ("Química", "Odd") and "divides by 0" in fault.problem


def test_a_bad_operand_is_named_where_it_stands_unless_its_branch_is_not_taken():
    rows = [*BODY, ["Dança", 3, None, 5]]
    (fault,) = case_faults(case_with("A = [Hours] * 2", "B = [A] + 1", rows=rows))
    assert (fault.cell, fault.unit) == ("C7", "Dança") and "“B” is calculated from it" in fault.problem
    assert not case_faults(case_with("A = if([Staff] > 5, [Hours], 1)", rows=rows))


def test_a_removed_operand_is_a_fault_and_never_an_old_number():
    case = case_with("A = [Hours] * 2")
    faults = case_faults(replace(case, table=recalculated(case.table.without_columns([2]))))
    assert "“Hours”, which is not in the table" in faults[0].problem


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        (["A = [A] + 1"], "ring: A → A"),
        (["A = 1", "B = [A]", "A = [B]"], "ring"),
        (["A = [Absent]"], "no column “Absent”"),
        (["Staff = 1"], "already a column"),
        (["A"], "NAME = FORMULA"),
    ],
)
def test_what_can_never_work_is_refused_at_once(texts, message):
    with pytest.raises(Refusal, match=message):
        case_with(*texts)


def test_a_ratio_as_workload_is_advised_against():
    assert any("is a ratio" in each for each in allocate(case_with("A = [Hours] / [Courses]")).advice)
    assert not any("is a ratio" in each for each in allocate(case_with("A = [Hours] / 60")).advice)


def test_in_the_workbook_a_calculated_column_is_live_beside_its_value(libreoffice, tmp_path):
    text = "A = if(and([Staff] > 13, [Courses] <> 18) = 1, mean([Hours], 2), -[Staff] * -2)"
    text += " + sum([Staff] < 20, 0.5)"
    case = case_with(text)
    (path := tmp_path / "result.xlsx").write_bytes(report_bytes(allocate(case), WORKBOOK))
    book = openpyxl.load_workbook(path)
    first = next(row for row in book["Data"] if row[0].value == "Física")
    first[1].value = 15
    book.save(path)
    rows = openpyxl.load_workbook(libreoffice(path, "xlsx"), data_only=True)["Calculations"].values
    expected = recalculated(case.table.with_cells({(0, 1): 15.0})).columns[-1].cells
    assert tuple(row[2] for row in rows if row[0] in case.table.unit_names) == expected


KINDS = [
    ["Unit", "Staff", "Kind", "Host", "Open", "Code"],
    ["Alder", 14, "Saúde", "saude", "Yes", "007"],
    ["Birch", 29, "SAUDE ", "Law", "No", "008"],
    ["Cedar", 21, 'Law "B"', "Law", "Yes", "009"],
    ["Damson", 47, None, "Law", "No", "010"],
]


def with_kinds(*texts):
    return with_calculations(read(workbook(KINDS)).table, parse_calculations(texts))


@pytest.mark.parametrize(
    ("formula", "cells"),
    [
        ("[Kind] = 'sa úde'", (1, 1, 0, 0)),
        ("'' <> [Kind]", (1, 1, 1, 0)),
        ("[Open] = 'yes'", (1, 0, 1, 0)),
        ("[Staff] = '14'", (1, 0, 0, 0)),
        ("[Code] = '008'", (0, 1, 0, 0)),
        ("if([Kind] = '', 2, [Kind] = [Host])", (1, 0, 0, 2)),
        ("if([Staff] > 25, 'Large', [Kind])", ("Saúde", "Large", 'Law "B"', "Large")),
    ],
)
def test_text_is_compared_as_names_are(formula, cells):
    assert with_kinds(f"A = {formula}").columns[-1].cells == cells


def test_a_word_compared_with_a_figure_is_still_a_fault():
    assert {cell.text for cell in with_kinds("A = [Staff] = [Host]").columns[-1].cells} == {"Host"}


def test_a_failed_calculation_is_never_taken_for_text():
    table = with_kinds("A = if([Staff] > 25, 'Large', 1 / 0)", "B = [A] <> 'Large'")
    assert [isinstance(cell, float) for cell in table.columns[-1].cells] == [False, True, False, True]


def test_misspelt_text_is_refused():
    with pytest.raises(Refusal, match=r"No row has “Lwa”.*“Law”"):
        with_kinds("A = [Host] = 'Lwa'")


def test_in_the_workbook_comparisons_of_text_are_live(libreoffice, tmp_path):
    table = with_kinds(
        "Size = if([Staff] > 25, 'Large', 'Small')",
        "A = 1 + ([Kind] = 'saude') + 2 * ([Open] <> 'Yes') + 4 * ([Size] = 'large') + 8 * ([Code] = '009')"
        " + 16 * if([Kind] = '', 0, [Kind] = [Host]) + 32 * ([Kind] = 'law \"b\"')",
    )
    case = with_rules(Case(with_roles(table, ["Staff"], ["A"])), amount=1)
    (path := tmp_path / "result.xlsx").write_bytes(report_bytes(allocate(case), WORKBOOK))
    book = openpyxl.load_workbook(path)
    next(row for row in book["Data"] if row[0].value == "Damson")[2].value = "Saúde"
    book.save(path)
    rows = openpyxl.load_workbook(libreoffice(path, "xlsx"), data_only=True)["Calculations"].values
    assert table.columns[-1].cells == (18, 8, 41, 7)
    assert [row[5] for row in rows if row[0] in table.unit_names] == [18, 8, 41, 8]
