"""What is wrong with a case's rules, so that it can be marked on the rules concerned."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import singledispatch
from itertools import product

from solver.case.case import Case
from solver.case.columns import group_called, group_names, naming_fault, values_in
from solver.case.rules import (
    Budget,
    Cut,
    Eligibility,
    Grouping,
    Limit,
    Maximum,
    Minimum,
    OfficeRule,
    PostSize,
    Reserve,
)
from solver.case.table import ColumnUse, Role, Table, cell_number
from solver.checks.cells import cell_faults, number_in
from solver.checks.restrictions import restriction_faults
from solver.errors import Fault
from solver.limits import LARGEST_VALUE, MAX_POSTS, SMALLEST_VALUE
from solver.text.figures import format_figure
from solver.text.language import format_list, format_number, quoted, tr
from solver.text.numbers import exact

_MOST_GROUPS_NAMED = 30


def rule_faults(case: Case) -> Iterator[tuple[int, Fault]]:
    """Each fault comes with its rule's place in the list. Rules that are at fault together share one."""
    yield from restriction_faults(case.table, case.rules.items).items()
    sound_reserves = {}
    for place, rule in enumerate(case.rules.items):
        if rule.enabled and isinstance(rule, OfficeRule):
            faults = [fault] if (fault := _column_fault(rule, case)) else list(_faults(rule, case))
            yield from product([place], faults)
            if isinstance(rule, Reserve) and not faults:
                sound_reserves[place] = rule
    yield from _faults_among_reserves(case, sound_reserves)


def limit_by_unit(table: Table, limit: Limit | float, blank: float) -> list[float]:
    if isinstance(limit, str):
        return [number_in(cell, blank) for cell in table.columns[table.find(limit)[0]].cells]
    return [float(blank if limit is None else limit)] * len(table)


