import pytest

from tests.gui.clerk import cells
from tests.spreadsheets import BODY, HEADER, TOTALS, rows_of, stacked_years, text, workbook


def test_the_preview_asks_about_sheets_and_lets_each_part_be_changed(clerk, write):
    def change(dialog):
        assert "more than one sheet" in dialog.notices.label.text()
        for step in (
            lambda: clerk.choose(dialog.sheet, "Next"),
            lambda: clerk.choose(dialog.last_column, "C"),
            lambda: clerk.tick(dialog.table, 1),
            lambda: clerk.choose(dialog.decimal, "Comma: 1.234,5"),
        ):
            step()
            clerk.until(dialog.ok_button.isEnabled)
        assert [row[0] for row in cells(dialog.table)] == ["Header", "Left out", *["Unit"] * 5, "Left out"]
        clerk.click(dialog.ok_button)

    rows = [HEADER, *BODY, ["Dança", 3, "1.234", 1], ["Total", *TOTALS]]
    clerk.open(write("years.xlsx", workbook(Next=rows)), change)
    assert rows_of(clerk.table) == [HEADER[:3], *(row[:3] for row in BODY[1:]), ["Dança", 3, 1234]]


def test_a_clean_import_can_be_reviewed_later(clerk, write):
    def shorten(dialog):
        dialog.last_row.setValue(3)
        clerk.until(dialog.ok_button.isEnabled)
        dialog.accept()

    clerk.open(write("data.csv", text()))
    clerk.type_in_cell(0, 1, "13")
    clerk.expect(shorten, "Cancel")
    clerk.click(clerk.button(clerk.window, "Review…"))
    assert "discards your edits" in clerk.last_message and clerk.table.columns[1].cells[0] == 13
    clerk.expect(shorten, "Read it again")
    clerk.click(clerk.button(clerk.window, "Review…"))
    assert clerk.table.unit_names == ("Física", "Química")


def test_a_year_has_no_thousands_mark(clerk, write):
    shown = []
    clerk.open(
        write("years.xlsx", stacked_years((2025, 2026))), lambda dialog: shown.extend(cells(dialog.table))
    )
    assert {row[1] for row in shown if row[0] == "Unit"} == {"2025", "2026"}


@pytest.mark.parametrize(("others", "is_in_doubt"), [({}, False), ({"Next": [HEADER, *BODY]}, True)])
def test_a_sheet_that_is_offered_as_a_join_raises_no_doubt(clerk, write, others, is_in_doubt):
    def look(dialog):
        assert clerk.button(dialog, "Add them")
        assert ("more than one sheet" in dialog.notices.label.text()) == is_in_doubt

    rooms = [["Name", "Labs", "Desks"], *([row[0], 2 + n, 30 - n] for n, row in enumerate(BODY))]
    clerk.open(write("two.xlsx", workbook(Rooms=rooms, **others)), look)


def test_a_name_column_chosen_in_a_review_names_the_units(clerk, write):
    def by_code(dialog):
        clerk.choose(dialog.names, "B: Code")
        clerk.until(dialog.ok_button.isEnabled)
        dialog.accept()

    clerk.open(write("wards.csv", b"Name,Code,Staff,Nights\nNorth,NW,4,90\nSouth,SW,6,70\nEast,EW,5,80\n"))
    assert clerk.table.unit_names == ("North", "South", "East")
    clerk.expect(by_code)
    clerk.window.files.review_import()
    assert clerk.table.unit_names == ("NW", "SW", "EW")
