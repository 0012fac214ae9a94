import pytest
from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from solver.reading.formats.pasted import block_from
from tests.spreadsheets import BODY, HEADER, rows_of, text, xml_spreadsheet

ON_WINDOWS = 'application/x-qt-windows-mime;value="XML Spreadsheet"'


def offer(shown, xml, name=ON_WINDOWS):
    data = QMimeData()
    data.setText(shown)
    data.setData(name, xml + b"\0left over")
    QApplication.clipboard().setMimeData(data)


def banner(clerk):
    return clerk.window.workspace.data.notice.label.text()


@pytest.mark.parametrize("name", [ON_WINDOWS, "XML Spreadsheet"])
def test_paste_takes_true_values_and_blank_edges(faculty, name):
    offer("101\t12\t\n\t\t\n", xml_spreadsheet([[101, 12.46]]), name)
    faculty.grid.go_to(0, 0)
    faculty.press("Ctrl+V")
    assert [column.cells[:2] for column in faculty.table.columns[:3]] == [
        ("101", None),
        (12.46, None),
        (None, None),
    ]


def test_rows_under_a_filter_are_not_pasted(faculty):
    hidden = '<Row ss:Hidden="1"><Cell><Data ss:Type="Number">9</Data></Cell></Row>'
    offer("1\n3\n", xml_spreadsheet([[1.234], hidden, [3.4]]))
    faculty.grid.go_to(0, 1)
    faculty.press("Ctrl+V")
    assert faculty.table.columns[1].cells[:3] == (1.234, 3.4, 46)


HIDDEN_ROW = '<Row ss:Hidden="1"><Cell><Data ss:Type="Number">999</Data></Cell></Row>'
HIDDEN_COLUMN = '<Column ss:Index="2" ss:Hidden="1"/>'


@pytest.mark.parametrize(
    ("shown", "rows", "pasted"),
    [
        ("1\r\n3\r\n\r\n", [[1.2], HIDDEN_ROW, [3.4]], [[1.2, 20190], [3.4, 21270], [None, 27760]]),
        ("1\r\n\r\n", [[1.2], HIDDEN_ROW], [[1.2, 20190], [None, 21270], [46, 27760]]),
        (
            "1\r\n3\r\n",
            [[1.2], '<Row ss:Hidden="1" ss:Span="2"/>', [3.4]],
            [[1.2, 20190], [3.4, 21270], [46, 27760]],
        ),
        ("1\t3\r\n4\t6\r\n", [HIDDEN_COLUMN, [1.2, 2, 3], [4, 5, 6.4]], [[1.2, 3], [4, 6.4], [46, 27760]]),
        ("1\r\n999\r\n3\r\n", [[1.2], HIDDEN_ROW, [3.4]], [[1.2, 20190], [999, 21270], [3.4, 27760]]),
    ],
    ids=["last blank", "only blank", "span", "hidden column", "hidden but copied"],
)
def test_each_figure_from_a_filtered_sheet_reaches_its_unit(faculty, shown, rows, pasted):
    offer(shown, xml_spreadsheet(rows))
    faculty.click_cell(faculty.grid, 0, 1)
    faculty.press("Ctrl+V")
    assert [row[1:3] for row in rows_of(faculty.table)[1:4]] == pasted
    assert faculty.table.columns[3].cells[:2] == (46, 37)


def test_values_that_do_not_line_up_give_way_to_the_text_with_a_warning_each_time(faculty):
    for last in (3, 4):
        offer(f"1\n{last}\n\n", xml_spreadsheet([[1.2], [999], [last]]))
        faculty.click_cell(faculty.grid, 0, 1)
        faculty.expect("OK")
        faculty.press("Ctrl+V")
        assert faculty.table.columns[1].cells[:3] == (1, last, None)
        assert "as they were displayed" in faculty.last_message


