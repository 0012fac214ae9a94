"""Tells the user what an import left out, or took in though it is out of sight."""

from collections.abc import Iterator, Sequence

from solver.case.table import cell_address, cell_text, column_letters
from solver.reading.formats.sheet import Row, Sheet
from solver.reading.layout.body import Body
from solver.reading.layout.decimals import has_evidence, is_ambiguous
from solver.reading.layout.kinds import is_number, is_word
from solver.reading.layout.rows import Rows
from solver.reading.layout.shorthand import has_durations
from solver.reading.source import Source
from solver.text.language import format_list, quoted, tr, trn
from solver.text.numbers import DecimalMark

_LONGEST_QUOTE = 40
MOST_ROWS_NAMED = 40


def file_notices(source: Source, sheet: Sheet, beside: set[int]) -> Iterator[str]:
    if sheet.is_hidden:
        yield tr("The table is on the hidden sheet {name}.", name=quoted(sheet.name))
    if hidden := [quoted(each.name) for each in source.sheets if each.is_hidden and each.name != sheet.name]:
        yield trn(
            "The hidden sheet {names} was not read.",
            "The hidden sheets {names} were not read.",
            len(hidden),
            names=format_list(hidden),
        )
    if source.encoding and not source.encoding.lower().startswith("utf"):
        yield tr("The text was read as {encoding}. Check the accents in the names.", encoding=source.encoding)
    elif source.encoding and (garbled := _garbled_cells(sheet)):
        yield garbled_notice(garbled)
    if beside:
        letters = format_list(map(column_letters, sorted(beside)))
        yield tr("The columns {letters} hold another table, and were not read.", letters=letters)


def _garbled_cells(sheet: Sheet) -> list[str]:
    return [
        f"{cell_address(index, column, sheet.is_turned)} ({quoted(cell)})"
        for index, row in sheet.rows.items()
        for column, cell in row.items()
        if isinstance(cell, str) and "\ufffd" in cell
    ]


def line_name(sheet: Sheet, index: int) -> str:
    return column_letters(index) if sheet.is_turned else str(index + 1)


def row_notices(sheet: Sheet, body: Body, rows: Rows) -> Iterator[str]:
    header = body.header

    def listed(indexes: list[int]) -> str:
        return format_list(
            (
                f"{line_name(sheet, index)} ({quoted(opening_words(sheet.rows[index], body.name_column))})"
                for index in sorted(indexes)
            ),
            MOST_ROWS_NAMED,
        )

    if header.row is None:
        yield tr("No header row was found, so the columns are named by their letters.")
    elif above := [
        i for i, row in sheet.rows.items() if i < header.rows.start and sum(map(is_number, row.values())) > 1
    ]:
        yield tr(
            "Left out, though they hold numbers, as they are above the header: rows {rows}.",
            rows=listed(above),
        )
    for why in dict.fromkeys(rows.left_out.values()):
        indexes = [index for index, each in rows.left_out.items() if each == why]
        yield f"{tr(why)}: {lines_named(len(indexes), listed(indexes), sheet.is_turned)}."
    if hidden := list(sheet.hidden_rows.intersection(rows.units)):
        yield hidden_rows_notice(len(hidden), listed(hidden))


def column_notices(body: Body, units: Sequence[int], is_named_in_doubt: bool) -> Iterator[str]:
    labels = body.header.labels
    if body.name_column is not None and is_named_in_doubt:
        yield tr("The units are named by the column {name}.", name=quoted(labels[body.name_column]))
    if timed := [labels[column] for column in body.columns if has_durations(body.cells(column, units))]:
        yield durations_notice(timed)
    if body.decimal and not body.is_decimal_chosen:
        yield from _decimal_notices(body, body.decimal, body.witness)


def _decimal_notices(body: Body, mark: DecimalMark, witness: int | None) -> Iterator[str]:
    """Tells of numbers such as 1.234 whose own column does not show what they mean."""
    for column in body.columns:
        cells = dict.fromkeys(row.get(column) for row in body.rows.values())
        if not has_evidence(cells) and (text := next(filter(is_ambiguous, cells), None)):
            number = quoted(cell_text(text))
            is_decimal = (mark is DecimalMark.POINT) == ("." in number)
            reading = tr("a decimal") if is_decimal else tr("a number in the thousands")
            if witness is None:
                yield tr(
                    "{text} was read as {reading}, as commas separate the columns.",
                    text=number,
                    reading=reading,
                )
            else:
                shown_by = quoted(body.header.labels[witness])
                yield tr(
                    "{text} was read as {reading}, going by the column {name}.",
                    text=number,
                    reading=reading,
                    name=shown_by,
                )
            return


def opening_words(row: Row, name_column: int | None) -> str:
    """A row is known by its unit's name or, failing that, by its first words."""
    name = None if name_column is None else row.get(name_column)
    text = cell_text(name or next(filter(is_word, row.values()), next(iter(row.values()))))
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"


def lines_named(count: int, listed: str, is_turned: bool) -> str:
    if is_turned:
        return trn("column {letters}", "columns {letters}", count, letters=listed)
    return trn("row {rows}", "rows {rows}", count, rows=listed)


def garbled_notice(cells: Sequence[str]) -> str:
    return tr(
        "A character could not be read, and shows as �, in {cells}. Check it.", cells=format_list(cells)
    )


def hidden_rows_notice(count: int, listed: str) -> str:
    return trn(
        "Row {rows} is hidden in the sheet, and was read like the others.",
        "Rows {rows} are hidden in the sheet, and were read like the others.",
        count,
        rows=listed,
    )


def durations_notice(columns: Sequence[str]) -> str:
    return tr("Hours and minutes were read as hours in {columns}.", columns=format_list(map(quoted, columns)))


def negatives_notice(column: str, cells: str) -> str:
    """A negative may be a correction, or a code for "not known". Either way it must not hide in a sum."""
    return tr(
        "Negative figures in {column} were counted: {cells}. Check them.", column=quoted(column), cells=cells
    )


def copies_flaw(count: int, lines: str) -> tuple[str, str]:
    problem = trn(
        "{n} row is an exact copy of an earlier one: {rows}.",
        "{n} rows are exact copies of earlier ones: {rows}.",
        count,
        rows=lines,
    )
    return problem, tr("Every row was counted. Delete any that was pasted twice.")
