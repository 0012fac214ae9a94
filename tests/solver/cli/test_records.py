"""Figures from lists of records, from the command line and from Python. The data is invented."""

import re
from pathlib import Path

import pandas as pd
import pytest
from openpyxl import load_workbook

from solver import api
from solver.reading.source import open_source
from solver.storage.casefile import case_to_bytes
from solver.storage.embedded_case import embedded_case_in
from tests.spreadsheets import text

PEOPLE = [["Person", "Ward", "Status"], ["Ada", "North", "Active"], ["Ben", "North", "Left"]]
PEOPLE += [["Cy", "South", "Active"], ["Di", "South", "Active"], ["Ed", "East", "Active"]]
VISITS = [["Nurse", "Year", "Visits"], ["Ada", 2025, 5], ["Ada", 2026, 7], ["Cy", 2026, 30], ["Zed", 2026, 2]]
BEDS = [["Place", "Beds"], ["NORTH", 3], ["Old South", 4], ["South", 5], ["East", 6]]
STAFF, WORK = "Staff = count() where [Status] = 'Active'", "Visits = sum([Visits]) where [Year] = 2026"
JOB = ["allocate", "people.csv", "--names", "Ward", "--take", STAFF]
JOB += [
    "--source",
    "visits.csv",
    "--via",
    "people.csv",
    "Person",
    "Ward",
    "--missing",
    "zero",
    "--take",
    WORK,
]
JOB += ["--source", "beds.csv", "--pair", "Old South=South", "--take", "Beds = sum([Beds])"]
JOB += ["--resource", "Staff", "--output", "Visits", "--output", "Beds", "--amount", "2"]
TABLE = {
    "North": {"Staff": 1, "Visits": 7, "Beds": 3},
    "South": {"Staff": 2, "Visits": 30, "Beds": 9},
    "East": {"Staff": 1, "Visits": 0, "Beds": 6},
}


def write(**files):
    for name, rows in files.items():
        Path(f"{name}.csv").write_bytes(text(rows))


@pytest.fixture
def saved(run):
    write(people=PEOPLE, visits=VISITS, beds=BEDS)
    code, result, _ = run(*JOB, "--save", "a.deacase", "--report", "a.xlsx", "--json")
    assert code == 0
    return result


def test_three_lists_give_the_table_and_account_for_their_rows(run, saved):
    assert saved["table"] == TABLE
    assert saved["sources"][0] == {
        "file": "visits.csv",
        "sheet": "",
        "rows": 4,
        "used": 2,
        "not_chosen": 1,
        "unmatched": 1,
    }
    assert run("verify", "a.xlsx")[0] == 0
    for name in ("people", "visits", "beds"):
        Path(f"{name}.csv").unlink()
    assert run("allocate", "a.deacase", "--json")[1]["fingerprint"] == saved["fingerprint"]


def test_next_year_replaces_the_files_in_order_and_keeps_the_pairings(run, saved):
    moved = [["Ada", "South", "Active"] if row[0] == "Ada" else row for row in PEOPLE]
    write(
        p27=[*moved, ["Flo", "North", "Active"]],
        v27=[*VISITS, ["Ed", 2027, 9]],
        b27=[*BEDS, ["Old South", 1]],
    )
    _, result, _ = run(
        "allocate", "a.deacase", "--data", "p27.csv", "--source", "v27.csv", "--source", "b27.csv", "--json"
    )
    assert result["table"]["South"] == {"Staff": 3, "Visits": 37, "Beds": 10}
    assert any("also has 2027 in “Year”" in each for each in result["notices"])


def test_a_source_that_is_not_renewed_is_named_or_asked_for(run, saved):
    write(same=[*PEOPLE, ["Flo", "North", "Active"]], more=[*PEOPLE, ["Flo", "West", "Active"]])
    assert "from beds.csv are still the earlier" in run("allocate", "a.deacase", "--data", "same.csv")[2]
    code, _, message = run("allocate", "a.deacase", "--data", "more.csv")
    assert code == 2 and "taken again from visits.csv" in message


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["allocate", "a.deacase", "--only", "Status=Active"], "taken again from people.csv"),
        (
            ["allocate", "a.deacase", "--source", "visits.csv", *["--source", "beds.csv"] * 2],
            "Nothing is taken from beds.csv",
        ),
        (["allocate", "a.deacase", "--missing", "zero"], "go after the --source"),
        ([*JOB, "--repeated", "sum"], "not by --repeated"),
        ([*JOB, "--take", "Staff = count()"], "already a column “Staff”"),
        ([*JOB, "--source", "a.xlsx", "--take", "A = count()", "--report", "a.xlsx"], "would overwrite"),
    ],
)
def test_what_cannot_be_done_is_refused(run, saved, arguments, words):
    code, _, message = run(*arguments)
    assert code == 2 and words in message


def test_python_gives_the_same_result_from_dataframes(saved):
    people, visits, beds = (pd.DataFrame(rows, columns=header) for header, *rows in (PEOPLE, VISITS, BEDS))
    sources = [
        api.RecordList(visits, WORK, via=(people, "Person", "Ward"), missing="zero"),
        api.RecordList(beds, {"Beds": "sum([Beds])"}, key="Place", pair={"Old South": "South"}),
    ]
    result = api.allocate(
        people,
        names="Ward",
        take=STAFF,
        sources=sources,
        resource="Staff",
        outputs=["Visits", "Beds"],
        amount=2,
    )
    result.save("python.deacase")
    assert result.posts.to_dict() == saved["allocation"]
    assert b"Ada" not in Path("python.deacase").read_bytes()


