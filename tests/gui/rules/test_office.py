import re

import openpyxl
import pypdf
import pytest
from PySide6.QtWidgets import QLabel

from gui.publishing.papers import Paper
from solver.case.rules import Cut, Eligibility, Grouping, Reserve
from solver.case.table import Role
from solver.storage.examples import campuses_example
from tests.builders import TWIN_CLINICS, with_rules
from tests.gui.clerk import cells
from tests.gui.rules.writing import add_rule, fill
from tests.spreadsheets import BODY, HEADER, rows_of, text


@pytest.mark.slow
def test_a_cut_two_reserves_and_two_ties_go_through_the_window_to_both_reports(clerk, tmp_path):
    clerk.load(with_rules(TWIN_CLINICS, reserves=(), cut=None))
    add_rule(clerk, "Take some away", number="1")
    add_rule(clerk, "Reserve some", number="1", column="Region", group="West")
    add_rule(clerk, "Reserve some", number="1", group="East")
    assert clerk.document.case == TWIN_CLINICS
    assert clerk.results.headline.title.text() == "2 units tie over giving 1 post"
    clerk.expect(clerk.decide_for(0))
    clerk.press("F8")
    assert clerk.results.rounds.block.title.text().startswith("Withdrawal 1 of 1")
    clerk.press("F8")
    assert "reserved for East" in clerk.results.rounds.block.title.text()
    clerk.expect(clerk.decide_for(1))
    clerk.press("F8")
    clerk.press("F5")
    assert clerk.results.headline.title.text() == "1 post taken, 2 handed out. Gaining: 1; losing: 0"
    assert cells(clerk.results.result.table)[-1][:3] == ["West", "+1", "10 → 11"]

    book = openpyxl.load_workbook(clerk.publish(tmp_path))
    assert ("East 1", 4, 1, 1, 1, 0, 4, "East") in [row[:8] for row in book["Allocation"].values]
    assert ("West", 2, 1, 10, 0, 1, 1, 1, 11) in list(book["Groups"].values)
    paper = " ".join(
        page.extract_text() for page in pypdf.PdfReader(clerk.publish(tmp_path, Paper.REPORT)).pages
    )
    assert all(each in paper for each in ("Withdrawals", "taken from East 1", "in favour of West 2"))


def test_a_conflict_is_marked_on_the_rules_concerned_as_it_is_made(clerk):
    clerk.load(with_rules(TWIN_CLINICS, cut=Cut(posts=1, limit=1)))
    clerk.set_amount(1)
    assert [bool(row.mark) for row in clerk.rules.rows] == [False, True, True]
    clerk.set_amount(2)
    fill(clerk, 0, number="9")
    assert [bool(row.mark) for row in clerk.rules.rows] == [True, False, False]


def test_only_those_that_applied_take_part_and_their_column_is_no_workload(clerk, tmp_path):
    rows = [[*HEADER, "Asked"], *([*row, "S"] for row in BODY), ["Dança", 3, None, 2, "N"]]
    (path := tmp_path / "data.csv").write_bytes(text(rows))
    clerk.open(path)
    clerk.set_amount(3)
    add_rule(clerk, "Only some take part", column="Asked")
    assert (
        clerk.document.case.rules.one(Eligibility) == Eligibility("Asked")
        and clerk.table.columns[4].role is Role.IGNORED
    )
    assert (
        not clerk.grid.data_model.problem(5, 2)
        and cells(clerk.results.result.table)[-2][0] == "Not taking part"
    )
    clerk.click_cell(clerk.results.result.table, len(cells(clerk.results.result.table)) - 1, 4)
    assert "takes no part" in clerk.results.unit.message.text()


def test_a_role_that_a_rule_changed_is_told_of_until_it_is_undone(clerk, tmp_path):
    (path := tmp_path / "data.csv").write_bytes(text([[*HEADER, "Asked"], *([*row, 1] for row in BODY)]))
    clerk.open(path)
    add_rule(clerk, "Only some take part", column="Asked")
    notice = clerk.rules.role_change
    assert (
        notice.isVisible() and "“Asked”, so its role changed from Workload to Not used" in notice.label.text()
    )
    clerk.press("Ctrl+Z")
    assert clerk.table.columns[4].role is Role.OUTPUT and not notice.isVisible()


def test_one_click_shares_among_the_groups_first(clerk):
    clerk.load(with_rules(campuses_example(), reserves=(), grouping=Grouping("Campus")))
    clerk.command("Share among the groups first")
    assert (
        sum(each.posts for each in clerk.document.case.rules.of(Reserve)) == 15 == sum(clerk.posts_on_view())
    )


def test_a_result_among_centres_is_handed_on_to_their_departments(clerk, tmp_path):
    (centres := tmp_path / "centres.csv").write_bytes(
        text([HEADER, ["Arts", 60, 9000, 40], ["Science", 63, 82000, 30]])
    )
    sites = ["Science", "Science", "Arts", "Arts", "Arts"]
    (units := tmp_path / "units.csv").write_bytes(
        text([[*HEADER, "Centre"], *([*r, s] for r, s in zip(BODY, sites, strict=True))])
    )
    clerk.open(centres)
    clerk.set_amount(4)
    won = dict(zip(clerk.table.unit_names, clerk.posts_on_view(), strict=True))
    clerk.file_names.append(units)
    clerk.expect("Don't save")
    clerk.command("Hand this result on to the next level…")
    assert {each.group: each.posts for each in clerk.document.case.rules.of(Reserve)} == won
    assert rows_of(clerk.table) == [HEADER, *BODY] and sum(clerk.posts_on_view()[:2]) == won["Science"]


@pytest.mark.parametrize(
    ("purpose", "opening"), [("Reserve some", "Keep"), ("Take some away", "First take away")]
)
def test_the_noun_agrees_with_the_number_and_the_fields_stay(clerk, purpose, opening):
    clerk.load(with_rules(TWIN_CLINICS, reserves=(), cut=None))
    row = add_rule(clerk, purpose)
    fields = dict(row.fields)
    for number, noun in (("1", "post"), ("2", "posts")):
        fill(clerk, -1, number=number)
        assert re.match(rf"{opening} {number} {noun}\b", row.accessibleName())
        assert noun in [each.text().rstrip(",") for each in row.findChildren(QLabel) if each.isVisible()]
        assert row.fields == fields
