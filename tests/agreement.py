"""Compares the program with the reference. `python -m tests.agreement 10000` tries that many cases.

Add `office` for cases under the office's rules, or `large` for ones of 100 to 300 units.
"""

import sys
from collections import Counter
from functools import partial
from multiprocessing import Pool

from solver.allocation.result import allocate
from solver.checks.faults import case_faults
from solver.errors import Refusal
from tests.builders import random_case, random_sized_case, with_ties_decided
from tests.reference import Infeasible, Reference
from tests.reference_office import OfficeReference, OverBudget

AGREED = ("same result", "both find no weights", "restrictions conflict", "refused for its rules")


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


def office_verdict(case):
    """Through every tie."""
    if case_faults(case):
        return "refused for its rules"
    try:
        reference = OfficeReference(case).play()
    except Infeasible:
        reference = None
    except OverBudget:
        return _verdict_over_budget(case)
    try:
        allocation = with_ties_decided(allocate(case))
    except Refusal as refusal:
        return "both find no weights" if not reference and refusal.faults[0].restrictions else str(refusal)
    if not reference:
        return "only the reference finds no weights"
    played = [
        ("withdrawal" if r.is_withdrawal else r.group, sorted(r.outcomes), sorted(r.awarded + r.withdrawn))
        for r in allocation.run.all_rounds
    ]
    if played != [(turn, candidates, served) for turn, _, candidates, served in reference.rounds]:
        return "other rounds"
    if any(
        abs(own.top_score - other[1]) > 1e-8
        for own, other in zip(allocation.run.all_rounds, reference.rounds, strict=True)
    ):
        return "other scores"
    is_same = (allocation.posts, allocation.withdrawn) == (
        tuple(reference.received),
        tuple(reference.withdrawn),
    )
    return "same result" if is_same else "other posts"


def _verdict_over_budget(case):
    try:
        with_ties_decided(allocate(case))
    except Refusal as refusal:
        return (
            "refused for its rules"
            if "budget" in str(refusal) or refusal.faults[0].restrictions
            else str(refusal)
        )
    return "only the reference is over the budget"


def verdict_for_seed(kind, seed):
    most_units = 40 if seed % 20 == 0 else 9
    if kind == "office":
        return office_verdict(random_sized_case(seed, most_units))
    return verdict(random_case(seed, 300, 100) if kind == "large" else random_case(seed, most_units))


if __name__ == "__main__":
    with Pool() as pool:
        work = partial(verdict_for_seed, sys.argv[2] if len(sys.argv) > 2 else "")
        verdicts = pool.map(work, range(int(sys.argv[1])), chunksize=4)
    disagreements = {seed: each for seed, each in enumerate(verdicts) if each not in AGREED}
    print(Counter(each for each in verdicts if each in AGREED))
    print(f"{len(disagreements)} disagreements", *disagreements.items(), sep="\n")
    sys.exit(bool(disagreements))
