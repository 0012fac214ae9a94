"""Runs the checks on one seeded case."""

import traceback
from collections import Counter
from dataclasses import dataclass, field
from random import Random

from solver.allocation.result import allocate
from solver.allocation.ties import decide, with_decision
from solver.case.rules import OFFICE_RULES
from solver.errors import Refusal
from tests.claims import benchmarks, notes, outlook, printed, published, queue, reruns, scores, spending
from tests.claims.cases import random_case

# A check takes an allocation and a source of chance, asserts, and yields the name of each claim that held.
# Beside it is the share of the cases in which it runs: less for those that take many runs.
CHECKS = {
    notes.notes: 0.5,
    outlook.outlook: 0.3,
    queue.waiting_list: 0.5,
    queue.one_more_post: 0.5,
    queue.order_of_posts: 0.5,
    spending.before_and_after: 0.5,
    spending.spending: 1,
    spending.passed_over: 0.5,
    reruns.tried_figure: 0.5,
    reruns.chances_and_variations: 0.2,
    scores.proof: 0.5,
    printed.printed_proof: 0.5,
    scores.comparison: 0.25,
    benchmarks.staff_needed: 0.3,
    benchmarks.targets: 0.5,
    spending.other_methods: 0.5,
    published.published_result: 0.4,
    published.published_evidence: 0.02,
}


@dataclass
class Findings:
    held: Counter = field(default_factory=Counter)
    cases: Counter = field(default_factory=Counter)
    false_claims: list[str] = field(default_factory=list)


def examine(seeds, every_check=False):
    found = Findings()
    for seed in seeds:
        allocation = random_allocation(seed)
        found.cases.update(_traits(allocation))
        for check, share in CHECKS.items():
            random = Random(f"{seed} {check.__name__}")
            if random.random() < share or every_check:
                try:
                    found.held.update(check(allocation, random))
                except Exception:  # a crash is a finding too, and must not end a long run
                    found.false_claims.append(f"Seed {seed}, {check.__name__}: {traceback.format_exc(-2)}")
    return found


def random_allocation(seed):
    """The first of the seed's cases that is not refused, with most of its ties decided."""
    random = Random(seed)
    while True:
        try:
            allocation = allocate(random_case(random.random()))
            while (tie := allocation.pending_tie) and random.random() < 0.75:
                decision = decide(tie, random.sample(tie.units, tie.places))
                allocation = allocate(with_decision(allocation.case, decision), allocation)
            _ = allocation.advice  # every report starts from it, and it refuses some cases that can be run
        except Refusal:
            continue
        return allocation


def _traits(allocation):
    yield "cases"
    yield from (
        name
        for name in ("post_size", "budget", "earlier_years")
        if allocation.case.rules.of(OFFICE_RULES[name])
    )
    for each in allocation.run.ties:
        stage = (
            "a withdrawal" if each.is_withdrawal else "the open rounds" if each.group is None else "a reserve"
        )
        yield f"{'pending' if each.tie == allocation.pending_tie else 'decided'} tie in {stage}"
