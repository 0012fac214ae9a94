"""Runs the steps that reshape a table, stage by stage, and leaves out totals between them."""

from solver.case.repeats import stacked_rows_fault
from solver.case.steps import ImportOverrides, Prepared, Stage, Steps
from solver.case.table import Role, Table
from solver.errors import Fault, Refusal, refusal
from solver.limits import MAX_UNITS
from solver.reading.preparing.absent_units import absent_units_question
from solver.reading.preparing.totals import known_units, rows_meant, totals_in, without_totals
from solver.reading.totals.rows import Totals
from solver.reading.totals.search import named_totals
from solver.text.language import format_number, tr


def prepare(raw: Table, steps: Steps) -> Prepared:
    found = one_row_a_unit(raw, steps)
    if len(found.table) > MAX_UNITS:
        raise Refusal(stacked_rows_fault(found.table) or _too_many_units(found.table))
    if absent := absent_units_question(raw, steps):
        found.questions.insert(0, absent)
    found.extend(steps.run(Stage.ADD_COLUMNS, found.table))
    return found


def one_row_a_unit(raw: Table, steps: Steps) -> Prepared:
    """If the steps leave names repeated, the case's checks say so."""
    if steps.at(Stage.NAME, Stage.COMBINE, Stage.ADD_COLUMNS) and not raw.having(Role.NAME):
        raise refusal(tr("No column names the units."), tr("Give one column the role Name."))
    found = steps.run(Stage.CHOOSE, raw)
    table = found.table = _without_unwanted(found.table, steps.overrides)
    if steps.at(Stage.NAME, Stage.COMBINE) and raw.file:  # both would hide a row that is named Total
        found.extend(without_totals(table, Totals(named_totals(table, known_units(table, steps.overrides)))))
    if steps.at(Stage.NAME):  # a person may have singled a row out by its bare name or by its new one
        kept = known_units(found.table, steps.overrides)
        found.extend(steps.run(Stage.NAME, found.table))
        names = tuple(found.table.unit_names[row] for row in kept)
        steps = steps.merged(Steps(overrides=ImportOverrides(keep=names)))
        found.table = _without_unwanted(found.table, steps.overrides)
    found.extend(steps.run(Stage.COMBINE, found.table))
    found.extend(without_totals(found.table, totals_in(found.table, steps.overrides)))
    return found


def _without_unwanted(table: Table, overrides: ImportOverrides) -> Table:
    return table.without_rows(rows_meant(table, overrides.leave_out, overrides.left_out_rows))


def _too_many_units(table: Table) -> Fault:
    problem = tr("The table has more than {limit} units.", limit=format_number(MAX_UNITS))
    return Fault(problem, tr("Choose fewer rows, or combine the rows of one name."), table.sheet)
