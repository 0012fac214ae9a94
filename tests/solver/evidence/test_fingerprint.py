from dataclasses import replace

from solver.allocation.result import allocate
from solver.allocation.ties import decide
from solver.evidence.fingerprint import fingerprint
from solver.storage.examples import tie_example
from tests.builders import with_rules


def test_the_fingerprint_follows_whatever_the_result_depends_on():
    case = tie_example()
    changed = [
        case,
        with_rules(case, amount=16),
        with_rules(case, maximum=9),
        with_rules(case, restrictions=case.rules.restrictions[1:]),
        replace(case, table=case.table.with_cells({(0, 2): 20191.0})),
        replace(case, decisions=(decide(allocate(case).pending_tie, ["Materials"]),)),
        replace(case, decisions=(decide(allocate(case).pending_tie, ["Materials North"]),)),
    ]
    assert len({fingerprint(allocate(each)) for each in changed}) == len(changed)
    assert fingerprint(allocate(replace(case, title="Other"))) == fingerprint(allocate(case))
