"""Finds the largest amount that stays within a budget, whoever wins a tie."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate

import numpy as np

from solver.allocation.phases import RoundGenerator
from solver.allocation.rounds import Round, tie_break_order
from solver.allocation.setup import Setup, SpendingLimit
from solver.arrays import Floats
from solver.case.decisions import Decision
from solver.dea.shortcuts.candidates import Candidates
from solver.errors import refusal
from solver.text.figures import format_figure
from solver.text.language import tr
from solver.text.numbers import exact


def within_budget(
    setup: Setup, budget: SpendingLimit, decisions: Sequence[Decision], known: Iterable[Candidates]
) -> tuple[Setup, list[Candidates]]:
    """Returns the setup with that amount, and the candidates that were found on the way. May refuse.

    An early tie counts as it was decided. While it is not, the amount is only what was promised.
    """
    cheapest, promised = exact(setup.sizes.min()), setup.promised
    affordable = max(promised, budget.total // cheapest)
    most = min(affordable, budget.amount or affordable)
    received, withdrawn, found = setup.minimum.copy(), np.zeros(len(setup.minimum)), []
    amount = int(received.sum())
    spent = owed = setup.cost(received)
    is_cut_short = False
    for round_ in RoundGenerator(replace(setup, amount=most), decisions, known).rounds():
        found.append(round_.candidates)
        is_cut_short = bool(round_.tie) and all(each.tie != round_.tie for each in decisions)
        if round_.is_withdrawal:
            withdrawn[round_.withdrawn] += 1
            continue
        costs = list(accumulate(_dearest_first(setup, round_, received, withdrawn), initial=spent))
        served = len(costs) - 1
        due = served if round_.group is not None else min(served, max(0, promised - amount))
        if due:
            owed = max(owed, costs[due])
        paid = max(due, bisect_right(costs, budget.total) - 1)
        amount += paid
        spent += sum(map(setup.exact_size, round_.awarded))
        received[round_.awarded] += 1
        if is_cut_short := is_cut_short or paid < served:
            break
    if owed > budget.total:
        figures = {"cost": format_figure(float(owed)), "total": format_figure(float(budget.total))}
        problem = tr("The reserves and minimums can cost {cost}, but the budget is {total}.", **figures)
        raise refusal(problem, tr("Reserve fewer, or raise the budget."))
    # Where every unit reached its maximum, the rest of a given amount is left over, as it is with no budget.
    if budget.amount and amount < most and not is_cut_short:
        amount = budget.amount
    return replace(setup, amount=max(amount, promised)), found


def _dearest_first(setup: Setup, round_: Round, received: Floats, withdrawn: Floats) -> list[Fraction]:
    """Lists the sizes of the round's posts by the tie rules, and among equals the largest first."""
    groups = tie_break_order(setup, received, withdrawn, round_.outcomes)
    sizes = (size for equals in groups for size in sorted(map(setup.exact_size, equals), reverse=True))
    return list(sizes)[: round_.posts_left]
