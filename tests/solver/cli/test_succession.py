"""Next year's case remembers who has won."""

from dataclasses import replace

import pytest

from solver.allocation.result import allocate
from solver.case.rules import EarlierYears
from solver.report.privacy import as_published
from solver.report.topics.criteria import read_by_rules
from solver.report.topics.sources import sources_section
from solver.storage.casefile import case_from_bytes, case_to_bytes

ROLES = "--resource", "Staff", "--output", "Work", "--amount", "1"
# Every unit has the same load, so the tie rules alone decide.
STAFF = {"Arts": 2, "Law": 3, "Music": 4}


@pytest.fixture
def year(run, tmp_path):
    def write(number, staff=STAFF, own=None):
        rows = [f"{name},{n},{n * number}" + (f",{own[name]}" if own else "") for name, n in staff.items()]
        header = "Unit,Staff,Work" + (",Won" if own else "")
        (tmp_path / f"{number}.csv").write_text("\n".join([header, *rows]))
        return f"{number}.csv"

    run("allocate", write(1), *ROLES, "--save", "1.deacase", "--process-number", "P1")
    return write


def saved(tmp_path, name):
    return case_from_bytes((tmp_path / f"{name}.deacase").read_bytes(), name)


def won(case):
    return dict(zip(case.table.unit_names, case.table.columns[case.table.find("Won")[0]].cells, strict=True))


def test_the_years_add_up_and_each_unit_has_its_turn(run, year, tmp_path):
    _, result, notices = run(
        "allocate", "1.deacase", "--data", year(2), "--earlier", "Won", "--save", "2.deacase", "--json"
    )
    assert result["allocation"]["Law"] == 1 and "wait their turn: Arts (1)" in notices
    _, result, _ = run(
        "allocate", "2.deacase", "--data", year(3), "--save", "3.deacase", "--report", "3.xlsx", "--json"
    )
    assert result["allocation"]["Music"] == 1
    assert won(case := saved(tmp_path, "3")) == {"Arts": 1, "Law": 1, "Music": 0}
    assert any(
        "earlier results" in each and "P1" in each and "2.csv" in each
        for each in sources_section(allocate(case)).paragraphs
    )
    assert read_by_rules(case)[0].origin == "Filled from earlier results: “P1” and “2.csv”"
    assert run("verify", "3.xlsx")[0] == 0


def test_nothing_is_added_unasked(run, year, tmp_path):
    run("allocate", "1.deacase", "--data", year(2), "--save", "2.deacase")
    assert not saved(tmp_path, "2").table.find("Won") and not saved(tmp_path, "2").rules.earlier_column


def test_a_winner_that_is_gone_is_named_and_remembered(run, year, tmp_path):
    data = year(2, {"Law": 3, "Dance": 5})
    notices = run("allocate", "1.deacase", "--data", data, "--earlier", "Won", "--save", "2.deacase")[2]
    assert "not in the table: “Arts”" in notices and won(saved(tmp_path, "2")) == {"Law": 0, "Dance": 0}
    run("allocate", "2.deacase", "--data", year(3, {"ARTS.": 2, "Law": 3, "Dance": 5}), "--save", "3.deacase")
    assert won(saved(tmp_path, "3")) == {"ARTS.": 1, "Law": 1, "Dance": 0}


def test_the_offices_own_column_is_used_and_later_carried_on(run, year, tmp_path):
    data = year(2, own={"Arts": 0, "Law": 0, "Music": 4})
    notices = run("allocate", "1.deacase", "--data", data, "--earlier", "Won", "--save", "2.deacase")[2]
    assert "used as it stands" in notices and won(saved(tmp_path, "2"))["Arts"] == 0
    run("allocate", "2.deacase", "--data", year(3), "--save", "3.deacase")
    assert won(saved(tmp_path, "3")) == {"Arts": 1, "Law": 0, "Music": 4}
    run("allocate", "3.deacase", "--data", data, "--save", "4.deacase")
    assert won(saved(tmp_path, "4"))["Arts"] == 0 and not saved(tmp_path, "4").steps.items


def test_a_correction_of_the_same_process_adds_nothing(run, year, tmp_path):
    same = "--process-number", "P2"
    run("allocate", "1.deacase", "--data", year(2), "--earlier", "Won", *same, "--save", "2.deacase")
    notices = run("allocate", "2.deacase", "--data", year(3), *same, "--save", "3.deacase")[2]
    assert "is not added" in notices and won(saved(tmp_path, "3")) == won(saved(tmp_path, "2"))


def test_a_pending_tie_is_told_of(run, year):
    run("allocate", year(2, {"Arts": 2, "Law": 2}), *ROLES, "--save", "2.deacase")
    notices = run("allocate", "2.deacase", "--data", year(3), "--earlier", "Won")[2]
    assert "stopped at a tie among “Arts”" in notices and "lacks 1 post" in notices


def test_a_column_left_behind_by_its_rule_is_said_to_lack_a_year(run, year, tmp_path):
    run("allocate", "1.deacase", "--data", year(2), "--earlier", "Won", "--save", "2.deacase")
    idle = saved(tmp_path, "2").with_rules(EarlierYears, [])
    (tmp_path / "2.deacase").write_bytes(case_to_bytes(idle))
    assert "is not added to “Won”" in run("allocate", "2.deacase", "--data", year(3))[2]
    assert not as_published(allocate(idle)).case.steps.items


def test_the_same_file_again_is_no_new_year_though_a_cell_was_edited(run, year, tmp_path):
    run("allocate", "1.deacase", "--data", year(2), "--earlier", "Won", "--save", "2.deacase")
    case = saved(tmp_path, "2")
    edited = replace(case, table=case.table.with_cells({(0, 2): 5.0}))
    (tmp_path / "2.deacase").write_bytes(case_to_bytes(edited))
    assert "is not added" in run("allocate", "2.deacase", "--data", "2.csv")[2]


@pytest.mark.parametrize(("chosen", "is_added"), [(2025, False), (2027, True)])
def test_a_result_is_not_earlier_than_the_year_before_it(run, tmp_path, chosen, is_added):
    rows = [f"{name},{y},{n},{n * y},0" for name, n in STAFF.items() for y in (2025, 2026, 2027)]
    (tmp_path / "all.csv").write_text("\n".join(["Unit,Year,Staff,Work,Other", *rows]))
    run("allocate", "all.csv", *ROLES, "--only", "Year=2025", "--save", "1.deacase")
    run("allocate", "1.deacase", "--only", "Year=2026", "--earlier", "Won", "--save", "2.deacase")
    run("allocate", "2.deacase", "--only", f"Year={chosen}", "--save", "3.deacase")
    assert sum(won(saved(tmp_path, "3")).values()) == 1 + is_added
