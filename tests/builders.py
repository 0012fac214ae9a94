"""Cases for the tests. All their data is invented."""

from dataclasses import replace

import numpy as np

from solver.allocation.result import allocate
from solver.allocation.ties import decide_in_order
from solver.case.case import Case
from solver.case.decisions import TieBasis
from solver.case.options import ModelOptions, Orientation, Returns, Scaling
from solver.case.restriction_text import parse_restrictions
from solver.case.restrictions import Restriction
from solver.case.rules import (
    OFFICE_RULES,
    Budget,
    Cut,
    EarlierYears,
    Eligibility,
    OfficeRule,
    PostSize,
    Reserve,
)
from solver.case.table import Column, Role, Table
from solver.errors import Refusal

PAPER_RESTRICTIONS = ("[Y1] >= [Y3]", "[Y2] >= [Y3]", "[Y3] >= [Y4]")
TRIPLETS = {"Small": (1, 10), "B": (2, 20), "A": (2, 20), "C": (2, 20), "Large": (3, 30)}


def restrictions(*texts):
    return tuple(restriction for text in texts for restriction in parse_restrictions(text))


def make_case(rows, amount=1, restrict=(), inputs=1, **fields):
    """`rows` maps each unit to its values. The columns are Unit, X1 (the resource), X2…, Y1, Y2…"""
    columns = [Column("Unit", Role.NAME, tuple(rows))]
    for index, values in enumerate(zip(*rows.values(), strict=True)):
        cells = tuple(value if isinstance(value, str | None) else float(value) for value in values)
        if index < inputs:
            columns.append(Column(f"X{index + 1}", Role.INPUT if index else Role.RESOURCE, cells))
        else:
            columns.append(Column(f"Y{index - inputs + 1}", Role.OUTPUT, cells))
    return with_rules(
        Case(Table(tuple(columns), (None,) * len(rows))),
        amount=amount,
        restrictions=restrictions(*restrict),
        **fields,
    )


def with_rules(case, **changes):
    """Like `replace`, but it also takes each setting of the rules, and each kind of rule, by a name."""
    kinds = {"restrictions": Restriction, "reserves": Reserve} | OFFICE_RULES
    settings = {name: changes.pop(name) for name in ("amount", "options", "tie_basis") if name in changes}
    for name in [name for name in changes if name in kinds]:
        given = changes.pop(name)
        if isinstance(given, str | int):
            given = kinds[name](given)
        case = case.with_rules(kinds[name], [given] if isinstance(given, OfficeRule) else given or ())
    return replace(case, rules=replace(case.rules, **settings), **changes)


def with_column(case, name, values):
    cells = tuple(value if isinstance(value, str | None) else float(value) for value in values)
    table = replace(case.table, columns=(*case.table.columns, Column(name, Role.IGNORED, cells)))
    return replace(case, table=table)


def named(data):
    return {f"U{index}": row for index, row in enumerate(np.asarray(data).tolist())}


def country_case(units, amount, **fields):
    """The benchmark's table: lognormal staff, and four outputs that roughly follow it."""
    random = np.random.default_rng(units)
    staff = np.maximum(3, np.round(random.lognormal(3.3, 0.5, (units, 1))))
    outputs = staff * random.lognormal(0, 0.3, (units, 4)) * random.lognormal(0, 0.15, (units, 1))
    return make_case(named(np.hstack([staff, outputs])), amount, PAPER_RESTRICTIONS, **fields)


