"""Gives a case other steps, or next year's data, and keeps what the user has done to the table."""

from dataclasses import replace
from typing import NamedTuple

from solver.case.case import Case
from solver.case.steps import Stage, StepQuestion, Steps
from solver.case.table import Column, Role, Table
from solver.errors import refusal
from solver.reading.preparing.calculate import recalculated
from solver.reading.preparing.earlier_winners import EarlierWinners
from solver.reading.preparing.hand_work import HandWork, is_users_own
from solver.reading.preparing.labels import label_headers
from solver.reading.preparing.prepare import prepare
from solver.text.language import tr, trn


class PreparedCase(NamedTuple):
    """A case, and what the user should know or settle about how it came to be."""

    case: Case
    notices: tuple[str, ...] = ()
    questions: tuple[StepQuestion, ...] = ()

    @property
    def remarks(self) -> tuple[str, ...]:
        """Where no one can be asked, a question is only reported."""
        return *self.notices, *map(str, self.questions)


def new_case(raw: Table, steps: Steps) -> PreparedCase:
    found = prepare(raw, steps)
    case = Case(found.table, steps=steps, raw=raw if steps.reshapes or found.table != raw else None)
    return PreparedCase(case, tuple(found.notices), tuple(found.questions))


def with_steps(case: Case, steps: Steps, raw: Table | None = None) -> PreparedCase:
    """A change by hand stays wherever the steps still give the value that it replaced."""
    if case.is_extract:
        problem = tr("This case was restored from a workbook, which does not hold the rows behind its table.")
        raise refusal(
            problem, tr("To change a step, use the saved case, or replace the data (command line: --data).")
        )
    steps = replace(steps, uncombined=label_headers(case))
    unedited, notices, questions = new_case(raw := raw or raw_table(case), steps)
    table, lost = HandWork(case, unedited, raw).table_with_edits()
    if lost:
        notice = trn(
            "{n} change by hand was dropped, as its cell now comes out differently.",
            "{n} changes by hand were dropped, as their cells now come out differently.",
            lost,
        )
        notices += (notice,)
    return PreparedCase(
        replace(case, table=recalculated(table), steps=steps, raw=unedited.raw), notices, questions
    )


def with_new_data(case: Case, raw: Table, steps: Steps) -> PreparedCase:
    """Roles, rules, and columns calculated or added by hand are kept. Changed cells and decisions are not."""
    steps = replace(steps, uncombined=label_headers(case))
    if (winners := steps.one(EarlierWinners)) and winners in case.steps.items:
        steps = steps.swapping(winners, winners.as_corrected_in(case.table))
    unedited, notices, questions = new_case(raw, steps)
    table = recalculated(HandWork(case, unedited, raw).table_with_columns())
    return PreparedCase(
        replace(case.undecided(), table=table, steps=steps, raw=unedited.raw), notices, questions
    )


def with_labels_uncombined(before: Case, after: Case) -> Case:
    """After a change of rules, a column that comes to name the groups must no longer be a sum."""
    if (
        after.is_extract
        or not after.steps.at(Stage.COMBINE)
        or label_headers(after) in (label_headers(before), after.steps.uncombined)
    ):
        return after
    return with_steps(after, after.steps).case


def raw_table(case: Case) -> Table:
    """Returns the table that the steps start from, with the roles that its columns have now."""
    table = case.table
    if case.raw is not None:
        roles = {column.origin: column.role for column in table.columns if _is_from(case.raw, column)}
        carried = (replace(each, role=roles.get(each.origin, each.role)) for each in case.raw.columns)
        raw = replace(case.raw, columns=tuple(carried))
        return raw if table.file and len(raw.having(Role.NAME)) == 1 else case.raw
    columns = tuple(column.as_read() for column in table.columns if not is_users_own(column, table))
    rows = [row for row, origin in enumerate(table.origins) if origin is not None or not table.file]
    return replace(table, columns=columns).only_rows(rows)


def _is_from(raw: Table, column: Column) -> bool:
    place = column.place
    return column.origin is not None and (not place or (place.file, place.sheet) == (raw.file, raw.sheet))
