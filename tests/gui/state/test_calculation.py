import threading

import openpyxl
import pytest

from solver.allocation.result import allocate
from solver.progress import checkpoint


@pytest.fixture
def large(monkeypatch):
    """Treats every table as one too large to follow each edit."""
    monkeypatch.setattr("gui.state.calculation._MOST_UNITS_LIVE", 0)


def test_a_small_result_follows_an_edit_unasked(faculty):
    faculty.type_in_cell(0, 1, "3")
    expected = allocate(faculty.document.case).posts
    assert expected[0] and faculty.posts_on_view() == list(expected)


def test_a_large_result_goes_out_of_date_and_is_run_again_to_be_exported(large, faculty, tmp_path):
    assert not faculty.allocation and faculty.results.headline.notes_button.isVisible()
    faculty.press("F5")
    faculty.type_in_cell(0, 1, "3")
    assert "Out of date" in faculty.results.headline.title.text() and not faculty.results.tabs.isEnabled()
    assert not faculty.window.status.fingerprint.text()
    path = faculty.publish(tmp_path)
    assert ("Architecture", 3) in [row[:2] for row in openpyxl.load_workbook(path)["Allocation"].values]


def test_an_export_includes_the_cell_still_being_typed(faculty, tmp_path):
    faculty.type_in_cell(0, 1, "3", finish=False)
    path = faculty.publish(tmp_path)
    assert ("Architecture", 3) in [row[:2] for row in openpyxl.load_workbook(path)["Allocation"].values]


@pytest.mark.parametrize("interruption", ["cancel", "edit"])
def test_a_run_is_off_the_windows_thread_and_can_be_stopped(large, faculty, monkeypatch, interruption):
    threads, stopped = [], threading.Event()

    def endless(*_):
        threads.append(threading.current_thread())
        try:
            while not stopped.wait(0.001):
                checkpoint(0.5)
        finally:
            stopped.set()

    monkeypatch.setattr("gui.state.calculation.allocate", endless)
    faculty.action("Run all").trigger()
    faculty.until(lambda: threads and faculty.results.headline.cancel_button.isVisible())
    if interruption == "cancel":
        faculty.click(faculty.results.headline.cancel_button)
    else:
        faculty.set_amount(3)
    faculty.until(stopped.is_set)
    assert threads != [threading.main_thread()] and faculty.window.calculation.latest is None
