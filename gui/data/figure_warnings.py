"""What deserves a second look in a figure that counts, and where the user can put it right."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from solver.case.case import Case
from solver.case.options import Returns
from solver.case.table import Column, ColumnUse, Role
from solver.checks.advice import is_ratio, ratio_warning
from solver.checks.cells import cell_faults, flaws
from solver.errors import Fault
from solver.reading.layout.misfits import misfit_of
from solver.reading.preparing.summed_periods import summed_periods_question
from solver.reading.takes.columns import taken_columns
from solver.reading.takes.source import RecordSource
from solver.text.language import tr, trn


class FigureWarning(NamedTuple):
    text: str
    fault: Fault | None = None  # if it stops the run
    unpaired: RecordSource | None = None  # if pairing this source's names could mend it


def warnings_about(case: Case, index: int) -> Iterator[FigureWarning]:
    is_scored = case.table.columns[index].is_scored
    ruled = (use for name, use in case.rules.column_uses if index in case.table.find(name))
    for use in [ColumnUse.NUMBER] if is_scored else ruled:
        yield from _faulty_cells(case, index, use)
    taken = taken_columns(case)
    behind = [taken[each].source for each in case.table.behind(index) if each in taken]
    for source in case.steps.of(RecordSource):
        if source in behind:
            yield from _unmatched(case, source)
    if is_scored:
        yield from map(FigureWarning, _doubts(case, case.participants.columns[index]))


def _faulty_cells(case: Case, index: int, use: ColumnUse) -> Iterator[FigureWarning]:
    table = case.participants
    if not (fault := next(cell_faults(table, index, use), None)):
        return
    if fault.row is None:
        yield FigureWarning(f"{fault.problem} {fault.remedy}", fault)
        return
    text = f"{fault.unit}: {fault.problem}" if fault.unit else fault.problem
    if others := len(flaws(table.columns[index], use)) - 1:
        text += " " + trn("{n} more cell needs mending.", "{n} more cells need mending.", others)
    yield FigureWarning(text, replace(fault, row=case.rows_taking_part[fault.row]))


def _unmatched(case: Case, source: RecordSource) -> Iterator[FigureWarning]:
    if not source.result:
        return
    name, unpaired = source.list_file.name, None if source.lists_units else source
    if text := source.unmatched_sentence(case.units_called.many):
        yield FigureWarning(text, unpaired=unpaired)
    if lacking := len(source.result.without_rows):
        text = tr("{source} has no row for {units}.", source=name, units=case.units_called.count(lacking))
        yield FigureWarning(text, unpaired=unpaired)


def _doubts(case: Case, column: Column) -> Iterator[str]:
    is_workload = column.role is Role.OUTPUT
    if column.numbers and not any(column.numbers):
        yield tr("It is 0 for every unit, so it tells none apart.")
    elif column.is_yes_no and is_workload:
        if not _is_restricted(case, column):
            yield tr("By a yes alone, a small unit can reach 100%. A rule can limit how much it counts.")
    elif not column.formula and (misfit := misfit_of(column)):
        yield misfit.sentence
    has_constant_returns = case.rules.options.returns is Returns.CONSTANT
    if is_workload and column.formula and is_ratio(column.formula) and has_constant_returns:
        yield ratio_warning(column.name)
    if column.role is Role.RESOURCE and (question := summed_periods_question(case)):
        yield question.problem


def _is_restricted(case: Case, column: Column) -> bool:
    names = (name for each in case.rules.restrictions if each.enabled for name in each.columns)
    return column.name in map(case.table.spelling_of, names)
