"""What is said of a budget can be acted on."""

import re

from solver.allocation.result import allocate
from solver.case.rules import Budget, PostSize
from solver.report.console import sections_as_text
from solver.report.topics.front_page import front_page, waiting_list
from solver.report.topics.order import order_section
from solver.report.topics.statement import statements
from tests.builders import make_case, with_column, with_rules

LEVEL = make_case({"A": (20, 20), "B": (30, 30), "C": (40, 40)}, amount=0)
TWINS = make_case({"A": (20, 20), "B": (20, 20), "C": (40, 40)}, amount=0)


def within(total, sizes, case=LEVEL):
    sized = with_column(case, "Size", sizes)
    return allocate(with_rules(sized, post_size=PostSize("Size"), budget=Budget(total)))


def words(sections):
    return " ".join(sections_as_text(sections).split())


def told(allocation, name):
    return words(*statements(allocation, [name]))


def test_a_budget_that_is_said_to_be_needed_is_enough_as_it_is_printed():
    sizes = [40 / 3, 20, 20]
    allocation = within(20, sizes)
    assert [row[-1] for row in waiting_list(allocation).rows] == [33.34, 53.34]
    assert [row[-1] for row in order_section(allocation).listings[1].rows] == [33.34, 53.34]
    assert "That would take a budget of 53.34." in told(allocation, "C")
    assert [within(total, sizes).posts for total in (33.34, 53.34)] == [(1, 1, 0), (1, 1, 1)]


def test_sizes_that_were_worked_out_give_short_figures_that_add_up():
    text = words(front_page(within(20, [40 / 3, 20, 20]), None))
    assert "Spent: 13.34 of a budget of 20." in text and "has 6.66 left" in text
    assert not re.search(r"\.\d{5}", text)


def test_rounding_never_shows_more_spent_than_the_budget():
    assert "Spent: 13.3334 of a budget of 13.3334." in told(within(13.3334, [40 / 3, 20, 20]), "B")


def test_a_unit_at_the_head_of_the_queue_is_not_said_to_jump_it():
    allocation = within(1, [0.5, 2, 0.5], TWINS)
    assert "it has equals in the queue" in told(allocation, "A")
    assert "jumps the queue" not in told(allocation, "A") and "jumps the queue" in told(allocation, "C")


def test_the_order_does_not_say_that_a_larger_amount_would_do():
    assert order_section(within(20, [20, 20, 20])).listings[1].title == "Next in line if more is handed out"


def test_three_posts_of_two_thirds_fit_a_budget_of_two():
    two_thirds = float(f"{2 / 3:.15g}")  # as a calculated column holds it
    assert within(2, [two_thirds] * 3).posts == (1, 1, 1)
    assert sum(within(2, [0.6667] * 3).posts) == 2
