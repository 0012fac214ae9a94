"""What is said of a budget, of the size of a post and of earlier years."""

import re
from dataclasses import replace
from decimal import Decimal

from pytest import approx

from solver.allocation.result import allocate
from solver.allocation.ties import decide, with_decision
from solver.case.alternatives import Alternative, Method
from solver.report.topics.comparison import comparison_section
from solver.report.topics.reasons import unit_section
from solver.report.topics.result import allocation_section, result_sentences
from tests.claims import user
from tests.claims.reading import columns_of

_FIGURE = r"(\d+(?:,\d{3})*(?:\.\d+)?)"
# No size or budget here has a smaller part.
STEP = Decimal("0.01")


def before_and_after(allocation, _):
    columns = columns_of(allocation_section(allocation).listings[0])
    for (unit, size), net in zip(user.sizes(allocation).items(), allocation.net, strict=True):
        assert columns["Staff after"][unit] == approx(columns["Staff before"][unit] + net * float(size))
    yield "before and after"


def spending(allocation, _):
    if (total := allocation.case.rules.budget) is None:
        return
    text, sizes = " ".join(result_sentences(allocation)), user.sizes(allocation)
    spent = sum(posts * size for posts, size in zip(allocation.posts, sizes.values(), strict=True))
    stated = re.search(f"Spent(?: so far)?: {_FIGURE} of a budget of {_FIGURE}", text)
    assert (
        _figures(stated) == [spent, Decimal(str(total))]
        if stated
        else "Nothing is spent" in text and not spent
    )
    assert spent <= Decimal(str(total)) and ("so far" in text) == bool(allocation.pending_tie), text
    assert ("depends on the tie" in text) == allocation.run.stops_before_open_rounds, text
    yield "spent"
    if found := re.search(r"pays for (\d+) posts? whoever wins", text):
        tie = allocation.pending_tie
        dearest = sorted(tie.units, key=sizes.get)[-tie.places :]
        decided = allocate(with_decision(allocation.case, decide(tie, dearest)))
        assert sum(decided.posts) == int(found[1]) and decided.spent <= total, text
        yield "paid for, whoever wins"
    if found := re.search(f"cost (?:up to )?{_FIGURE}(?: more)?, and the budget has {_FIGURE} left", text):
        cost, left = _figures(found)
        assert left == Decimal(str(total)) - spent, text
        needed = check_needs(allocation, text, allocation.amount + 1)
        assert needed == spent + cost if needed else cost <= left, text
        yield "cost of the next post"


def other_methods(allocation, _):
    """D'Hondt gets the posts that the budget pays for here, and is told if its own would cost more."""
    if (total := allocation.case.rules.budget) is None:
        return
    case = replace(allocation.case, alternatives=(Alternative(Method.DHONDT, "Staff"),))
    table, loads = comparison_section(allocate(case, allocation)).listings
    (*_, own_note), (label, *_, note) = loads.rows
    posts, stated = columns_of(table)[label], int(re.search(r"known to pay for (\d+)", own_note)[1])
    assert stated == sum(allocation.posts) + allocation.remaining or allocation.pending_tie, own_note
    assert posts["Total"] == stated or "Tie for" in note, note
    cost = sum(posts[unit] * size for unit, size in user.sizes(allocation).items())
    passes = re.search(f"spend at least {_FIGURE}", note)
    assert _figures(passes) == [cost] and cost > total if passes else cost <= Decimal(str(total)), note
    yield "other methods under a budget"


def check_needs(allocation, text, amount):
    """Raises what the text says must grow, which gives `amount` where one step less does not."""
    rules = allocation.case.rules
    found = re.search(f"take a budget of {_FIGURE}(?:, and an amount of {_FIGURE})?", text)
    if not found:
        assert "only the amount would have to grow" in text and rules.amount, text
        assert _paid_for(allocation, rules.budget, amount) == amount, text
        return None
    needed, given = _figures(found)[0], int(_figures(found)[1]) if found[2] else rules.amount
    assert _paid_for(allocation, needed, given) == amount, text
    assert _paid_for(allocation, needed - STEP, given) < amount, ("one step less", text)
    return needed


def _paid_for(allocation, budget, amount):
    """Posts that no unit can take, as each is at its maximum, cost nothing."""
    again = user.with_budget(allocation, budget, amount)
    is_full = (again.run.posts >= again.run.setup.maximum).all()
    return sum(again.posts) if is_full else again.amount


def passed_over(allocation, random):
    unit, case = random.randrange(len(allocation.units)), allocation.case
    text = " ".join(unit_section(allocation, unit).paragraphs)
    if "the budget ran out" in text:
        assert case.rules.budget is not None and allocation.amount != (case.rules.amount or None), text
        yield "the budget ran out"
    received = allocation.run.minimums.tolist()
    for round_ in allocation.rounds:
        for each, outcome in round_.outcomes.items():
            words = allocation.describe(outcome)
            column = case.rules.earlier_column
            won_earlier = column and user.figure(case, allocation.units[each], column)
            if "earlier year" in words:
                assert won_earlier and not received[each]
                yield "won in an earlier year"
            assert "already received" not in words or received[each]
            assert "nothing so far" not in words or not (received[each] or won_earlier)
        for each in round_.awarded:
            received[each] += 1


def _figures(found):
    return [Decimal(each.replace(",", "")) for each in found.groups() if each]
