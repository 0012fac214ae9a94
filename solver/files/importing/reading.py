"""From a file's sheets to a table, with an account of everything that was understood on the way."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from solver.checks.setup import sole_column
from solver.errors import Fault, Refusal, refusal
from solver.files.formats.sheet import Sheet
from solver.files.importing.body import Body
from solver.files.importing.columns import build_columns
from solver.files.importing.decimals import mark_in_file
from solver.files.importing.header import Header, find_header
from solver.files.importing.names import name_columns
from solver.files.importing.notices import decimal_notices, file_notices, row_notices
from solver.files.importing.rows import BY_CHOICE, Rows, sort_rows
from solver.files.source import Source
from solver.language import format_list, format_number, quoted, tr
from solver.limits import MAX_UNITS
from solver.numbers import DecimalMark
from solver.table import Column, Role, Table, header_key, name_key


@dataclass(frozen=True)
class Choices:
    """What the user has settled. Whatever is None is found from the file."""

    sheet: str | None = None
    header_row: int | None = None
    last_row: int | None = None
    columns: range | None = None
    names: int | str | None = None  # the name column's place in the sheet, or its header
    decimal: DecimalMark | None = None
    left_out: frozenset[int] | None = None
    wanted: tuple[str, ...] = ()  # headers that the table is known to have


@dataclass(frozen=True)
class Reading:
    table: Table
    sheet: Sheet
    header: Header
    rows: Rows
    decimal: DecimalMark | None
    notices: tuple[str, ...]
    questions: tuple[Fault, ...]  # the table rests on a guess until a person answers these


def read_table(source: Source, choices: Choices) -> Reading:
    sheet, *rivals = _fitting_sheets(source, choices)
    if sheet.is_oversized:
        raise _too_many_units(sheet)
    header = find_header(sheet, choices.wanted, choices.header_row)
    if choices.columns is not None:
        header = replace(
            header, labels={c: text for c, text in header.labels.items() if c in choices.columns}
        )
    name_column, *other_names = _name_columns(sheet, header, choices) or [None]
    body = Body(sheet, header, name_column)
    rows = sort_rows(body, choices.last_row)
    if choices.left_out is not None:
        kept = set(rows.inside) - choices.left_out
        rows.left_out = dict.fromkeys(set(rows.inside) - kept, BY_CHOICE) | {
            index: why for index, why in rows.left_out.items() if index not in kept
        }
    units = tuple(index for index in rows.inside if index not in rows.left_out)
    if len(units) > MAX_UNITS:
        raise _too_many_units(sheet)

    decimal, witness = (choices.decimal, None) if choices.decimal else mark_in_file(body, sheet.separator)
    columns = build_columns(sheet, header, units, name_column, decimal, is_binding=bool(choices.decimal))
    table = Table(tuple(columns), units, source.file, sheet.name, header.row)

    notices = [*file_notices(source, sheet), *row_notices(sheet, header, rows)]
    if name_column is not None and other_names:
        notices.append(
            tr("The units are named by the column {name}.", name=quoted(header.labels[name_column]))
        )
    if decimal and not choices.decimal:
        notices += decimal_notices(body, decimal, witness)
    return Reading(table, sheet, header, rows, decimal, tuple(notices), _questions(source, sheet, rivals))


def _too_many_units(sheet: Sheet) -> Refusal:
    problem = tr(
        "The sheet has too many rows or columns. The limit is {limit} units.", limit=format_number(MAX_UNITS)
    )
    return Refusal(Fault(problem, tr("Copy only the rows and columns you need to a new sheet."), sheet.name))


def _questions(source: Source, sheet: Sheet, rivals: list[Sheet]) -> tuple[Fault, ...]:
    questions = []
    if rivals:
        names = format_list(quoted(each.name) for each in (sheet, *rivals))
        problem = tr("The table could be on more than one sheet: {names}.", names=names)
        questions.append(Fault(problem, tr("Choose the sheet in the import preview, or with --sheet.")))
    if source.encoding_is_doubtful:
        remedy = tr(
            "Save it as “CSV UTF-8”, or choose the encoding in the import preview or with --encoding."
        )
        questions.append(
            Fault(tr("The file's text encoding cannot be told, so names may be garbled."), remedy)
        )
    return tuple(questions)


def _fitting_sheets(source: Source, choices: Choices) -> list[Sheet]:
    """The likeliest sheet, then any others that fit as well."""
    sheets = [sheet for sheet in source.sheets if not sheet.is_empty]
    if not sheets:
        raise refusal(
            tr("{name} is empty.", name=quoted(source.file)), tr("Choose a file that holds a table.")
        )
    if choices.sheet is not None and sheets[0].name:
        if named := [sheet for sheet in sheets if name_key(sheet.name) == name_key(choices.sheet)]:
            return named[:1]
        problem = tr("There is no sheet {name} with anything on it.", name=quoted(choices.sheet))
        names = format_list((quoted(sheet.name) for sheet in sheets), most=None)
        raise refusal(problem, tr("The sheets are {names}.", names=names))

    def merit(sheet: Sheet) -> tuple[int, bool, bool, bool]:
        if not sheet.rows:
            return 0, False, False, False
        header = find_header(sheet, choices.wanted)
        found = {header_key(name) for name in choices.wanted} & set(map(header_key, header.labels.values()))
        height = sum(index >= header.first_data_row for index in sheet.rows)
        is_table = len(header.number_columns) > 1 and height > 1
        return len(found), is_table, not sheet.is_hidden, bool(header.stated_roles)

    if len(sheets) == 1:
        return sheets
    merits = [merit(sheet) for sheet in sheets]
    highest = max(merits)
    best = [sheet for sheet, each in zip(sheets, merits, strict=True) if each == highest]
    return best if any(highest[:2]) else best[:1]


def _name_columns(sheet: Sheet, header: Header, choices: Choices) -> Sequence[int | None]:
    if isinstance(choices.names, str):
        columns = tuple(Column(label, Role.IGNORED, (), place) for place, label in header.labels.items())
        return [columns[sole_column(Table(columns, sheet=sheet.name), choices.names)].origin]
    return [choices.names] if choices.names in header.labels else name_columns(sheet, header)
