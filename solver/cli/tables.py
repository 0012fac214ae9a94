"""Reads and prepares the table that a command describes."""

from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

from solver.case.case import Case
from solver.case.steps import Repeated, Step, Steps
from solver.case.table import header_key, name_key, tidy
from solver.errors import Refusal, refusal
from solver.evidence.changes import changes_between
from solver.reading.choices import Choices, Dashes
from solver.reading.importing import Reading, read_table
from solver.reading.preparing import next_file, process
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.join import Join
from solver.reading.preparing.namesakes import NamesWithin
from solver.reading.preparing.replay import new_case, with_new_data, with_steps
from solver.reading.preparing.review import saved_case_notices
from solver.reading.requests import operands_of, parse_calculations, parse_only, with_calculations
from solver.reading.source import Source, open_source, read_file
from solver.report.topics.changes import change_sentences
from solver.text.language import format_list, quoted, tr
from solver.text.numbers import DecimalMark

Loaded = tuple[Case, tuple[str, ...]]  # with its notices

_READING_FLAGS = (
    "sheet",
    "names",
    "header_row",
    "decimal",
    "encoding",
    "keep",
    "leave_out",
    "dashes",
    "units_in",
)


def from_spreadsheet(content: bytes, flags: Namespace, in_use: list[str]) -> Loaded:
    if flags.data:
        raise refusal(tr("--data gives new data to a case file."), tr("Name a .deacase file first."))
    source, calculations = (
        open_source(content, flags.file.name, flags.encoding),
        parse_calculations(flags.derive),
    )
    choices = _choices(Choices(wanted=operands_of(in_use, calculations)), flags)
    reading, notices = _read(source, choices, flags)
    steps, told = _steps(Steps(overrides=next_file.overrides_in(reading, choices)), flags, source, choices)
    found = new_case(reading.table, steps)
    table = with_calculations(found.case.table, calculations)
    return replace(found.case, table=table), (*notices, *told, *found.remarks)


def from_case(old: Case, flags: Namespace, in_use: list[str]) -> Loaded:
    calculations, choices = parse_calculations(flags.derive), next_file.choices_for(old)
    choices = _choices(replace(choices, wanted=(*choices.wanted, *operands_of(in_use, calculations))), flags)
    if flags.data:
        case, notices = _with_next_file(old, flags, choices)
    elif given := [name for name in _READING_FLAGS if getattr(flags, name) not in (None, [], "")]:
        listed = format_list(f"--{name}".replace("_", "-") for name in given)
        raise refusal(tr("A case file takes no {flags}.", flags=listed))
    else:
        case, notices = _with_other_steps(old, flags, choices)
    if calculations:
        case = replace(case, table=with_calculations(case.table, calculations))
    decided, case = case, process.without_stale_decisions(old, case)
    if flags.data or process.is_another_period(old, case):
        case = case.undecided()
        return _in_new_process(case, flags, notices + process.decision_notices(decided, case))
    return case, notices + process.decision_notices(decided, case)


def _with_other_steps(case: Case, flags: Namespace, choices: Choices) -> Loaded:
    steps, told = _steps(case.steps, flags, None, choices)
    if steps == case.steps:
        return case, (*told, *saved_case_notices(case))
    chosen = {header_key(each.column) for each in steps.of(ChooseRows)}
    if dropped := [
        quoted(each.column) for each in case.steps.of(ChooseRows) if header_key(each.column) not in chosen
    ]:
        told.append(
            tr(
                "Rows are no longer chosen by {columns}. To keep that, give its --only too.",
                columns=format_list(dropped),
            )
        )
    found = with_steps(case, steps)
    return found.case, (*told, *found.remarks)


def _in_new_process(case: Case, flags: Namespace, notices: tuple[str, ...]) -> Loaded:
    title, number = (tidy(getattr(flags, name, None) or "") for name in ("title", "process_number"))
    is_same = bool(number) and number == case.process_number
    new = process.in_process(case, title or (case.title if is_same else ""), number)
    if flags.verb == "allocate" and not is_same and process.has_a_record(case):
        notice = tr(
            "New data starts a new process, without the earlier title, number and log. Give --title and "
            "--process-number; the earlier number carries that process on."
        )
        notices += (notice,)
    return new, notices


def _with_next_file(old: Case, flags: Namespace, choices: Choices) -> Loaded:
    source = open_source(read_file(flags.data), flags.data.name, flags.encoding)
    reading, notices = _read(source, choices, flags)
    kept = replace(old, steps=old.steps.replacing(Join, _joins_not_replaced(old, flags)))
    steps, told, stale_joins = next_file.steps_for(kept, source, reading, choices)
    for join, refused in stale_joins:
        if refused:
            raise refused
        told.append(tr("The columns from {source} are still the earlier case's.", source=join.table.source))
    steps, told_of_joins = _steps(steps, flags, source, choices, old)
    found = with_new_data(old, reading.table, steps)
    new = found.case
    missing = [quoted(column.name) for column in old.table.scored_columns if not new.table.find(column.name)]
    if missing and not flags.output:
        problem = tr("The new data lacks {columns}.", columns=format_list(missing))
        raise refusal(problem, tr("Mend its headers, or name the columns to use with --output."))
    kept_choices = tuple(each for each in steps.of(ChooseRows) if each not in parse_only(flags.only))
    stale = next_file.new_value_notices(old, reading.table, Steps(kept_choices))
    changed = change_sentences(changes_between(old, new))
    return new, (
        *notices,
        *told,
        *told_of_joins,
        *found.remarks,
        *stale,
        *changed,
        *next_file.dropped_work_notices(old),
    )


def _joins_not_replaced(case: Case, flags: Namespace) -> Iterator[Join]:
    """--join alone brings this year's other files, and leaves the main file's own sheets to be read anew."""
    if not flags.join_sheet:
        yield from (
            join for join in case.steps.of(Join) if not flags.join or next_file.is_of_same_file(join, case)
        )


def _choices(choices: Choices, flags: Namespace) -> Choices:
    return replace(
        choices,
        sheet=flags.sheet,
        is_turned=flags.units_in == "columns" if flags.units_in else choices.is_turned,
        header_row=None if flags.header_row is None else flags.header_row - 1,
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
    pairings = tuple(
        pair for join in (earlier.steps if earlier else steps).of(Join) for pair in join.pairings
    )
    joins, notices = [], []
    for path, sheet in _joined_sheets(flags):
        source = open_source(read_file(path), path.name, flags.encoding) if path else main
        if source is None:
            raise refusal(tr("A case file has no sheets to join."), tr("Name the file with --join."))
        table, told = next_file.read_for_joining(source, sheet, choices)
        joins.append(Join(table, pairings))
        notices += told
    given: list[Step] = [*parse_only(flags.only), *joins]
    given += [Combine(Repeated(flags.repeated))] if flags.repeated else []
    given += [NamesWithin(flags.names_within)] if flags.names_within else []
    for step in (
        () if earlier else given
    ):  # without new data, a flag replaces all that the case holds of its kind
        steps = steps.replacing(type(step))
    return steps.adding(*given), notices


def _joined_sheets(flags: Namespace) -> list[tuple[Path | None, str | None]]:
    """Files and sheets go together in order. Sheets beyond the files are the last file's."""
    last = flags.join[-1] if flags.join else None
    return [(path or last, sheet) for path, sheet in zip_longest(flags.join, flags.join_sheet)]
