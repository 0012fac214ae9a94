import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.case.table import loose_key
from solver.reading.matching import ALIKE, exact_key, match_names, nearest_names


def matched(theirs, ours, **options):
    matches = match_names([(name,) for name in theirs], [(name,) for name in ours], **options)
    return ["/".join(ours[place] for place in found) for found in matches.found], matches.inexact


def test_case_accents_and_spacing_need_no_notice():
    assert matched(["SAO  paulo", ""], ["São Paulo", ""]) == (["São Paulo", ""], [])


@pytest.mark.parametrize(
    ("marked", "plain"),
    [
        *(
            (f"Alder{mark}", "Alder")
            for mark in ("⁵", "3", "3, 4", " ......", " [note 2]", "*", "\\1\\ ..", " (2)")
        ),
        ("ALDER3", "Alder"),
        ("St. Mary's", "St Marys"),
        ("01001", "1001"),
    ],
)
def test_marks_are_passed_over_on_either_side(marked, plain):
    assert matched([marked], [plain, "Birch"]) == ([plain], [0])
    assert matched([plain], [marked, "Birch"]) == ([marked], [0])


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        ("RP5", "RP4"),
        ("RJ1", "RJ"),
        ("Ward1", "Ward2"),
        ("Ward (1)", "Ward (2)"),
        ("Ward 2", "Ward"),
        ("1.1", "11"),
        ("C++", "C"),
        ("100", "10"),
        ("***", "..."),
    ],
)
def test_what_tells_units_apart_is_never_passed_over(theirs, ours):
    assert matched([theirs], [ours]) == matched([ours], [theirs]) == ([""], [])


def test_a_doubtful_match_must_be_the_only_one():
    assert matched(["Ward1", "Ward2"], ["Ward"])[0] == ["", ""]
    assert matched(["Ward", "Ward2"], ["Ward"])[0] == ["Ward", ""]
    assert matched(["Ward"], ["Ward1", "Ward2"])[0] == [""]
    assert matched(["1", "01"], ["1"])[0] == ["1", ""]


def test_several_spellings_reach_one_unit_unless_each_needs_its_own():
    assert matched(["St Mary", "St. Mary"], ["St Mary"])[0] == ["St Mary", "St Mary"]
    assert matched(["St Mary", "St. Mary"], ["St Mary"], one_each=True)[0] == ["St Mary", ""]


def test_a_pairing_yields_to_an_exact_match_and_to_nothing_else():
    found, _ = matched(["Elm", "Elm*", "Fir*"], ["Elm", "Fir"], pairings={0: 1, 1: 1, 2: None})
    assert found == ["Elm", "Fir", ""]


def test_a_clash_gives_both():
    assert matched(["para"], ["Pará", "Para"])[0] == ["Pará/Para"]


@given(st.text() | st.text("0T1aZ :-"))
def test_the_quick_key_is_the_loose_one(text):
    assert exact_key(text) == loose_key(text)


def test_the_nearest_name_may_be_held_to_a_likeness():
    assert nearest_names(["Aldr", "Fir"], ["Alder"]) == {"Aldr": "Alder", "Fir": "Alder"}
    assert nearest_names(["Aldr", "Fir"], ["Alder"], ALIKE) == {"Aldr": "Alder"}
