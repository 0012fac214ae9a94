import numpy as np
import pandas as pd
import pytest

from solver.case.table import Column, Doubt, InvalidCell, Role, Table
from solver.errors import Refusal
from solver.reading.lists.records import records_of_frame
from tests.solver.reading.takes.lists import records_of

DOUBTFUL = InvalidCell("1.234", Doubt.AMBIGUOUS)
TABLE = Table(
    (
        Column("Code", Role.NAME, ("007", None, "x", "007"), 0),
        Column("Hours", Role.OUTPUT, (2.5, DOUBTFUL, "<5", 2.5), 1),
        Column("Active", Role.IGNORED, (1.0, 0.0, None, 1.0), 3, words=("N", "S")),
    ),
    (4, 5, 7, 9),
    "people.xlsx",
    "Staff",
)


def test_a_field_gives_numbers_and_labels():
    records = records_of(TABLE)
    hours, active = records.field("hours"), records.field("Active")
    np.testing.assert_array_equal(hours.numbers, [2.5, np.nan, np.nan, 2.5])
    assert (hours.values, list(hours.codes)) == ((2.5, DOUBTFUL, "<5"), [0, 1, 2, 0])
    np.testing.assert_array_equal(active.numbers, [1, 0, np.nan, 1])
    assert active.values == ("S", "N", None)
    assert [active.cell(row) for row in range(4)] == ["S", "N", None, "S"]
    assert records.field("Code").values == ("007", None, "x")


def test_chosen_rows_keep_their_addresses_and_only_their_values():
    records = records_of(TABLE).only_rows(np.array([False, False, True, True]))
    assert [records.address(row, "Active") for row in range(2)] == ["D8", "D10"]
    assert records.field("Hours").values == ("<5", 2.5)
    assert records.only_rows([]).field("Hours").values == ()


def test_a_few_rows_become_a_table():
    table = records_of(TABLE).as_table([3, 1])
    assert [column.labels for column in table.columns] == [("007", None), (2.5, DOUBTFUL), ("S", "N")]
    assert (table.address(1, 1), table.source) == ("B6", "people.xlsx, sheet Staff")


def test_an_unknown_header_is_refused_with_those_there_are():
    assert not records_of(TABLE).has("Pay")
    with pytest.raises(Refusal, match=r"no column “Pay”.*“Hours”"):
        records_of(TABLE).field("Pay")


def test_a_frame_is_read_whatever_its_types():
    frame = pd.DataFrame(
        {
            "Name": [" Ann ", None, "Ann"],
            "Hours": pd.array([1, None, 3], dtype="Int64"),
            "Active": [True, False, True],
            "Day": pd.to_datetime(["2026-09-01", None, "2026-09-02"]),
            "Kind": pd.Categorical(["a", "b", None]),
            "Id": [10**17 + 1, 10**17 + 2, 3],
            "Rate": [np.inf, 0.5, np.nan],
            "Odd": [[1], 2, None],
        },
        index=pd.Index(["Alder", "Alder", "Elm"], name="Town"),
    )
    records = records_of_frame(frame)
    assert {name: records.field(name).values for name in records.headers} == {
        "Town": ("Alder", "Elm"),
        "Name": ("Ann", None),
        "Hours": (1, None, 3),
        "Active": (1, 0),
        "Day": ("2026-09-01", None, "2026-09-02"),
        "Kind": ("a", "b", None),
        "Id": ("100000000000000001", "100000000000000002", 3),
        "Rate": ("inf", 0.5, None),
        "Odd": ("[1]", 2, None),
    }
    assert records_of_frame(frame.reset_index(drop=True)).headers == tuple(frame.columns)
