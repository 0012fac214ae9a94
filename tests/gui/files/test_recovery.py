import os
import subprocess
import sys
from unittest.mock import Mock

import pytest

from gui.state.home import user_folder
from solver.storage.casefile import case_from_bytes, case_to_bytes
from solver.storage.examples import faculty_example
from tests.builders import with_rules
from tests.processes import ROOT

# A second copy of the program, in which someone edits a saved case and does not save it.
OTHER_COPY = """if True:
    import pathlib, sys
    from PySide6.QtWidgets import QApplication
    import gui.files.autosave
    from gui.window import MainWindow
    gui.files.autosave._MILLISECONDS_AFTER_AN_EDIT = 10
    application, window = QApplication([]), MainWindow()
    window.files.open(pathlib.Path(sys.argv[1]))
    window.amount_bar.amount.setValue(77)
    application.exec()
"""


def autosaves():
    return list((user_folder() / "autosave").glob("*.deacase"))


@pytest.fixture
def other_copy(clerk, tmp_path):
    (tmp_path / "saved.deacase").write_bytes(case_to_bytes(faculty_example()))
    with subprocess.Popen(
        [sys.executable, "-c", OTHER_COPY, tmp_path / "saved.deacase"], cwd=ROOT
    ) as process:
        try:
            clerk.until(autosaves)
            yield process
        finally:
            process.kill()


@pytest.mark.slow
def test_a_killed_program_loses_nothing_and_a_running_one_is_left_alone(clerk, other_copy, tmp_path):
    clerk.window.files.begin(None)
    assert not clerk.document.is_open and not clerk.unexpected_dialogs

    other_copy.kill()
    other_copy.wait()
    left_behind = autosaves()
    clerk.expect("Ask next time", "Recover it")
    clerk.window.files.begin(None)
    assert autosaves() == left_behind
    clerk.window.files.begin(None)
    assert clerk.document.case == with_rules(faculty_example(), amount=77)
    assert clerk.document.is_modified and clerk.document.path == tmp_path / "saved.deacase"
    assert clerk.document.path.read_bytes() == case_to_bytes(faculty_example())
    assert len(autosaves()) == 1 and autosaves() != left_behind

    clerk.settle()
    clerk.press("Ctrl+S")
    assert not autosaves()


def test_logging_off_keeps_a_cell_that_is_being_typed_without_asking(faculty):
    faculty.type_in_cell(0, 1, "123", finish=False)
    faculty.window.keep_work(session := Mock())
    (copy,) = autosaves()
    assert case_from_bytes(copy.read_bytes(), "").table.columns[1].cells[0] == 123
    assert not session.mock_calls


def test_logging_off_asks_when_the_work_cannot_be_kept(faculty, monkeypatch):
    monkeypatch.setattr("os.fsync", lambda _, sync=os.fsync: sync(10**6))
    faculty.set_amount(3)
    faculty.expect("Cancel")
    faculty.window.keep_work(session := Mock())
    session.cancel.assert_called_once()


def test_an_unreadable_autosave_is_set_aside(clerk):
    (path := user_folder() / "autosave" / "broken.deacase").write_bytes(b"{")
    clerk.expect("OK")
    clerk.window.files.begin(None)
    assert not autosaves() and path.with_suffix(".unreadable").exists()


@pytest.mark.slow
def test_the_user_is_told_when_autosave_fails(faculty, monkeypatch):
    monkeypatch.setattr("os.fsync", lambda _, sync=os.fsync: sync(10**6))  # no such file: an OSError
    faculty.set_amount(3)
    faculty.until(faculty.window.news.isVisible)
    assert "Autosave is not working" in faculty.window.news.label.text()
