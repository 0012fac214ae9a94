from pathlib import Path
from unittest.mock import Mock

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.files.choosing import file_to_write, starting_folder
from gui.shared.waiting import WaitingDialog
from gui.state.preferences import Preferences
from solver.storage.casefile import case_to_bytes
from solver.storage.examples import faculty_example


@pytest.mark.parametrize(
    "folder",
    [
        "/Users/Ana/AppData/Local/Temp/7zO4A1",
        "/Users/Ana/AppData/Local/Microsoft/Windows/INetCache/Content.Outlook/AB12CD34",
        "/Users/Ana/AppData/Local/Microsoft/Olk/Attachments/ooa-1",
        "/elsewhere/Temp1_data.zip",
        "/scratch/mail",
    ],
)
def test_a_temporary_folder_is_never_suggested(folder, monkeypatch):
    monkeypatch.setenv("TEMP", "/scratch")
    for each in ("/Users/Ana/Temporary staff", folder):
        Preferences().remember_file(Path(each, "data.xlsx"))
    assert starting_folder() == Path("/Users/Ana/Temporary staff").absolute()


def test_saving_a_case_from_an_e_mail_offers_another_place(clerk, tmp_path):
    (attachment := tmp_path / "Content.Outlook" / "case.deacase").parent.mkdir()
    attachment.write_bytes(original := case_to_bytes(faculty_example()))
    clerk.open(attachment)
    clerk.set_amount(3)
    clerk.file_names.append(kept := tmp_path / "kept.deacase")
    clerk.expect("Choose another place…")
    clerk.press("Ctrl+S")
    assert clerk.document.path == kept and kept.exists() and attachment.read_bytes() == original


def test_cancel_stops_the_wait_for_a_held_file(faculty, tmp_path, monkeypatch):
    def cancel():
        if isinstance(dialog := QApplication.activeModalWidget(), WaitingDialog):
            faculty.click(faculty.button(dialog, "Cancel"))

    monkeypatch.setattr("solver.storage.replacing._replace_once", Mock(side_effect=PermissionError))
    monkeypatch.setattr("solver.storage.replacing._SECONDS_OF_RETRYING", 60)
    QTimer(faculty.window, interval=20, timeout=cancel).start()
    faculty.file_names.append(tmp_path / "case.deacase")
    assert not faculty.window.files.save()
    faculty.until(lambda: not list(tmp_path.glob("~dea*")))


def test_enter_does_not_replace_a_file(clerk, tmp_path):
    (tmp_path / "old.xlsx").touch()
    clerk.file_names += [tmp_path / "old"] * 2
    clerk.expect(lambda box: QTest.keyClick(box, Qt.Key.Key_Return), "Replace it")
    assert file_to_write(clerk.window, "", "", ".xlsx") is None
    assert file_to_write(clerk.window, "", "", ".xlsx") == tmp_path / "old.xlsx"
