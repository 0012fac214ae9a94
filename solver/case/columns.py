"""Finds the columns that a user names, and gives them their roles."""

from collections.abc import Sequence
from dataclasses import replace

from solver.case.table import Cell, Column, Role, Table, cell_text, loose_key, name_key, sort_key
from solver.errors import Fault, Refusal
from solver.limits import MAX_COLUMNS_IN_USE
from solver.text.language import format_list, quoted, tr
from solver.text.numbers import readings


def sole_column(table: Table, name: str) -> int:
    """Finds the one column called `name`. Refuses if there is none, or more than one."""
    if fault := naming_fault(table, name):
        raise Refusal(fault)
    return table.find(name)[0]


def as_headed(table: Table, names: Sequence[str]) -> tuple[str, ...]:
    """Spells the names as the table does. Refuses any that names no column, or more than one."""
    return tuple(dict.fromkeys(table.columns[sole_column(table, name)].name for name in names))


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


def name_in_use_fault(name: str) -> Fault:
    return Fault(tr("There is already a column {name}.", name=quoted(name)), tr("Choose another name."))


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


def values_in(table: Table, index: int) -> list[str]:
    return values_of(table.columns[index])


def values_of(column: Column) -> list[str]:
    """Lists the column's different values, in order."""
    cells = sorted(set(column.labels) - {None}, key=lambda cell: (sort_key(cell), cell_text(cell)))
    return list({loose_key(text): text for text in map(cell_text, cells)}.values())


def is_value(cell: Cell, value: str) -> bool:
    if isinstance(cell, float) and cell in readings(value).values():
        return True
    return loose_key(cell_text(cell)) == loose_key(value)


def cells_called(column: Column, value: str) -> set[Cell]:
    """Finds the cells that a user means by `value`. A yes answers to the file's word for it, and to 1."""
    pairs = set(zip(column.cells, column.labels, strict=True))
    return {cell for cell, label in pairs if is_value(label, value) or is_value(cell, value)}


def group_names(table: Table, column: str) -> list[str]:
    """Gives each row's group, spelt one way. A blank cell gives none."""
    index = table.find(column)[0]
    spellings = {loose_key(name): name for name in values_in(table, index)}
    labels = table.columns[index].labels
    names = {label: spellings.get(loose_key(cell_text(label)), "") for label in set(labels)}
    return [names[label] for label in labels]


def group_called(table: Table, column: str, name: str) -> str | None:
    found = table.columns[table.find(column)[0]]
    meant, pairs = cells_called(found, name), zip(found.cells, group_names(table, column), strict=True)
    return next((group for cell, group in pairs if group and cell in meant), None)
