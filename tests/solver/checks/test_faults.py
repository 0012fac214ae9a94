from dataclasses import replace

import pytest

from solver.allocation.result import allocate
from solver.case.formulas.parsing import parse_formula
from solver.case.options import ModelOptions, Returns
from solver.case.table import Role
from solver.checks.faults import case_faults
from solver.checks.restrictions import restriction_faults
from solver.errors import Refusal
from solver.limits import MAX_COLUMNS_IN_USE, MAX_POSTS
from solver.reading.preparing.calculate import recalculated, with_calculated_column
from tests.builders import country_case, make_case, with_column, with_rules

ROWS = {"A": (1, 4, 1, 2), "B": (1, 1, 4, 2), "C": (2, 4, 4, 1)}


@pytest.mark.parametrize(
    ("texts", "marked"),
    [
        (["[Y1] >= [Y2]", "[Y2] >= [Y1]"], []),
        (["[Y1] >= 2 * [Y2]", "[Y3] >= [Y1]", "[Y2] >= [Y1]"], [0, 2]),
        (["[Y1] >= [Y2]", "[Y2] >= [Y3]", "[Y3] >= 1.01 * [Y1]"], [0, 1, 2]),
        (["[Y1] >= 2 * [Y2]", "[Y2] >= [Y1]", "[Y2] >= [Y3]", "[Y3] >= [Y1]"], [0, 1]),
        (["5 <= [Y1] / [Y2] <= 2"], [0]),
        (["[Y1] <= 0"], [0]),
        (["[Y1] >= 0.5", "[Y2] <= 0.1", "[Y2] >= [Y1]"], [0, 1, 2]),
        (["share([Y1]) >= 60%", "share([Y2]) >= 50%"], [0, 1]),
        (["share([Y1]) >= 60%", "share([Y2]) >= 39%"], []),
        (["share([Y1] + [X1]) >= 10%"], [0]),
        (["[y1] >= [Y2]", "[Y1] >= [Y9]"], [1]),
    ],
)
def test_a_smallest_set_of_faulty_restrictions_is_marked(texts, marked):
    case = make_case(ROWS, restrict=texts)
    assert sorted(restriction_faults(case.table, case.rules.restrictions)) == marked


def test_a_restriction_switched_off_plays_no_part():
    case = make_case(ROWS, restrict=["[Y9] <= 0"])
    assert allocate(
        with_rules(case, restrictions=(replace(case.rules.restrictions[0], enabled=False),))
    ).pending_tie


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (make_case({"A": (0, 1), "B": (1, 1)}), "“A”.*minimum of 1"),
        (make_case({"A": (1, 0), "B": (1, 0)}), "All workload is 0"),
        (make_case(ROWS, amount=2, minimum=1), "add up to 3.* is 2"),
        (make_case(ROWS, amount=9, minimum=2, maximum=1), "minimum of 2 is above its maximum of 1"),
        (with_column(make_case(ROWS, maximum="Most"), "Most", [1, 1.5, None]), "“B”.*not a whole number"),
        (make_case(ROWS, maximum="Most"), "no column “Most”"),
        (make_case(ROWS, amount=MAX_POSTS + 1), "100,000"),
        (make_case({"A": [1] * (MAX_COLUMNS_IN_USE + 1)}), "More than 60 columns"),
        (make_case({"A": (1, 1e200)}), "too large"),
    ],
)
def test_refusals_say_what_is_wrong(case, words):
    with pytest.raises(Refusal, match=words):
        allocate(case)


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (make_case(ROWS), "12 units or more"),
        (make_case(ROWS | {"C": (1, 3, 3, 1)}), "3 of 3 units reach 100%"),
        (make_case({"A": (1, 1, 0)}), "“Y2” holds only zeros"),
        (make_case(dict.fromkeys("ABCDE", (3, 20)) | {"F": (3, 2000)}), "“F” has 2,000 in “Y1”"),
        (make_case(ROWS, options=ModelOptions(returns=Returns.VARIABLE)), "smallest and the largest"),
        (make_case({"A": (1, 5, 0), "B": (1, 1, 1)}, restrict=["share([Y2]) >= 10%"]), "load of 0 to “A”"),
    ],
)
def test_advice(case, words):
    assert words in " ".join(allocate(case).advice)


def test_a_sound_table_gets_no_advice():
    assert allocate(country_case(100, 5)).advice == ()


def test_a_formula_that_lost_its_column_is_one_fault():
    case = with_column(make_case({"A": (1, 2), "B": (3, 4), "C": (5, 6)}), "Books", [1, 2, 3])
    table = with_calculated_column(case.table, "Points", parse_formula("2 * [Books]"))
    table = recalculated(table.with_role(4, Role.OUTPUT).without_columns([3]))
    (fault,) = case_faults(replace(case, table=table))
    assert (fault.column, fault.unit) == (
        "Points",
        "",
    ) and "“Books”, which is not in the table" in fault.problem
