"""Who would gain and lose if some figures were otherwise. The case itself stays as it is."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from solver.allocation.result import Allocation, allocate
from solver.case.columns import sole_column
from solver.case.formulas.tree import columns_of
from solver.case.table import Column, Table, name_key
from solver.errors import Fault, Refusal
from solver.reading.preparing.calculate import recalculated
from solver.text.language import tr


class Correction(NamedTuple):
    unit: str
    column: str
    value: float


def correctable_columns(table: Table) -> list[str]:
    """Those in use, with the figures behind a calculated one in its place."""

    def behind(column: Column) -> Iterator[str]:
        if not column.formula:
            yield column.name
        for name in sorted(columns_of(column.formula)) if column.formula else ():
            yield from behind(table.columns[table.find(name)[0]])

    return list(dict.fromkeys(name for column in table.scored_columns for name in behind(column)))


def corrected(allocation: Allocation, corrections: Iterable[Correction]) -> Allocation:
    table, cells = allocation.case.table, {}
    rows = {name_key(name): row for row, name in enumerate(table.unit_names)}
    for unit, name, value in corrections:
        if name_key(unit) not in rows:
            raise Refusal(Fault(tr("The table has no such unit."), tr("Check its spelling."), unit=unit))
        if table.columns[column := sole_column(table, name)].formula:
            remedy = tr("Try one of the figures that it is calculated from.")
            raise Refusal(Fault(tr("It is calculated from other columns."), remedy, column=name))
        cells[rows[name_key(unit)], column] = float(value)
    return allocate(replace(allocation.case, table=recalculated(table.with_cells(cells))))


def moves(before: Allocation, after: Allocation) -> dict[str, int]:
    """The units that end with more posts or fewer, and by how many."""
    old, new = before.by_name(before.net), after.by_name(after.net)
    return {name: new[name] - posts for name, posts in old.items() if new[name] != posts}
