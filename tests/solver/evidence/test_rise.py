from dataclasses import replace

import pytest

from solver.allocation.result import allocate
from solver.case.rules import Eligibility
from solver.case.table import Role
from solver.errors import Refusal
from solver.evidence.corrections import Correction, corrected, moves
from solver.evidence.rise import rise_to_win
from solver.evidence.turns import later_turns
from solver.report.topics.rise import rise_section
from solver.request.parsing import parse_calculations, with_calculations
from solver.storage.examples import faculty_example, tie_example
from tests.builders import make_case, office_allocations, solvable, with_rules
from tests.reference import Infeasible, Reference


def risen(allocation, unit, rise):
    table, row = allocation.case.table, allocation.case.rows_taking_part[unit]
    cells = {
        (row, index): column.cells[row] * (1 + rise)
        for index, column in enumerate(table.columns)
        if column.role is Role.OUTPUT and not set(allocation.table.columns[index].cells) <= {0, 1}
    }
    return replace(allocation.case, table=table.with_cells(cells))


def posts_by_second_solver(case, unit):
    try:
        return Reference(case).allocate()[0][unit]
    except Infeasible:
        return 0


def test_the_stated_rise_wins_a_post_by_the_second_solver_and_a_step_less_does_not():
    tried = 0
    for each in solvable(range(14)):
        unit = min(range(len(each.units)), key=each.posts.__getitem__)
        if (rise := rise_to_win(each, unit)) is not None:
            tried += 1
            assert posts_by_second_solver(risen(each, unit, rise), unit) > each.posts[unit]
            assert posts_by_second_solver(risen(each, unit, rise - 0.001), unit) <= each.posts[unit]
    assert tried > 5


def test_under_the_offices_rules_it_leaves_the_unit_one_better_off():
    tried = 0
    for each in (each for each in office_allocations(range(20)) if not each.decisions):
        unit = min(range(len(each.units)), key=each.net.__getitem__)
        if (rise := rise_to_win(each, unit)) is not None:
            tried += 1
            assert allocate(risen(each, unit, rise)).net[unit] > each.net[unit]
    assert tried > 5


def test_the_faculty_with_five_posts():
    allocation = allocate(with_rules(faculty_example(), amount=5))
    assert rise_to_win(allocation, allocation.units.index("Architecture")) == 0.531


def test_a_candidate_that_lost_on_the_tie_rules_is_told_too():
    assert rise_to_win(allocate(make_case({"Small": (1, 10), "Large": (2, 20)})), 1) == 0.001


@pytest.mark.parametrize("rows", [{"A": (1, 9, 1), "B": (1, 0, 1)}, {"A": (1, 2e6), "B": (1, 1000)}])
def test_there_is_none_if_only_yes_or_no_can_rise_or_a_thousandfold_would_not_do(rows):
    assert rise_to_win(allocate(make_case(rows)), 1) is None


def test_that_many_more_posts_give_the_unit_one_and_one_fewer_does_not():
    tried = 0
    for each in (
        allocate(tie_example()),
        *(each for each in office_allocations(range(12)) if not each.decisions),
    ):
        for unit, (extra, _) in later_turns(each, {0, len(each.units) - 1}).by_unit.items():
            tried += 1
            more, fewer = (
                allocate(with_rules(each.case, amount=each.case.rules.amount + n)) for n in (extra, extra - 1)
            )
            assert (more.posts[unit], fewer.posts[unit]) == (each.posts[unit] + 1, each.posts[unit])
    assert tried > 8


def test_a_corrected_figure_shows_who_gains_and_loses():
    allocation = allocate(make_case({"A": (1, 10), "B": (1, 4)}))
    assert moves(allocation, corrected(allocation, [Correction("b", "Y1", 11)])) == {"A": -1, "B": 1}
    for wrong in (Correction("C", "Y1", 1), Correction("A", "Y9", 1), Correction("A", "Y1", -1)):
        with pytest.raises(Refusal):
            corrected(allocation, [wrong])


def told(case, unit):
    return " ".join(rise_section(allocate(case), unit).paragraphs)


def with_calculated(case, text):
    return replace(case, table=with_calculations(case.table, parse_calculations([text])))


def test_a_rise_that_brings_several_posts_says_how_many():
    case = with_calculated(make_case({"A": (9, 100), "B": (9, 9)}, amount=3), "Cap = if([Y1] >= 115, 3, 1)")
    assert told(with_rules(case, maximum="Cap"), 0).startswith(
        "With 15.0% more of all its workload, it would end with 2 posts more: Y1 100 → 115."
    )


def test_a_count_is_rounded_up_though_the_whole_number_brings_more():
    text = told(make_case({"A": (100, 2), "B": (130, 3)}, amount=3), 0)
    assert "received 1 post: Y1 2 → 3." in text and "even leave it 3 posts better off" in text


def test_figures_are_printed_in_full_where_rounding_them_up_would_lose_the_post():
    case = make_case({"A": (1, 100.0001), "B": (1, 110)})
    case = with_calculated(case, "Small = [Y1] <= 110.001")
    assert "→ 110.00011." in told(with_rules(case, eligibility=Eligibility("Small")), 0)


def test_yes_or_no_is_said_to_stay_also_where_no_rise_would_do():
    assert "give it more. Yes/no columns stay" in told(make_case({"A": (1, 9, 1), "B": (1, 0, 1)}), 1)


def test_nothing_is_said_of_amounts_that_cannot_be_run():
    text = told(make_case({"A": (9, 900), "B": (9, 1)}, restrict=["[X1] >= 0.7"]), 1)
    assert "the run would stop before its turn" in text and "even 1,000" not in text


def test_a_rise_is_found_though_a_larger_one_would_put_the_unit_out():
    case = with_calculated(make_case({"A": (1, 100), "B": (1, 120)}), "Small = [Y1] <= 200")
    case = with_calculated(case, "Cap = if([Y1] >= 190, 1, 0)")
    allocation = allocate(with_rules(case, eligibility=Eligibility("Small"), maximum="Cap"))
    assert rise_to_win(allocation, 0) == 0.9
