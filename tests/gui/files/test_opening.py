import os
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from gui.state.preferences import Preferences
from solver.case.table import Role
from solver.storage.casefile import case_from_bytes, case_to_bytes
from solver.storage.examples import faculty_example, tie_example
from tests.gui.clerk import cells
from tests.spreadsheets import BODY, HEADER, TOTALS, rows_of, text, workbook


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        (path := tmp_path / name).write_bytes(content)
        return path

    return write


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
    faculty.command("Replace data…")
    assert [c.role for c in faculty.table.columns[1:]] == [
        Role.OUTPUT,
        Role.OUTPUT,
        Role.IGNORED,
        Role.OUTPUT,
        Role.RESOURCE,
    ]
    assert faculty.document.case.restrictions == faculty_example().restrictions
    notice = faculty.window.workspace.data.notice.label.text()
    assert "No longer in the data: “Expansion”" in notice and "ignored for now: “Budget”" in notice


def test_closing_asks_and_saves_the_cell_still_being_typed(faculty, tmp_path):
    faculty.type_in_cell(0, 1, "35", finish=False)
    faculty.expect("Cancel")
    assert not faculty.window.close()
    faculty.file_names.append("")  # Save, but no name is given
    faculty.expect("Save")
    assert not faculty.window.close()
    faculty.file_names.append(path := tmp_path / "kept.deacase")
    faculty.expect("Save")
    assert faculty.window.close()
    assert case_from_bytes(path.read_bytes(), "case").table.columns[1].cells[0] == 35


def test_a_target_in_use_offers_a_retry_and_another_name(faculty, write, monkeypatch):
    busy, replace = write("open.xlsx", b"old"), Path.replace

    def refuse_busy(self, target):
        if target.name == busy.name:
            raise PermissionError
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", refuse_busy)
    faculty.file_names += [busy, other := busy.with_name("other.xlsx")]
    faculty.expect("Try again", "Choose another name…")
    faculty.press("Ctrl+E")
    assert "open in Excel" in faculty.last_message
    assert busy.read_bytes() == b"old" and other.read_bytes().startswith(b"PK")


def test_the_source_is_not_overwritten_unasked(clerk, write):
    clerk.open(source := write("data.xlsx", content := workbook()))
    clerk.set_amount(2)
    clerk.file_names.append(source)
    clerk.expect("Cancel")
    clerk.press("Ctrl+E")
    assert "the data came from" in clerk.last_message and source.read_bytes() == content


def test_a_case_changed_by_another_program_is_not_overwritten_unasked(clerk, write):
    clerk.open(path := write("shared.deacase", case_to_bytes(faculty_example())))
    clerk.set_amount(3)
    clerk.press("Ctrl+S")
    path.write_bytes(b"theirs")
    os.utime(path, (0, 0))
    clerk.expect("Cancel")
    clerk.press("Ctrl+S")
    assert path.read_bytes() == b"theirs"
