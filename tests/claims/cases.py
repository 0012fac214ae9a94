"""Invented cases, built from raw rows. Figures are few and round, so that ties and thresholds are met."""

from dataclasses import dataclass, field, replace
from random import Random

from solver.case.columns import with_roles
from solver.case.decisions import TieBasis
from solver.case.options import ModelOptions, Orientation, Returns, Scaling, Trials
from solver.case.rules import Budget, Cut, EarlierYears, Eligibility, Grouping, PostSize, Reserve
from solver.case.steps import Repeated, Steps
from solver.case.table import Column, Role, Table
from solver.case.takes import Key, parse_take
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.join import Join
from solver.reading.preparing.replay import new_case
from solver.reading.takes.source import ListFile, RecordSource
from solver.reading.takes.taking import taken
from solver.request.parsing import parse_calculations, with_calculations
from tests.builders import restrictions, with_rules
from tests.solver.reading.takes.lists import records_of

YEARS = (2025.0, 2026.0)
# Each unit has two rows in use, and both hold its figure.
TAKES = {
    "Staff": "sum([Staff] / 2)",
    "Books": "mean([Books])",
    "Courses": "max([Courses])",
    **{name: f"value([{name}])" for name in ("Applied", "Site", "Private")},
}


@dataclass
class Draft:
    """What an office would say, before it is a case."""

    random: Random
    units: list[str]
    twins: dict[str, str]  # a unit, and the one whose figures it copies
    figures: dict[str, list] = field(default_factory=dict)
    joined: list[str] = field(default_factory=list)  # the figures that come from a second table
    listed: list[str] = field(default_factory=list)  # those that are taken from a list of records
    steps: Steps = field(default_factory=Steps)
    formulas: list[str] = field(default_factory=list)
    inputs: list[str] = field(default_factory=list)
    outputs: list[str] = field(default_factory=list)
    rules: dict = field(default_factory=dict)  # keywords for `with_rules`

    def happens(self, chance):
        return self.random.random() < chance

    def add_column(self, name, choices):
        drawn = {unit: self.random.choice(choices) for unit in self.units}
        cells = (drawn[self.twins.get(unit, unit)] for unit in self.units)
        self.figures[name] = [float(cell) if isinstance(cell, int) else cell for cell in cells]
        return name

    def add_formula(self, name, text):
        self.formulas.append(f"{name} = {text}")
        return name

    def threshold(self):
        """At or just beside some unit's work, where a small change crosses it."""
        return round(self.random.choice(self.figures["Work"]) * self.random.choice([1, 1, 1.01, 1.15]), 2)


def figures(draft):
    draft.inputs = [draft.add_column("Staff", [2, 3, 4, 4, 6, 6, 7.5, 12])]
    draft.outputs = [draft.add_column("Work", [40, 60, 80, 100, 100, 120, 137, 200, 333.3])]
    draft.add_column("Books", [0, 1, 2, 3, 5, 8])
    draft.add_column("Private", ["on leave", "retiring"])
    if draft.happens(0.15):
        draft.inputs.append(draft.add_column("Rooms", [1, 2, 3, 5]))
    if draft.happens(0.5):
        draft.outputs.append(draft.add_column("Courses", [0, 4, 6, 8, 9, 12, 20]))
    if draft.happens(0.15):
        draft.outputs.append(draft.add_column("Night", [0, 1]))
    draft.rules["amount"] = draft.random.randint(0, 4)


def idle_unit(draft):
    """Its turn never comes. That is rare here, as it takes a thousand rounds to show."""
    if draft.happens(0.03):
        for name in draft.outputs:
            draft.figures[name][-1] = 0.0


def calculated_outputs(draft):
    if draft.happens(0.4):
        texts = ["2 * [Books] + 1", "[Work] / 7 + [Books]", "min([Work], 110)", "if([Work] >= 115, 1, 0)"]
        draft.outputs.append(draft.add_formula("Points", draft.random.choice(texts)))


def model(draft):
    pick, texts = draft.random.choice, []
    returns = Returns.VARIABLE if draft.happens(0.15) else Returns.CONSTANT
    if len(draft.outputs) > 1 and draft.happens(0.6):
        a, b = (f"[{name}]" for name in draft.random.sample(draft.outputs, 2))
        kinds = [f"{a} >= {b}", f"{a} >= 2 * {b}", f"0.2 <= {a} / {b} <= 5", f"{a} >= 0.02"]
        texts.append(pick([*kinds, f"share({a}) >= 30%"]))
    if draft.happens(0.1):
        texts.append("[Staff] >= 0.7")  # cannot hold once a unit has grown enough
    draft.rules |= {
        "options": ModelOptions(pick(list(Scaling)), returns, pick(list(Orientation))),
        "restrictions": restrictions(*texts),
        "tie_basis": pick(list(TieBasis)),
        "trials": Trials(pick([0, 2, 2, 20]), 2),
    }


def eligibility(draft):
    if draft.happens(0.25):
        draft.rules["eligibility"] = Eligibility(draft.add_column("Applied", [1, 1, 1, 0]))
    elif draft.happens(0.35):
        text = f"or([Work] {draft.random.choice(['>=', '>=', '<='])} {draft.threshold()}, [Books] >= 3)"
        draft.rules["eligibility"] = Eligibility(draft.add_formula("Qualifies", text))


