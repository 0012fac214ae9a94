"""Who would gain and lose if some figures were otherwise. The case itself stays as it is."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from solver.allocation.result import Allocation
from solver.allocation.setup import set_up
from solver.case.case import Case
from solver.case.columns import sole_column
from solver.case.table import Role, name_key
from solver.errors import Fault, Refusal
from solver.evidence.reruns import Rerun, rerun, run_to_the_end
from solver.reading.preparing.calculate import recalculated
from solver.text.language import tr


class Correction(NamedTuple):
    unit: str
    column: str
    value: float


def correctable_columns(case: Case) -> list[str]:
    """Lists the columns in use, scored ones first. A calculated one gives way to those behind it."""
    table = case.table
    in_use = sorted(case.columns_in_use, key=lambda index: not table.columns[index].is_scored)
    behind = (table.columns[each] for index in in_use for each in sorted(table.behind(index)))
    return list(dict.fromkeys(c.name for c in behind if not c.formula and c.name != case.rules.group_column))


def corrected(allocation: Allocation, corrections: Iterable[Correction]) -> Rerun:
    return rerun(allocation, set_up(corrected_case(allocation.case, corrections)))


def corrected_case(case: Case, corrections: Iterable[Correction]) -> Case:
    table, cells = case.table, {}
    rows = {name_key(name): row for row, name in enumerate(table.unit_names)}
    for unit, name, value in corrections:
        if name_key(unit) not in rows:
            raise Refusal(Fault(tr("The table has no such unit."), tr("Check its spelling."), unit=unit))
        if table.columns[column := sole_column(table, name)].formula:
            remedy = tr("Try one of the figures that it is calculated from.")
            raise Refusal(Fault(tr("It is calculated from other columns."), remedy, column=name))
        if table.columns[column].role is Role.NAME:
            raise Refusal(
                Fault(tr("It holds the units' names."), tr("Try a column of figures."), column=name)
            )
        cells[rows[name_key(unit)], column] = float(value)
    return replace(case, table=recalculated(table.with_cells(cells)))


def net_changes(before: Allocation, after: Rerun) -> dict[str, tuple[int, int]]:
    """Gives the net change as the case stands, and in the rerun, of each unit for which they differ."""
    old, new = (
        each.by_name(each.posts - each.withdrawn, before.names) for each in (run_to_the_end(before), after)
    )
    return {name: (posts, new[name]) for name, posts in old.items() if new[name] != posts}


def moves(before: Allocation, after: Rerun) -> dict[str, int]:
    return {name: new - old for name, (old, new) in net_changes(before, after).items()}
