import pytest
from PySide6.QtCore import QItemSelection, QItemSelectionModel, QLocale, Qt
from PySide6.QtGui import QInputMethodEvent, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from solver.case.table import Doubt, Role, Unread
from solver.storage.examples import faculty_example
from solver.text.language import set_language
from tests.builders import make_case
from tests.gui.clerk import cells, naming


def select(grid, top, left, bottom, right):
    grid.go_to(top, left)
    block = QItemSelection(grid.model().index(top, left), grid.model().index(bottom, right))
    grid.selectionModel().select(block, QItemSelectionModel.SelectionFlag.ClearAndSelect)


def test_every_edit_can_be_undone_and_redone(faculty):
    edits = [
        lambda: faculty.type_in_cell(0, 1, "35"),
        lambda: faculty.command("Sort descending"),
        lambda: faculty.command("Remove the selected units"),
        lambda: (faculty.expect(naming("Labs")), faculty.command("Add column…")),
        lambda: (faculty.expect(naming("Rooms")), faculty.command("Rename this column…")),
        lambda: faculty.choose(faculty.grid.header.choice(5), "Input"),
        lambda: faculty.command("Remove the selected columns"),
        lambda: faculty.press("Del"),
        lambda: faculty.command("Add unit"),
        lambda: faculty.set_amount(120),
        lambda: faculty.click(faculty.editor.rows[0].remove_button),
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
    assert not faculty.menus.export_workbook.isEnabled()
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


@pytest.mark.parametrize(
    ("locale", "shown", "value"), [("pt_BR", "20.190", 1234), ("en_US", "20,190", 1.234)]
)
def test_typing_and_display_follow_the_system(faculty, locale, shown, value):
    QLocale.setDefault(QLocale(locale))
    faculty.type_in_cell(1, 2, "1.234")
    assert (cells(faculty.grid)[0][2], faculty.table.columns[2].cells[1]) == (shown, value)


def test_looking_into_a_doubtful_cell_does_not_settle_it(clerk):
    case = make_case({"A": (1, 2)})
    clerk.load(case)
    clerk.document.edit_table(case.table.with_cells({(0, 2): Unread("1.234", Doubt.AMBIGUOUS)}))
    clerk.type_in_cell(0, 2, "1.234")
    assert isinstance(clerk.table.columns[2].cells[0], Unread)


def test_there_is_one_resource(faculty):
    faculty.choose(faculty.window.amount_bar.resource, "Courses")
    assert [column.role for column in faculty.table.columns[1:4]] == [
        Role.IGNORED,
        Role.OUTPUT,
        Role.RESOURCE,
    ]
    assert faculty.grid.header.choice(3).currentText() == "Resource"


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


def test_where_language_and_system_disagree_a_typed_number_is_not_guessed(faculty):
    set_language("pt_BR")
    faculty.type_in_cell(1, 2, "5.200")
    assert (cells(faculty.grid)[0][2], faculty.table.columns[2].cells[1]) == (
        "20190",
        Unread("5.200", Doubt.AMBIGUOUS),
    )


def test_names_stay_in_view_when_their_column_scrolls_away(clerk):
    clerk.load(make_case({"Physics": [1] * 20}))
    clerk.grid.go_to(0, 20)
    assert clerk.grid.model().headerData(0, Qt.Orientation.Vertical) == "Physics"


@pytest.mark.parametrize("doubt", [Doubt.MERGED, Doubt.SHIFTED])
def test_a_doubted_number_is_mended_by_typing_it_but_not_by_looking(clerk, doubt):
    case = make_case({"A": (1, 2)})
    clerk.load(case)
    clerk.document.edit_table(case.table.with_cells({(0, 2): Unread("5", doubt)}))
    clerk.grid.go_to(0, 2)
    clerk.press("F2")
    clerk.press("Return")
    assert clerk.table.columns[2].cells == (Unread("5", doubt),)
    clerk.type_in_cell(0, 2, "5")
    assert clerk.table.columns[2].cells == (5,)


def by_key(sign, modifiers=Qt.KeyboardModifier.NoModifier):
    return QKeyEvent(QKeyEvent.Type.KeyPress, ord(sign), modifiers, sign)


def by_alt_gr(sign):
    return by_key(sign, Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.ControlModifier)


def by_input_method(sign):
    event = QInputMethodEvent()
    event.setCommitString(sign)
    return event


@pytest.mark.parametrize("way", [by_key, by_alt_gr, by_input_method])
def test_a_minus_sign_that_begins_the_typing_is_kept(faculty, way):
    for row, sign in enumerate("-−–—"):
        faculty.grid.go_to(row, 2)
        QApplication.sendEvent(faculty.grid, way(sign))
        QTest.keyClicks(QApplication.focusWidget(), "4")
        faculty.press("Return")
    assert faculty.table.columns[2].cells[:4] == (-4, -4, -4, -4)
