"""Finds the columns that a user names, and gives them their roles."""

from collections.abc import Sequence
from dataclasses import replace

from solver.case.table import Role, Table, name_key
from solver.errors import Fault, Refusal
from solver.limits import MAX_COLUMNS_IN_USE
from solver.text.language import format_list, quoted, tr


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
            remedy = tr(
                "A row has that name. If the units are in columns, say so (command line: --units-in columns)."
            )
        return Fault(problem, remedy, sheet=table.sheet)
    if len(found) > 1:
        cells = format_list(filter(None, map(table.header_address, found)))
        problem, remedy = tr("More than one column has this header."), tr("Rename or remove all but one.")
        return Fault(problem, remedy, table.sheet, cells, column=table.columns[found[0]].name)
    return None


def with_roles(table: Table, inputs: Sequence[str], outputs: Sequence[str]) -> Table:
    """The first input is the resource. Columns that are not named are ignored."""
    roles = {index: Role.NAME for index, column in enumerate(table.columns) if column.role is Role.NAME}
    wanted = [(name, Role.INPUT if place else Role.RESOURCE) for place, name in enumerate(inputs)]
    faults = []
    for name, role in (*wanted, *((name, Role.OUTPUT) for name in outputs)):
        if fault := naming_fault(table, name):
            faults.append(fault)
        elif (index := table.find(name)[0]) in roles:
            faults.append(
                Fault(tr("The column is named more than once."), tr("Give it one role."), column=name)
            )
        else:
            roles[index] = role
    if faults:
        raise Refusal(*faults)
    columns = (
        replace(column, role=roles.get(index, Role.IGNORED)) for index, column in enumerate(table.columns)
    )
    return replace(table, columns=tuple(columns))
