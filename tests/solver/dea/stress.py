"""Invented tables in which a column's values lie many millions of times apart.

`python -m tests.solver.dea.stress 2000` compares that many with exact arithmetic.
"""

import sys
from collections import Counter
from dataclasses import replace

import numpy as np

from solver.allocation.result import allocate
from solver.allocation.setup import set_up
from solver.dea import exact
from solver.dea.efficiency import TOLERANCE
from solver.dea.glop import Status
from solver.errors import Refusal
from tests.builders import random_case

AGREED = ("same result", "no weights", "refused before any score")


def stress_case(seed):
    """A random case, with each cell or each row multiplied or divided by up to a million million."""
    case, random = random_case(seed, most_units=14), np.random.default_rng([seed, 1])
    reach, by_row = random.choice([3, 4, 5, 6, 8, 12]), random.random() < 0.3
    powers = random.uniform(-reach, reach, len(case.table))
    columns = []
    for column in case.table.columns:
        if column in case.table.scored_columns:
            powers = powers if by_row else random.uniform(-reach, reach, len(case.table))
            column = replace(column, cells=tuple(float(f"{each:.6g}") for each in column.cells * 10**powers))
        columns.append(column)
    return replace(case, table=replace(case.table, columns=tuple(columns)))


def exact_scores(programme):
    scores = np.where(programme.compared, 0.0, np.nan)
    for unit in np.flatnonzero(programme.scored).tolist():
        found = exact.settle(programme, unit, [])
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
