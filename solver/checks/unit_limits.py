"""The first thing wrong with the minimum or the maximum, so that it can be marked on that rule."""

import math

from solver.case.case import Case
from solver.case.columns import naming_fault
from solver.case.rules import Limit
from solver.case.table import Table
from solver.checks.cells import Use, cell_faults, number_in
from solver.errors import Fault
from solver.text.language import format_number, tr


def minimum_fault(case: Case) -> Fault | None:
    if case.minimum is None:
        return None
    if fault := limit_fault(case.participants, case.minimum) or _crossing_fault(case):
        return fault
    total = sum(limit_by_unit(case.participants, case.minimum, 0))
    return excess_fault(total, case.amount) if 0 < case.amount < total else None


def maximum_fault(case: Case) -> Fault | None:
    return limit_fault(case.participants, case.maximum) or _crossing_fault(case)


def limit_by_unit(table: Table, limit: Limit, blank: float) -> list[float]:
    if isinstance(limit, str):
        return [number_in(cell, blank) for cell in table.columns[table.find(limit)[0]].cells]
    return [float(blank if limit is None else limit)] * len(table)


def excess_fault(total: float, amount: int) -> Fault:
    problem = tr(
        "The minimums add up to {total}, but the amount to hand out is {amount}.",
        total=format_number(total),
        amount=format_number(amount),
    )
    return Fault(problem, tr("Lower the minimums or raise the amount."))


def crossed_fault(unit: str, low: float, high: float) -> Fault:
    values = {"low": format_number(low), "high": format_number(high)}
    problem = tr("Its minimum of {low} is above its maximum of {high}.", **values)
    return Fault(problem, tr("Change one of the two."), unit=unit)


def limit_fault(table: Table, limit: Limit) -> Fault | None:
    if not isinstance(limit, str):
        return None
    return naming_fault(table, limit) or next(cell_faults(table, table.find(limit)[0], Use.LIMIT), None)


def _crossing_fault(case: Case) -> Fault | None:
    table = case.participants
    if any(limit is None or limit_fault(table, limit) for limit in (case.minimum, case.maximum)):
        return None
    lows, highs = limit_by_unit(table, case.minimum, 0), limit_by_unit(table, case.maximum, math.inf)
    units = zip(table.unit_names, lows, highs, strict=True)
    return next((crossed_fault(unit, low, high) for unit, low, high in units if low > high), None)
