"""Tells units of one name apart by another column: Springfield (Illinois)."""

from dataclasses import replace

from solver.case.columns import group_names, sole_column
from solver.case.table import Role, Table
from solver.errors import Fault, Refusal
from solver.text.language import tr


def with_names_within(table: Table, column: str) -> Table:
    """A row that leaves the column blank keeps its bare name."""
    if (names := table.index_of(Role.NAME)) is None or sole_column(table, column) == names:
        remedy = tr("Choose another, or name the units by another (command line: --names).")
        raise Refusal(
            Fault(tr("This column holds the names themselves."), remedy, table.sheet, column=column)
        )
    cells = (
        f"{cell} ({group})" if isinstance(cell, str) and group else cell
        for cell, group in zip(table.columns[names].cells, group_names(table, column), strict=True)
    )
    return table.with_column(names, replace(table.columns[names], cells=tuple(cells)))
