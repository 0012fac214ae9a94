"""What is wrong with the office's rules, so that it can be marked on the rules concerned."""

import math
from collections import defaultdict

from solver.case.case import Case
from solver.case.columns import group_called, group_names, naming_fault, values_in
from solver.case.rules import Reserve
from solver.case.table import Role, cell_number
from solver.checks.cells import Use, cell_faults
from solver.checks.unit_limits import limit_by_unit, limit_fault
from solver.errors import Fault
from solver.text.language import format_list, format_number, quoted, tr
from solver.text.numbers import exact

_MOST_GROUPS_NAMED = 30


def office_faults(case: Case) -> list[Fault]:
    single = (eligibility_fault(case), grouping_fault(case), cut_fault(case))
    return [*filter(None, single), *reserve_faults(case).values()]


def eligibility_fault(case: Case) -> Fault | None:
    if (name := case.eligible_column) is None:
        return None
    if fault := naming_fault(case.table, name):
        return fault
    if len(case.table) and not case.rows_taking_part:
        return Fault(tr("No unit takes part."), tr("Put Yes or 1 for each that does."), column=name)
    return next(cell_faults(case.table, case.table.find(name)[0], Use.YES_OR_NO), None)


def grouping_fault(case: Case) -> Fault | None:
    if not case.grouping or not case.grouping.enabled:
        return None
    return naming_fault(case.table, case.grouping.column) or _other_column_fault(case, case.grouping.column)


def reserve_faults(case: Case) -> dict[int, Fault]:
    """By position. Reserves that are too many together share one fault."""
    faults, groups = {}, dict[str, int]()
    for position, reserve in enumerate(case.reserves):
        if not reserve.enabled:
            continue
        if fault := _own_fault(case, reserve):
            faults[position] = fault
        elif (group := group_called(case.participants, reserve.column, reserve.group) or "") in groups:
            problem = tr("There is more than one reserve for {group}.", group=quoted(group))
            faults[position] = faults[groups[group]] = Fault(problem, tr("Keep one of them."))
        else:
            groups[group] = position
    if (
        groups
        and not faults
        and (fault := _excess_fault(case, {g: case.reserves[p].posts for g, p in groups.items()}))
    ):
        return dict.fromkeys(groups.values(), fault)
    return faults


def cut_fault(case: Case) -> Fault | None:
    cut, table = case.cut_in_force, case.participants
    if fault := limit_fault(table, cut.limit):
        return fault
    resources = [cell_number(cell) for column in table.having(Role.RESOURCE) for cell in column.cells]
    if not cut.posts or not resources or None in resources:
        return None
    most = sum(
        map(
            min,
            zip(
                (spare_posts(each or 0) for each in resources),
                limit_by_unit(table, cut.limit, math.inf),
                strict=True,
            ),
        )
    )
    if cut.posts <= most:
        return None
    problem = tr(
        "{posts} cannot be taken away. The most is {most}, as each unit keeps at least 1 and its own limit.",
        posts=case.noun.count(cut.posts),
        most=format_number(most),
    )
    return Fault(problem, tr("Take fewer away, or raise the limits."))


def spare_posts(resource: float) -> float:
    """How many a unit can give and still keep 1."""
    return float(max(0, math.floor(exact(resource)) - 1))


def _other_column_fault(case: Case, column: str) -> Fault | None:
    if case.table.find(column) == case.table.find(case.group_column or column):
        return None
    problem = tr("The groups already go by {column}.", column=quoted(case.group_column or ""))
    return Fault(problem, tr("Use one column for all groups."), column=column)


def _own_fault(case: Case, reserve: Reserve) -> Fault | None:
    table = case.participants
    if fault := naming_fault(table, reserve.column) or _other_column_fault(case, reserve.column):
        return fault
    if group_called(table, reserve.column, reserve.group):
        return None
    known = format_list(map(quoted, values_in(table, table.find(reserve.column)[0])), _MOST_GROUPS_NAMED)
    problem = tr("No unit that takes part is in the group {group}.", group=quoted(reserve.group))
    return Fault(problem, tr("The groups are {groups}.", groups=known), column=reserve.column)


def _excess_fault(case: Case, reserved: dict[str, int]) -> Fault | None:
    """A group's minimums count toward its reserve."""
    table, minimums = case.participants, defaultdict[str, float](float)
    if limit_fault(table, case.minimum):
        return None
    for group, least in zip(
        group_names(table, case.group_column or ""), limit_by_unit(table, case.minimum, 0), strict=True
    ):
        minimums[group] += least
    needed = sum(max(least, reserved.get(group, 0)) for group, least in minimums.items())
    if needed <= case.amount:
        return None
    problem = tr(
        "The reserves and minimums need {total}, but the amount to hand out is {amount}.",
        total=format_number(needed),
        amount=format_number(case.amount),
    )
    return Fault(problem, tr("Reserve fewer, or raise the amount."))
