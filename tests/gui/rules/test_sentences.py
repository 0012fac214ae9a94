from dataclasses import replace

import pytest
from PySide6.QtCore import QLocale

from solver.case.rules import Maximum, Minimum
from solver.evidence.fingerprint import fingerprint
from solver.storage.casefile import case_from_bytes, case_to_bytes
from solver.storage.examples import faculty_example
from tests.builders import restrictions, with_rules
from tests.gui.clerk import naming
from tests.gui.rules.writing import add_rule, fill

ORDER, MOST, LEAST = "Say which column counts more", "Limit what each one gets", "Guarantee a minimum"
MULTIPLE = "A column counts several times as much"
PAIR = {"left": "Courses", "right": "Expansion"}


def texts(clerk):
    return [str(each) for each in clerk.document.case.rules.restrictions]


def marks(clerk):
    return {place: row.mark.word for place, row in enumerate(clerk.rules.rows) if row.mark}


@pytest.mark.parametrize(
    ("purpose", "blanks", "text"),
    [
        (ORDER, PAIR | {"relation": "counts exactly as much as"}, "[Courses] = [Expansion]"),
        (MULTIPLE, PAIR | {"number": "1"}, "[Courses] >= [Expansion]"),
        (MULTIPLE, PAIR | {"relation": "at most", "number": "2,5"}, "[Courses] <= 2.5 * [Expansion]"),
        ("Keep two columns", PAIR | {"number": "0.2", "high": "2"}, "0.2 <= [Courses] / [Expansion] <= 2"),
        ("Set a column's share", {"left": "Courses", "number": "60%"}, "share([Courses]) >= 60%"),
        ("Limit a column's weight", {"left": "Courses", "number": "0,02"}, "[Courses] >= 0.02"),
    ],
)
def test_each_kind_is_built_from_blanks(faculty, purpose, blanks, text):
    QLocale.setDefault(QLocale("pt_BR"))
    row = add_rule(faculty, purpose, **blanks)
    assert texts(faculty)[3:] == [text] and row.fields.keys() >= blanks.keys()


def test_a_sum_grows_and_shrinks_in_its_drop_down(faculty):
    for side in ("Student hours + Courses", "Student hours + Courses + Expansion", "Courses + Expansion"):
        fill(faculty, 0, left=side)
    assert texts(faculty)[0] == "[Courses] + [Expansion] >= [Research]"


def test_an_unfinished_rule_has_no_effect_and_outlives_other_edits(faculty):
    before = faculty.document.case
    add_rule(faculty, ORDER, left="Expansion")
    assert faculty.document.case is before and marks(faculty) == {3: "Unfinished"}
    faculty.click(faculty.rules.rows[0].remove_button)
    faculty.press("Ctrl+Z")
    faculty.grid.go_to(0, 5)
    faculty.expect(naming("Growth"))
    faculty.command("Rename this column…")
    row = faculty.rules.rows[3]
    assert row.accessibleName() == "Growth counts at least as much as choose…"
    faculty.load(with_rules(before, restrictions=()))
    assert not faculty.rules.rows and faculty.rules.invitation.isVisible()


def test_a_conflict_is_marked_on_the_rules_concerned_and_moves_none(faculty):
    add_rule(faculty, MULTIPLE, left="Research", right="Courses", number="1")
    places = [row.geometry() for row in faculty.rules.rows]
    fill(faculty, 3, number="2")
    assert marks(faculty) == {1: "Conflict", 3: "Conflict"} and "cannot hold" in faculty.rules.notice.text()
    assert [row.geometry() for row in faculty.rules.rows] == places
    faculty.click(faculty.rules.rows[1].switch)
    faculty.settle()
    assert not marks(faculty) and faculty.allocation


def test_a_limit_that_is_switched_off_is_kept_and_has_no_effect(faculty):
    plain = fingerprint(faculty.allocation)
    row = add_rule(faculty, MOST, number="2")
    assert max(faculty.allocation.posts) == 2
    faculty.click(row.switch)
    faculty.load(case_from_bytes(case_to_bytes(faculty.document.case), "case"))
    assert fingerprint(faculty.allocation) == plain
    faculty.click(faculty.rules.rows[3].switch)
    assert faculty.document.case.rules.of(Maximum) == [Maximum(2)]


def test_limits_that_cannot_be_met_are_marked(faculty):
    add_rule(faculty, LEAST, number="2")
    assert marks(faculty) == {3: "Problem"} and "add up to 24" in faculty.rules.notice.text()
    add_rule(faculty, MOST, number="1")
    assert marks(faculty).keys() == {3, 4}


def test_rules_on_a_removed_column_are_marked_and_can_be_removed(faculty):
    add_rule(faculty, LEAST, column="its number in Expansion")
    assert faculty.document.case.rules.limit(Minimum) == "Expansion"
    faculty.document.edit_table(replace(faculty.table, columns=faculty.table.columns[:5]))
    assert marks(faculty).keys() == {2, 3}
    assert faculty.rules.rows[2].fields["right"].currentText() == "Expansion (missing)"
    for place in (3, 2):
        faculty.click(faculty.rules.rows[place].remove_button)
    faculty.settle()
    assert faculty.allocation


@pytest.mark.parametrize(("purpose", "text"), [("Set a column's share", "120"), (MOST, "2.5"), (MOST, "-1")])
def test_a_bad_number_is_turned_down_with_a_reason(faculty, purpose, text):
    row = add_rule(faculty, purpose, number="30")
    fill(faculty, -1, number=text)
    assert row.fields["number"].text() == "30" and f"“{text}” was not accepted" in faculty.rules.notice.text()


def test_a_rule_that_only_text_can_write_is_kept_and_can_be_switched(clerk):
    text = "2 * [Courses] + 3 * [Research] >= [Expansion]"
    clerk.load(with_rules(faculty_example(), restrictions=restrictions(text)))
    assert clerk.rules.rows[0].accessibleName().startswith("2 × Courses + 3 × Research counts")
    clerk.click(clerk.rules.rows[0].switch)
    assert not clerk.document.case.rules.restrictions[0].enabled and texts(clerk) == [text]