def sources_sheet(path):
    return " ".join(str(cell) for row in load_workbook(path)["Sources"].values for cell in row if cell)


def restore(path):
    embedded = embedded_case_in(open_source(Path(path).read_bytes(), path, None))
    Path("restored.deacase").write_bytes(case_to_bytes(embedded.case))


def test_a_report_states_just_the_pairings_that_were_used(run, saved):
    visits = ["--source", "visits.csv", "--pair", "Ada=East"]
    beds = ["--source", "beds.csv", "--pair", "East=North", "--pair", "Old South=NORTH"]
    code, result, err = run(
        "allocate", "a.deacase", "--data", "people.csv", *visits, *beds, "--report", "b.xlsx", "--json"
    )
    assert (code, result["table"]["North"]) == (0, {"Staff": 1, "Visits": 7, "Beds": 7})
    assert "“Ada” was dropped, as its rows belong to “North”" in err
    assert "“East” was dropped, as its rows belong to “East”" in err
    assert re.findall("Paired by hand: (.*?)[.]", sources_sheet("b.xlsx")) == ["Old South = North"]


def test_a_pairing_that_a_workbook_withheld_is_asked_for_and_no_longer_stated(run, saved):
    renewal = ["--data", "people.csv", "--source", "visits.csv"]
    run("allocate", "a.deacase", *renewal, "--pair", "Zed=East", "--report", "b.xlsx")
    assert "(not published) = East" in sources_sheet("b.xlsx")
    restore("b.xlsx")
    _, _, err = run("allocate", "restored.deacase", *renewal, "--source", "beds.csv", "--report", "c.xlsx")
    assert "names in visits.csv that were paired with “East”" in err
    assert "(not published)" not in sources_sheet("c.xlsx")


def test_a_list_whose_figures_all_stay_in_the_office_is_not_published(run, saved):
    run("allocate", "a.deacase", "--output", "Visits", "--report", "b.xlsx")
    restore("b.xlsx")
    assert not re.search(
        "beds.csv|Old South", sources_sheet("b.xlsx") + Path("restored.deacase").read_text("utf-8")
    )
    assert run("verify", "b.xlsx")[0] == 0


@pytest.fixture
def by_code(run):
    write(
        people=[["Ward", "Code"], ["North", "Q17"], ["North", "Q17"], ["South", "Q28"]],
        beds=[["Code", "Beds"], ["Q17", 3], ["Q28", 4], ["Q39", 5]],
    )
    job = ["allocate", "people.csv", "--names", "Ward", "--take", "Staff = count()"]
    job += ["--take", "Code = value([Code])", "--source", "beds.csv", "--key", "Code=Code"]
    return [*job, "--take", "Beds = sum([Beds])", "--resource", "Staff", "--output", "Beds", "--amount", "1"]


def test_a_workbook_says_where_its_codes_come_from_without_holding_them(run, by_code):
    _, first, _ = run(*by_code, "--report", "a.xlsx", "--json")
    assert run("verify", "a.xlsx")[0] == 0
    restore("a.xlsx")
    assert b"Q17" not in Path("restored.deacase").read_bytes()
    _, again, _ = run(
        "allocate", "restored.deacase", "--data", "people.csv", "--source", "beds.csv", "--json"
    )
    assert again["table"] == first["table"]


def test_no_code_is_called_near_to_a_name(run, by_code):
    write(beds=[["Code", "Beds"], ["Q17", 3], ["Q39", 5]])
    _, _, err = run(*by_code)
    assert "“South”: It has no row in beds.csv" in err and "nearest" not in err


def test_a_file_that_lacks_its_key_is_named(run, saved):
    _, _, err = run("allocate", "a.deacase", "--source", "beds.csv", "--source", "visits.csv")
    assert "File “beds.csv”: There is no column “Nurse”" in err


def test_figures_from_a_frame_of_records_are_not_said_to_be_typed(tmp_path):
    beds, takes = pd.DataFrame(BEDS[1:], columns=BEDS[0]), ["Staff = count()", "Beds = sum([Beds])"]
    result = api.allocate(beds, names="Place", take=takes, resource="Staff", outputs=["Beds"], amount=1)
    result.write_report(tmp_path / "a.xlsx")
    assert "Any figure that is not taken from a list was entered" in sources_sheet(tmp_path / "a.xlsx")


def test_a_key_with_no_header_is_found_again_in_the_other_language(run):
    write(people=[["Status", "", "Hours"], *([status, ward, 8] for _, ward, status in PEOPLE[1:])])
    job = ["--names", "Column B", "--take", STAFF, "--take", "Work = sum([Hours])", "--resource", "Staff"]
    _, first, _ = run(
        "allocate", "people.csv", *job, "--output", "Work", "--amount", "1", "--json", "--save", "a.deacase"
    )
    code, again, said = run("allocate", "a.deacase", "--data", "people.csv", "--language", "pt_BR", "--json")
    assert code == 0, said
    assert again["table"] == first["table"]
