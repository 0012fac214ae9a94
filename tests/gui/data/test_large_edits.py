"""Work on many cells leaves the window's thread, and comes out the same."""

import pytest
from PySide6.QtWidgets import QApplication

from gui.shared import waiting
from solver.progress import Cancelled
from solver.storage.examples import faculty_example


def edits(clerk):
    clerk.load(faculty_example())
    grid, find_bar = clerk.grid, clerk.data.find_bar
    QApplication.clipboard().clear()
    grid.setFocus()
    for keys in ("Ctrl+A", "Ctrl+X", "Ctrl+V"):
        clerk.press(keys)
        yield clerk.table, QApplication.clipboard().text()
    grid.go_to(2, 1)
    for act in (lambda: grid.sort(descending=True), grid.fill_down, grid.remove_units):
        act()
        yield clerk.table
    find_bar.open_bar(with_replacing=True)
    find_bar.sought.setText("cal")
    find_bar.replacement.setText("CAL")
    find_bar.replacement.returnPressed.emit()
    yield clerk.table


def test_edits_are_the_same_on_another_thread(clerk, monkeypatch):
    here = list(edits(clerk))
    waits, wait_for = [], waiting.wait_for
    monkeypatch.setattr(waiting, "_MANY_CELLS", 0)
    monkeypatch.setattr(waiting, "wait_for", lambda *given: waits.append(given) or wait_for(*given))
    assert list(edits(clerk)) == here
    assert len(waits) == 8 and len(set(here)) == len(here)


@pytest.mark.parametrize("keys", ["Ctrl+X", "Ctrl+V", "Ctrl+D", "Delete"])
def test_an_edit_that_is_given_up_changes_nothing(faculty, monkeypatch, keys):
    waits = []

    def give_up(*given):
        waits.append(given)
        raise Cancelled

    monkeypatch.setattr(waiting, "_MANY_CELLS", 0)
    monkeypatch.setattr(waiting, "wait_for", give_up)
    QApplication.clipboard().setText("kept")
    faculty.grid.setFocus()
    faculty.press("Ctrl+A")
    faculty.press(keys)
    assert len(waits) == 1 and not faculty.document.is_modified
    assert QApplication.clipboard().text() == "kept"
