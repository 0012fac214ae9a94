import pytest

from solver.storage.casefile import case_from_bytes
from tests.solver.cli.roles import ROLES
from tests.spreadsheets import BODY, HEADER, stacked_years, text

STEPS = ["--only", "Year=2026", "--join-sheet", "Personnel", "--derive", "Most = 2 - [Retiring]"]


@pytest.fixture
def saved(run, tmp_path):
    (tmp_path / "2026.xlsx").write_bytes(stacked_years((2025, 2026)))
    (tmp_path / "2027.xlsx").write_bytes(stacked_years((2026, 2027)))
    code, result, _ = run(
        "allocate",
        "2026.xlsx",
        *ROLES,
        *STEPS,
        "--amount",
        "5",
        "--maximum",
        "Most",
        "--save",
        "old.deacase",
        "--json",
    )
    assert code == 0
    return result


def test_the_saved_case_replays_without_its_file(run, saved, tmp_path):
    (tmp_path / "2026.xlsx").unlink()
    assert run("allocate", "old.deacase", "--json")[1]["fingerprint"] == saved["fingerprint"]
    assert (
        run("allocate", "old.deacase", "--only", "Year=2025", "--json")[1]["fingerprint"]
        != saved["fingerprint"]
    )


def test_next_year_s_file_goes_through_the_same_steps_and_last_year_s_rows_are_pointed_out(run, saved):
    code, _, err = run("allocate", "old.deacase", "--data", "2027.xlsx")
    assert code == 0 and "also has 2027 in “Year”" in err and "Música, Hours: 950 → 850" in err, err
    result = run("allocate", "old.deacase", "--data", "2027.xlsx", "--only", "Year=2027", "--json")[1]
    assert (result["fingerprint"], result["source"]["file"]) == (saved["fingerprint"], "2027.xlsx")


def test_a_joined_file_is_kept_with_a_notice_until_another_is_given(run, tmp_path):
    (tmp_path / "work.csv").write_bytes(text([row[:1] + row[2:] for row in (HEADER, *BODY)]))
    for name, more in (("a.csv", 0), ("b.csv", 5)):
        (tmp_path / name).write_bytes(text([HEADER[:2], *([row[0], row[1] + more] for row in BODY)]))
    run("allocate", "work.csv", *ROLES, "--amount", "2", "--join", "a.csv", "--save", "old.deacase")
    assert "from a.csv are still the earlier" in run("allocate", "old.deacase", "--data", "work.csv")[2]
    assert "Staff: 12 → 17" in run("allocate", "old.deacase", "--data", "work.csv", "--join", "b.csv")[2]


def test_new_data_that_lacks_a_column_in_use_is_refused(run, tmp_path):
    run("allocate", "data.xlsx", *ROLES, "--amount", "2", "--save", "old.deacase")
    (tmp_path / "new.csv").write_bytes(text([row[:3] for row in (HEADER, *BODY)]))
    code, _, err = run("allocate", "old.deacase", "--data", "new.csv")
    assert code == 2 and "lacks “Courses”" in err


def test_the_steps_serve_score_too(run, saved):
    arguments = (
        "--input",
        "Staff",
        "--output",
        "Hours",
        "--repeated",
        "sum",
        "--join-sheet",
        "Personnel",
        "--json",
    )
    assert run("score", "2026.xlsx", *arguments)[1]["scores"]["Direito"] == 1


def test_a_figure_with_a_period_in_its_header_is_added_up(run, tmp_path):
    rows = [
        "Unit,Year,Staff,Work,Retirements per year",
        "A,2025,4,9,2",
        "A,2026,4,9,2",
        "B,2025,5,7,0",
        "B,2026,5,7,1",
    ]
    (tmp_path / "years.csv").write_text("\n".join(rows))
    roles = "--resource", "Staff", "--output", "Work", "--amount", "1"
    notices = run("allocate", "years.csv", *roles, "--repeated", "sum", "--save", "sum.deacase")[2]
    case = case_from_bytes((tmp_path / "sum.deacase").read_bytes(), "sum")
    assert case.table.columns[-1].cells == (4, 1) and "no row for a period" not in notices
