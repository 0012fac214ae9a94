from tests.gui.clerk import cells
from tests.spreadsheets import BODY, HEADER, TOTALS, rows_of, text, workbook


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
