import pytest

from solver.case.steps import Stage, Steps
from solver.case.table import Role
from solver.case.takes import Key, parse_take
from solver.errors import Refusal
from solver.reading.preparing.namesakes import NamesWithin
from solver.reading.takes.figures import take_figures
from solver.reading.takes.links import Lookup
from tests.solver.reading.takes.lists import cells, records, table, taken

COUNT = [parse_take("X = count()")]
PEOPLE = records(
    "Person Dept",
    ("007", "Alder"),
    ("P2", "Birch"),
    ("P2", "birch"),
    ("P3", "Alder"),
    ("P3", "Birch"),
    ("P4", "Elm"),
)
VIA = Lookup(PEOPLE, "Person", "Dept")


def test_with_no_key_the_column_that_matches_most_names_is_used():
    figures = taken(records("Host Home", ("Alder", "Alder"), ("Alder", "Birch*")), "X = count()", keys=())
    assert figures.keys == (Key("Home"),)
    assert "by the column “Home”" in figures.notices[0]
    assert "“Birch*” = “Birch”" in figures.notices[1]


def test_between_equal_columns_only_the_header_decides():
    rows = ("Alder", "Birch"), ("Birch", "Alder")
    assert taken(records("Host Name", *rows), "X = count()", keys=()).keys == (Key("Name"),)
    with pytest.raises(Refusal, match=r"“Host” and “Home” match the units equally well.*--key"):
        cells(records("Host Home", *rows), "count()", keys=())
    with pytest.raises(Refusal, match="No column has the names"):
        cells(records("Host", ["Elm"]), "count()", keys=())


def test_codes_are_found_with_and_without_their_zeros():
    assert cells(records("A Code", (5, 1001), (6, 1002)), "sum([A])", among=["01002", "01001"], keys=()) == (
        6,
        5,
    )


def test_pairings_join_spellings_and_settle_names():
    source = records("Unit", ["Alder"], ["Old Alder"], ["Centre"], ["Old Elm"], ["Birch"])
    pairings = {"old alder": "Alder", "Centre": "", "Old Elm": "Elm", "Birch": "Alder"}
    figures = taken(source, "X = count()", pairings=pairings)
    assert figures.columns[0].cells == (2, 1)
    assert (figures.unmatched, figures.reconciliation.unmatched) == ((("Old Elm", 1),), 2)
    assert "“Old Elm” is paired with “Elm”, which is no unit" in figures.notices[0]


def test_a_key_of_two_columns_reaches_namesakes():
    towns = table("Town State", ("Alder (Old)", "East"), ("Alder (Old)", "West")).with_role(0, Role.NAME)
    source = records("Place Region", *[("Alder (Old)", "west")] * 2, ("Alder (Old)", "East"), ("Elm", "East"))
    keys = [Key("Place"), Key("Region", "State")]
    figures = take_figures(
        source, COUNT, Steps((NamesWithin("State"),)).run(Stage.NAME, towns).table, keys=keys
    )
    assert (figures.columns[0].cells, figures.unmatched) == ((1, 2), (("Elm (East)", 1),))


def test_a_name_that_matches_two_units_is_refused():
    with pytest.raises(Refusal, match="“para” matches more than one unit: “Pará” and “Para”"):
        cells(records("Unit", ["para"]), "count()", among=["Pará", "Para"])


@pytest.mark.parametrize("keys", [[Key("Unit")], []])
def test_a_key_is_looked_up_in_another_list(keys):
    theses = records("Unit", [7], ["P2"], ["P2"], ["P4"], ["Alder"], ["P9"])
    figures = taken(theses, "X = count()", via=VIA, keys=keys, pairings={"P9": "Birch"})
    assert (figures.columns[0].cells, figures.unmatched) == ((1, 3), (("Elm", 1), ("Alder", 1)))


def test_a_key_that_leads_to_two_units_is_refused_only_if_in_use():
    theses = records("Unit Year", ("P2", 2026), ("P3", 2025))
    assert cells(theses, "count() where [Year] = 2026", via=VIA)[1] == 1
    with pytest.raises(Refusal, match="“P3” leads to more than one unit: “Alder” and “Birch”"):
        cells(theses, "count()", via=VIA)


def test_a_pairing_settles_a_key_that_leads_to_two_units_or_to_none():
    theses = records("Unit", ["P3"], ["P3"], ["P4"])
    assert cells(theses, "count()", via=VIA, pairings={"P3": "Birch", "P4": "Alder"}) == cells(
        records("Unit", ["Birch"], ["Birch"], ["Alder"]), "count()"
    )
    assert taken(theses, "X = count()", via=VIA, pairings={"P3": ""}).reconciliation.unmatched == 3