def test_a_filtered_sheet_opens_as_it_was_on_view(clerk):
    rows = [HEADER, *BODY, ["Dança", 12.46, 1.234, 3]]
    whole = [[row[0], "secret", *row[1:]] for row in rows]
    shown = text([HEADER, *BODY, ["Dança", 12, 1, 3]], "\t").decode()
    offer(shown, xml_spreadsheet([HIDDEN_COLUMN, *whole[:2], HIDDEN_ROW, *whole[2:]]))
    clerk.press("Ctrl+Shift+V")
    assert rows_of(clerk.table) == rows and "displayed" not in banner(clerk)


def test_values_that_do_not_line_up_are_not_opened(clerk):
    offer(text([HEADER, *BODY], "\t").decode(), xml_spreadsheet([HEADER, ["Other", 1, 2, 3], *BODY]))
    clerk.press("Ctrl+Shift+V")
    assert rows_of(clerk.table) == [HEADER, *BODY] and "as they were displayed" in banner(clerk)


def test_the_clipboard_opens_with_true_values(clerk):
    rows = [HEADER, *BODY, ["Dança", 12.46, 1.234, 3]]
    offer(text([HEADER, *BODY, ["Dança", 12, 1, 3]], "\t").decode(), xml_spreadsheet(rows))
    clerk.press("Ctrl+V")
    assert rows_of(clerk.table) == rows and "displayed" not in banner(clerk)


def test_text_alone_is_warned_of_once(faculty):
    faculty.expect("OK")
    for number in (12, 13):
        QApplication.clipboard().setText(str(number))
        faculty.grid.go_to(0, 1)
        faculty.press("Ctrl+V")
        assert faculty.table.columns[1].cells[0] == number
    assert "as they were displayed" in faculty.last_message


def test_damaged_values_give_way_to_the_text(faculty):
    offer("12", b"<Workbook><damaged")
    faculty.grid.go_to(0, 1)
    faculty.expect("OK")
    faculty.press("Ctrl+V")
    assert faculty.table.columns[1].cells[0] == 12


def test_own_copies_carry_true_values_with_no_warning(faculty):
    faculty.document.edit_table(faculty.table.with_cells({(0, 1): 1 / 3, (0, 0): 'R&D "A"'}))
    before = rows_of(faculty.table)
    faculty.document.undo_stack.setClean()
    faculty.grid.setFocus()
    for keys in ("Ctrl+A", "Ctrl+C", "Ctrl+Shift+V"):
        faculty.press(keys)
    assert (
        rows_of(faculty.table) == before
        and faculty.table.file == "Clipboard"
        and "displayed" not in banner(faculty)
    )


def test_quotation_marks_do_not_join_the_rows_of_an_opened_clipboard(clerk):
    rows = [HEADER, ['"Old wing', 1, 2, 3], *BODY, ['Pipes 12"', 4, 5, 6], ['"New" wing', 7, 8, 10]]
    QApplication.clipboard().setText(text(rows, "\t").decode())
    clerk.press("Ctrl+V")
    assert rows_of(clerk.table) == rows and "as they were displayed" in banner(clerk)


@pytest.mark.parametrize(
    ("copied", "block"),
    [
        ('"A\t1\nB"\t2\n', [['"A', "1"], ['B"', "2"]]),
        ('A\t"x\nB"\t2\nC\t3\n', [["A", '"x'], ['B"', "2"], ["C", "3"]]),
        ('"A\r\nB"\r\n', [['"A'], ['B"']]),
        ('A\n"\n"\n', [["A"], ['"'], ['"']]),
        ('"Two\n""lines"""\t1\n"B" wing\t2', [['Two\n"lines"', "1"], ['"B" wing', "2"]]),
        ('A\t"x\ny"\t1\r\n', [["A", "x\ny", "1"]]),
        ("A\u2028B\n\n1\n", [["A\u2028B"], [""], ["1"]]),
    ],
)
def test_a_block_keeps_its_rows(copied, block):
    assert block_from(copied) == block
