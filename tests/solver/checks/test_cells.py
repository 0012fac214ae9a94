from solver.case.case import Case
from solver.case.table import Role
from solver.checks.faults import case_faults
from tests.spreadsheets import (
    BODY,
    HEADER,
    faults,
    read,
    workbook,
)


def test_every_problem_is_reported_at_once_with_its_place():
    def spoil(sheet):
        sheet["B2"], sheet["C3"], sheet["D4"], sheet["C5"], sheet["D6"] = None, "?", "#DIV/0!", -1, "=B6*2"
        sheet["A3"] = "FÍSICA "

    found = {fault.cell: fault for fault in faults(workbook(edit=spoil))}
    words = {
        "A2": "same name",
        "A3": "same name",
        "B2": "blank",
        "C3": "not a number",
        "D4": "error",
        "C5": "negative",
        "D6": "formula",
    }
    assert found.keys() == words.keys()
    assert all(
        words[cell] in each.problem and each.remedy and each.sheet == "Sheet" for cell, each in found.items()
    )


def test_a_repeated_header_names_both_cells():
    assert faults(workbook([[*HEADER[:3], "hours"], *BODY]))[0].cell == "C1 and D1"


def test_a_column_not_in_use_never_blocks():
    table = read(workbook([[*HEADER, "Budget"], *([*row, -5] for row in BODY)])).table
    assert case_faults(Case(table))
    assert not case_faults(Case(table.with_role(4, Role.IGNORED)))
