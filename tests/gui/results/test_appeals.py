from dataclasses import replace

import openpyxl
from pypdf import PdfReader

from gui.state import study
from solver.allocation import many_runs
from solver.allocation.result import allocate
from solver.case.options import Trials
from solver.evidence.firmness import firmness
from solver.storage.examples import faculty_example
from tests.builders import country_case, make_case
from tests.gui.clerk import cells


def test_the_study_follows_the_result_unasked_and_its_page_has_four_views(clerk):
    clerk.load(replace(faculty_example(), trials=Trials(5, 30)))
    clerk.until(lambda: "up to 5% off" in clerk.results.headline.firmness.text())
    page = clerk.results.firmness
    clerk.press("Ctrl+4")
    assert page.section.chart.isVisible()
    for view, expected in (
        ("Table", "Close call"),
        ("Choices", "Without the column"),
        ("Ranges", "Telecommunications"),
    ):
        clerk.click(clerk.button(page, view))
        clerk.settle()
        assert expected in str(cells(page.section.blocks[0].table)) + page.section.text.text()
    clerk.type(page.percent, "0")
    clerk.press("Return")
    clerk.until(lambda: clerk.results.headline.firmness.text().startswith("Firm"))


def test_a_large_case_asks_first_and_can_be_cancelled(clerk):
    clerk.load(country_case(120, 30, trials=Trials(2, 100_000)))
    page = clerk.results.firmness
    clerk.press("Ctrl+4")
    assert "That takes about" in page.message.text() and not clerk.results.study.is_under_way
    clerk.click(page.start_button)
    clerk.click(page.cancel_button)
    assert page.start_button.isVisible() and "not been studied" in clerk.results.headline.firmness.text()
    clerk.press("Ctrl+3")
    clerk.click(clerk.results.unit.find_button)
    clerk.settle()
    assert "more of all its workload" in clerk.results.unit.rise.text()


def test_a_long_study_shows_its_trials_as_they_come_and_can_stop_there(clerk, monkeypatch):
    monkeypatch.setattr(study, "_SECONDS_BETWEEN_GLIMPSES", 0)
    monkeypatch.setattr(many_runs, "spare_cores", lambda: 0)
    clerk.load(country_case(120, 10, trials=Trials(2, 100_000)))
    page = clerk.results.firmness
    clerk.press("Ctrl+4")
    clerk.click(page.start_button)
    clerk.until(lambda: "of 100,000 trials" in page.section.text.text())
    assert page.section.blocks[0].isVisible() and not page.section.chart.isVisible()
    count = clerk.results.study.so_far.trials.count
    assert page.stop_button.text().startswith(f"Stop at {count:,} trial")
    page.stop_button.click()
    clerk.settle()
    assert f"was run {count:,} times" in page.section.text.text() and "So far" not in page.section.text.text()
    assert page.section.chart.isVisible() and not page.section.blocks[0].isVisible()
    assert clerk.document.case.trials == Trials(2, count)
    assert clerk.results.study.found.chances == firmness(allocate(clerk.document.case)).chances


def test_a_study_under_way_outlasts_only_an_edit_that_changes_no_round(clerk, monkeypatch):
    monkeypatch.setattr(study, "_SECONDS_BETWEEN_GLIMPSES", 0)
    monkeypatch.setattr(many_runs, "spare_cores", lambda: 0)
    clerk.load(country_case(120, 10, trials=Trials(2, 100_000)))
    under_way, document = clerk.results.study, clerk.document
    clerk.press("Ctrl+4")
    assert "100,000 times" in clerk.results.firmness.message.text()
    clerk.click(clerk.results.firmness.start_button)
    clerk.until(lambda: under_way.so_far is not None)
    count = under_way.so_far.trials.count
    document.edit(replace(document.case, title="Posts"))
    assert under_way.is_under_way
    clerk.until(lambda: under_way.so_far.trials.count > count and clerk.allocation is not None)
    document.edit(replace(document.case, title="Posts for 2027"))
    document.edit(document.case.with_amount(11))
    assert not under_way.is_under_way and not under_way.so_far


def test_a_unit_reads_its_rise_and_tries_a_figure_without_changing_the_case(clerk):
    def try_it(dialog):
        clerk.choose(dialog.column, "Y1")
        clerk.type(dialog.figure, "10.004")
        clerk.click(dialog.try_button)
        clerk.until(lambda: "A −1" in dialog.outcome.text.text())

    clerk.load(case := make_case({"B": (1, 4), "A": (1, 10)}))
    clerk.press("Ctrl+3")
    page = clerk.results.unit
    assert (
        "150.1% more" in page.rise.text()
        and "4 → 11" in page.rise.text()
        and "0.4 ÷ 1 = 40.0%" in page.proof.text.text()
    )
    clerk.expect(try_it)
    clerk.click(page.try_button)
    clerk.settle()
    assert clerk.document.case == case and not clerk.document.is_modified


def test_a_statement_and_a_proof_are_exported(clerk, tmp_path):
    clerk.load(make_case({"A/B": (1, 4), "AB": (1, 10)}))
    clerk.file_names += tmp_path / "one.pdf", tmp_path / "proof.xlsx"
    clerk.press("Ctrl+3")
    clerk.command("Its statement, as a PDF…")
    clerk.command("Its proof for every round, as a workbook…")
    assert len(PdfReader(tmp_path / "one.pdf").pages) == 1
    assert "Proof" in openpyxl.load_workbook(tmp_path / "proof.xlsx").sheetnames


def test_an_exported_workbook_is_checked_and_restored(clerk, tmp_path):
    clerk.load(case := make_case({"A": (1, 4, 2), "B": (1, 10, 1)}, 3, ["[Y1] >= [Y2]"]))
    clerk.file_names.append(path := clerk.publish(tmp_path))
    clerk.expect("OK")
    clerk.command("Check an exported workbook…")
    assert "Everything in the workbook agrees" in clerk.last_message
    book = openpyxl.load_workbook(path)
    book["Data"]["C4"] = 40
    book.save(path)
    clerk.open(path, "Read only the table")
    assert clerk.table.columns[2].cells[0] == 40 and not clerk.document.case.rules.restrictions
    clerk.open(path, "Restore the case", "OK")
    assert "cell C4" in clerk.last_message and clerk.document.case == case


def test_advice_on_sizes_leads_to_the_proportional_comparison(clerk):
    clerk.load(make_case({"A": (10, 9, 1), "B": (90, 1, 90)}, 2))
    clerk.expect("Compare with a proportional result")
    clerk.click(clerk.results.headline.notes_button)
    clerk.settle()
    assert cells(clerk.results.compare.table)[1][:3] == ["B", "1", "2"]