def random_case(seed, most_units=9, fewest_units=2):
    """Any model and any kind of restriction, on data with zeros, duplicates and proportional rows."""
    random = np.random.default_rng(seed)

    def pick(options):
        return list(options)[random.integers(len(options))]

    units, inputs, outputs = (
        random.integers(fewest_units, most_units + 1),
        pick([1, 1, 2, 3]),
        pick([1, 2, 3, 4]),
    )
    shape = (units, inputs + outputs)
    data = pick([random.integers(1, 6, shape), random.integers(1, 200, shape), random.lognormal(2, 1, shape)])
    data = data.round(2) + 0.0
    data[:, 1:] *= random.random((units, shape[1] - 1)) > pick([0, 0, 0.2, 0.5])
    for _ in range(pick([0, 0, 1, 3])):
        data[random.integers(units)] = (data[random.integers(units)] * pick([1, 1, 2, 3])).round(2)
    data[0, -1] = max(data[0, -1], 1)

    xs, ys = [f"[X{i + 1}]" for i in range(inputs)], [f"[Y{i + 1}]" for i in range(outputs)]
    texts = []
    for _ in range(pick([0, 1, 1, 2, 3])):
        side = pick([ys, ys, xs])
        a, b, c = np.resize(random.permutation(side if len(side) > 1 else xs + ys), 3)
        kinds = [
            f"{a} >= {b}",
            f"{a} >= 2 * {b}",
            f"{a} = {b}",
            f"0.2 <= {a} / {b} <= 5",
            f"{a} + {b} >= {c}",
            f"{pick(xs)} >= 0.5 * {pick(ys)}",
            f"{a} >= {pick([0.001, 0.02, 0.2])}",
            f"{a} <= {pick([0.5, 2])}",
            f"share({pick(side)}) >= {pick([10, 30, 60])}%",
            f"share({pick(side)}) <= {pick([40, 80])}%",
        ]
        texts.append(pick(kinds))
    options = ModelOptions(pick(Scaling), pick([*Returns, Returns.CONSTANT]), pick(Orientation))
    case = make_case(named(data), int(random.integers(1, 16)), texts, inputs, options=options)
    case = with_rules(case, tie_basis=pick(TieBasis))
    if random.random() < 0.3:
        least = (random.random(units) < 0.3) + 0
        case = with_column(case, "Least", least)
        case = with_column(case, "Most", [pick([None, low, low + 1, low + 3]) for low in least])
        case = with_rules(case, minimum="Least", maximum="Most", amount=case.rules.amount + int(least.sum()))
    return case


def solvable(seeds):
    for seed in seeds:
        try:
            yield allocate(random_case(seed))
        except Refusal:
            continue


def random_office_case(seed, most_units=9):
    """`random_case`, with any of the office's rules."""
    case, random = random_case(seed, most_units), np.random.default_rng([seed, 1])
    count = len(case.table)
    if random.random() < 0.4:
        answers = [1, *(random.random(count - 1) < 0.8)]
        case = with_rules(with_column(case, "Applied", answers), eligibility=Eligibility("Applied"))
    if random.random() < 0.6:
        case = with_column(case, "Site", groups := random.choice(["a", "b", "c"], count).tolist())
        present = sorted({groups[row] for row in case.rows_taking_part})
        reserves = [
            Reserve("Site", each, int(random.integers(5))) for each in present if random.random() < 0.7
        ]
        case = with_rules(
            case, reserves=tuple(reserves[::-1]), amount=case.rules.amount + sum(r.posts for r in reserves)
        )
    if random.random() < 0.6:
        case = with_column(
            case, "Vacant", [[None, 0, 1, 2, 5][each] for each in random.integers(5, size=count)]
        )
        limit = [None, 2, "Vacant"][random.integers(3)]
        case = with_rules(case, cut=Cut(posts=int(random.integers(1, 8)), limit=limit))
    return case


def random_sized_case(seed, most_units=9):
    """`random_office_case`, with any of a post's size, a budget and earlier years."""
    case, random = random_office_case(seed, most_units), np.random.default_rng([seed, 2])
    count = len(case.table)
    if random.random() < 0.5:
        case = with_column(case, "Points", random.choice([0.6, 1, 1.65], count))
        case = with_rules(case, post_size=PostSize(["Points", "Points", 0.1, 1.65][random.integers(4)]))
    if random.random() < 0.4:
        case = with_column(case, "Won", [[None, 0, 1, 2][each] for each in random.integers(4, size=count)])
        case = with_rules(case, earlier_years=EarlierYears("Won"))
    if random.random() < 0.4:
        size = 0.1 if case.rules.post_size == 0.1 else 1
        total = round(float(case.rules.amount * size * random.uniform(0.5, 1.6)), int(random.integers(3)))
        case = with_rules(case, budget=Budget(total), amount=case.rules.amount * int(random.integers(2)))
    return case


def with_ties_decided(allocation):
    """Each for its first names."""
    while tie := allocation.pending_tie:
        allocation = decide_in_order(allocation, tie.units[: tie.places])
    return allocation


# A withdrawal ties in the east; the east's reserve goes to whoever gave; the west's reserve ties.
TWIN_CLINICS = with_rules(
    with_column(
        make_case({"East 1": (4, 40), "East 2": (4, 40), "West 1": (5, 90), "West 2": (5, 90)}, 2),
        "Region",
        ["East", "East", "West", "West"],
    ),
    cut=Cut(posts=1),
    reserves=(Reserve("Region", "West", 1), Reserve("Region", "East", 1)),
)


def office_allocations(seeds, most_units=7):
    for seed in seeds:
        try:
            yield with_ties_decided(allocate(random_office_case(seed, most_units)))
        except Refusal:
            continue
