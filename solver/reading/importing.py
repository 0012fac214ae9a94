"""From a file's sheets to a table, with an account of everything that was understood on the way."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from solver.case.columns import sole_column
from solver.case.table import Column, Role, Table
from solver.errors import Fault, Refusal
from solver.limits import MAX_UNITS
from solver.reading import notices
from solver.reading.choices import Answer, Choices, Question
from solver.reading.formats.sheet import Sheet
from solver.reading.layout.beside import side_columns, without_columns
from solver.reading.layout.body import Body
from solver.reading.layout.columns import build_columns
from solver.reading.layout.dashes import read_dashes
from solver.reading.layout.header import Header, find_header
from solver.reading.layout.merges import with_labels_filled_down
from solver.reading.layout.names import name_columns
from solver.reading.layout.rows import Rows, sort_rows
from solver.reading.layout.sheets import fitting_sheets
from solver.reading.source import Source
from solver.text.language import format_list, format_number, quoted, tr, trn
from solver.text.numbers import DecimalMark


@dataclass(frozen=True)
class Reading:
    table: Table
    sheet: Sheet
    header: Header
    rows: Rows
    decimal: DecimalMark | None
    notices: tuple[str, ...]
    questions: tuple[Question, ...]


def read_table(source: Source, choices: Choices) -> Reading:
    whole_sheet, *rivals = fitting_sheets(source, choices)
    if whole_sheet.is_oversized:
        raise _too_many_units(whole_sheet)
    beside = side_columns(whole_sheet, choices.wanted) if choices.columns is None else set()
    sheet = without_columns(whole_sheet, beside)
    header = find_header(sheet, choices.wanted, choices.header_row)
    if choices.columns is not None:
        header = replace(
            header, labels={c: text for c, text in header.labels.items() if c in choices.columns}
        )
    sheet = with_labels_filled_down(sheet, header)
    name_column, *other_names = _name_columns(sheet, header, choices) or [None]
    body = Body(sheet, header, name_column, choices.decimal)
    rows = sort_rows(body, choices)
    if len(rows.units) > MAX_UNITS:
        raise _too_many_units(sheet)

    table = Table(build_columns(sheet, body, rows.units), rows.units, source.file, sheet.name, header.row)
    in_use = {
        index
        for index, column in enumerate(table.columns)
        if (column.origin in header.wanted_columns if header.wanted_columns else column.is_scored)
    }
    dashes = read_dashes(table, in_use, choices)
    told = (
        *notices.file_notices(source, whole_sheet, beside),
        *notices.row_notices(sheet, header, rows),
        *notices.column_notices(body, rows.units, is_named_in_doubt=bool(other_names)),
        *dashes.notices,
    )
    questions = (
        *_file_questions(source, [whole_sheet, *rivals]),
        *_row_questions(body, rows, choices),
        *dashes.questions,
    )
    return Reading(dashes.table, whole_sheet, header, rows, body.decimal, told, questions)


def _too_many_units(sheet: Sheet) -> Refusal:
    problem = tr(
        "The sheet has too many rows or columns. The limit is {limit} units.", limit=format_number(MAX_UNITS)
    )
    return Refusal(Fault(problem, tr("Copy only the rows and columns you need to a new sheet."), sheet.name))


def _file_questions(source: Source, sheets: list[Sheet]) -> Iterator[Question]:
    if len(sheets) > 1:
        names = format_list(quoted(each.name) for each in sheets)
        problem = tr("The table could be on more than one sheet: {names}.", names=names)
        yield Question(problem, tr("Choose the sheet in the import preview, or with --sheet."))
    if source.encoding_is_doubtful:
        yield Question(
            tr("The file's text encoding cannot be told, so names may be garbled."),
            tr("Save it as “CSV UTF-8”, or choose the encoding in the import preview or with --encoding."),
        )


def _row_questions(body: Body, rows: Rows, choices: Choices) -> Iterator[Question]:
    if not rows.doubtful:
        return
    listed = format_list((f"{index + 1} ({quoted(body.label(index))})" for index in rows.doubtful), most=50)
    yield Question(
        trn(
            "Row {rows} may be a total or a note rather than a unit.",
            "Rows {rows} may be totals or notes rather than units.",
            len(rows.doubtful),
            rows=listed,
        ),
        tr("Such rows are kept. Settle each with --leave-out NAME or --keep NAME."),
        answers=(
            Answer(tr("Leave out"), replace(choices, leave_out=choices.leave_out.union(rows.doubtful))),
            Answer(tr("Keep"), replace(choices, keep=choices.keep.union(rows.doubtful))),
        ),
        is_binding=False,
    )


def _name_columns(sheet: Sheet, header: Header, choices: Choices) -> Sequence[int | None]:
    if isinstance(choices.names, str):
        columns = tuple(Column(label, Role.IGNORED, (), place) for place, label in header.labels.items())
        return [columns[sole_column(Table(columns, sheet=sheet.name), choices.names)].origin]
    return [choices.names] if choices.names in header.labels else name_columns(sheet, header)
