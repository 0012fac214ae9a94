from tests.solver.cli.roles import ROLES
from tests.spreadsheets import BODY, HEADER, TOTALS, text


def test_a_row_in_doubt_is_kept_and_named_until_a_flag_settles_it(run, tmp_path):
    (tmp_path / "near.csv").write_bytes(text([HEADER, *BODY, ["Lakeside", 122, *TOTALS[1:]]]))
    command = "allocate", "near.csv", *ROLES, "--amount", "2", "--json"
    code, result, err = run(*command)
    assert code == 0 and "Lakeside" in result["allocation"] and "“Lakeside”" in err and "--leave-out" in err
    assert "Lakeside" not in run(*command, "--leave-out", "lakeside")[1]["allocation"]
    assert "Lakeside" not in run(*command, "--keep", "Lakeside")[2].replace("“Lakeside” has", "")


def test_a_doubtful_dash_is_refused_until_it_is_settled(run, tmp_path):
    (tmp_path / "dash.csv").write_bytes(text([HEADER, *BODY, ["A", 3, 90, 0], ["B", 3, 80, "-"]]))
    command = "allocate", "dash.csv", *ROLES, "--amount", "1"
    code, _, err = run(*command)
    assert code == 2 and "D8" in err and "--dashes zero" in err
    assert run(*command, "--dashes", "zero")[0] == 0


def test_the_file_and_sheet_in_use_are_shown(run):
    command = "score", "data.xlsx", "--input", "Staff", "--output", "Hours"
    assert run(*command)[1].startswith("Data: data.xlsx, sheet Sheet")
    assert run(*command, "--json")[1]["source"] == {"file": "data.xlsx", "sheet": "Sheet"}
