"""What may leave the office: the columns that the result depends on, and those that the user picks."""

from dataclasses import replace

from solver.allocation.result import Allocation
from solver.case.alternatives import Method
from solver.case.case import Case
from solver.case.steps import Join
from solver.case.table import Role, Table
from solver.reading.preparing.calculate import recalculated


def needed_columns(case: Case) -> set[int]:
    """The names, the columns in use or compared with, and all that those are calculated from."""
    table = case.table
    compared = (each.name for each in case.alternatives if each.name and each.method is not Method.PINNED)
    names = (index for index, column in enumerate(table.columns) if column.role is Role.NAME)
    read = (*names, *case.columns_in_use, *(index for name in compared for index in table.find(name)))
    return set().union(*map(table.behind, read))


def as_published(allocation: Allocation) -> Allocation:
    """The same result, from a case that holds nothing private. Every report is built from this one."""
    case = allocation.case
    picked = {index for name in case.published for index in case.table.find(name)}
    table = _without_the_rest(_without_figures_of_absent_units(case, picked), needed_columns(case), picked)
    published = replace(
        case,
        table=table,
        raw=_headers_of(case.raw, table, case) if case.raw is not None and case.steps.reshapes else None,
        steps=replace(case.steps, joins=tuple(_join_in(table, each) for each in case.steps.joins)),
        minimum_off=None,
        maximum_off=None,
        eligibility=case.eligibility if case.eligible_column else None,
        grouping=case.grouping if case.grouping and case.grouping.enabled else None,
        reserves=tuple(case.reserves_in_force),
        cut=case.cut if case.cut and case.cut.enabled else None,
    )
    return Allocation(published, allocation.run)


def _without_the_rest(table: Table, needed: set[int], picked: set[int]) -> Table:
    """A picked column goes out as its figures, where its formula would need a column that does not."""
    for index in picked:
        if not table.behind(index) <= needed | picked:
            table = table.with_column(index, replace(table.columns[index], formula=None))
    return recalculated(table.without_columns(set(range(len(table.columns))) - needed - picked))


def _without_figures_of_absent_units(case: Case, picked: set[int]) -> Table:
    """Keeps only what says that they take no part. If workload says it, a trial could let them in."""
    table, absent = case.table, set(range(len(case.table))).difference(case.rows_taking_part)
    deciding = set().union(*map(table.behind, table.find(case.eligible_column or ""))) if absent else set()
    if not absent or any(table.columns[index].role is Role.OUTPUT for index in deciding):
        return table
    for index, column in enumerate(table.columns):
        if column.role is not Role.NAME and index not in deciding | picked:
            present = [None if row in absent else row for row in range(len(table))]
            table = table.with_column(index, column.with_rows(present))
    return table


def _headers_of(raw: Table, published: Table, case: Case) -> Table:
    """No row, and just enough for next year's file to be read the same way."""
    steps = case.steps
    wanted = (
        *(c.header for c in published.columns),
        *(only.column for only in steps.only),
        steps.names_within or "",
    )
    kept = {index for name in wanted for index in raw.find(name)}
    return raw.only_rows([]).without_columns(set(range(len(raw.columns))) - kept)


def _join_in(published: Table, join: Join) -> Join:
    """The joined table, cut down to what the published one shows of it."""
    source = join.table.file, join.table.sheet
    columns = (
        replace(column.as_read(), place=None, origin=None)
        for column in published.columns
        if column.role is Role.NAME or (column.place and (column.place.file, column.place.sheet) == source)
    )
    table = replace(join.table, columns=tuple(columns), origins=(None,) * len(published))
    units = set(published.unit_names)
    return Join(table, tuple(pair for pair in join.pairings if pair[0] in units))
