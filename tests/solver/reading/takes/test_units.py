import pytest

from solver.case.takes import Reconciliation, parse_take
from solver.errors import Refusal
from solver.limits import MAX_UNITS
from solver.reading.preparing.choose import ChooseRows
from solver.reading.takes.units import units_in
from tests.solver.reading.takes.lists import records

COUNT = [parse_take("X = count()")]
PEOPLE = records(
    "Town State Year",
    ("Sé", "East", 2026),
    ("Birch", "East", 2025),
    ("SE", "West", 2026),
    (None, "West", 2026),
    ("Total", None, 2026),
    ("Alder", None, 2026),
)


def test_the_units_are_the_different_names_and_every_other_row_is_accounted_for():
    listed = units_in(PEOPLE, "town", [ChooseRows("Year", ("2026",))])
    assert (listed.table.unit_names, listed.table.address(1, 0)) == (("Sé", "Alder"), "A7")
    assert listed.notices == (
        "1 row has no name in “Town”, and was left out.",
        "Left out as a total: “Total”.",
    )
    figures = listed.figures(COUNT, listed.table)
    assert (figures.columns[0].cells, figures.notices) == ((2, 1), ())
    assert figures.reconciliation == Reconciliation(read=6, not_chosen=1, unmatched=2, used=3)


def test_namesakes_are_told_apart():
    listed = units_in(PEOPLE, "Town", names_within="State")
    assert listed.table.unit_names == ("Sé (East)", "Birch (East)", "SE (West)", "Alder")
    assert listed.figures(COUNT, listed.table).columns[0].cells == (1, 1, 1, 1)


def test_a_person_may_keep_a_name_or_leave_one_out():
    assert units_in(PEOPLE, "Town", keep=["total"], leave_out=["se"]).table.unit_names == (
        "Birch",
        "Total",
        "Alder",
    )


def test_rows_are_chosen_only_by_values_that_occur():
    with pytest.raises(Refusal, match=r"No row has “2027”\. The values are “2025” and “2026”"):
        units_in(PEOPLE, "Town", [ChooseRows("Year", ("2027",))])
    with pytest.raises(Refusal, match="in all of"):
        units_in(PEOPLE, "Town", [ChooseRows("Year", ("2025",)), ChooseRows("State", ("West",))])


def test_the_units_are_limited():
    rows = [[f"P{number}"] for number in range(MAX_UNITS + 1)]
    assert len(units_in(records("Person", *rows[1:]), "Person").table) == MAX_UNITS
    with pytest.raises(Refusal, match="more than 20,000 different names"):
        units_in(records("Person", *rows), "Person")
