from dataclasses import replace

import pytest
from openpyxl import load_workbook

from solver.allocation.result import allocate
from solver.api import verify
from solver.case.alternatives import NEEDED
from solver.case.rules import Budget, Cut, PostSize
from solver.evidence.needed import needs_of
from solver.report.excel.workbook import workbook_report
from solver.report.topics.comparison import comparison_section
from solver.report.topics.needed import needed_section
from tests.builders import make_case, with_column, with_rules, with_ties_decided

TWINS = make_case({"A": (2, 10), "B": (2, 10), "C": (6, 5)})


def asking(case):
    return allocate(replace(case, alternatives=(NEEDED,)))


def test_needed_in_post_and_gap_worked_by_hand():
    allocation = asking(make_case({"B": (5, 10), "A": (1, 30)}, post_size=PostSize(2)))
    section = needed_section(allocation)
    (listing,) = section.listings
    assert [each.text for each in listing.headings] == ["Unit", "X1 needed", "In post", "Gap", "Gap in posts"]
    assert listing.rows == [("A", 6, 3, 3, 1.5), ("B", 2, 5, -3, -1.5), ("Total", 8, 8, 0, 0)]
    assert "relative: it divides the 8 of “X1”" in section.paragraphs[0]
    assert comparison_section(allocation) is None


@pytest.mark.parametrize(
    ("case", "total", "assumption"),
    [
        (with_rules(TWINS, post_size=PostSize(2)), 12, "counts what awaits"),
        (with_rules(TWINS, cut=Cut(posts=2)), 9, "counts what awaits"),
        (
            make_case({"A": (3, 1), "B": (3, 1)}, amount=5, maximum=1, cut=Cut(posts=1)),
            7,
            "counts what awaits",
        ),
        (with_rules(with_column(TWINS, "Points", [1, 2, 1]), post_size=PostSize("Points")), 10, "leaves out"),
        (with_rules(TWINS, budget=Budget(1)), 10, "leaves out what awaits"),
        (with_rules(TWINS, amount=5, maximum=1), 13, "left over: 2 posts"),
    ],
)
def test_the_total_says_what_it_assumes_of_posts_that_are_not_placed(case, total, assumption):
    allocation = allocate(case)
    needs = needs_of(allocation)
    assert needs.needed.sum() == pytest.approx(total) and assumption in needs.notes[1]
    if "counts" in assumption:
        assert sum(with_ties_decided(allocation).resource_after) == total


def test_gaps_in_posts_of_different_sizes_have_no_total():
    case = with_column(make_case({"B": (5, 10), "A": (1, 30)}), "Points", [1, 2])
    (listing,) = needed_section(asking(with_rules(case, post_size=PostSize("Points")))).listings
    assert listing.rows == [("A", 6, 3, 3, 1.5), ("B", 2, 5, -3, -3), ("Total", 8, 8, 0, None)]


def test_of_many_units_the_chart_shows_both_ends():
    chart = needed_section(asking(make_case({f"U{n}": (5, n) for n in range(1, 41)}))).chart
    assert (len(chart.categories), chart.categories[0], chart.categories[-1]) == (16, "U39", "U1")


@pytest.mark.parametrize("rules", [[], ["[Y1] >= 0.01"]], ids=["applies", "does not apply"])
def test_its_workbook_verifies(tmp_path, rules):
    path = tmp_path / "result.xlsx"
    path.write_bytes(workbook_report(asking(make_case({"A": (1, 30), "B": (5, 10)}, restrict=rules))))
    found = verify(path)
    assert found.agrees and found.is_complete


def test_verify_finds_an_altered_need(tmp_path):
    path = tmp_path / "result.xlsx"
    path.write_bytes(workbook_report(asking(make_case({"A": (1, 30), "B": (6, 10)}))))
    workbook = load_workbook(path, data_only=True)
    cell = next(row[1] for row in workbook["Needed"] if row[0].value == "A")
    cell.value += 1
    workbook.save(path)
    assert ("Needed", cell.coordinate) in [(each.sheet, each.cell) for each in verify(path).differences]
