"""The waiting list, and the order of posts."""

import re
from collections import Counter
from decimal import Decimal

from solver.report.topics.front_page import front_page
from solver.report.topics.order import next_post_sentence, order_section
from tests.claims import user
from tests.claims.reading import names_in
from tests.claims.spending import STEP


def waiting_list(allocation, random):
    (text,) = next(each for each in front_page(allocation, None) if each.title == "Waiting list").paragraphs
    amount, own = allocation.amount, _posts(allocation)
    if "cannot be told" in text:
        assert allocation.run.stops_before_open_rounds or not user.with_amount(allocation, amount + 1), text
        yield "waiting list cannot be told"
    elif "No unit is next" in text:
        larger = user.with_amount(allocation, amount + 1)
        assert (_posts(larger), larger.pending_tie) == (own, None), text
        yield "no unit is next"
    else:
        places = [(int(rank), unit) for rank, unit in re.findall(r"(\d+)\. ([A-Z]\w+)", text)]
        last = random.choice(places)[0]
        served = Counter(unit for rank, unit in places if rank <= last)
        extra = served.total() - allocation.remaining  # a pending tie's places are filled first
        assert _posts(user.with_amount(allocation, amount + extra)) == own + served, text
        yield "waiting list"
        if allocation.case.rules.budget is not None:
            needed = Decimal(re.search(rf"\b{last}\. \w+ \((.+?)\)", text)[1])
            # A smaller budget than the case's own might not cover whoever could have won a reserve.
            if needed > allocation.case.rules.budget:
                assert _posts(user.with_budget(allocation, needed, 0)) == own + served, text
                assert user.with_budget(allocation, needed - STEP, 0).amount < amount + extra, text
                yield "budget on the waiting list"


def one_more_post(allocation, _):
    if not (text := next_post_sentence(allocation)):
        return
    larger = user.with_amount(allocation, allocation.amount + 1)
    if "would go to" in text:
        assert _posts(larger) == _posts(allocation) + Counter(names_in(text, allocation)), text
    else:
        tied, named = set(larger.pending_tie.units), set(names_in(text, allocation))
        others = re.search(r"(\d+) others", text)
        assert named <= tied and len(tied - named) == (int(others[1]) if others else 0), text
        places = re.search(r"for (\d+) posts", text)
        assert larger.pending_tie.places == (int(places[1]) if places else 1), text
    yield "one more post"


def order_of_posts(allocation, random):
    """With a smaller amount, the rows up to it stand, but for equals across the cut."""
    rows = [
        (rank, unit)
        for rank, unit, _, rule, *_ in order_section(allocation).listings[0].rows
        if "Tied" not in rule
    ]
    assert Counter(unit for _, unit in rows) == _posts(allocation)
    amount = allocation.amount - random.randint(1, 2)
    if amount < 1 or not allocation.is_amount_known or not (smaller := user.with_amount(allocation, amount)):
        return
    equals = Counter(rank for rank, _ in rows)
    standing = Counter(unit for rank, unit in rows if rank + equals[rank] - 1 <= amount)
    if allocation.run.stops_before_open_rounds:
        standing = _posts(allocation)
    assert _posts(smaller) == standing, (amount, rows)
    yield "order of posts"


def _posts(allocation):
    return +Counter(allocation.by_name(allocation.posts))
