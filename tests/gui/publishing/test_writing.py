from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.publishing.papers import Paper
from gui.shared.waiting import WaitingDialog
from gui.state.preferences import Preferences
from gui.state.stationery import Stationery
from solver.progress import checkpoint
from solver.report.export import word_form_bytes
from tests.builders import make_case

PDF, BOOK, WORD = (f"Untitled - result.{kind}" for kind in ("pdf", "xlsx", "docx"))


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "out").mkdir()
    return folder


@pytest.fixture
def publish(clerk, folder):
    def publish(*answers, papers=(Paper.REPORT, Paper.WORKBOOK), to=folder):
        clerk.expect(clerk.publishing(to, *papers), *answers)
        clerk.press("Ctrl+E")
        return {path.name: path.read_bytes()[:2] for path in folder.iterdir()}

    clerk.load(make_case({"A": (1, 4), "B": (1, 10)}))
    return publish


def hold(monkeypatch, names):
    """Each name refuses to be replaced while it is in the list, as a workbook that is open in Excel does."""
    unheld = Path.replace

    def replace_unless_held(self, target):
        if target.name in names:
            raise PermissionError
        return unheld(self, target)

    monkeypatch.setattr(Path, "replace", replace_unless_held)
    monkeypatch.setattr("solver.storage.replacing._SECONDS_OF_RETRYING", 0)


def test_a_file_is_replaced_only_when_that_is_chosen(publish, folder):
    (folder / BOOK).write_bytes(b"..")
    assert publish("Cancel") == {BOOK: b".."}
    numbered = {"Untitled - result (2).pdf": b"%P", "Untitled - result (2).xlsx": b"PK"}
    assert publish(lambda box: QTest.keyClick(box, Qt.Key.Key_Return)) == {BOOK: b".."} | numbered
    assert publish("Replace") == {PDF: b"%P", BOOK: b"PK"} | numbered


def test_a_file_open_in_excel_stays_whole_and_the_others_are_named(publish, clerk, folder, monkeypatch):
    (folder / BOOK).write_bytes(b"..")
    hold(monkeypatch, [BOOK])
    assert publish("Replace", "Back") == {PDF: b"%P", BOOK: b".."}
    assert "open in Excel" in clerk.last_message
    assert f"Written: “{PDF}”. Not written: “{BOOK}”." in clerk.last_message


def test_trying_again_writes_what_was_left(publish, clerk, monkeypatch):
    def close_excel(box):
        held.clear()
        clerk.click(clerk.button(box, "Try again"))

    hold(monkeypatch, held := [PDF])
    assert publish(close_excel) == {PDF: b"%P", BOOK: b"PK"}
    assert PDF in clerk.window.news.label.text() and BOOK in clerk.window.news.label.text()


def test_a_folder_that_cannot_be_written_leaves_the_dialog_open(clerk, publish, folder):
    def fill(dialog):
        clerk.type(dialog.title, "Kept")
        clerk.publishing(folder / "no" / "such", Paper.WORKBOOK)(dialog)
        assert dialog.isVisible()

    clerk.expect(fill, "Back")
    clerk.press("Ctrl+E")
    assert "folder does not exist" in clerk.last_message and "No file was written" in clerk.last_message
    assert clerk.document.case.title == "Kept" and not clerk.window.news.isVisible()


def keep_both(clerk):
    def answer(box):
        assert [each.text() for each in box.buttons()] == ["&Keep both", "Cancel"]
        clerk.click(box.buttons()[0])

    return answer


def test_the_template_is_never_replaced(publish, clerk, folder):
    (template := folder / WORD).write_bytes(form := word_form_bytes())
    Preferences().stationery = Stationery(template=template)
    assert len(publish(keep_both(clerk), papers=[Paper.RESOLUTION])) == 2
    assert template.read_bytes() == form


def test_a_source_is_never_replaced_though_the_case_was_opened_without_it(publish, clerk, folder):
    case = clerk.document.case
    clerk.document.load(replace(case, table=replace(case.table, file=BOOK)), folder / "Untitled.deacase")
    (folder / BOOK).write_bytes(b"..")
    assert publish(keep_both(clerk))[BOOK] == b".."


def test_a_template_that_has_gone_stops_all_before_anything_is_written(publish, clerk, tmp_path):
    Preferences().stationery = Stationery(template=tmp_path / "gone.docx")
    assert publish("OK", papers=[Paper.REPORT, Paper.RESOLUTION]) == {}
    assert "gone.docx” is no longer there" in clerk.last_message


def test_cancelling_the_wait_writes_nothing(publish, clerk, monkeypatch):
    def endless_workbook(*_):
        while True:
            checkpoint()

    def cancel():
        if isinstance(dialog := QApplication.activeModalWidget(), WaitingDialog):
            clerk.click(clerk.button(dialog, "Cancel"))

    monkeypatch.setattr("solver.report.excel.workbook.workbook_report", endless_workbook)
    QTimer(clerk.window, interval=20, timeout=cancel).start()
    assert publish() == {}


def test_a_temporary_folder_is_asked_about(publish, clerk, folder):
    assert publish("Cancel", to=folder / "Content.Outlook") == {}
    assert "temporary folder" in clerk.last_message
