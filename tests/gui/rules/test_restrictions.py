from dataclasses import replace

import pytest
from PySide6.QtCore import QLocale

from solver.storage.examples import faculty_example
from tests.builders import restrictions
from tests.gui.clerk import naming


def texts(clerk):
    return [str(each) for each in clerk.document.case.restrictions]


def marked(clerk):
    return [place for place, row in enumerate(clerk.rules.rows) if not row.problem.isHidden()]


@pytest.mark.parametrize(
    ("verb", "number", "text"),
    [
        ("counts exactly as much as", None, "[Student hours] = [Research]"),
        ("counts at least … times", "1", "[Student hours] >= [Research]"),
        ("counts at most … times", "2,5", "[Student hours] <= 2.5 * [Research]"),
        ("counts between … times", "0.2", "0.2 <= [Student hours] / [Research] <= 2"),
        ("makes up at least … %", "60%", "share([Student hours]) >= 60%"),
        ("has a weight of at least", "0,02", "[Student hours] >= 0.02"),
    ],
)
def test_each_kind_is_built_from_drop_downs(faculty, verb, number, text):
    QLocale.setDefault(QLocale("pt_BR"))
    row = faculty.rules.rows[0]
    faculty.choose(row.fields["verb"], verb)
    if number:
        faculty.type(row.fields["number"], number)
        faculty.press("Return")
    assert (texts(faculty)[0], row.fields["verb"].currentText()) == (text, verb)


def test_the_councils_rule_takes_three_sentences(faculty):
    rules = [("Student hours", "least", "60"), ("Research", "most", "30"), ("Expansion", "most", "20")]
    for row, (column, relation, percent) in zip(faculty.rules.rows, rules, strict=True):
        faculty.choose(row.fields["verb"], f"makes up at {relation} … %")
        faculty.choose(row.fields["left 0"], column)
        faculty.type(row.fields["number"], percent)
        faculty.press("Return")
    faculty.click(faculty.rules.rows[0].fields["left +"])
    assert texts(faculty) == [
        "share([Student hours] + [Courses]) >= 60%",
        "share([Research]) <= 30%",
        "share([Expansion]) <= 20%",
    ]
    faculty.choose(faculty.rules.rows[0].fields["left 0"], "(take out)")
    assert texts(faculty)[0] == "share([Courses]) >= 60%"


def test_a_conflict_is_marked_on_the_rules_concerned_until_one_is_switched_off(faculty):
    faculty.click(faculty.rules.add_button)
    row = faculty.rules.rows[3]
    for field, text in {
        "left 0": "Research",
        "right 0": "Courses",
        "verb": "counts at least … times",
    }.items():
        faculty.choose(row.fields[field], text)
    assert marked(faculty) == [1, 3]
    faculty.click(faculty.rules.rows[1].switch)
    faculty.settle()
    assert marked(faculty) == [] and faculty.allocation


def test_rules_follow_a_renamed_column_and_are_flagged_when_it_is_removed(faculty):
    faculty.grid.go_to(0, 5)
    faculty.expect(naming("Growth"))
    faculty.command("Rename this column…")
    assert faculty.rules.rows[2].fields["right 0"].currentText() == "Growth"
    faculty.command("Remove the selected columns")
    assert (
        marked(faculty) == [2] and faculty.rules.rows[2].fields["right 0"].currentText() == "Growth (missing)"
    )


def test_a_bad_number_is_turned_down_with_a_reason(faculty):
    row = faculty.rules.rows[0]
    faculty.choose(row.fields["verb"], "makes up at least … %")
    faculty.type(row.fields["number"], "120")
    faculty.press("Return")
    assert row.fields["number"].text() == "30" and "“120” was not accepted" in row.problem.label.text()


def test_a_rule_that_only_text_can_write_is_kept_and_can_be_switched(clerk):
    clerk.load(
        replace(faculty_example(), restrictions=restrictions("2 * [Courses] + 3 * [Research] >= [Expansion]"))
    )
    clerk.click(clerk.rules.rows[0].switch)
    assert not clerk.document.case.restrictions[0].enabled
    assert texts(clerk) == ["2 * [Courses] + 3 * [Research] >= [Expansion]"]
