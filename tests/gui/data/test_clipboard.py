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


def test_the_clipboard_opens_with_true_values(clerk):
    rows = [HEADER, *BODY, ["Dança", 12.46, 1.234, 3]]
    offer(text([HEADER, *BODY, ["Dança", 12, 1, 3]], "\t").decode(), xml_spreadsheet(rows))
    clerk.press("Ctrl+V")
    assert rows_of(clerk.table) == rows and "displayed" not in banner(clerk)


def test_text_alone_is_warned_of_once(faculty):
    faculty.expect("OK")
    for number in (12, 13):
        offer(str(number), b"<Workbook><damaged")
        faculty.grid.go_to(0, 1)
        faculty.press("Ctrl+V")
        assert faculty.table.columns[1].cells[0] == number
    assert "as they were displayed" in faculty.last_message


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
