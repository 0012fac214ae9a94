"""What a unit is told that it would have taken: more workload, or more posts."""

import re
from decimal import Decimal

from solver.report.topics.reasons import unit_section
from solver.report.topics.rise import rise_section
from tests.claims import user
from tests.claims.spending import check_needs

_RISE = r"With ([\d,.]+)% more of all its workload, it would ([a-z ]+) (\d+) posts?(.*?): (.*?)\.(?: |$)"


def outlook(allocation, random):
    unit = random.choice(allocation.units)
    text = " ".join(rise_section(allocation, allocation.units.index(unit)).paragraphs)
    if "once the tie is decided" in text:
        assert allocation.run.stops_before_open_rounds, text
        return
    yield from _rise(allocation, unit, text)
    yield from _extra_posts(allocation, unit, text)


def _rise(allocation, unit, text):
    case, before = allocation.case, allocation.by_name(allocation.net)[unit]

    def gain_with(edited):
        after = user.played(edited, allocation, decides_open_rounds=False)
        if not after or unit in after.allocation.absent:
            return 0, after
        return after.net(unit) - after.given_by_lot[unit] - before, after

    if "more workload would bring it nothing" in text:
        assert gain_with(user.risen(case, unit, 900))[0] <= 0 == case.rules.hands_out == before, text
        return
    outputs, risen = allocation.model.output_names, user.workload_columns(case)
    if "Night" in outputs:
        assert "Yes/no columns stay" in text, text
    if "not even a thousand times" in text:
        for times in (2, 10, 1000):
            assert gain_with(user.risen(case, unit, 100 * (times - 1)))[0] <= 0, (unit, times, text)
        yield "not even a thousandfold"
        return
    percent, verb, posts, rest, figures = re.search(_RISE, text).groups()
    percent = Decimal(percent.replace(",", ""))
    gain, after = gain_with(user.risen(case, unit, percent))
    assert gain == int(posts), (unit, gain, text)
    assert bool(after.drawn) == ("drawn here by lot" in text), (unit, text)
    assert gain_with(user.risen(case, unit, percent - Decimal("0.1")))[0] <= 0, (unit, "one step less", text)
    yield "rise to win"
    yield from _whose_case(allocation, unit, verb, rest, int(posts), after)

    printed = {name: _number(new) for name, new in re.findall(r"(\w+) \S+ → ([\d,.]+)", figures)}
    edited = user.typed(case, {(unit, name): value for name, value in printed.items() if name in risen})
    gain, after = gain_with(edited)
    even = re.search(r"would even leave it (\d+) posts better off", text)
    assert gain == int(even[1] if even else posts), (unit, "the printed figures", text)
    if not even:
        yield from _whose_case(allocation, unit, verb, rest, gain, after)
    for name in outputs:
        stated = printed.get(name, user.figure(case, unit, name))
        assert abs(user.figure(edited, unit, name) - stated) <= 6e-4 * stated, (unit, name, text)
    yield "printed figures"
    counts = [
        name for name in risen if all(user.figure(case, each, name) % 1 == 0 for each in allocation.units)
    ]
    if counts:
        is_whole = all(printed.get(name, 0) % 1 == 0 for name in counts)
        yield "whole counts" if is_whole else "counts that no whole number would do for"


def _whose_case(allocation, unit, verb, rest, posts, after):
    """The gain is put as a post kept, won back, received or added, as is true of this unit."""
    gave, received = (allocation.by_name(each)[unit] for each in (allocation.withdrawn, allocation.posts))
    gives = after.given[unit] + after.given_by_lot[unit]
    truths = {
        "have kept": gave - gives == posts and (f"{gives} rather than {gave}" if gives else "none") in rest,
        "have won back": gives == gave >= received + posts,
        "be": gave > 0,
        "end with": received > 0 == gave,
        "have received": received == gave == 0,
    }
    assert truths[verb], (unit, verb, rest)
    yield f"would {verb}"


def _extra_posts(allocation, unit, text):
    amount, own = allocation.amount, allocation.by_name(allocation.posts)[unit]

    def gain_with(extra):
        other = user.with_amount(allocation, amount + extra)
        return other and other.by_name(other.posts)[unit] - own

    if found := re.search(
        r"would (?:come|win one back) with ([\d,]+) posts? more to hand out, ([\d,]+) in all", text
    ):
        extra, total = (int(_number(each)) for each in found.groups())
        assert (total, gain_with(extra)) == (amount + extra, 1), (unit, text)
        assert gain_with(extra - 1) <= 0, (unit, "one post fewer", text)
        yield "extra posts"
        if allocation.case.rules.budget is not None:
            check_needs(allocation, text, total)
            yield "budget for its turn"
    elif found := re.search(r"even ([\d,]+) posts? more would give it none", text):
        assert gain_with(int(_number(found[1]))) == 0, (unit, text)
        yield "even many more posts"
    elif "the run would stop before its turn" in text:
        assert gain_with(1000) is None and not gain_with(1), (unit, text)
        yield "more posts cannot be played"
    else:
        assert "at its maximum" in " ".join(unit_section(allocation, allocation.units.index(unit)).paragraphs)


def _number(text):
    return float(text.replace(",", ""))
