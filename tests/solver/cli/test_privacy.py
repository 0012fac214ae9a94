"""Nothing leaves the office that the result does not depend on. The data is invented."""

from pathlib import Path

import pytest
from pypdf import PdfReader

from solver.case.table import cell_text
from solver.reading.source import open_source
from solver.storage.casefile import case_to_bytes
from solver.storage.embedded_case import embedded_case_in
from tests.papers import lines_of
from tests.spreadsheets import text

HEAD = ["Unit", "Year", "Staff", "Books", "Applied", "Remark", "Code"]
ROWS = [
    ["Alder", 2026, 4, 31, "Yes", "on sick leave", "AL-1"],
    ["Birch", 2026, 5, 22, "Yes", "on sick leave", "BI-2"],
    ["Cedar", 2026, 6, 818181, "No", "on sick leave", "CE-3"],
    ["Alder", 2025, 4, 717171, "Yes", "", "AL-1"],
]
PAY = [
    ["Unit", "Salary", "Hours"],
    ["Alder", 919191, 70],
    ["Birch", 919191, 90],
    ["Cedar", 919191, 616161],
    ["Elm", 1, 515151],
]
SECRETS = ["sick", "Remark", "Salary", "Bonus", "BI-2", "919191", "818181", "717171", "616161", "515151"]
FLAGS = [
    "--only",
    "Year=2026",
    "--join",
    "pay.csv",
    "--derive",
    "Points = 2 * [Books]",
    "--derive",
    "Bonus = [Salary] / 10",
]
FLAGS += [
    "--resource",
    "Staff",
    "--output",
    "Points",
    "--output",
    "Hours",
    "--eligible",
    "Applied",
    "--amount",
    "2",
    "--trials",
    "5",
]


def all_text(name):
    if name.endswith(".pdf"):
        return " ".join(page.extract_text() for page in PdfReader(name).pages).replace(",", "")
    if name.endswith(".docx"):
        return " ".join(lines_of(Path(name).read_bytes())).replace(",", "")
    source = open_source(Path(name).read_bytes(), name)
    cells = (
        cell
        for sheet in source.sheets
        if sheet.name != "Case"
        for row in sheet.rows.values()
        for cell in row.values()
    )
    embedded = embedded_case_in(source)
    return " ".join(map(cell_text, cells)).replace(",", "") + (
        case_to_bytes(embedded.case).decode() if embedded else ""
    )


@pytest.fixture
def publish(run):
    Path("t.csv").write_bytes(text([HEAD, *ROWS]))
    Path("pay.csv").write_bytes(text(PAY))
    return lambda *flags: run("allocate", "t.csv", *FLAGS, *flags, "--json")


def test_no_report_holds_an_unused_column_or_a_row_that_was_left_out(publish, run):
    files = (
        "--report",
        "r.xlsx",
        "--report",
        "r.pdf",
        "--proof",
        "p.xlsx",
        "--statements",
        "s.pdf",
        "--why",
        "Birch",
    )
    _, result, _ = publish(*files, "--report", "r.docx", "--save", "own.deacase")
    for name in ("r.xlsx", "r.pdf", "r.docx", "p.xlsx", "s.pdf"):
        assert [each for each in SECRETS if each in all_text(name)] == [], name
    assert "Books" in all_text("r.xlsx") and all(
        each in Path("own.deacase").read_text("utf-8") for each in SECRETS
    )
    code, checked, _ = run("verify", "r.xlsx", "--json")
    assert (code, checked["fingerprint"]) == (0, result["fingerprint"])


def test_a_picked_column_goes_out_without_what_it_is_calculated_from(publish):
    assert publish("--publish", "Kode")[0] == 2
    publish("--publish", "code", "--publish", "Bonus", "--report", "r.xlsx")
    held = all_text("r.xlsx")
    assert "BI-2" in held and "91919.1" in held and "Salary" not in held


def test_a_column_published_without_its_formula_is_not_said_to_be_typed(publish):
    publish("--publish", "bonus", "--report", "r.xlsx")
    held = all_text("r.xlsx")
    assert "typed or calculated in the program: Bonus." in held and "added by hand" not in held


def test_a_join_that_adds_nothing_to_the_result_is_not_published(run):
    Path("t.csv").write_bytes(text([HEAD, *ROWS[:3]]))
    Path("pay.csv").write_bytes(text(PAY))
    flags = (
        "--join",
        "pay.csv",
        "--resource",
        "Staff",
        "--output",
        "Books",
        "--amount",
        "1",
        "--trials",
        "5",
    )
    run("allocate", "t.csv", *flags, "--report", "r.xlsx")
    assert "pay.csv" not in all_text("r.xlsx")
    assert run("verify", "r.xlsx")[0] == 0


def test_a_restored_case_refuses_another_step_and_takes_next_years_file(publish, run):
    _, result, _ = publish("--report", "r.xlsx")
    Path("a.deacase").write_bytes(
        case_to_bytes(embedded_case_in(open_source(Path("r.xlsx").read_bytes(), "")).case)
    )
    code, _, said = run("allocate", "a.deacase", "--only", "Year=2025")
    assert code == 2 and "does not hold the rows" in said
    assert (
        run("allocate", "a.deacase", "--data", "t.csv", "--json")[1]["fingerprint"] == result["fingerprint"]
    )
    Path("next.csv").write_bytes(text([HEAD, *ROWS, ["Alder", 2027, 4, 9, "Yes", "", "AL-1"]]))
    assert "also has 2027 in" in run("allocate", "a.deacase", "--data", "next.csv")[2]


def test_the_workbook_has_its_study_whatever_was_written_before(run):
    run(
        "allocate",
        "data.xlsx",
        "--resource",
        "Staff",
        "--output",
        "Hours",
        "--amount",
        "1",
        "--report",
        "r.xlsx",
    )
    assert "Firmness" in [sheet.name for sheet in open_source(Path("r.xlsx").read_bytes(), "").sheets]