def limits(draft):
    if draft.happens(0.2):
        draft.rules["minimum"] = draft.add_column("Least", [0, 0, 0, 1])
        draft.rules["amount"] += int(sum(draft.figures["Least"]))
    if draft.happens(0.2):
        draft.rules["maximum"] = draft.add_formula("Cap", f"if([Work] >= {draft.threshold()}, 3, 1)")
    elif draft.happens(0.3):
        draft.rules["maximum"] = draft.random.choice([1, 2, draft.add_column("Most", [None, 1, 2])])


def groups(draft):
    if not draft.happens(0.7):
        return
    if draft.happens(0.2):
        column = draft.add_formula("Band", f"if([Work] >= {(threshold := draft.threshold())}, 2, 1)")
        names = {"2" if work >= threshold else "1" for work in draft.figures["Work"]}
    else:
        column = draft.add_column("Site", ["East", "West"])
        names = set(draft.figures[column])
    kept = {name: draft.random.randint(1, 2) for name in sorted(names) if draft.happens(0.7)}
    draft.rules["grouping"] = Grouping(column)
    draft.rules["reserves"] = tuple(Reserve(column, *each) for each in kept.items())
    draft.rules["amount"] += sum(kept.values())


def cut(draft):
    if draft.happens(0.4):
        limit = draft.random.choice([None, None, 1, draft.add_column("Vacant", [None, 0, 1, 2])])
        draft.rules["cut"] = Cut(posts=draft.random.randint(1, 2), limit=limit)
    draft.rules["amount"] = draft.rules["amount"] or int("cut" not in draft.rules)


def post_size(draft):
    if draft.happens(0.35):
        column = draft.add_column("Size", [0.6, 1, 1.65]) if draft.happens(0.7) else None
        if column and draft.happens(0.5):  # twins then tie at different costs
            draft.random.shuffle(draft.figures[column])
        draft.rules["post_size"] = PostSize(column or draft.random.choice([0.1, 1.65]))


def budget(draft):
    if draft.happens(0.35):
        size = 0.1 if draft.rules.get("post_size") == PostSize(0.1) else 1
        total = (draft.rules["amount"] or 1) * size * draft.random.uniform(0.5, 1.8)
        draft.rules["budget"] = Budget(round(total, draft.random.randint(0, 2)))
        if draft.happens(0.5):
            draft.rules["amount"] = 0


def earlier_years(draft):
    if draft.happens(0.3):
        draft.rules["earlier_years"] = EarlierYears(draft.add_column("Won", [0, 0, 1, 2]))


def steps(draft):
    chosen = [Steps(), Steps((ChooseRows("Year", ("2026",)),)), Steps((Combine(Repeated.MEAN),))]
    draft.steps = draft.random.choice(chosen)
    if draft.happens(0.5):
        draft.joined = ["Staff", "Private"]


def records(draft):
    if draft.happens(0.4):
        free = [name for name in draft.figures if name in TAKES and name not in draft.joined]
        draft.listed = [name for name in free if draft.happens(0.7)]


FEATURES = (
    *(figures, idle_unit, calculated_outputs, model, eligibility, limits, groups, cut),
    *(post_size, budget, earlier_years, steps, records),
)


def random_case(seed):
    """May refuse, as may running it."""
    random = Random(seed)
    units = ["Alder", "Birch", "Cedar", "Elm", "Fir", "Oak"][: random.randint(3, 6)]
    twins = {unit: units[row - 1] for row, unit in enumerate(units) if row % 2 and random.random() < 0.5}
    draft = Draft(random, units, twins)
    for feature in FEATURES:
        feature(draft)
    return _built(draft)


def _built(draft):
    own = {name: cells for name, cells in draft.figures.items() if name not in draft.joined + draft.listed}
    raw = {"Unit": draft.units, **own}
    if draft.steps.reshapes:
        raw = {name: cells * len(YEARS) for name, cells in raw.items()}
        raw["Year"] = [year for year in YEARS for _ in draft.units]
        raw["Work"] = [work + 10 for work in own["Work"]] + [
            work - 10 if draft.steps.of(Combine) else work for work in own["Work"]
        ]
    joins = ()
    if draft.joined:
        other = {"Unit": [unit.upper() for unit in draft.units]} | {n: draft.figures[n] for n in draft.joined}
        joins = (Join(_table({name: cells[::-1] for name, cells in other.items()}, "staff.csv")),)
    start, steps = _table(raw, "work.csv"), draft.steps.adding(*joins)
    if draft.listed:
        source, rows = _list_of_records(draft)
        start, steps, _ = taken(start, steps.adding(source), {source.list_file: rows})
    case = new_case(start, steps).case
    table = with_calculations(case.table, parse_calculations(draft.formulas))
    return with_rules(replace(case, table=with_roles(table, draft.inputs, draft.outputs)), **draft.rules)


def _list_of_records(draft):
    """One row of each unit is not chosen, and one name matches no unit."""
    columns = {"Unit": [*draft.units * 3, "Private practice"]}
    columns["Status"] = ["Active"] * 2 * len(draft.units) + ["on leave"] * len(draft.units) + ["Active"]
    columns |= {name: [*draft.figures[name] * 3, draft.figures[name][0]] for name in draft.listed}
    takes = tuple(parse_take(f"{name} = {TAKES[name]} where [Status] = 'Active'") for name in draft.listed)
    source = RecordSource(ListFile("people.csv"), takes, (Key("Unit"),))
    return source, records_of(_table(columns, "people.csv"))


def _table(columns, file):
    made = tuple(
        Column(name, Role.IGNORED if index else Role.NAME, tuple(cells), index)
        for index, (name, cells) in enumerate(columns.items())
    )
    return Table(made, tuple(range(1, len(made[0].cells) + 1)), file, header_origin=0)
