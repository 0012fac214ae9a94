"""What a unit is told that it would have taken: more workload, or more posts."""

import re
from decimal import Decimal

from solver.report.topics.reasons import unit_section
from solver.report.topics.rise import rise_section
from tests.claims import user

_RISE = r"With ([\d,.]+)% more of all its workload, it would end with (\d+) posts? more: (.*?)\.(?: |$)"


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

    outputs, risen = allocation.model.output_names, user.workload_columns(case)
    if "Night" in outputs:
        assert "Yes/no columns stay" in text, text
    if "not even a thousand times" in text:
        for times in (2, 10, 1000):
            assert gain_with(user.risen(case, unit, 100 * (times - 1)))[0] <= 0, (unit, times, text)
        yield "not even a thousandfold"
        return
    percent, posts, figures = re.search(_RISE, text).groups()
    percent = Decimal(percent.replace(",", ""))
    gain, after = gain_with(user.risen(case, unit, percent))
    assert gain == int(posts), (unit, gain, text)
    assert bool(after.drawn) == ("drawn here by lot" in text), (unit, text)
    assert gain_with(user.risen(case, unit, percent - Decimal("0.1")))[0] <= 0, (unit, "one step less", text)
    yield "rise to win"

    printed = {name: _number(new) for name, new in re.findall(r"(\w+) \S+ → ([\d,.]+)", figures)}
    edited = user.typed(case, {(unit, name): value for name, value in printed.items() if name in risen})
    assert gain_with(edited)[0] == int(posts), (unit, "the printed figures", text)
    for name in outputs:
        stated = printed.get(name, user.figure(case, unit, name))
        assert abs(user.figure(edited, unit, name) - stated) <= 2e-4 * stated, (unit, name, text)
    yield "printed figures"


def _extra_posts(allocation, unit, text):
    amount, own = allocation.case.rules.amount, allocation.by_name(allocation.posts)[unit]

    def gain_with(extra):
        other = user.with_amount(allocation, amount + extra)
        return other and other.by_name(other.posts)[unit] - own

    if found := re.search(r"would come with ([\d,]+) posts? more to hand out, ([\d,]+) in all", text):
        extra, total = (int(_number(each)) for each in found.groups())
        assert (total, gain_with(extra)) == (amount + extra, 1), (unit, text)
        assert gain_with(extra - 1) <= 0, (unit, "one post fewer", text)
        yield "extra posts"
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
