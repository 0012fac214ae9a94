"""Reads next year's file the way that the case's own was read."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.case.case import Case
from solver.case.columns import is_value, values_in
from solver.case.formulas.tree import columns_of
from solver.case.steps import ImportOverrides, Steps
from solver.case.table import Role, Table, name_key
from solver.errors import Refusal, refusal
from solver.reading.choices import Choices, Dashes
from solver.reading.importing import Reading, read_table
from solver.reading.layout.header import NO_HEADER
from solver.reading.layout.kinds import is_period_header
from solver.reading.layout.sheets import fitting_sheets, is_lasting_name
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.earlier_winners import winners_column
from solver.reading.preparing.join import Join
from solver.reading.preparing.process import decision_notices
from solver.reading.preparing.replay import raw_table
from solver.reading.source import Source
from solver.reading.totals.search import named_totals
from solver.text.language import format_list, quoted, tr


def overrides_in(reading: Reading, choices: Choices) -> ImportOverrides:
    """A row chosen by its place is remembered by its name, unless other rows have that name too."""

    def split(chosen: frozenset[str | int]) -> tuple[tuple[str, ...], tuple[int, ...]]:
        places = {each: reading.label(each) for each in chosen if isinstance(each, int)}
        others = (
            {name_key(reading.label(i)) for i in reading.rows.inside if i not in places} if places else ()
        )
        unnamed = {place for place, label in places.items() if not label or name_key(label) in others}
        names = {each if isinstance(each, str) else places[each] for each in chosen - unnamed}
        return tuple(sorted(names)), tuple(sorted(unnamed))

    (keep, kept_rows), (leave_out, left_out_rows) = split(choices.keep), split(choices.leave_out)
    is_header_chosen = (choices.header_row, choices.earlier_header_row) != (None, None)
    header_row = (
        (NO_HEADER if reading.header.row is None else reading.header.row) + 1 if is_header_chosen else None
    )
    return ImportOverrides(
        keep, leave_out, choices.dashes is Dashes.ZERO, choices.decimal, header_row, kept_rows, left_out_rows
    )


def choices_for(case: Case) -> Choices:
    overrides, raw = case.steps.overrides, raw_table(case)
    return Choices(
        is_turned=raw.is_turned,
        earlier_header_row=None if overrides.header_row is None else overrides.header_row - 1,
        names=next((column.header for column in raw.having(Role.NAME)), None),
        decimal=overrides.decimal,
        dashes=Dashes.ZERO if overrides.dashes_are_zero else None,
        keep=frozenset(overrides.keep),
        leave_out=frozenset(overrides.leave_out),
        wanted=tuple(filter(raw.find, headers_in_use(case.table))),
        chooses_rows=bool(case.steps.of(ChooseRows)),
        is_replay=True,
    )


def headers_in_use(table: Table) -> tuple[str, ...]:
    """A column is in use if it is scored, or a calculation starts from it."""
    operands = {
        i for c in table.columns if c.formula for name in columns_of(c.formula) for i in table.find(name)
    }
    return tuple(
        column.header
        for index, column in enumerate(table.columns)
        if (column.is_scored or index in operands) and column.formula is None
    )


def is_of_same_file(join: Join, case: Case) -> bool:
    return (join.table.file, join.table.sha256) == (case.table.file, case.table.sha256)


class NextSteps(NamedTuple):
    steps: Steps
    notices: list[str]
    # These still hold the earlier figures: they are from another file, or were refused in this one.
    stale: list[tuple[Join, Refusal | None]]


def steps_for(case: Case, source: Source, reading: Reading, choices: Choices) -> NextSteps:
    """The case's steps are fitted to the new file, and its joined sheets are read anew."""
    joins, notices, stale = case.steps.of(Join), list[str](), list[tuple[Join, Refusal | None]]()
    for place, join in enumerate(joins):
        try:
            if is_of_same_file(join, case):
                joins[place], join_notices = _joined_again(
                    join, _other_sheets(source, reading), case, choices
                )
                notices += join_notices
            else:
                stale.append((join, None))
        except Refusal as refused:
            stale.append((join, refused))
    steps = replace(case.steps.replacing(Join, joins), overrides=overrides_in(reading, choices))
    return NextSteps(steps, notices, stale)


