"""What may leave the office: the columns that the result depends on, and those that the user picks."""

from dataclasses import replace

from solver.allocation.result import Allocation
from solver.case.alternatives import Method
from solver.case.case import Case
from solver.case.letterhead import Letterhead
from solver.case.rules import OfficeRule, Rule
from solver.case.steps import Step
from solver.case.table import Column, Role, Table
from solver.case.takes import Missing
from solver.reading.preparing.calculate import recalculated
from solver.reading.preparing.earlier_winners import EarlierWinners
from solver.reading.preparing.join import Join
from solver.reading.takes.source import RecordSource


def needed_columns(case: Case) -> set[int]:
    """Finds the names, the columns in use or compared with, and all that those are calculated from."""
    table = case.table
    names = (index for index, column in enumerate(table.columns) if column.role is Role.NAME)
    read = (*names, *case.columns_in_use, *compared_columns(case))
    return set().union(*map(table.behind, read))


def compared_columns(case: Case) -> set[int]:
    names = (each.name for each in case.alternatives if each.name and each.method is not Method.PINNED)
    return {index for name in names for index in case.table.find(name)}


def picked_columns(case: Case) -> set[int]:
    return {index for name in case.published for index in case.table.find(name)}


def as_published(allocation: Allocation) -> Allocation:
    """Gives the same result from a case that holds nothing private. Every report is built from it."""
    case = allocation.case
    picked = picked_columns(case)
    table = _without_the_rest(_without_figures_of_absent_units(case, picked), needed_columns(case), picked)
    steps = replace(case.steps, items=_published_steps(case, table))
    published = replace(
        case,
        table=table,
        raw=_headers_of(case.raw, table, case) if case.raw is not None and steps.reshapes else None,
        steps=steps,
        rules=case.rules.without(*(each for each in case.rules.items if _is_idle(each))),
    )
    return Allocation(published, allocation.run)


def without_letterhead(allocation: Allocation) -> Allocation:
    """A workbook shows no logo and no signatories, so the case that it carries hides none."""
    return Allocation(replace(allocation.case, letterhead=Letterhead()), allocation.run)


def _published_steps(case: Case, table: Table) -> tuple[Step, ...]:
    """The codes that a list is matched with stay in the office, but the take that gives them is stated."""
    steps, described = list[Step](), table
    for step in reversed(case.steps.items):
        published = step.as_published(described if isinstance(step, RecordSource) else table)
        if _adds_nothing(published):
            continue
        steps.insert(0, published)
        if isinstance(published, RecordSource) and not published.lists_units:
            codes = (
                Column(key.ours, Role.IGNORED, (None,) * len(table)) for key in published.keys if key.ours
            )
            described = replace(described, columns=(*described.columns, *codes))
    return tuple(steps)


def _adds_nothing(step: Step) -> bool:
    """When all of another file's columns stay in the office, so do its name and its pairings."""
    if isinstance(step, RecordSource):
        return not (step.takes or step.lists_units or step.missing is Missing.OUT)
    if isinstance(step, EarlierWinners):
        return not step.results
    return isinstance(step, Join) and all(column.role is Role.NAME for column in step.table.columns)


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
