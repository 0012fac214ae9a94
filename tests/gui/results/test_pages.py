import threading
from dataclasses import replace

import openpyxl
import pytest

from solver.allocation.result import allocate
from solver.case.nouns import Noun
from solver.case.options import Returns
from solver.progress import checkpoint
from solver.storage.examples import faculty_example
from tests.builders import make_case
from tests.gui.clerk import cells, naming


@pytest.fixture
def large(monkeypatch):
    """Treats every table as one too large to follow each edit."""
    monkeypatch.setattr("gui.state.calculation._MOST_UNITS_LIVE", 0)


def test_a_small_result_follows_an_edit_unasked(faculty):
    faculty.type_in_cell(0, 1, "3")
    expected = allocate(faculty.document.case).posts
    assert expected[0] and [int(row[2]) for row in cells(faculty.results.allocation.table)] == [*expected, 15]
    faculty.until(lambda: faculty.results.allocation.chart.picture)


def test_stepping_back_and_jumping(faculty):
    for keys, number in [("F8", 1), ("F8", 2), ("Shift+F8", 1), ("Shift+F8", 1), ("F5", 0), ("Shift+F8", 3)]:
        faculty.press(keys)
        assert faculty.results.round_on_view == number
    assert cells(faculty.results.rounds.table)[0][2:] == ["100%", "+1", "Had received nothing so far"]
    faculty.type(faculty.results.rounds.number, "2")
    faculty.press("Return")
    assert faculty.results.rounds.headline.text().startswith(
        "Round 2 of 3: 9 posts to hand out, 6 candidates"
    )


def test_a_large_result_goes_out_of_date_and_cannot_be_exported(large, faculty):
    assert not faculty.allocation and faculty.results.advice_button.isVisible()
    faculty.press("F5")
    assert faculty.menus.export_workbook.isEnabled()
    faculty.type_in_cell(0, 1, "3")
    assert "Out of date" in faculty.results.state.text() and not faculty.results.tabs.isEnabled()
    assert not faculty.menus.export_workbook.isEnabled() and not faculty.window.fingerprint.text()
    faculty.press("Ctrl+Z")
    assert faculty.menus.export_workbook.isEnabled()


def test_an_export_includes_the_cell_still_being_typed(faculty, tmp_path):
    faculty.type_in_cell(0, 1, "3", finish=False)
    faculty.file_names.append(path := tmp_path / "out.xlsx")
    faculty.command("Export workbook…")
    faculty.until(path.exists)
    faculty.settle()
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
    faculty.menus.run_all.trigger()
    faculty.until(lambda: threads and faculty.results.cancel_button.isVisible())
    if interruption == "cancel":
        faculty.click(faculty.results.cancel_button)
    else:
        faculty.set_amount(3)
    faculty.until(stopped.is_set)
    assert threads != [threading.main_thread()] and faculty.window.calculation.latest is None


def test_the_scores_the_reasons_and_the_order(faculty):
    faculty.press("Ctrl+3")
    assert cells(faculty.results.scores.table)[2] == ["92.19%", "98.50%", "★ 100%"]
    faculty.press("Ctrl+1")
    table = faculty.results.allocation.table
    table.setFocus()
    table.setCurrentIndex(table.model().index(3, 0))
    faculty.press("Return")
    why = faculty.results.why
    assert (
        why.unit.currentText() == "Computing"
        and "measured against Telecommunications" in why.text.toPlainText()
    )
    assert cells(why.parts)[0] == ["Student hours", "100.0%"]
    faculty.until(lambda: why.chart.picture)
    faculty.press("Ctrl+5")
    assert [row[0] for row in cells(faculty.results.order.order)] == [str(rank) for rank in range(1, 16)]
    assert cells(faculty.results.order.next_in_line)[0][0] == "16"


def test_comparing_with_quotas_and_a_pinned_result(faculty):
    def quotas(dialog):
        faculty.type(dialog.fields["Research"], "15")
        dialog.accept()

    page = faculty.results.compare
    faculty.press("Ctrl+6")
    faculty.expect(naming("Before"))
    faculty.click(page.pin_button)
    faculty.set_amount(16)
    faculty.expect(quotas)
    faculty.command("Fixed quotas for each output…")
    assert cells(page.table)[-1][:4] == ["Total", "16", "15", "-1"]
    assert [row[0] for row in cells(page.outcomes)] == ["This allocation", "Before", "Quotas 0+0+15+0"]
    faculty.command("Before")  # under Remove
    assert len(faculty.document.case.alternatives) == 1


def test_options_reach_the_case_and_the_result(faculty):
    def fill(dialog):
        faculty.type(dialog.singular, "bed")
        faculty.choose(dialog.maximum.source, "The same for every unit")
        faculty.choose(dialog.minimum.source, "From the column Expansion")
        faculty.choose(dialog.returns, "Variable (BCC)")
        assert "smallest and the largest" in dialog.warning.label.text()
        dialog.accept()

    faculty.expect(fill)
    faculty.command("Options…")
    case = faculty_example()
    options = replace(case.options, returns=Returns.VARIABLE)
    assert faculty.document.case == replace(
        case, noun=Noun("bed", "beds"), minimum="Expansion", maximum=1, options=options
    )
    assert "at its maximum: 3 beds" in faculty.results.state.text()


def test_a_share_that_zeroes_a_score_is_warned_of_beside_the_result(clerk):
    clerk.load(make_case({"A": (1, 5, 0), "B": (1, 1, 1)}, restrict=["share([Y2]) >= 10%"]))
    assert clerk.results.warning.isVisible() and "score of 0 to “A”" in clerk.results.warning.label.text()
