from dataclasses import replace

import pytest

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import AllocationStatus, allocate
from solver.allocation.ties import decide, draw_lots
from solver.case.decisions import Tie
from solver.errors import Refusal
from tests.builders import TRIPLETS, make_case, with_rules


def test_a_decision_settles_the_tie_and_stays_marked():
    pending = allocate(make_case(TRIPLETS, 2))
    decided = allocate(replace(pending.case, decisions=(decide(pending.pending_tie, ["c"]),)), pending)
    assert (decided.status, decided.posts) == (AllocationStatus.COMPLETE, (1, 0, 0, 1, 0))
    assert decided.tie_outcomes == {
        1: RoundOutcome.LOST_TIE,
        2: RoundOutcome.LOST_TIE,
        3: RoundOutcome.WON_TIE,
    }


def test_a_decision_lapses_when_the_tie_changes_but_not_when_rows_move():
    case = make_case(TRIPLETS, 2)
    case = replace(case, decisions=(decide(allocate(case).pending_tie, ["C"]),))
    assert allocate(replace(case, table=case.table.sorted_by(0))).status is AllocationStatus.COMPLETE
    changed = allocate(with_rules(case, amount=3))
    assert (changed.status, changed.lapsed_decisions) == (AllocationStatus.TIE, list(case.decisions))


@pytest.mark.parametrize("chosen", [[], ["A"], ["A", "a"], ["A", "B", "C"], ["A", "Small"]])
def test_exactly_as_many_tied_units_as_places_must_be_chosen(chosen):
    with pytest.raises(Refusal, match="Choose 2 among"):
        decide(Tie(("A", "B", "C"), 2, 1), chosen)


def test_a_draw_depends_on_the_seed_alone_and_is_fair():
    wins = [draw_lots(Tie(("B", "A"), 1, 1), seed) for seed in range(1000)]
    assert wins == [draw_lots(Tie(("A", "B"), 1, 7), seed) for seed in range(1000)]
    assert 450 < wins.count(["A"]) < 550


def test_named_winners_must_be_those_that_the_draw_picks():
    tie = Tie(("A", "B", "C"), 1, 1)
    (drawn,) = draw_lots(tie, 7)
    assert decide(tie, [drawn], seed=7).chosen == (drawn,)
    for other in set(tie.units) - {drawn}:
        with pytest.raises(Refusal, match="not those that this draw picks"):
            decide(tie, [other], seed=7)
