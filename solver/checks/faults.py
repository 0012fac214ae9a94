"""Every fault of a case that shows before any number is computed."""

from collections.abc import Iterator
from dataclasses import replace

from solver.case.case import Case
from solver.case.columns import naming_fault
from solver.case.repeats import namesakes_fault, stacked_rows_fault
from solver.case.table import Role, Table
from solver.checks.cells import Use, cell_faults
from solver.checks.office import office_faults
from solver.checks.restrictions import restriction_faults
from solver.errors import Fault
from solver.limits import MAX_COLUMNS_IN_USE, MAX_POSTS, MAX_UNITS
from solver.progress import checkpoint
from solver.text.language import format_number, tr


def column_uses(case: Case) -> dict[int, Use]:
    """What each column in use must hold. No other column can stop a run."""
    uses = {index: use for name, use in columns_named_by_rules(case) for index in case.table.find(name)}
    for index, column in enumerate(case.table.columns):
        if column.role is not Role.IGNORED:
            uses[index] = Use.NAME if column.role is Role.NAME else Use.NUMBER
    return uses


def case_faults(case: Case) -> list[Fault]:
    """The cells of a unit that takes no part are not checked."""
    if too_large := list(_size_faults(case)):
        return too_large
    table, named = case.participants, columns_named_by_rules(case)
    headers = [*(column.name for column in table.scored_columns), *(name for name, _ in named)]
    faults = [*_role_faults(case.table), *filter(None, (naming_fault(table, name) for name in headers))]
    checked = [
        *sorted(column_uses(case).items()),
        *((index, use) for name, use in named for index in table.find(name)),
    ]
    for index, use in dict.fromkeys(checked):
        checkpoint()
        found = [in_whole_table(case, each) for each in cell_faults(table, index, use)]
        faults += _explained(table, found) if use is Use.NAME and found else found
    rules = [
        *restriction_faults(table, case.restrictions).values(),
        *(f for f in office_faults(case) if f.row is None),
    ]
    return list(dict.fromkeys([*faults, *rules]))


def _explained(table: Table, name_faults: list[Fault]) -> list[Fault]:
    """Repeated names have one cause, and one way out."""
    if stacked := stacked_rows_fault(table):
        return [stacked]
    return [*filter(None, [namesakes_fault(table)]), *name_faults]


def in_whole_table(case: Case, fault: Fault) -> Fault:
    """For a fault that was found among the participants."""
    return fault if fault.row is None else replace(fault, row=case.rows_taking_part[fault.row])


def columns_named_by_rules(case: Case) -> list[tuple[str, Use]]:
    limits = ((limit, Use.LIMIT) for limit in (case.minimum, case.maximum, case.cut_in_force.limit))
    uses = [(case.group_column, Use.LABEL), (case.eligible_column, Use.YES_OR_NO), *limits]
    return [(name, use) for name, use in uses if isinstance(name, str)]


def _size_faults(case: Case) -> Iterator[Fault]:
    if len(case.table) > MAX_UNITS:
        problem = tr("The table has more than {limit} units.", limit=format_number(MAX_UNITS))
        yield Fault(problem, tr("Split it, for example by region."))
    if len(case.table.scored_columns) > MAX_COLUMNS_IN_USE:
        problem = tr("More than {limit} columns are in use.", limit=MAX_COLUMNS_IN_USE)
        yield Fault(problem, tr("Mark some of them as Not used."))
    for number in (case.amount, case.minimum, case.maximum, case.cut_in_force.posts, case.cut_in_force.limit):
        if isinstance(number, int) and not 0 <= number <= MAX_POSTS:
            problem = tr("{number} cannot be used as an amount or a limit.", number=number)
            yield Fault(problem, tr("Give a whole number from 0 to {limit}.", limit=format_number(MAX_POSTS)))


def _role_faults(table: Table) -> Iterator[Fault]:
    if not len(table):
        yield Fault(tr("The table has no units."), tr("Add a row for each unit."))
    if len(table.having(Role.NAME)) != 1:
        yield Fault(tr("No column names the units."), tr("Give one column the role Name."))
    if len(table.having(Role.RESOURCE)) != 1:
        remedy = tr("Give the role Resource to the column that shows what each unit already has.")
        yield Fault(tr("No column is the resource."), remedy)
    if not table.having(Role.OUTPUT):
        yield Fault(
            tr("No column holds workload."), tr("Give the role Workload to each column that measures work.")
        )
