import pytest

from solver.errors import Refusal
from tests.spreadsheets import CLEAN, read, rows_of, workbook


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


def test_the_sheet_on_top_is_offered_first():
    reading = read(workbook(edit=lambda sheet: setattr(sheet.parent, "active", 1), Next=CLEAN))
    assert reading.sheet.name == "Next" and "“Next” and “Sheet”" in reading.questions[0].problem


def test_a_list_with_one_column_of_numbers_is_preferred_to_notes():
    reading = read(workbook([["Notes"], ["Staff are counted in June."]], Data=[row[:2] for row in CLEAN]))
    assert (reading.sheet.name, reading.questions) == ("Data", ())