def spare_posts(resource: float, size: float) -> float:
    """A unit can give this many and still keep one post's worth."""
    return float(max(0, exact(resource) // exact(size) - 1))


def most_posts(case: Case) -> int:
    """No more than this are handed out, whoever wins. The case may be unfinished."""
    rules = case.rules
    if rules.budget is None or not 0 <= rules.budget <= LARGEST_VALUE:
        return rules.amount
    affordable = int(exact(rules.budget) // exact(min(_sound_sizes(case), default=1)))
    return min(affordable, rules.amount or affordable)


def _column_fault(rule: OfficeRule, case: Case) -> Fault | None:
    table = case.participants
    for name in rule.columns:
        if fault := naming_fault(table, name):
            return fault
        if rule.use is not ColumnUse.LABEL:
            return next(cell_faults(table, table.find(name)[0], rule.use), None)
    return None


def _sound_limits(kind: type[Minimum | Maximum], case: Case, blank: float) -> list[float]:
    """A limit that cannot be read has a fault of its own, and counts here as none."""
    rule = case.rules.in_force.one(kind)
    limit = rule.limit if rule and not _column_fault(rule, case) else None
    return limit_by_unit(case.participants, limit, blank)


def _sound_sizes(case: Case) -> list[float]:
    """Sizes that cannot be used have a fault of their own, and count here as 1."""
    rule = case.rules.in_force.one(PostSize)
    is_sound = rule and not _column_fault(rule, case) and not any(_faults(rule, case))
    return limit_by_unit(case.participants, case.rules.post_size if is_sound else 1, 1)


def _exceeds_amount(posts: float, case: Case) -> bool:
    return posts > case.rules.amount and not case.rules.stops_by_budget_alone


@singledispatch
def _faults(rule: OfficeRule, case: Case) -> Iterator[Fault]:
    """A rule is checked here once its columns are known to be sound."""
    yield from ()


@_faults.register
def _eligibility_faults(rule: Eligibility, case: Case) -> Iterator[Fault]:
    if len(case.table) and not case.rows_taking_part:
        yield Fault(tr("No unit takes part."), tr("Put Yes or 1 for each that does."), column=rule.column)


@_faults.register
def _limit_faults(rule: Minimum | Maximum, case: Case) -> Iterator[Fault]:
    lows, highs = _sound_limits(Minimum, case, 0), _sound_limits(Maximum, case, math.inf)
    for unit, low, high in zip(case.participants.unit_names, lows, highs, strict=True):
        if low > high:
            values = {"low": format_number(low), "high": format_number(high)}
            problem = tr("Its minimum of {low} is above its maximum of {high}.", **values)
            yield Fault(problem, tr("Change one of the two."), unit=unit)
    if isinstance(rule, Minimum) and _exceeds_amount(sum(lows), case):
        problem = tr(
            "The minimums add up to {total}, but the amount to hand out is {amount}.",
            total=format_number(sum(lows)),
            amount=format_number(case.rules.amount),
        )
        yield Fault(problem, tr("Lower the minimums or raise the amount."))


@_faults.register
def _cut_faults(rule: Cut, case: Case) -> Iterator[Fault]:
    table = case.participants
    resources = [cell_number(cell) for column in table.having(Role.RESOURCE) for cell in column.cells]
    if not rule.posts or not resources or None in resources:
        return
    spare = map(spare_posts, (each or 0 for each in resources), _sound_sizes(case))
    if rule.posts > (most := sum(map(min, spare, limit_by_unit(table, rule.limit, math.inf)))):
        problem = tr(
            "{posts} cannot be taken away. The most is {most}, as each unit keeps at least {post} and its "
            "own limit.",
            post=case.noun.count(1),
            posts=case.noun.count(rule.posts),
            most=format_number(most),
        )
        yield Fault(problem, tr("Take fewer away, or raise the limits."))


@_faults.register
def _size_faults(rule: PostSize, case: Case) -> Iterator[Fault]:
    if not isinstance(rule.size, str) and not SMALLEST_VALUE <= rule.size <= LARGEST_VALUE:
        problem = tr("A post cannot add {size}.", size=format_number(rule.size))
        yield Fault(problem, tr("Type a number above 0."))


@_faults.register
def _budget_faults(rule: Budget, case: Case) -> Iterator[Fault]:
    """What the reserves cost depends on who wins them, so the rounds check that."""
    lows = _sound_limits(Minimum, case, 0)
    cost = sum(int(low) * exact(size) for low, size in zip(lows, _sound_sizes(case), strict=True) if low)
    if not 0 <= rule.total <= LARGEST_VALUE:
        problem = tr("{total} cannot be used as a budget.", total=format_number(rule.total))
        yield Fault(problem, tr("Type a number of 0 or more."))
    elif cost > exact(rule.total):
        figures = {"cost": format_figure(float(cost)), "total": format_figure(rule.total)}
        problem = tr("The minimums cost {cost}, but the budget is {total}.", **figures)
        yield Fault(problem, tr("Lower the minimums or raise the budget."))
    elif most_posts(case) > MAX_POSTS:
        problem = tr("The budget could pay for more than {posts}.", posts=case.noun.count(MAX_POSTS))
        yield Fault(problem, tr("Check the budget and the size of a post, or give an amount too."))


@_faults.register
def _group_faults(rule: Grouping | Reserve, case: Case) -> Iterator[Fault]:
    table, column = case.participants, case.rules.group_column or ""
    if table.find(rule.column) != table.find(column):
        problem = tr("The groups already go by {column}.", column=quoted(column))
        yield Fault(problem, tr("Use one column for all groups."), column=rule.column)
    elif isinstance(rule, Reserve) and not group_called(table, column, rule.group):
        known = format_list(map(quoted, values_in(table, table.find(column)[0])), _MOST_GROUPS_NAMED)
        problem = tr("No unit that takes part is in the group {group}.", group=quoted(rule.group))
        yield Fault(problem, tr("The groups are {groups}.", groups=known), column=rule.column)


def _faults_among_reserves(case: Case, sound: dict[int, Reserve]) -> Iterator[tuple[int, Fault]]:
    groups = {place: group_called(case.participants, r.column, r.group) or "" for place, r in sound.items()}
    counts = Counter(groups.values())
    for place, group in groups.items():
        if counts[group] > 1:
            problem = tr("There is more than one reserve for {group}.", group=quoted(group))
            yield place, Fault(problem, tr("Keep one of them."))
    if sound and len(counts) == len(case.rules.in_force.of(Reserve)):
        yield from product(
            sound, _excess_faults(case, {groups[place]: r.posts for place, r in sound.items()})
        )


def _excess_faults(case: Case, reserved: dict[str, int]) -> Iterator[Fault]:
    """A group's minimums count toward its reserve."""
    groups = group_names(case.participants, case.rules.group_column or "")
    minimums = defaultdict[str, float](float)
    for group, least in zip(groups, _sound_limits(Minimum, case, 0), strict=True):
        minimums[group] += least
    needed = sum(max(least, reserved.get(group, 0)) for group, least in minimums.items())
    if _exceeds_amount(needed, case):
        problem = tr(
            "The reserves and minimums need {total}, but the amount to hand out is {amount}.",
            total=format_number(needed),
            amount=format_number(case.rules.amount),
        )
        yield Fault(problem, tr("Reserve fewer, or raise the amount."))
