"""What may leave the office: the columns that the result depends on, and those that the user picks."""

from dataclasses import replace

from solver.allocation.result import Allocation
from solver.case.alternatives import Method
from solver.case.case import Case
from solver.case.rules import OfficeRule, Rule
from solver.case.table import Role, Table
from solver.reading.preparing.calculate import recalculated
from solver.reading.preparing.join import Join


def needed_columns(case: Case) -> set[int]:
    """Finds the names, the columns in use or compared with, and all that those are calculated from."""
    table = case.table
    compared = (each.name for each in case.alternatives if each.name and each.method is not Method.PINNED)
    names = (index for index, column in enumerate(table.columns) if column.role is Role.NAME)
    read = (*names, *case.columns_in_use, *(index for name in compared for index in table.find(name)))
    return set().union(*map(table.behind, read))


def as_published(allocation: Allocation) -> Allocation:
    """Gives the same result from a case that holds nothing private. Every report is built from it."""
    case = allocation.case
    picked = {index for name in case.published for index in case.table.find(name)}
    table = _without_the_rest(_without_figures_of_absent_units(case, picked), needed_columns(case), picked)
    steps = replace(case.steps, items=tuple(step.as_published(table) for step in case.steps.items))
    steps = steps.without(*filter(_adds_nothing, steps.of(Join)))
    published = replace(
        case,
        table=table,
        raw=_headers_of(case.raw, table, case) if case.raw is not None and steps.reshapes else None,
        steps=steps,
        rules=case.rules.without(*(each for each in case.rules.items if _is_idle(each))),
    )
    return Allocation(published, allocation.run)


def _adds_nothing(join: Join) -> bool:
    """When all of a joined table's columns stay in the office, so do its file's name and its pairings."""
    return all(column.role is Role.NAME for column in join.table.columns)


def _is_idle(rule: Rule) -> bool:
    """It may name a private column or group. A restriction that is switched off is stated in the report."""
    return isinstance(rule, OfficeRule) and not rule.enabled


def _without_the_rest(table: Table, needed: set[int], picked: set[int]) -> Table:
    """A picked column goes out as its figures, where its formula would need a column that does not."""
    for index in picked:
        if not table.behind(index) <= needed | picked:
            table = table.with_column(index, replace(table.columns[index], formula=None))
    return recalculated(table.without_columns(set(range(len(table.columns))) - needed - picked))


def _without_figures_of_absent_units(case: Case, picked: set[int]) -> Table:
    """Keeps only what says that they take no part. If workload says it, a trial could let them in."""
    table, absent = case.table, set(range(len(case.table))).difference(case.rows_taking_part)
    deciding = (
        set().union(*map(table.behind, table.find(case.rules.eligible_column or ""))) if absent else set()
    )
    if not absent or any(table.columns[index].role is Role.OUTPUT for index in deciding):
        return table
    for index, column in enumerate(table.columns):
        if column.role is not Role.NAME and index not in deciding | picked:
            present = [None if row in absent else row for row in range(len(table))]
            table = table.with_column(index, column.with_rows(present))
    return table


def _headers_of(raw: Table, published: Table, case: Case) -> Table:
    """Keeps no row, and just enough for next year's file to be read the same way."""
    wanted = (*(c.header for c in published.columns), *(n for step in case.steps.items for n in step.columns))
    kept = {index for name in wanted for index in raw.find(name)}
    return raw.only_rows([]).without_columns(set(range(len(raw.columns))) - kept)
