"""An earlier run only saves time: it is never reused once a rule has changed."""

from dataclasses import replace

import pytest

from solver.allocation.result import allocate
from solver.case.decisions import TieBasis
from solver.case.options import ModelOptions, Returns
from solver.case.rules import Cut, Eligibility, Grouping, Reserve
from tests.builders import make_case, restrictions, with_column, with_rules

ROWS = {"A": (2, 40, 2), "B": (3, 10, 30), "C": (4, 30, 20), "D": (9, 50, 31)}
CASE = with_column(with_column(make_case(ROWS, amount=4), "Site", "aabb"), "Applied", [0, 1, 1, 1])
CHANGES = {
    "table": CASE.table.with_cells({(3, 2): 900.0}),
    "amount": 5,
    "restrictions": restrictions("[Y1] >= 9 * [Y2]"),
    "options": ModelOptions(returns=Returns.VARIABLE),
    "tie_basis": TieBasis.CURRENT,
    "minimum": 1,
    "maximum": 1,
    "eligibility": Eligibility("Applied"),
    "grouping": Grouping("Site"),
    "reserves": (Reserve("Site", "b", 2),),
    "cut": Cut(posts=1),
}


def outcome(allocation):
    setup = allocation.run.setup
    return allocation.run.all_rounds, allocation.by_name(allocation.net), setup.groups, setup.tie_basis


@pytest.mark.parametrize("rule", CHANGES)
def test_a_changed_rule_gives_what_a_fresh_run_gives(rule):
    changed = with_rules(CASE, **{rule: CHANGES[rule]})
    before, after = allocate(CASE), allocate(changed)
    assert outcome(before) != outcome(after)
    assert outcome(allocate(changed, before)) == outcome(after)
    assert outcome(allocate(CASE, after)) == outcome(before)


def test_a_new_title_reuses_the_run():
    before = allocate(CASE)
    assert allocate(replace(CASE, title="Another"), before).run is before.run
