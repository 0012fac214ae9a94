"""What was spent of a budget, and what more would cost."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from solver.allocation.result import Allocation
from solver.evidence.order import RankedPost
from solver.evidence.spending import next_cost, rounded_cost
from solver.text.figures import format_in_full
from solver.text.language import format_number, tr
from solver.text.numbers import exact


def spent_sentence(allocation: Allocation) -> str:
    if not (budget := allocation.run.setup.budget):
        return ""
    figures = {
        "spent": _format_cost(allocation, allocation.exact_spent),
        "total": format_in_full(float(budget.total)),
    }
    if not allocation.is_amount_known:
        return tr(
            "Spent so far: {spent} of a budget of {total}. How many it pays for depends on the tie.",
            **figures,
        )
    if allocation.pending_tie:
        return tr(
            "Spent so far: {spent} of a budget of {total}, which pays for {posts} whoever wins the tie.",
            posts=allocation.case.noun.count(allocation.amount),
            **figures,
        )
    if not allocation.spent:
        return tr("Nothing is spent of the budget of {total}.", **figures)
    return tr("Spent: {spent} of a budget of {total}.", **figures)


def next_cost_sentences(allocation: Allocation, waiting: Sequence[RankedPost]) -> Iterator[str]:
    """They follow the sentence that says who would get one more post."""
    setup = allocation.run.setup
    if not setup.budget:
        return
    cost, left = next_cost(allocation, waiting), setup.budget.total - allocation.exact_spent
    left_as_printed = setup.budget.total - rounded_cost(allocation, allocation.exact_spent)
    figures = {"cost": _format_cost(allocation, cost), "left": format_in_full(float(left_as_printed))}
    first = [place.unit for place in waiting if place.rank == waiting[0].rank]
    if any(setup.exact_size(unit) != cost for unit in first):
        yield tr(
            "Depending on who won, that could cost up to {cost} more, and the budget has {left} left.",
            **figures,
        )
    else:
        yield tr("It would cost {cost}, and the budget has {left} left.", **figures)
    yield from needs_sentences(allocation, allocation.amount + 1, allocation.exact_spent + cost)
    if exact(setup.sizes[allocation.run.posts < setup.maximum].min()) <= left < cost:
        yield tr("Nothing cheaper jumps the queue.")


def needs_sentences(allocation: Allocation, amount: int, cost: Fraction) -> Iterator[str]:
    """Says what would have to grow for `amount` posts, which have that `cost`, to be handed out."""
    if not (budget := allocation.run.setup.budget):
        return
    figures = {"budget": _format_cost(allocation, cost), "amount": format_number(amount)}
    if cost <= budget.total:
        yield tr("The budget would cover that: only the amount would have to grow.")
    elif budget.amount and amount > budget.amount:
        yield tr("That would take a budget of {budget}, and an amount of {amount}.", **figures)
    else:
        yield tr("That would take a budget of {budget}.", **figures)


def _format_cost(allocation: Allocation, cost: Fraction) -> str:
    return format_in_full(float(rounded_cost(allocation, cost)))
