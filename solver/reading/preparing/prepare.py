"""Runs the steps that reshape a table, in their order."""

from collections import Counter
from dataclasses import replace

from solver.case.repeats import name_keys, stacked_rows_fault
from solver.case.steps import Join, Overrules, Repeated, Steps
from solver.case.table import Role, Table, loose_key
from solver.errors import Fault, Refusal, refusal
from solver.limits import MAX_UNITS
from solver.reading.preparing.absent_units import absent_units_question
from solver.reading.preparing.choose import chosen_rows
from solver.reading.preparing.join import joined
from solver.reading.preparing.namesakes import with_names_within
from solver.reading.preparing.periods import period_columns
from solver.reading.preparing.questions import Prepared, StepQuestion
from solver.reading.preparing.totals import (
    known_units,
    rows_meant,
    totals_in,
    without_total_categories,
    without_totals,
)
from solver.reading.totals.rows import Totals
from solver.reading.totals.search import named_totals
from solver.text.language import format_number, tr


def prepare(raw: Table, steps: Steps) -> Prepared:
    found = one_row_a_unit(raw, steps)
    if len(found.table) > MAX_UNITS:
        raise Refusal(stacked_rows_fault(found.table) or _too_many_units(found.table))
    if absent := absent_units_question(raw, steps):
        found.questions.insert(0, absent)
    for join in steps.joins:
        other = prepared_for_joining(join, found.table, steps)
        found.take(replace(other, table=found.table))
        found.take(joined(found.table, replace(join, table=other.table)))
    return found


def one_row_a_unit(raw: Table, steps: Steps) -> Prepared:
    """All the steps before the joins. If they leave names repeated, the case's checks say so."""
    if (steps.repeated or steps.joins or steps.names_within) and not raw.having(Role.NAME):
        raise refusal(tr("No column names the units."), tr("Give one column the role Name."))
    overrules = steps.overrules
    found = Prepared(_without_unwanted(chosen_rows(raw, steps.only), overrules))
    if (steps.repeated or steps.names_within) and raw.file:  # both would hide a row that is named Total
        found.take(
            without_totals(
                found.table, Totals(named_totals(found.table, known_units(found.table, overrules)))
            )
        )
    if steps.names_within:
        bare, found.table = found.table, with_names_within(found.table, steps.names_within)
        kept = (found.table.unit_names[row] for row in known_units(bare, overrules))
        overrules = replace(overrules, keep=(*overrules.keep, *kept))
        found.table = _without_unwanted(found.table, overrules)
    if steps.repeated:
        from solver.reading.preparing.combine import combined  # pandas loads slowly

        found.take(without_total_categories(found.table, steps))
        if steps.repeated is Repeated.MEAN:
            found.take(without_totals(found.table, _totals_of_each_period(found.table, overrules)))
        found.take(combined(found.table, steps.repeated, steps.uncombined))
    found.take(without_totals(found.table, totals_in(found.table, overrules)))
    return found


def prepared_for_joining(join: Join, table: Table, steps: Steps) -> Prepared:
    """The steps reach a joined table too, where it has their columns. Its row for a unit is never a total."""
    other, units = join.table, set(map(loose_key, table.unit_names))
    if not other.having(Role.NAME):
        return Prepared(other)
    counts = Counter(other.unit_names)
    own_steps = Steps(
        Overrules(keep=tuple(name for name, n in counts.items() if n == 1 and loose_key(name) in units)),
        tuple(only for only in steps.only if other.find(only.column)),
        steps.repeated if max(counts.values(), default=0) > 1 else None,
        names_within=steps.names_within if other.find(steps.names_within or "") else None,
        uncombined=steps.uncombined,
    )
    try:
        found = one_row_a_unit(other, own_steps)
    except Refusal as refused:
        raise Refusal(*(replace(fault, file=other.file) for fault in refused.faults)) from None
    where = other.source or tr("The joined table")
    return Prepared(
        found.table,
        [f"{where}: {notice}" for notice in found.notices],
        # Its options would change the main table's steps, so the only one left is to go on.
        [
            StepQuestion(f"{where}: {each.problem}", each.remedy, each.options[-1:])
            for each in found.questions
            if own_steps.repeated
        ],
    )


def _without_unwanted(table: Table, overrules: Overrules) -> Table:
    return table.without_rows(rows_meant(table, overrules.leave_out, overrules.left_out_rows))


def _totals_of_each_period(table: Table, overrules: Overrules) -> Totals:
    """If a unit lacks a year, its region's mean is no longer the sum of the means. One full year shows it."""
    periods = list(zip(*(column.cells for column in period_columns(table)), strict=True))
    counts = Counter(periods)
    if len(set(counts.values())) < 2:
        return Totals()
    fullest, keys = counts.most_common(1)[0][0], name_keys(table)
    rows = [row for row, period in enumerate(periods) if period == fullest]
    totals = {keys[rows[row]] for row in totals_in(table.only_rows(rows), overrules).certain}
    return Totals([row for row, key in enumerate(keys) if key in totals])


def _too_many_units(table: Table) -> Fault:
    problem = tr("The table has more than {limit} units.", limit=format_number(MAX_UNITS))
    return Fault(problem, tr("Choose fewer rows, or combine the rows of one name."), table.sheet)
