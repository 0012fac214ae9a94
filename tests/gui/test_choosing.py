from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from gui.files.choosing import file_to_write, starting_folder
from gui.preferences import Preferences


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


def test_enter_does_not_replace_a_file(clerk, tmp_path):
    (tmp_path / "old.xlsx").touch()
    clerk.file_names += [tmp_path / "old"] * 2
    clerk.expect(lambda box: QTest.keyClick(box, Qt.Key.Key_Return), "Replace it")
    assert file_to_write(clerk.window, "", "", ".xlsx") is None
    assert file_to_write(clerk.window, "", "", ".xlsx") == tmp_path / "old.xlsx"
