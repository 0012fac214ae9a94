"""A command acts on what the user clicked or selected in the grid, and on nothing else."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from solver.case.table import Role
from solver.storage.examples import faculty_example
from tests.gui.clerk import naming

ON_THE_SELECTION = [
    "Remove the selected units",
    "Remove the selected columns",
    "Rename this column…",
    "Sort ascending",
    "Sort descending",
    "Fill down",
]


def header_point(grid, column):
    return QPoint(grid.columnViewportPosition(column) + 20, 8)


def right_click(view, point):
    """The menu that opens, and its entries by their text."""
    viewport = view.viewport()
    QTest.mouseClick(viewport, Qt.MouseButton.RightButton, pos=point)
    if not QApplication.activePopupWidget():
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, viewport.mapToGlobal(point))
        QApplication.sendEvent(viewport, event)
    menu = QApplication.activePopupWidget()
    return menu, {action.text().replace("&", ""): action for action in menu.actions()}


def pick(clerk, view, point, text):
    menu, entries = right_click(view, point)
    QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(entries[text]).center())
    clerk.settle()


def choose_on_unit_page(clerk):
    clerk.press("Ctrl+3")
    clerk.results.unit.unit.setFocus()
    clerk.press("Down")
    assert clerk.document.selection.unit == "Chemical"


def select_a_row(clerk):
    clerk.click_cell(clerk.grid, 1, 0)
    clerk.press("Shift+Space")


def select_all(clerk):
    clerk.click_cell(clerk.grid, 1, 0)
    clerk.press("Ctrl+A")


def names(clerk):
    return [column.name for column in clerk.table.columns]


def notice(clerk):
    return clerk.window.workspace.data.notice


@pytest.mark.parametrize("before", [choose_on_unit_page, select_a_row, select_all])
def test_a_header_s_menu_acts_on_that_column(faculty, before):
    grid = faculty.grid
    before(faculty)
    faculty.expect(naming("Classes"))
    pick(faculty, grid.header, header_point(grid, 3), "Rename this column…")
    assert names(faculty) == ["Department", "Staff", "Student hours", "Classes", "Research", "Expansion"]
    faculty.load(faculty_example())
    before(faculty)
    pick(faculty, grid.header, header_point(grid, 3), "Remove the selected columns")
    assert names(faculty) == ["Department", "Staff", "Student hours", "Research", "Expansion"]
    assert notice(faculty).label.text() == "You removed the column “Courses”."


def test_among_selected_columns_the_one_clicked_is_sorted_and_all_are_removed(faculty):
    grid = faculty.grid
    for column, keys in ((1, Qt.KeyboardModifier.NoModifier), (2, Qt.KeyboardModifier.ShiftModifier)):
        QTest.mouseClick(grid.header.viewport(), Qt.MouseButton.LeftButton, keys, header_point(grid, column))
    pick(faculty, grid.header, header_point(grid, 1), "Sort descending")
    assert faculty.table.unit_names[0] == "Civil"
    pick(faculty, grid.header, header_point(grid, 1), "Remove the selected columns")
    assert notice(faculty).label.text() == "You removed 2 columns: “Staff” and “Student hours”."


def test_a_row_s_menu_removes_that_unit_though_a_column_was_selected(faculty):
    grid = faculty.grid
    faculty.click_cell(grid, 0, 1)
    faculty.press("Ctrl+Space")
    pick(faculty, grid.verticalHeader(), QPoint(5, grid.rowViewportPosition(2) + 8), ON_THE_SELECTION[0])
    assert notice(faculty).label.text() == "You removed 1 department: Civil." and len(faculty.table) == 11


def test_a_header_offers_no_command_of_the_other_direction(faculty):
    for view, absent in ((faculty.grid.header, 0), (faculty.grid.verticalHeader(), 1)):
        menu, entries = right_click(view, QPoint(8, 8))
        menu.close()
        assert ON_THE_SELECTION[absent] not in entries and ON_THE_SELECTION[1 - absent] in entries


def test_a_right_click_past_the_last_header_offers_nothing_to_remove(faculty):
    faculty.document.edit_table(faculty.table.without_columns([4, 5]))
    select_a_row(faculty)
    menu, entries = right_click(faculty.grid.header, QPoint(faculty.grid.header.length() + 9, 8))
    menu.close()
    assert not entries["Remove the selected columns"].isEnabled()


def test_a_right_click_below_the_rows_offers_nothing_to_remove(faculty):
    faculty.grid.data_model.seek("Civil")
    faculty.click_cell(faculty.grid, 0, 1)
    menu, entries = right_click(faculty.grid, QPoint(30, 150))
    menu.close()
    assert not entries["Remove the selected units"].isEnabled()


@pytest.mark.parametrize("is_selected_in_grid", [False, True])
def test_keys_pressed_in_the_results_leave_the_data_alone(faculty, is_selected_in_grid):
    if is_selected_in_grid:
        faculty.click_cell(faculty.grid, faculty.table.unit_names.index("Materials"), 1)
    faculty.click_cell(faculty.results.result.table, 0, 0)
    assert faculty.document.selection.unit == "Materials"
    QApplication.clipboard().setText("7")
    for keys in ("Ctrl+-", "Ctrl++", "Ctrl+D", "Del", "Ctrl+X", "Ctrl+V"):
        faculty.press(keys)
        assert faculty.document.case == faculty_example(), keys


def test_a_unit_chosen_elsewhere_is_outlined_and_no_menu_acts_on_it(faculty):
    faculty.click_cell(faculty.grid, 0, 2)
    choose_on_unit_page(faculty)
    assert faculty.grid.outlined_line == 1 and not faculty.grid.selected_rows()
    for text in (*ON_THE_SELECTION, Role.IGNORED.label):
        assert faculty.action(text).statusTip() == "Select a cell in the data first."
        assert not faculty.action(text).isEnabled()


def test_the_keyboard_enters_the_grid_at_one_cell_of_that_unit(faculty):
    faculty.turn_to(faculty.data.grid)
    choose_on_unit_page(faculty)
    faculty.press("F6")
    faculty.press("F6")
    assert (faculty.grid.selected_rows(), faculty.grid.selected_columns()) == ([1], [0])


def test_a_removal_is_told_moves_nothing_and_is_undone_by_its_button(faculty):
    grid = faculty.grid
    place = grid.mapTo(faculty.window, QPoint()), grid.size()
    faculty.click_cell(grid, 1, 1)
    faculty.press("Shift+Down")
    faculty.press("Ctrl+-")
    assert notice(faculty).label.text() == "You removed 2 departments: Chemical and Civil."
    assert (grid.mapTo(faculty.window, QPoint()), grid.size()) == place
    faculty.click(faculty.button(notice(faculty), "Undo"))
    assert faculty.document.case == faculty_example() and not notice(faculty).isVisible()


def test_the_undo_button_never_undoes_a_later_edit(faculty):
    faculty.click_cell(faculty.grid, 1, 1)
    faculty.press("Ctrl+-")
    assert notice(faculty).isVisible()
    faculty.set_amount(9)
    assert not notice(faculty).isVisible()


def test_a_cell_s_problem_does_not_cover_the_undo_button(faculty):
    faculty.type_in_cell(1, 0, "Civil")
    faculty.click_cell(faculty.grid, 0, 0)
    faculty.press("Ctrl+-")
    faculty.press("Down")
    problem = faculty.window.workspace.data.cell_problem
    assert problem.isVisible() and notice(faculty).isVisible()
    assert not problem.geometry().intersects(notice(faculty).geometry())
