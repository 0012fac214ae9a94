"""Invented tables in which a column's values lie many millions of times apart.

`python -m tests.solver.dea.stress 2000` compares that many with exact arithmetic.
"""

import sys
from collections import Counter

import numpy as np

from solver.allocation.result import allocate
from solver.allocation.setup import set_up
from solver.case.options import ModelOptions, Orientation, Returns, Scaling
from solver.dea import exact
from solver.dea.efficiency import TOLERANCE
from solver.dea.glop import Status
from solver.errors import Refusal
from tests.builders import make_case, named

RESTRICTIONS = (
    "[Y1] >= [Y2]",
    "0.2 <= [Y1] / [Y2] <= 5",
    "[X1] >= 0.5 * [Y2]",
    "[Y1] >= 0.001",
    "share([Y1]) >= 30%",
    "share([Y2]) <= 80%",
)
AGREED = ("same result", "no weights", "refused before any score")


def stress_case(seed):
    """Any model, with each cell or each row multiplied or divided by up to a million million."""
    random = np.random.default_rng(seed)
    units, inputs, outputs = random.integers(3, 13), random.choice([1, 1, 2, 3]), random.integers(2, 5)
    shape, reach = (units, inputs + outputs), random.choice([3, 4, 6, 8, 12])
    powers = random.uniform(-reach, reach, (units, 1) if random.random() < 0.3 else shape)
    data = random.integers(1, 200, shape) * 10.0 ** powers.round()
    data[1:, 1:] *= random.random((units - 1, shape[1] - 1)) > random.choice([0, 0.3])
    texts = random.choice(RESTRICTIONS, random.integers(3), replace=False).tolist()
    options = ModelOptions(
        *(list(kind)[random.integers(len(kind))] for kind in (Scaling, Returns, Orientation))
    )
    return make_case(named(data), int(random.integers(1, 12)), texts, int(inputs), options=options)


def exact_scores(programme):
    scores = np.where(programme.compared, 0.0, np.nan)
    for unit in np.flatnonzero(programme.scored).tolist():
        found = exact.solve(programme, unit, [])
        scores[unit] = np.nan if found is Status.INFEASIBLE else found.score
    return scores


def verdict(case):
    try:
        set_up(case)
    except Refusal:
        return "refused before any score"
    try:
        allocation = allocate(case)
        scores = [allocation.run.scores(each.number).values for each in allocation.rounds]
    except Refusal as refusal:
        return "no weights" if refusal.faults[0].restrictions else "not confirmed"
    for each, found in zip(allocation.rounds, scores, strict=True):
        expected = exact_scores(allocation.run.programme(each.number))
        if not np.allclose(found, expected, rtol=1e-9, atol=TOLERANCE / 10, equal_nan=True):
            return "other scores"
        if sorted(each.outcomes) != np.flatnonzero(expected >= np.nanmax(expected) - TOLERANCE).tolist():
            return "other candidates"
    return "same result"


if __name__ == "__main__":
    verdicts = {seed: verdict(stress_case(seed)) for seed in range(int(sys.argv[1]))}
    disagreements = {seed: each for seed, each in verdicts.items() if each not in AGREED}
    print(Counter(verdicts.values()), disagreements, sep="\n")
    sys.exit(bool(disagreements))
