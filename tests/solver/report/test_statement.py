"""Each kind of reader is told about its own case."""

from dataclasses import replace

import pytest

from solver.allocation.result import allocate
from solver.case.columns import with_roles
from solver.case.options import ModelOptions, Orientation, Scaling
from solver.case.rules import Cut, Eligibility, PostSize
from solver.case.steps import Repeated, Steps
from solver.case.table import Column, Role, Table
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.replay import new_case
from solver.report.console import sections_as_text
from solver.report.topics.statement import statements
from tests.builders import TWIN_CLINICS, country_case, make_case, with_column, with_rules, with_ties_decided

PAIR = make_case({"A": (9, 100), "B": (20, 50)})
CLOSE = make_case({"A": (9, 90), "B": (9, 89)})


def told(case, name):
    (sections,) = statements(with_ties_decided(allocate(case)), [name])
    return " ".join(sections_as_text(sections).split())


@pytest.mark.parametrize(
    ("case", "name", "phrases"),
    [
        (PAIR, "B", ["Receives nothing", "4.5 ÷ 20 = 22.5%", "it would have received 1 post: Y1 50 → 223."]),
        (with_rules(CLOSE, amount=2), "A", ["Round 1 9 100% 100% Won.", "you needed 100%", "1 post more"]),
        (with_rules(PAIR, amount=3, minimum=1), "B", ["minimum is 1 post. It won nothing beyond that."]),
        (
            make_case({"A": (2, 20), "B": (2, 20)}),
            "B",
            ["A 0 2 Won the tie B 0 2 Lost the tie", "The tie was decided in favour of A."],
        ),
        (
            make_case({"A": (2, 20), "B": (4, 40)}),
            "B",
            ["= 100%", "A 0 2 Smaller in X1 B 0 4 None left: larger in X1", "then the smaller in X1."],
        ),
        (with_rules(PAIR, amount=2, maximum=1), "A", ["It is at its maximum, so not even"]),
        (TWIN_CLINICS, "East 2", ["It had no part in the rounds reserved for West."]),
        (
            with_rules(PAIR, amount=0, cut=Cut(posts=5)),
            "B",
            ["Gives up 5 posts", "have kept 1 post, and given up 4 rather than 5", "it would win one back"],
        ),
        (with_rules(PAIR, amount=0, cut=Cut(posts=5)), "A", ["more workload would bring it nothing"]),
        (with_rules(CLOSE, cut=Cut(posts=1)), "A", ["a net change of 0", "Withdrawal 1. ", "Round 1 8 100%"]),
        (
            with_rules(with_column(PAIR, "Vacant", [0, 1]), cut=Cut(posts=1, limit="Vacant")),
            "A",
            ["It cannot give any: its limit is 0."],
        ),
        (
            with_rules(PAIR, cut=Cut(posts=1), post_size=PostSize(5)),
            "A",
            ["It cannot give any: it must keep at least 5 in “X1”."],
        ),
        (
            with_rules(with_column(PAIR, "Applied", [1, 0]), eligibility=Eligibility("Applied")),
            "B",
            ["It takes no part"],
        ),
    ],
)
def test_each_reader_is_told_of_its_own_case(case, name, phrases):
    text = told(case, name)
    assert [each for each in phrases if each not in text] == [], text


def test_only_those_whom_a_pending_tie_can_reach_are_told_that_it_may_change_their_result():
    allocation = allocate(make_case({"A": (2, 20), "B": (2, 20), "C": (2, 1)}))
    tied, other = (" ".join(sections_as_text(each).split()) for each in statements(allocation, ["A", "C"]))
    assert "That may change once the tie is decided." in tied and "That may change" not in other
    assert "Nothing is handed out yet." in tied


def test_means_are_rounded_and_their_years_are_named():
    cells = {
        "Unit": ("A", "B") * 3,
        "Year": (2024.0, 2024.0, 2025.0, 2025.0, 2026.0, 2026.0),
        "Staff": (5.0, 9.0) * 3,
        "Hours": (37_538.0, 100.0, 37_538.0, 100.0, 37_539.0, 101.0),
    }
    roles = Role.NAME, Role.IGNORED, Role.RESOURCE, Role.OUTPUT
    columns = tuple(map(Column, cells, roles, cells.values(), range(4)))
    case = new_case(Table(columns, tuple(range(1, 7)), "years.csv"), Steps((Combine(Repeated.MEAN),))).case
    text = told(with_rules(replace(case, table=with_roles(case.table, ["Staff"], ["Hours"])), amount=1), "B")
    assert "37,538.33 " in text and "3333" not in text and "2024, 2025 and 2026" in text


@pytest.mark.parametrize(
    "case",
    [
        make_case({"A": (2, 40), "B": (2, 40), "C": (4, 30), "D": (5, 20)}, 6),
        country_case(20, 30, options=ModelOptions(Scaling.MEAN, orientation=Orientation.OUTPUT)),
    ],
)
def test_a_statement_reads_the_same_alone_as_among_all(case):
    allocation = allocate(case)
    alone = [next(statements(allocation, [name])) for name in allocation.units]
    assert list(statements(allocation, allocation.units)) == alone