def _other_sheets(source: Source, reading: Reading) -> Source:
    others = [sheet for sheet in source.sheets if sheet.name != reading.sheet.name and not sheet.is_empty]
    if not others:
        problem = tr("{name} has no other sheet to join.", name=quoted(source.file))
        raise refusal(problem, tr("Give the file to join (command line: --join)."))
    return replace(source, sheets=others)


def _joined_again(join: Join, source: Source, case: Case, choices: Choices) -> tuple[Join, list[str]]:
    """The sheet to join is found in the new file by its headers, or else by its name."""
    headers = tuple(column.name for column in join.table.columns if column.role is not Role.NAME)
    wanted = tuple(filter(join.table.find, headers_in_use(case.table))) or headers
    rivals = [sheet.name for sheet in fitting_sheets(source, Choices(wanted=wanted))]
    is_clear = len(rivals) == 1 or (join.table.sheet in rivals and is_lasting_name(join.table.sheet))
    sheet = (join.table.sheet if len(rivals) > 1 else rivals[0]) if is_clear else None
    table, notices = read_for_joining(source, sheet, replace(choices, wanted=wanted))
    return replace(join, table=table), notices


def read_for_joining(source: Source, sheet: str | None, main: Choices) -> tuple[Table, list[str]]:
    """Refuses if a question about the sheet is open."""
    choices = Choices(
        sheet, is_turned=False, decimal=main.decimal, dashes=main.dashes, wanted=main.wanted, is_replay=True
    )
    reading = read_table(source, replace(choices, names=main.names if isinstance(main.names, str) else None))
    if binding := [replace(each, file=source.file) for each in reading.questions if each.is_binding]:
        raise Refusal(*binding)
    return reading.table, [f"{reading.table.source}: {notice}" for notice in reading.notices]


def new_values(case: Case, raw: Table) -> dict[str, list[str]]:
    """Finds, in each column that chooses rows, the values that the earlier file lacked, such as a year."""
    found, raw = {}, raw.without_rows(named_totals(raw))
    for only in case.steps.of(ChooseRows):
        before, now = raw_table(case).find(only.column), raw.find(only.column)
        known = set(raw_table(case).columns[before[0]].cells) if before else set()
        values = values_in(raw, now[0]) if now else []
        if case.is_extract:  # it holds no rows, so only a value after those chosen can be called new
            chosen = [
                place for place, each in enumerate(values) if any(is_value(each, v) for v in only.values)
            ]
            values = values[max(chosen, default=-1) + 1 :] if is_period_header(only.column) else []
        found[only.column] = [each for each in values if not any(is_value(cell, each) for cell in known)]
    return {column: values for column, values in found.items() if values}


def with_rows_moved_on(steps: Steps, raw: Table, new: dict[str, list[str]]) -> Steps:
    """Proposes as many of the latest years as before, and of other values those that still occur."""
    choices, raw = [], raw.without_rows(named_totals(raw))
    for only in steps.of(ChooseRows):
        values = [value for index in raw.find(only.column)[:1] for value in values_in(raw, index)]
        if only.column in new and is_period_header(only.column):
            values = values[-len(only.values) :]
        else:
            values = [each for each in only.values if any(is_value(value, each) for value in values)]
        choices += [ChooseRows(only.column, tuple(values))] if values else []
    return steps.replacing(ChooseRows, choices)


def dropped_work_notices(old: Case) -> Iterator[str]:
    carried = winners_column(old)
    if any(column.cells_as_read for index, column in enumerate(old.table.columns) if index != carried):
        yield tr("Cells changed by hand in the earlier data are not carried over.")
    if old.steps.overrides.left_out_rows:
        yield tr("The single rows that were left out of the earlier file are not left out of this one.")
    yield from decision_notices(old, old.undecided())


def new_value_notices(case: Case, raw: Table, steps: Steps) -> Iterator[str]:
    for only in steps.of(ChooseRows):
        if unused := [v for v in new_values(case, raw).get(only.column, []) if v not in only.values]:
            yield unused_values_notice(only.column, unused, only.values)


def unused_values_notice(column: str, new: Sequence[str], old: Sequence[str]) -> str:
    return tr(
        "The new file also has {new} in {column}, but the rows chosen are still those of {old}.",
        new=format_list(new),
        column=quoted(column),
        old=format_list(old),
    )


def still_earlier_notice(source: str) -> str:
    return tr("The columns from {source} are still the earlier case's.", source=source)
