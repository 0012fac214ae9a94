import pytest
from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtWidgets import QApplication

from solver.case.table import Role
from solver.storage.examples import faculty_example
from tests.builders import make_case
from tests.gui.clerk import naming


def select(grid, top, left, bottom, right):
    grid.go_to(top, left)
    block = QItemSelection(grid.model().index(top, left), grid.model().index(bottom, right))
    grid.selectionModel().select(block, QItemSelectionModel.SelectionFlag.ClearAndSelect)


def test_every_edit_can_be_undone_and_redone(faculty):
    edits = [
        lambda: faculty.type_in_cell(0, 1, "35"),
        lambda: faculty.command("Sort descending"),
        lambda: faculty.command("Remove the selected units"),
        lambda: (faculty.expect(naming("Labs")), faculty.command("Blank, to fill in…")),
        lambda: (faculty.expect(naming("Rooms")), faculty.command("Rename this column…")),
        lambda: faculty.give_role(5, "Other resource"),
        lambda: faculty.command("Remove the selected columns"),
        lambda: faculty.press("Del"),
        lambda: faculty.command("Add unit"),
        lambda: faculty.set_amount(120),
        lambda: faculty.click(faculty.rules.rows[0].remove_button),
    ]
    history = [faculty.document.case]
    for edit in edits:
        edit()
        history.append(faculty.document.case)
    assert len(set(history)) == len(history) and faculty.window.isWindowModified()
    faculty.window.amount_bar.amount.setFocus()  # a text field must not keep the keys for itself
    for earlier in reversed(history[:-1]):
        faculty.press("Ctrl+Z")
        assert faculty.document.case == earlier
    assert not faculty.window.isWindowModified()
    for later in history[1:]:
        faculty.press("Ctrl+Y")
        assert faculty.document.case == later


def test_a_bad_cell_is_marked_found_and_mended(faculty):
    faculty.type_in_cell(2, 3, "many")
    assert "not a number" in faculty.grid.model().index(2, 3).data(Qt.ItemDataRole.ToolTipRole)
    assert not faculty.action("Publish…").isEnabled()
    faculty.grid.go_to(0, 0)
    problems = faculty.results.problems
    problems.setFocus()
    problems.setCurrentRow(0)
    faculty.press("Return")
    assert (faculty.grid.currentIndex().row(), faculty.grid.currentIndex().column()) == (2, 3)
    assert "“many” is not a number" in faculty.window.workspace.data.cell_problem.label.text()
    faculty.type_in_cell(2, 3, "76")
    assert faculty.allocation.case == faculty_example()


def test_a_unit_with_no_input_is_marked_at_its_resource(faculty):
    faculty.type_in_cell(4, 1, "0")
    assert "minimum of 1" in faculty.grid.data_model.problem(4, 1)


def test_a_block_goes_to_excel_and_back(faculty):
    select(faculty.grid, 0, 1, 1, 2)
    faculty.press("Ctrl+C")
    assert QApplication.clipboard().text() == "34\t20190\n22\t21270\n"
    QApplication.clipboard().setText('007\t3\t1.234,5\r\n"Two\nlines"\t4\t2.000\r\n')
    faculty.grid.go_to(11, 0)
    faculty.expect("OK")
    faculty.press("Ctrl+V")
    assert [column.cells[11:] for column in faculty.table.columns[:3]] == [
        ("007", "Two lines"),
        (3, 4),
        (1234.5, 2000),
    ]


def test_the_whole_table_pastes_over_itself_unchanged(faculty):
    faculty.grid.setFocus()
    for keys in ("Ctrl+A", "Ctrl+C", "Ctrl+V"):
        faculty.press(keys)
    assert QApplication.clipboard().text().startswith("Department\tStaff")
    assert not faculty.document.is_modified


def test_there_is_one_resource(faculty):
    faculty.choose(faculty.window.amount_bar.resource, "Courses")
    assert [column.role for column in faculty.table.columns[1:4]] == [
        Role.IGNORED,
        Role.OUTPUT,
        Role.RESOURCE,
    ]
    assert faculty.table.columns[3].role is Role.RESOURCE


def test_a_column_cannot_take_the_name_of_another(faculty):
    faculty.grid.go_to(0, 2)
    faculty.expect(naming("staff"), "OK", "Cancel")
    faculty.command("Rename this column…")
    assert not faculty.document.is_modified


def test_excels_keys_select_a_row_or_a_column(faculty):
    faculty.grid.go_to(1, 1)
    faculty.press("Shift+Space")
    assert (faculty.grid.selected_rows(), len(faculty.grid.selected_columns())) == ([1], 6)
    faculty.grid.go_to(1, 1)
    faculty.press("Ctrl+Space")
    assert (len(faculty.grid.selected_rows()), faculty.grid.selected_columns()) == (12, [1])
    assert not faculty.document.is_modified


@pytest.mark.parametrize(
    ("keys", "rows", "columns"),
    [("Ctrl+Home", [0], [0]), ("Ctrl+End", [11], [5]), ("Ctrl+Shift+Home", [0, 1, 2], [0, 1])],
)
def test_the_selection_follows_a_move_with_ctrl(faculty, keys, rows, columns):
    faculty.grid.go_to(2, 1)
    faculty.press(keys)
    assert (faculty.grid.selected_rows(), faculty.grid.selected_columns()) == (rows, columns)


def test_names_stay_in_view_when_their_column_scrolls_away(clerk):
    clerk.load(make_case({"Physics": [1] * 20}))
    clerk.grid.go_to(0, 20)
    assert clerk.grid.model().headerData(0, Qt.Orientation.Vertical) == "Physics"


def test_the_grid_rounds_a_mean_but_edits_every_digit(faculty):
    faculty.type_in_cell(0, 2, "=60670/3")
    cell = faculty.grid.model().index(0, 2)
    assert cell.data() == "20,223.33" and cell.data(Qt.ItemDataRole.EditRole) == "20223.3333333333"
