import os

import pytest

from tests.processes import python
from tests.solver.cli.roles import ROLES


def test_allocate_prints_tables_and_tells_what_was_left_out(run):
    code, out, err = run("allocate", "data.xlsx", *ROLES, "--amount", "4", "--order", "--why", "música")
    assert code == 0 and "Left out as a total" in err
    assert all(each in out for each in ("Handed out: 4 of 4 posts", "Next in line", "It came closest"))


def test_score(run):
    code, result, _ = run("score", "data.xlsx", "--input", "Staff", "--output", "Hours", "--json")
    assert (code, result["scores"]["Direito"]) == (0, 1)
    assert "100%" in run("score", "data.xlsx", "--input", "Staff", "--output", "Hours")[1]


def test_a_tie_is_saved_decided_and_replayed_without_the_spreadsheet(run, tmp_path):
    code, result, _ = run("allocate", "twins.csv", *ROLES, "--amount", "1", "--save", "a.deacase", "--json")
    assert (code, result["status"], result["tie"]) == (
        3,
        "tie",
        {"candidates": ["Łódź", "数学"], "places": 1},
    )
    (tmp_path / "twins.csv").unlink()
    code, decided, _ = run("allocate", "a.deacase", "--choose", "数学", "--save", "a.deacase", "--json")
    assert (code, decided["allocation"], decided["tie"]) == (0, {"Łódź": 0, "数学": 1}, None)
    assert run("allocate", "a.deacase", "--report", "a.xlsx", "--report", "a.pdf", "--json")[1] == decided
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    assert "has lapsed" in run("allocate", "a.deacase", "--amount", "2")[2]


def test_a_draw_of_lots_is_recorded(run):
    code, result, _ = run("allocate", "twins.csv", *ROLES, "--amount", "1", "--draw", "0", "--json")
    assert (code, result["decision"]["seed"], sum(result["allocation"].values())) == (0, 0, 1)


def test_policy_and_comparisons(run):
    run("allocate", "data.xlsx", *ROLES, "--amount", "3", "--save", "old.deacase")
    methods = [
        "column:Courses",
        "dhondt",
        "remainders:Hours",
        "quotas:Hours=2,Courses=4",
        "equal",
        "zero-sum",
        "pinned:old.deacase",
    ]
    flags = [
        "--amount",
        "11",
        "--minimum",
        "1",
        "--maximum",
        "2",
        "--order",
        "--why",
        "Física",
        "--noun",
        "bed,beds",
    ]
    code, result, _ = run(
        "allocate", "data.xlsx", *ROLES, *flags, *(f"--compare={m}" for m in methods), "--json"
    )
    assert (code, result["status"], result["remaining"], len(result["order"])) == (0, "leftover", 1, 10)
    assert result["reasons"]["Física"]["text"].startswith("Receives 2 beds.")
    assert [bool(each["allocation"]) for each in result["comparison"]] == [True] * 8


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ([], "--amount"),
        (["--amount", "-1"], "whole number"),
        (["--amount", "1", "--output", "Papers"], "no column “Papers”"),
        (["--amount", "1", "--input", "Hours"], "more than once"),
        (["--amount", "1", "--restrict", "Hours > Courses"], "square brackets"),
        (["--amount", "1", "--choose", "Física"], "no tie"),
        (["--amount", "1", "--why", "Dança"], "no such unit"),
        (["--amount", "1", "--compare", "best"], "no method"),
        (["--amount", "1", "--report", "data.xlsx"], "overwrite the source"),
        (["--amount", "1", "--save", "data.xlsx"], ".deacase"),
        (["--amount", "1", "--report", "out.doc"], ".xlsx, .pdf or .docx"),
        (["--amount", "1", "--report", "nowhere/out.xlsx"], "folder does not exist"),
    ],
)
def test_a_refusal_exits_with_2_and_prints_no_result(run, flags, words):
    code, out, err = run("allocate", "data.xlsx", *ROLES, *flags)
    assert (code, out) == (2, "") and words in err


def test_the_language_changes_the_words_but_not_the_json_or_the_case(run, tmp_path):
    command = ["allocate", "data.xlsx", *ROLES, "--amount", "4"]
    english, portuguese = (
        run(*command, "--language", each, "--json", "--save", f"{each}.deacase")[1]
        for each in ("en", "pt_BR")
    )
    assert english.pop("notices") != portuguese.pop("notices") and english == portuguese
    assert (tmp_path / "en.deacase").read_bytes() == (tmp_path / "pt_BR.deacase").read_bytes()
    assert "4 de 4 vagas" in run("--language", "pt_BR", *command)[1]
    assert run("allocate", "--help", "--language", "pt_BR")[1].startswith("uso: ")


@pytest.mark.slow
@pytest.mark.usefixtures("run")
def test_a_command_loads_no_qt_and_prints_any_name_in_any_code_page(tmp_path):
    script = (
        "import sys, main; main.main(); assert not {'PySide6', 'pandas', 'openpyxl'} & sys.modules.keys()"
    )
    environment = os.environ | {"PYTHONIOENCODING": "cp850"}
    done = python("-c", script, "allocate", tmp_path / "twins.csv", *ROLES, "--amount", "2", env=environment)
    assert done.returncode == 0 and "数学" in done.stdout


def test_a_round_that_is_not_played_cannot_hold_up_the_order(run):
    command = ["allocate", "twins.csv", *ROLES, "--amount", "2", "--restrict", "[Staff] >= 0.7", "--order"]
    assert "cannot be told" in run(*command)[1]
    code, result, _ = run(*command, "--json")
    assert (code, len(result["order"]), result["next_in_line"]) == (0, 2, None)


@pytest.mark.parametrize(("flag", "text"), [("--post-size", "1,500"), ("--maximum", "1.500")])
def test_an_unclear_number_is_not_taken_for_a_column(run, flag, text):
    code, _, said = run("allocate", "data.xlsx", *ROLES, "--amount", "1", flag, text)
    assert code == 2 and f"“{text}” is neither" in said and "no thousands mark" in said
