"""From a file's sheets to a table, with an account of everything that was understood on the way."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from solver.case.columns import sole_column
from solver.case.table import Column, Role, Table, column_letters
from solver.errors import Fault, Refusal
from solver.limits import MAX_COLUMNS_IN_USE, MAX_RAW_ROWS
from solver.reading import notices
from solver.reading.choices import Choices, ImportAnswer, Question
from solver.reading.formats.sheet import Sheet
from solver.reading.layout.beside import side_columns, without_columns
from solver.reading.layout.body import Body
from solver.reading.layout.columns import build_columns
from solver.reading.layout.dashes import read_dashes
from solver.reading.layout.header import Header, find_header
from solver.reading.layout.kinds import RESOURCE_WORDS, is_word, mentions
from solver.reading.layout.merges import with_labels_filled_down
from solver.reading.layout.names import name_columns
from solver.reading.layout.rows import Rows, sort_rows
from solver.reading.layout.sheets import fitting_sheets
from solver.reading.source import Source
from solver.text.language import format_list, format_number, quoted, tr, trn
from solver.text.numbers import DecimalMark

_FEWEST_UNITS_ACROSS = 4


@dataclass(frozen=True)
class Reading:
    table: Table  # with its totals, which only the steps can tell
    sheet: Sheet
    header: Header
    rows: Rows
    decimal: DecimalMark | None
    notices: tuple[str, ...]
    questions: tuple[Question, ...]
    label: Callable[[int], str]  # of a row in the sheet


def read_table(source: Source, choices: Choices) -> Reading:
    whole_sheet, *rivals = fitting_sheets(source, choices)
    if whole_sheet.is_oversized:
        raise _too_large(whole_sheet)
    beside = side_columns(whole_sheet, choices.wanted) if choices.columns is None else set()
    sheet = without_columns(whole_sheet, beside)
    header = chosen_header(sheet, choices)
    if choices.columns is not None:
        header = replace(
            header, labels={c: text for c, text in header.labels.items() if c in choices.columns}
        )
    sheet = with_labels_filled_down(sheet, header)
    name_column, *other_names = _name_columns(sheet, header, choices) or [None]
    body = Body(sheet, header, name_column, choices.decimal)
    rows = sort_rows(body, choices)
    if len(rows.units) > MAX_RAW_ROWS:
        raise _too_large(sheet)

    body.header = header = _with_group_columns(header, body, rows)
    table = Table(
        build_columns(sheet, body, rows.units),
        rows.units,
        source.file,
        sheet.name,
        header.row,
        source.sha256,
        sheet.is_turned,
    )
    in_use = {
        index
        for index, column in enumerate(table.columns)
        if (column.origin in header.wanted_columns if header.wanted_columns else column.is_scored)
    }
    dashes = read_dashes(_with_only_these_in_use(table, in_use), in_use, choices)
    all_notices = (
        *notices.file_notices(source, whole_sheet, beside),
        *notices.row_notices(sheet, body, rows),
        *notices.column_notices(body, rows.units, is_named_in_doubt=bool(other_names)),
        *dashes.notices,
    )
    questions = (
        *file_questions(source, [whole_sheet, *rivals]),
        *_turning_questions(table, choices),
        *_row_questions(sheet, body, rows, choices),
        *dashes.questions,
    )
    return Reading(dashes.table, whole_sheet, header, rows, body.decimal, all_notices, questions, body.label)


def chosen_header(sheet: Sheet, choices: Choices) -> Header:
    """A new title may move next year's headers, so last year's row holds only if it still has them."""
    found = find_header(sheet, choices.wanted, choices.header_row)
    if choices.header_row is None and choices.earlier_header_row is not None:
        with suppress(Refusal):
            same = find_header(sheet, choices.wanted, choices.earlier_header_row)
            return same if len(same.wanted_columns) >= len(found.wanted_columns) else found
    return found


def _with_group_columns(header: Header, body: Body, rows: Rows) -> Header:
    """Regions may be named in a column of their own, too sparse to be read otherwise. It names those rows."""
    before = (
        column
        for index in rows.units
        if not body.name(index)
        for column, cell in body.rows[index].items()
        if column < (body.name_column or 0) and is_word(cell)
    )
    added = {column: tr("Column {letters}", letters=column_letters(column)) for column in before}
    return replace(header, labels=dict(sorted((added | header.labels).items())))


def _with_only_these_in_use(table: Table, in_use: set[int]) -> Table:
    for index, column in enumerate(table.columns):
        if column.role is not Role.NAME and column.is_scored != (index in in_use):
            table = table.with_role(index, Role.OUTPUT if index in in_use else Role.IGNORED)
    return table


def _too_large(sheet: Sheet) -> Refusal:
    problem = tr(
        "The sheet has too many rows or columns. The limit is {limit} rows.",
        limit=format_number(MAX_RAW_ROWS),
    )
    return Refusal(Fault(problem, tr("Copy only the rows and columns you need to a new sheet."), sheet.name))


def file_questions(source: Source, sheets: list[Sheet]) -> Iterator[Question]:
    if len(sheets) > 1:
        names = format_list(quoted(each.name) for each in sheets)
        problem = tr("The table could be on more than one sheet: {names}.", names=names)
        remedy = tr("Choose the sheet in the import preview (command line: --sheet).")
        yield Question(problem, remedy, other_sheets=frozenset(each.name for each in sheets[1:]))
    if source.encoding_is_doubtful:
        yield Question(
            tr("The file's text encoding cannot be told, so names may be garbled."),
            tr("Save it as “CSV UTF-8”, or choose the encoding (command line: --encoding)."),
        )


def _turning_questions(table: Table, choices: Choices) -> Iterator[Question]:
    """Staff among the names, and in no header, suggests that the units are across the top."""
    if choices.is_turned is not None or choices.wanted or len(table.columns) < _FEWEST_UNITS_ACROSS:
        return
    if any(mentions(column.name, RESOURCE_WORDS) for column in table.scored_columns):
        return
    resources = (
        name
        for name in table.unit_names[:MAX_COLUMNS_IN_USE]
        if mentions(name, f"^(?:{RESOURCE_WORDS})|(?:{RESOURCE_WORDS})$")
    )
    if len(table) < len(table.columns) + _FEWEST_UNITS_ACROSS and (name := next(resources, None)):
        yield Question(
            tr(
                "{name} is a row here, so the units seem to be across the top. Turn the sheet?",
                name=quoted(name),
            ),
            answers=(
                ImportAnswer(tr("Turn it"), Choices(table.sheet or None, is_turned=True)),
                ImportAnswer(tr("No"), replace(choices, is_turned=False)),
            ),
            is_binding=False,
        )


def _row_questions(sheet: Sheet, body: Body, rows: Rows, choices: Choices) -> Iterator[Question]:
    if not rows.doubtful:
        return
    listed = format_list(
        (f"{notices.line_name(sheet, index)} ({quoted(body.label(index))})" for index in rows.doubtful),
        most=50,
    )
    yield Question(
        trn(
            "Row {rows} stands apart, and may be a note rather than a unit.",
            "Rows {rows} stand apart, and may be notes rather than units.",
            len(rows.doubtful),
            rows=listed,
        ),
        tr("Such rows are kept. Settle each (command line: --leave-out NAME, --keep NAME)."),
        answers=(
            ImportAnswer(tr("Leave out"), replace(choices, leave_out=choices.leave_out.union(rows.doubtful))),
            ImportAnswer(tr("Keep"), replace(choices, keep=choices.keep.union(rows.doubtful))),
        ),
        is_binding=False,
    )


def _name_columns(sheet: Sheet, header: Header, choices: Choices) -> Sequence[int | None]:
    if isinstance(choices.names, str):
        columns = tuple(Column(label, Role.IGNORED, (), place) for place, label in header.labels.items())
        headers = Table(columns, sheet=sheet.name)
        if headers.find(choices.names) or not choices.is_replay:
            return [columns[sole_column(headers, choices.names)].origin]
    elif choices.names in header.labels:
        return [choices.names]
    return name_columns(sheet, header)
