from solver.case.case import Case
from solver.checks.faults import case_faults
from tests.spreadsheets import BODY, CLEAN, HEADER, read, rows_of, workbook


def test_a_number_merged_over_two_units_is_not_guessed():
    table = read(workbook(edit=lambda sheet: sheet.merge_cells("D2:D3"))).table
    assert [(fault.cell, "merged" in fault.problem) for fault in case_faults(Case(table))] == [("D3", True)]


def test_a_group_s_name_merged_down_belongs_to_each_row():
    def merge(sheet):
        sheet.merge_cells("A2:A4")
        sheet.merge_cells("A5:A6")

    rows = [["Campus", *HEADER], *([name, *row] for name, row in zip("NNNSS", BODY, strict=True))]
    rows[1][0], rows[4][0] = "North", "South"
    table = read(workbook(rows, merge)).table
    assert table.columns[0].cells == ("North",) * 3 + ("South",) * 2 and rows_of(table) == CLEAN
