"""Runs the steps that reshape a table, in their order."""

from typing import NamedTuple

from solver.case.repeats import stacked_rows_fault
from solver.case.steps import Steps
from solver.case.table import Role, Table
from solver.errors import Fault, Refusal, refusal
from solver.limits import MAX_UNITS
from solver.reading.preparing.choose import chosen_rows
from solver.reading.preparing.join import joined
from solver.text.language import format_number, tr


class Prepared(NamedTuple):
    table: Table
    notices: tuple[str, ...]


def prepare(raw: Table, steps: Steps) -> Prepared:
    if (steps.repeated or steps.joins) and not raw.having(Role.NAME):
        raise refusal(tr("No column names the units."), tr("Give one column the role Name."))
    table = chosen_rows(raw, steps.only)
    notices: list[str] = []
    if steps.repeated:
        from solver.reading.preparing.combine import combined_rows, negative_notices  # pandas loads slowly

        notices += negative_notices(table)
        table = combined_rows(table, steps.repeated)
    if len(table) > MAX_UNITS:
        raise Refusal(stacked_rows_fault(table) or _too_many_units(table))
    for join in steps.joins:
        table, more = joined(table, join)
        notices += more
    return Prepared(table, tuple(notices))


def _too_many_units(table: Table) -> Fault:
    problem = tr("The table has more than {limit} units.", limit=format_number(MAX_UNITS))
    return Fault(problem, tr("Choose fewer rows, or combine the rows of one name."), table.sheet)
