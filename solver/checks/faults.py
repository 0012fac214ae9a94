"""Every fault of a case that shows before any score is computed."""

from collections.abc import Iterator
from dataclasses import replace

from solver.case.case import Case
from solver.case.columns import naming_fault
from solver.case.repeats import namesakes_fault, stacked_rows_fault
from solver.case.rules import Minimum, RuleWithLimit
from solver.case.table import ColumnUse, Role, Table
from solver.checks.cells import cell_faults, number_in
from solver.checks.rules import limit_by_unit, rule_faults
from solver.errors import Fault
from solver.limits import MAX_COLUMNS_IN_USE, MAX_POSTS, MAX_UNITS
from solver.progress import checkpoint
from solver.text.language import format_number, tr


def column_uses(case: Case) -> dict[int, ColumnUse]:
    """Says what each column in use must hold. No other column can stop a run."""
    uses = {index: use for name, use in case.rules.column_uses for index in case.table.find(name)}
    for index, column in enumerate(case.table.columns):
        if column.role is not Role.IGNORED:
            uses[index] = ColumnUse.NAME if column.role is Role.NAME else ColumnUse.NUMBER
    return uses


def case_faults(case: Case) -> list[Fault]:
    """The cells of a unit that takes no part are not checked."""
    if too_large := list(_size_faults(case)):
        return too_large
    table, named = case.participants, case.rules.column_uses
    headers = [*(column.name for column in table.scored_columns), *(name for name, _ in named)]
    faults = [*_role_faults(case.table), *filter(None, (naming_fault(table, name) for name in headers))]
    checked = [
        *sorted(column_uses(case).items()),
        *((index, use) for name, use in named for index in table.find(name)),
    ]
    for index, use in dict.fromkeys(checked):
        checkpoint()
        found = [_in_whole_table(case, each) for each in cell_faults(table, index, use)]
        faults += _explained(table, found) if use is ColumnUse.NAME and found else found
    faults += (fault for _, fault in rule_faults(case) if fault.row is None)
    return list(dict.fromkeys(faults)) or [_in_whole_table(case, each) for each in _zero_faults(case)]


def _explained(table: Table, name_faults: list[Fault]) -> list[Fault]:
    """Repeated names have one cause, and one way out."""
    if stacked := stacked_rows_fault(table):
        return [stacked]
    return [*filter(None, [namesakes_fault(table)]), *name_faults]


def _in_whole_table(case: Case, fault: Fault) -> Fault:
    """A fault that was found among the participants gets its row in the whole table."""
    return fault if fault.row is None else replace(fault, row=case.rows_taking_part[fault.row])


def _size_faults(case: Case) -> Iterator[Fault]:
    if len(case.table) > MAX_UNITS:
        problem = tr("The table has more than {limit} units.", limit=format_number(MAX_UNITS))
        yield Fault(problem, tr("Split it, for example by region."))
    if len(case.table.scored_columns) > MAX_COLUMNS_IN_USE:
        problem = tr("More than {limit} columns are in use.", limit=MAX_COLUMNS_IN_USE)
        yield Fault(problem, tr("Mark some of them as Not used."))
    limits = (each.limit for each in case.rules.in_force.items if isinstance(each, RuleWithLimit))
    for number in (case.rules.amount, case.rules.to_withdraw, *limits):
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
        if not any(each.numbers for each in table.columns if each.role is not Role.NAME):
            remedy = tr("Add a figure that shows what each unit already has.")
        yield Fault(tr("No column is the resource."), remedy)
    if not table.having(Role.OUTPUT):
        remedy = tr("Give the role Workload to each column that measures work.")
        if not any(each.numbers for each in table.having(Role.IGNORED, Role.INPUT)):
            remedy = tr("Add a figure that measures work.")
        yield Fault(tr("No column holds workload."), remedy)


def _zero_faults(case: Case) -> Iterator[Fault]:
    """A unit with nothing would bring every other's score to 0. Withdrawals come before minimums."""
    table, rules = case.participants, case.rules
    if not any(number_in(cell) for column in table.having(Role.OUTPUT) for cell in column.cells):
        yield Fault(tr("All workload is 0 for every unit."), tr("Choose columns that hold workload."))
    limit, remedy = rules.limit(Minimum), tr("Give it a minimum of 1, or remove it.")
    if rules.to_withdraw:
        limit = None
        remedy = tr(
            "Posts are taken away before any minimum is given. Give it a starting figure, or remove it."
        )
    inputs, resource = table.having(Role.RESOURCE, Role.INPUT), table.index_of(Role.RESOURCE) or 0
    starts = zip(*(column.cells for column in inputs), limit_by_unit(table, limit, 0), strict=True)
    for row, cells in enumerate(starts):
        if not any(map(number_in, cells)):
            problem = tr("Its resources are all 0, so its load cannot be found.")
            sheet = table.place_of(resource).sheet
            address = table.address(row, resource)
            yield Fault(problem, remedy, sheet, address, table.unit_names[row], inputs[0].name, row=row)
