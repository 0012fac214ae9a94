from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from gui.state.preferences import Preferences
from solver.case.table import Role
from solver.storage.examples import faculty_example, tie_example
from tests.spreadsheets import BODY, HEADER, rows_of, text, workbook


def test_the_empty_window_offers_examples_and_a_template(clerk, tmp_path):
    clerk.file_names.append(template := tmp_path / "template.xlsx")
    clerk.click(clerk.button(clerk.window, "Save a blank template…"))
    clerk.click(clerk.button(clerk.window, "Example: a tie"))
    assert clerk.document.case == tie_example()
    clerk.open(template)
    assert "no units" in clerk.results.problems.item(0).text()


def test_a_dropped_file_opens_and_becomes_recent(clerk, write):
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(path := write("R&D.csv", text()))])
    details = (
        QPoint(9, 9),
        Qt.DropAction.CopyAction,
        dropped,
        Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier.NoModifier,
    )
    for event in (QDragEnterEvent(*details), QDropEvent(*details)):
        QApplication.sendEvent(clerk.window, event)
    clerk.until(lambda: clerk.document.is_open)
    assert rows_of(clerk.table) == [HEADER, *BODY] and Preferences().recent_files == [path]
    clerk.press("Ctrl+W")
    assert clerk.window.welcome.recent.item(0).text().startswith("R&D.csv")


def test_pasting_into_the_empty_window_opens_the_clipboard(clerk):
    QApplication.clipboard().setText(text(separator="\t").decode())
    clerk.press("Ctrl+V")
    assert rows_of(clerk.table) == [HEADER, *BODY]


def test_a_damaged_file_leaves_the_open_case_alone(faculty, write):
    faculty.open(write("broken.xlsx", workbook()[:500]), "OK")
    assert "damaged" in faculty.last_message and faculty.document.case == faculty_example()


def test_replacing_the_data_keeps_roles_and_restrictions_and_says_what_is_gone(faculty, write):
    rows = [
        ["Dept", "RESEARCH", "Courses", "Budget", "Student hours", "Staff"],
        ["A", 1, 2, 3, 4, 5],
        ["B", 5, 4, 3, 2, 1],
    ]
    faculty.file_names.append(write("2027.csv", text(rows)))
    notices = []
    faculty.expect(lambda dialog: (notices.append(dialog.found.text()), faculty.click(dialog.ok_button)))
    faculty.command("Replace data…")
    assert [c.role for c in faculty.table.columns[1:]] == [
        Role.OUTPUT,
        Role.OUTPUT,
        Role.IGNORED,
        Role.OUTPUT,
        Role.RESOURCE,
    ]
    assert faculty.document.case.rules.restrictions == faculty_example().rules.restrictions
    notice = notices[0]
    assert "Columns missing: “Expansion”" in notice and "not used for now: “Budget”" in notice
