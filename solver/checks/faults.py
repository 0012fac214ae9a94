"""Turns a case into the numbers that the rounds work on, or refuses it with every fault at once."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.case.case import Case, Limit, TieBasis
from solver.case.table import Role, Table, name_key
from solver.checks.cells import Use, cell_faults, number_in
from solver.checks.repeats import stacked_rows_fault
from solver.checks.restrictions import as_in_table, restriction_faults
from solver.dea.model import Floats, Model
from solver.errors import Fault, Refusal
from solver.limits import MAX_COLUMNS_IN_USE, MAX_POSTS, MAX_UNITS
from solver.progress import checkpoint
from solver.text.language import format_list, format_number, quoted, tr


@dataclass(frozen=True, eq=False)
class Setup:
    model: Model
    amount: int
    minimum: Floats
    maximum: Floats  # infinite where there is none
    tie_basis: TieBasis


def set_up(case: Case) -> Setup:
    if faults := case_faults(case):
        raise Refusal(*faults)
    table, columns = case.table, case.table.scored_columns
    model = Model(
        units=table.unit_names,
        columns=tuple(column.name for column in columns),
        input_count=len(table.having(Role.RESOURCE, Role.INPUT)),
        data=np.column_stack([[number_in(cell) for cell in column.cells] for column in columns]),
        restrictions=tuple(as_in_table(each, table) for each in case.restrictions if each.enabled),
        options=case.options,
    )
    minimum, maximum = _limits(table, case.minimum, 0), _limits(table, case.maximum, math.inf)
    setup = Setup(model, case.amount, minimum, maximum, case.tie_basis)
    if faults := list(_number_faults(setup, case)):
        raise Refusal(*faults)
    return setup


def column_uses(case: Case) -> dict[int, Use]:
    """What each column in use must hold. No other column can stop a run."""
    uses: dict[int, Use] = {}
    for limit in (case.minimum, case.maximum):
        uses |= dict.fromkeys(case.table.find(limit) if isinstance(limit, str) else [], Use.LIMIT)
    for index, column in enumerate(case.table.columns):
        if column.role is not Role.IGNORED:
            uses[index] = Use.NAME if column.role is Role.NAME else Use.NUMBER
    return uses


def sole_column(table: Table, name: str) -> int:
    """Where the one column called `name` stands. Refuses if there is none, or more than one."""
    if fault := naming_fault(table, name):
        raise Refusal(fault)
    return table.find(name)[0]


def naming_fault(table: Table, name: str) -> Fault | None:
    found = table.find(name)
    if not found:
        known = format_list((quoted(column.name) for column in table.columns), most=MAX_COLUMNS_IN_USE)
        problem = tr("There is no column {name}.", name=quoted(name))
        remedy = tr("The columns are {names}.", names=known)
        if name_key(name) in map(name_key, table.unit_names):
            remedy = tr("A row has that name. Turn the table so that each unit has a row.")
        return Fault(problem, remedy, sheet=table.sheet)
    if len(found) > 1:
        cells = format_list(filter(None, map(table.header_address, found)))
        problem, remedy = tr("More than one column has this header."), tr("Rename or remove all but one.")
        return Fault(problem, remedy, table.sheet, cells, column=table.columns[found[0]].name)
    return None


def case_faults(case: Case) -> list[Fault]:
    table, uses = case.table, column_uses(case)
    if too_large := list(_size_faults(case)):
        return too_large
    limits = [limit for limit in (case.minimum, case.maximum) if isinstance(limit, str)]
    headers = [*(column.name for column in table.scored_columns), *limits]
    faults = [*_role_faults(table), *filter(None, (naming_fault(table, name) for name in headers))]
    for index, use in sorted(uses.items()):
        checkpoint()
        stacked = stacked_rows_fault(table) if use is Use.NAME else None
        faults += [stacked] if stacked else cell_faults(table, index, use)
    for index in (index for limit in limits for index in table.find(limit) if uses[index] is not Use.LIMIT):
        faults += cell_faults(table, index, Use.LIMIT)
    return list(dict.fromkeys([*faults, *restriction_faults(table, case.restrictions).values()]))


def _size_faults(case: Case) -> Iterator[Fault]:
    if len(case.table) > MAX_UNITS:
        problem = tr("The table has more than {limit} units.", limit=format_number(MAX_UNITS))
        yield Fault(problem, tr("Split it, for example by region."))
    if len(case.table.scored_columns) > MAX_COLUMNS_IN_USE:
        problem = tr("More than {limit} columns are in use.", limit=MAX_COLUMNS_IN_USE)
        yield Fault(problem, tr("Mark some of them as Ignored."))
    for number in (case.amount, case.minimum, case.maximum):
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
        yield Fault(tr("No column is an output."), tr("Give the role Output to each kind of workload."))


def _limits(table: Table, limit: Limit, blank: float) -> Floats:
    if isinstance(limit, str):
        return np.array([number_in(cell, blank) for cell in table.columns[table.find(limit)[0]].cells], float)
    return np.full(len(table), float(blank if limit is None else limit))


def _number_faults(setup: Setup, case: Case) -> Iterator[Fault]:
    model = setup.model
    if not model.has_output.any():
        yield Fault(tr("Every output is 0 for every unit."), tr("Choose columns that hold workload."))
    if (total := float(setup.minimum.sum())) > setup.amount:
        problem = tr(
            "The minimums add up to {total}, but the amount to hand out is {amount}.",
            total=format_number(total),
            amount=format_number(setup.amount),
        )
        yield Fault(problem, tr("Lower the minimums or raise the amount."))
    for unit in np.flatnonzero(setup.minimum > setup.maximum):
        low, high = format_number(setup.minimum[unit]), format_number(setup.maximum[unit])
        problem = tr("Its minimum of {low} is above its maximum of {high}.", low=low, high=high)
        yield Fault(problem, tr("Change one of the two."), unit=model.units[unit])
    table = case.table
    resource = table.columns.index(table.having(Role.RESOURCE)[0])
    for row in np.flatnonzero(~model.has_input(setup.minimum)).tolist():
        yield Fault(
            tr("Its inputs are all 0, so it cannot be scored."),
            tr("Give it a minimum of 1, or remove it."),
            table.sheet,
            table.address(row, resource),
            model.units[row],
            model.columns[0],
            row=row,
        )
