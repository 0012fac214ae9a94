from dataclasses import replace

import numpy as np
import pytest

from solver.case.table import Role
from solver.evidence.reasons import Reasons
from tests.reference import Reference


@pytest.mark.slow
def test_the_stated_increase_makes_a_candidate_and_a_step_less_does_not(allocations):
    def is_candidate(allocation, unit, number, increase):
        table = allocation.case.table
        outputs = [index for index, column in enumerate(table.columns) if column.role is Role.OUTPUT]
        table = table.with_cells({(unit, i): table.columns[i].cells[unit] * (1 + increase) for i in outputs})
        reference, posts = (
            Reference(replace(allocation.case, table=table)),
            allocation.run.posts_before(number),
        )
        compared = np.flatnonzero(posts < allocation.run.setup.maximum).tolist()
        scores = {other: reference.score(other, posts, compared) for other in compared}
        return scores[unit] >= max(scores.values()) - 1e-7

    tried = 0
    for each in allocations:
        reasons = Reasons(each)
        for unit, reason in enumerate(map(reasons.for_unit, range(len(each.units)))):
            if (increase := reasons.increase(unit)) is not None:
                tried += 1
                assert is_candidate(each, unit, reason.closest_round, increase)
                if each.model.has_common_weights and increase > 0.002:
                    assert not is_candidate(each, unit, reason.closest_round, increase - 0.0011)
    assert tried > 50
