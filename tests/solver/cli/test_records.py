"""Figures from lists of records, from the command line and from Python. The data is invented."""

from pathlib import Path

import pandas as pd
import pytest

from solver import api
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
