import os
from pathlib import Path

import pytest

from solver.storage.casefile import case_from_bytes, case_to_bytes
from solver.storage.examples import faculty_example
from tests.spreadsheets import workbook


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


@pytest.mark.slow
def test_a_target_in_use_offers_a_retry_and_another_name(faculty, write, monkeypatch):
    busy, replace = write("open.xlsx", b"old"), Path.replace

    def refuse_busy(self, target):
        if target.name == busy.name:
            raise PermissionError
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", refuse_busy)
    faculty.file_names += [busy, other := busy.with_name("other.xlsx")]
    faculty.expect("Try again", "Choose another name…")
    faculty.command("Save a blank template…")
    assert "open in Excel" in faculty.last_message
    assert busy.read_bytes() == b"old" and other.read_bytes().startswith(b"PK")


def test_the_source_is_not_overwritten_unasked(clerk, write):
    clerk.open(source := write("data.xlsx", content := workbook()))
    clerk.set_amount(2)
    clerk.file_names.append(source)
    clerk.expect("Cancel")
    clerk.command("Save a blank template…")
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
