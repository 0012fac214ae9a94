"""The notes on a unit that sets the pace, and on work that no other unit has, against the second solver."""

import re
from dataclasses import replace

import numpy as np
from pytest import approx

from solver.allocation.result import allocate
from solver.case.rules import Maximum, Minimum
from solver.errors import Refusal
from tests.claims import user
from tests.claims.scores import reference_for, scored_rounds
from tests.reference import Reference

_PACE = (
    r"“(\w+)” sets the pace .* load of ([\d.]+)% beside it, and of ([\d.]+)% without it\. .* "
    r"“(\w+)” and “(\w+)”: (\S+) ÷ (\S+) is (\S+), and the next unit has (\S+)\.$"
)
_SOLE = r"only “(\w+)” has any (.*)\. It won round (\d+) at 100%.* would have been ([\d.]+)%"
# A load is printed with two decimals, and one just short of 100% as 99.99%.
_PRINTED = 0.011


def notes(allocation, random):
    """Notes are rare, so the case is also tried with the slips that bring them."""
    for each in (allocation, *_with_slips(allocation, random)):
        for note in each.advice:
            if found := re.search(_PACE, note):
                _check_pace(each, *found.groups())
                yield "sets the pace"
            elif found := re.search(_SOLE, note):
                _check_sole_work(each, *found.groups())
                yield "work that no other has"
            else:
                assert "sets the pace" not in note and "has any" not in note, note


def _with_slips(allocation, random):
    case, unit = allocation.case, random.choice(allocation.units)
    outputs = allocation.model.output_names
    too_much = {(unit, name): 10 * user.figure(case, unit, name) for name in outputs}
    its_alone = {(name, outputs[-1]): name == unit for name in allocation.names}
    for figures in (too_much, its_alone):
        try:
            slipped = allocate(user.typed(case, figures))
            _ = slipped.advice
        except Refusal:
            continue
        yield slipped


def _check_pace(allocation, name, beside, without, output_name, input_name, *figures):
    reference, unit, rules = reference_for(allocation), allocation.units.index(name), allocation.case.rules
    posts, compared = np.zeros(len(allocation.units)), list(range(len(allocation.units)))
    if not allocation.withdrawals:
        posts = reference.limits(rules.limit(Minimum), 0)
        if allocation.rounds[0].group is None:
            compared = np.flatnonzero(posts < reference.limits(rules.limit(Maximum), np.inf)).tolist()
    others, added = [each for each in compared if each != unit], posts * reference.limits(rules.post_size, 1)
    for stated, frontier in ((beside, compared), (without, others)):
        median = np.median([reference.score(each, added, frontier) for each in others])
        assert float(stated) == approx(100 * median, abs=_PRINTED)

    def pair(each):
        return [user.figure(allocation.case, allocation.units[each], c) for c in (output_name, input_name)]

    output, resource = pair(unit)
    runner_up = max(top / bottom for top, bottom in map(pair, others) if bottom)
    stated = [float(each.replace(",", "")) for each in figures]
    assert stated == approx([output, resource, output / resource, runner_up], rel=1e-3)


def _check_sole_work(allocation, name, columns, number, load):
    case, unit, columns = allocation.case, allocation.units.index(name), re.findall(r"“(\w+)”", columns)
    round_, posts, compared = next(
        each
        for each in scored_rounds(allocation, reference_for(allocation), unit)
        if each[0] is allocation.rounds[int(number) - 1]
    )
    assert unit in round_.awarded
    for column in columns:
        assert [each for each in compared if user.figure(case, allocation.units[each], column)] == [unit]
    table = allocation.table
    table = table.with_cells({(unit, table.find(column)[0]): 0.0 for column in columns})
    without = Reference(replace(case, table=table)).score(unit, posts, compared)
    assert without < 1 - 1e-7 and float(load) == approx(100 * without, abs=_PRINTED)
