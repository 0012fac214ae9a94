"""Compares the program with the reference. `python -m tests.agreement 10000` tries that many cases."""

import sys
from collections import Counter
from multiprocessing import Pool

from solver.allocation.result import allocate
from solver.checks.faults import case_faults
from solver.errors import Refusal
from tests.builders import random_case
from tests.reference import Infeasible, Reference

AGREED = ("same result", "both find no weights", "restrictions conflict")


def verdict(case):
    if case_faults(case):
        return "restrictions conflict"
    try:
        posts, rounds, tied = Reference(case).allocate()
    except Infeasible:
        posts = None
    try:
        allocation = allocate(case)
        scores = [allocation.run.scores(each.number).values for each in allocation.rounds]
    except Refusal as refusal:
        return "both find no weights" if posts is None and refusal.faults[0].restrictions else str(refusal)
    if posts is None:
        return "only the reference finds no weights"
    if [sorted(each.outcomes) for each in allocation.rounds] != [candidates for _, candidates in rounds]:
        return "other candidates"
    if list(allocation.posts) != posts or sorted(allocation.tie_outcomes) != tied:
        return "other posts"
    pairs = zip(scores, rounds, strict=True)
    if any(not abs(own[unit] - score) < 1e-8 for own, (other, _) in pairs for unit, score in other.items()):
        return "other scores"
    return "same result"


def verdict_for_seed(seed):
    return verdict(random_case(seed, most_units=40 if seed % 20 == 0 else 9))


if __name__ == "__main__":
    with Pool() as pool:
        verdicts = pool.map(verdict_for_seed, range(int(sys.argv[1])), chunksize=20)
    disagreements = {seed: each for seed, each in enumerate(verdicts) if each not in AGREED}
    print(Counter(each for each in verdicts if each in AGREED))
    print(f"{len(disagreements)} disagreements", *disagreements.items(), sep="\n")
    sys.exit(bool(disagreements))
