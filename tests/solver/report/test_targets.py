import pytest

from solver.allocation.result import allocate
from solver.report.topics.targets import targets_section
from tests.builders import make_case


def said(rows, unit, **fields):
    allocation = allocate(make_case(rows, **fields))
    section = targets_section(allocation, allocation.units.index(unit))
    return " ".join([*section.paragraphs, *(each.note for each in section.listings)])


def test_a_target_is_said_to_be_a_comparison_of_the_starting_figures():
    text = said({"A": (2, 2, 10), "B": (4, 6, 10)}, "B", inputs=2)
    for expected in ("starting figures", "50.00%", "A × 1", "no instruction to cut “X1”", "1 less of “X2”"):
        assert expected in text
    assert "exchange" not in text


def test_a_unit_at_100_percent_is_told_of_its_slack():
    text = said({"A": (1, 10, 10), "B": (1, 10, 4)}, "B")
    assert "6 more of “Y2”" in text and "still counts as 100%" in text


def test_where_a_rule_trades_the_slack_is_said_to_be_no_difference():
    assert "after that exchange" in said({"A": (1, 10, 2), "B": (2, 2, 10)}, "B", restrict=["[Y1] >= [Y2]"])


def test_twins_are_their_own_benchmarks_and_row_order_never_picks_one_for_others():
    rows = {"A": (2, 10), "B": (2, 10), "C": (2, 5)}
    assert all("its own benchmark" in said(rows, twin) for twin in "AB")
    assert "× 0.5" in said(rows, "C") == said(dict(reversed(rows.items())), "C")


@pytest.mark.parametrize(
    ("other", "fields", "reason"),
    [
        ((1, 0, 0), {}, "load at the start is 0"),
        ((1, 2, 1), {"restrict": ["share([Y1]) >= 10%"]}, "where a rule sets a share"),
        ((0, 2, 1), {"minimum": 1, "amount": 2}, "no resources at all: “B”"),
    ],
)
def test_where_there_are_none_one_sentence_says_why(other, fields, reason):
    section = targets_section(allocate(make_case({"A": (1, 1, 2), "B": other}, **fields)), 1)
    (sentence,) = section.paragraphs
    assert reason in sentence and not section.listings
