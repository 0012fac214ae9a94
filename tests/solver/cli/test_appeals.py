from pathlib import Path

import openpyxl
from pypdf import PdfReader

from tests.solver.cli.roles import ROLES

CASE = "allocate", "data.xlsx", *ROLES, "--amount", "2"


def test_why_gives_the_proof_and_a_rise_that_try_confirms(run):
    _, result, _ = run(*CASE, "--why", "Música", "--json")
    reason = result["reasons"]["Música"]
    assert [each["round"] for each in reason["proof"]] == [1 + n for n in range(len(result["rounds"]))]
    assert (
        reason["divisors"]
        == {column: max(row[column] for row in result["table"].values()) for column in reason["divisors"]}
        != {}
    )
    assert reason["proof"][0]["mix"] and reason["increase"] and reason["extra_posts"] > 0
    row = next(row for row in openpyxl.load_workbook("data.xlsx").active.values if row[0] == "Música")
    tries = [
        ("--try", "Música", name, f"{value * (1 + reason['rise_to_win']):.6f}")
        for name, value in zip(("Hours", "Courses"), row[2:], strict=True)
    ]
    assert run(*CASE, *tries[0], *tries[1], "--json")[1]["tried"]["moves"]["Música"] == 1
    assert run(*CASE, "--try", "Música", "Hours", "many")[0] == 2


def test_firmness_and_ranges(run):
    _, result, _ = run(*CASE, "--firmness", "0", "--trials", "3", "--json")
    assert result["firmness"]["chances"] == {name: [1] * n for name, n in result["allocation"].items()}
    assert "very likely stand" in run(*CASE, "--firmness", "0", "--trials", "3")[1]
    assert run(*CASE, "--firmness", "101")[0] == run(*CASE, "--trials", "0")[0] == 2
    score = "score", "data.xlsx", "--input", "Staff", "--output", "Hours", "--ranges"
    assert "Always ahead" in run(*score)[1]
    code, result, err = run(*score, "--returns", "variable", "--json")
    assert (code, result["ranges"]) == (0, None) and "Ranges do not apply" in err


def test_verify_has_three_answers_and_the_workbook_stays_a_table(run):
    run(*CASE, "--report", "result.xlsx")
    assert run("verify", "result.xlsx")[0] == 0 and run("verify", "data.xlsx")[0] == 2
    assert (
        sum(run("allocate", "result.xlsx", *ROLES, "--amount", "7", "--json")[1]["allocation"].values()) == 7
    )
    book = openpyxl.load_workbook("result.xlsx")
    book["Data"]["B4"] = 1
    book.save("result.xlsx")
    code, out, _ = run("verify", "result.xlsx")
    assert code == 1 and "cell B4" in out


def test_statements_and_one_units_proof(run, tmp_path):
    run(*CASE, "--statements", "all.pdf", "--institution", "Invented College", "--process-number", "12/2026")
    pages = [" ".join(page.extract_text().split()) for page in PdfReader("all.pdf").pages]
    assert len(pages) == len(run(*CASE, "--json")[1]["allocation"])
    assert all(
        each in page
        for page in pages
        for each in ("Invented College", "12/2026", "Proof", "would have taken")
    )
    assert run(*CASE, "--why", "Música", "--statements", "each", "--proof", "proof.xlsx")[0] == 0
    assert [path.name for path in (tmp_path / "each").iterdir()] == ["Statement for Música.pdf"]
    assert "Proof" in openpyxl.load_workbook("proof.xlsx").sheetnames
    assert run(*CASE, "--proof", "proof.xlsx")[0] == 2


def test_a_second_draw_is_logged_as_a_revision_and_inherits_no_reason(run):
    run(
        "allocate",
        "twins.csv",
        *ROLES,
        "--amount",
        "1",
        "--draw",
        "1",
        "--reason",
        "By lot",
        "--save",
        "a.deacase",
    )
    code, result, err = run("allocate", "a.deacase", "--draw", "2", "--json")
    assert [(each["event"], each["seed"], each["reason"]) for each in result["log"]] == [
        ("decided", 1, "By lot"),
        ("revised", 2, ""),
    ]
    assert code == 0 and "reason of its own" in err


def test_verify_says_in_json_what_it_did_not_check(run):
    released = Path(__file__).parents[1] / "report" / "samples" / "version-2.xlsx"
    code, result, err = run("verify", str(released), "--json")
    assert (code, result["agrees"], result["complete"], result["differences"]) == (0, True, False, [])
    assert "Prova" in [each["sheet"] for each in result["not_checked"]] and "1.1.0" in err
