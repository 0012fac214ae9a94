"""What a clerk brings from Excel."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from solver.case.table import Role
from tests.builders import with_column, with_rules
from tests.gui.clerk import cells, naming
from tests.spreadsheets import BODY, HEADER, text


def select(clerk, top, left, bottom, right):
    clerk.grid.go_to(top, left)
    index = clerk.grid.model().index
    clerk.grid.selectionModel().select(
        QItemSelection(index(top, left), index(bottom, right)),
        QItemSelectionModel.SelectionFlag.ClearAndSelect,
    )


def find(clerk, keys, letters):
    clerk.press(keys)
    QTest.keyClicks(QApplication.focusWidget(), letters)


def test_find_filters_and_its_letters_reach_no_cell(faculty):
    before, top = faculty.document.case, faculty.grid.mapTo(faculty.window, QPoint())
    faculty.grid.go_to(0, 0)
    find(faculty, "Ctrl+F", "ME")
    assert [row[0] for row in cells(faculty.grid)] == ["Mechanical", "Metallurgy"]
    assert faculty.document.case == before and faculty.grid.mapTo(faculty.window, QPoint()) == top
    faculty.press("Esc")
    assert len(cells(faculty.grid)) == 12


def test_under_a_filter_edits_touch_only_the_rows_on_view(faculty):
    find(faculty, "Ctrl+F", "cal")
    select(faculty, 0, 2, 2, 2)
    faculty.press("Ctrl+D")
    assert faculty.table.columns[2].cells[1:7] == (21270, 27760, 47240, 21270, 6370, 21270)
    faculty.command("Remove the selected units")
    assert len(faculty.table) == 9 and [row[0] for row in cells(faculty.grid)] == ["Technical Drawing"]


def test_replace_changes_text_anywhere_but_a_number_only_whole_and_is_undone_as_one(faculty):
    bar, before = faculty.window.workspace.data.find_bar, faculty.table
    for old, new in (("ical", "ics"), ("46", "47")):
        find(faculty, "Ctrl+H", old)
        faculty.type(bar.replacement, new)
        faculty.press("Return")
    assert faculty.table.unit_names[1] == "Chemics"
    assert [column.cells[2] for column in faculty.table.columns[1:5]] == [47, 27760, 76, 446]
    faculty.document.undo_stack.setIndex(faculty.document.undo_stack.index() - 2)
    assert faculty.table == before


def test_a_sum_typed_in_a_cell_is_worked_out_and_a_bad_one_comes_back(faculty):
    faculty.type_in_cell(0, 1, "=32-3")
    assert faculty.table.columns[1].cells[0] == 29
    faculty.type_in_cell(0, 1, "=32-")
    faculty.until(lambda: QApplication.focusWidget() is not faculty.grid)
    assert QApplication.focusWidget().text() == "=32-" and faculty.table.columns[1].cells[0] == 29
    assert "ends too soon" in faculty.window.workspace.data.cell_problem.label.text()


def test_the_selection_s_sum_and_mean_stand_in_the_status_bar(faculty):
    select(faculty, 0, 1, 2, 1)
    assert faculty.window.status.figures.text().split() == ["Mean:", "34", "Count:", "3", "Sum:", "102"]


def test_codes_get_no_thousands_marks(faculty):
    faculty.load(with_column(faculty.document.case, "IBGE", range(3304550, 3304562)))
    assert cells(faculty.grid)[0][2::4] == ["20,190", "3304550"]


def test_a_role_is_chosen_by_keyboard(faculty):
    faculty.grid.go_to(0, 5)
    QTest.keySequence(faculty.grid, "Alt+Down")
    for key in ("Down", "Return"):
        QTest.keySequence(faculty.grid.header.role_menu, key)
    assert faculty.table.columns[5].role is Role.IGNORED


def test_replacing_the_data_keeps_a_column_added_by_hand(clerk, tmp_path):
    (path := tmp_path / "data.csv").write_bytes(text())
    clerk.open(path)
    clerk.expect(naming("Most"))
    clerk.command("Blank, to fill in…")
    clerk.give_role(4, "Not used")
    clerk.type_in_cell(1, 4, "1")
    clerk.document.edit(with_rules(clerk.document.case, amount=3, maximum="Most"))
    path.write_bytes(text([HEADER, *BODY[:0:-1]]))
    clerk.file_names.append(path)
    clerk.expect("Use the new data")
    clerk.command("Replace data…")
    assert clerk.table.columns[4].cells == (None, None, None, 1) and clerk.allocation
