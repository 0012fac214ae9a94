"""What a user can do with a case: type figures, run it, decide its ties. Nothing here is from `evidence`."""

from collections import Counter
from dataclasses import dataclass, replace
from decimal import Decimal

from solver.allocation.result import Allocation, allocate
from solver.allocation.ties import decide, with_decision
from solver.case.rules import Budget
from solver.case.table import Role
from solver.errors import Refusal
from solver.reading.preparing.calculate import recalculated
from tests.builders import with_rules


def figure(case, unit, column):
    return case.table.columns[case.table.find(column)[0]].cells[case.table.unit_names.index(unit)]


def typed(case, figures):
    """`figures` maps (unit, column) to a number. Typing over a formula leaves the column as its values."""
    table, cells = case.table, {}
    for (unit, name), value in figures.items():
        (index,) = table.find(name)
        table = table.with_column(index, replace(table.columns[index], formula=None))
        cells[table.unit_names.index(unit), index] = float(value)
    return replace(case, table=recalculated(table.with_cells(cells)))


def workload_columns(case):
    """The outputs that are more than yes or no, and that no other such output is behind."""
    columns = enumerate(case.participants.columns)
    amounts = {index for index, each in columns if each.role is Role.OUTPUT and set(each.cells) - {0, 1}}
    return [case.table.columns[i].name for i in sorted(amounts) if case.table.behind(i) & amounts == {i}]


def risen(case, unit, percent):
    """Works the figures out in decimals, as on a calculator."""
    factor = 1 + Decimal(percent) / 100
    return typed(
        case, {(unit, c): Decimal(repr(figure(case, unit, c))) * factor for c in workload_columns(case)}
    )


@dataclass
class Played:
    """A case that was run afresh. The counters are by name; `won` and `given` leave out what lots decided."""

    allocation: Allocation
    won: Counter
    given: Counter
    given_by_lot: Counter
    drawn: list

    def net(self, unit):
        return self.won[unit] - self.given[unit]

    @property
    def open_ties(self):
        return [*self.drawn, *filter(None, [self.allocation.pending_tie])]


def played(case, original, decides_open_rounds=True):
    """Takes the original's decisions again, and draws lots for other early ties. None if it is refused."""
    unused = [
        (each.group, decision) for each, decision in zip(original.run.ties, original.decisions, strict=False)
    ]
    drawn, by_lot = [], {False: Counter(), True: Counter()}
    try:
        now = allocate(case.undecided())
        while tie := now.pending_tie:
            group = now.run.all_rounds[-1].group
            is_early = tie.is_withdrawal or group is not None
            alike = [each for each in unused if _question(each[1].tie) == _question(tie)]
            if alike and (is_early or decides_open_rounds):
                unused.remove(earlier := next((each for each in alike if each[0] == group), alike[0]))
                decision = decide(tie, earlier[1].chosen)
            elif is_early:
                decision = decide(tie, [], seed=0)
                drawn.append(tie)
                by_lot[tie.is_withdrawal].update(decision.chosen)
            else:
                break
            now = allocate(with_decision(now.case, decision), now)
    except Refusal:
        return None
    won, given = Counter(now.by_name(now.posts)), Counter(now.by_name(now.withdrawn))
    return Played(now, won - by_lot[False], given - by_lot[True], by_lot[True], drawn)


def with_amount(allocation, amount):
    """Any budget is lifted. The decisions stay, and lapse if their ties do. None if it is refused."""
    return _allocated(with_rules(allocation.case, amount=amount, budget=None))


def with_budget(allocation, total, amount):
    return _allocated(with_rules(allocation.case, amount=amount, budget=Budget(float(total))))


def sizes(allocation):
    """Gives what a post adds, by the name of each unit that takes part."""
    case, size = allocation.case, allocation.case.rules.post_size
    return {
        unit: Decimal(f"{figure(case, unit, size) if isinstance(size, str) else size:.12g}")
        for unit in allocation.units
    }


def _allocated(case):
    try:
        return allocate(case)
    except Refusal:
        return None


def _question(tie):
    return tie.units, tie.places, tie.is_withdrawal
