"""Reads and prepares the table that a command describes."""

from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

from solver.case.case import Case
from solver.case.steps import Join, Repeated, Steps
from solver.case.table import name_key
from solver.errors import Refusal, refusal
from solver.evidence.changes import changes_between
from solver.reading.choices import Choices, Dashes
from solver.reading.importing import Reading, read_table
from solver.reading.preparing import next_file
from solver.reading.preparing.replay import Outcome, new_case, with_new_data, with_steps
from solver.reading.requests import operands_of, parse_calculations, parse_only, with_calculations
from solver.reading.source import Source, open_source, read_file
from solver.report.topics.changes import change_sentences
from solver.text.language import format_list, quoted, tr
from solver.text.numbers import DecimalMark

_READING_FLAGS = ("sheet", "names", "decimal", "encoding", "keep", "leave_out", "dashes", "units_in")


def from_spreadsheet(content: bytes, flags: Namespace, in_use: list[str]) -> Outcome:
    if flags.data:
        raise refusal(tr("--data gives new data to a case file."), tr("Name a .deacase file first."))
    source, calculations = (
        open_source(content, flags.file.name, flags.encoding),
        parse_calculations(flags.derive),
    )
    choices = _choices(Choices(wanted=operands_of(in_use, calculations)), flags)
    reading, notices = _read(source, choices, flags)
    steps, told = _steps(Steps(next_file.overrules_in(reading, choices)), flags, source, choices)
    case, more = new_case(reading.table, steps)
    return replace(case, table=with_calculations(case.table, calculations)), (*notices, *told, *more)


def from_case(case: Case, flags: Namespace, in_use: list[str]) -> Outcome:
    calculations, choices = parse_calculations(flags.derive), next_file.choices_for(case)
    choices = _choices(replace(choices, wanted=(*choices.wanted, *operands_of(in_use, calculations))), flags)
    if flags.data:
        case, notices = _with_next_file(case, flags, choices)
    elif given := [f"--{name}".replace("_", "-") for name in _READING_FLAGS if getattr(flags, name)]:
        raise refusal(tr("A case file takes no {flags}.", flags=format_list(given)))
    else:
        steps, told = _steps(case.steps, flags, None, choices)
        case, more = with_steps(case, steps) if steps != case.steps else (case, ())
        notices = (*told, *more)
    return replace(case, table=with_calculations(case.table, calculations)) if calculations else case, notices


def _with_next_file(old: Case, flags: Namespace, choices: Choices) -> Outcome:
    source = open_source(read_file(flags.data), flags.data.name, flags.encoding)
    reading, notices = _read(source, choices, flags)
    kept = replace(old, steps=replace(old.steps, joins=tuple(_joins_not_replaced(old, flags))))
    steps, told = next_file.steps_for(kept, source, reading, choices)
    steps, told_of_joins = _steps(steps, flags, source, choices, old)
    new, more = with_new_data(old, reading.table, steps)
    missing = [quoted(column.name) for column in old.table.scored_columns if not new.table.find(column.name)]
    if missing and not flags.output:
        problem = tr("The new data lacks {columns}.", columns=format_list(missing))
        raise refusal(problem, tr("Mend its headers, or name the columns to use with --output."))
    stale = () if flags.only else next_file.new_value_notices(old, reading.table, steps)
    changed = change_sentences(changes_between(old.table, new.table))
    return new, (
        *notices,
        *told,
        *told_of_joins,
        *more,
        *stale,
        *changed,
        *next_file.dropped_work_notices(old),
    )


def _joins_not_replaced(case: Case, flags: Namespace) -> Iterator[Join]:
    """--join alone brings this year's other files, and leaves the main file's own sheets to be read anew."""
    if not flags.join_sheet:
        yield from (
            join for join in case.steps.joins if not flags.join or next_file.is_of_same_file(join, case)
        )


def _choices(choices: Choices, flags: Namespace) -> Choices:
    return replace(
        choices,
        sheet=flags.sheet,
        is_turned=flags.units_in == "columns" if flags.units_in else choices.is_turned,
        names=flags.names or choices.names,
        decimal=DecimalMark(flags.decimal) if flags.decimal else choices.decimal,
        dashes=Dashes(flags.dashes) if flags.dashes else choices.dashes,
        keep=choices.keep.difference(flags.leave_out).union(flags.keep),
        leave_out=choices.leave_out.difference(flags.keep).union(flags.leave_out),
    )


def _read(source: Source, choices: Choices, flags: Namespace) -> tuple[Reading, list[str]]:
    joined = set() if flags.join or flags.sheet else set(map(name_key, flags.join_sheet))
    others = [sheet for sheet in source.sheets if name_key(sheet.name) not in joined]
    reading = read_table(replace(source, sheets=others or source.sheets), choices)
    if binding := [question for question in reading.questions if question.is_binding]:
        raise Refusal(*binding)
    return reading, [*reading.notices, *map(str, reading.questions)]


def _steps(
    steps: Steps, flags: Namespace, main: Source | None, choices: Choices, earlier: Case | None = None
) -> tuple[Steps, list[str]]:
    """Pairings are a person's work, so a join given anew keeps them."""
    pairings = tuple(pair for join in (earlier.steps if earlier else steps).joins for pair in join.pairings)
    joins, notices = [], []
    for path, sheet in _joined_sheets(flags):
        source = open_source(read_file(path), path.name, flags.encoding) if path else main
        if source is None:
            raise refusal(tr("A case file has no sheets to join."), tr("Name the file with --join."))
        table, told = next_file.read_for_joining(source, sheet, choices)
        joins.append(Join(table, pairings))
        notices += told
    return replace(
        steps,
        only=parse_only(flags.only) or steps.only,
        repeated=Repeated(flags.repeated) if flags.repeated else steps.repeated,
        joins=(*steps.joins, *joins) if earlier or not joins else tuple(joins),
    ), notices


def _joined_sheets(flags: Namespace) -> list[tuple[Path | None, str | None]]:
    """Files and sheets go together in order. Sheets beyond the files are the last file's."""
    last = flags.join[-1] if flags.join else None
    return [(path or last, sheet) for path, sheet in zip_longest(flags.join, flags.join_sheet)]
