"""Accounts for every row of a list that is not a record, and tells of whatever had to be assumed."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from solver.arrays import Indexes
from solver.case.table import cell_address, cell_text
from solver.reading.formats.sheet import Row, Sheet
from solver.reading.layout.kinds import is_number
from solver.reading.lists.layout import ListLayout
from solver.reading.lists.ragged import RaggedRows
from solver.reading.lists.records import Records
from solver.reading.notices import (
    MOST_ROWS_NAMED,
    file_notices,
    hidden_rows_notice,
    line_name,
    lines_named,
    opening_words,
)
from solver.reading.source import Source
from solver.text.language import format_list, marked, quoted, tr

_TITLE = marked("Left out as a title")
_MOST_PLACES_NAMED = 10


def layout_notices(source: Source, layout: ListLayout) -> Iterator[str]:
    sheet, header = layout.sheet, layout.header
    yield from file_notices(source, replace(sheet, rows={}), layout.beside)
    if header.row is None:
        yield tr("No header row was found, so the columns are named by their letters.")
        return
    above = {index: row for index, row in sheet.rows.items() if index < header.rows.start}
    if figures := {index: row for index, row in above.items() if sum(map(is_number, row.values())) > 1}:
        yield tr(
            "Left out, though they hold numbers, as they are above the header: rows {rows}.",
            rows=_with_openings(sheet, figures),
        )
    yield from left_out_notices(sheet, {i: (_TITLE, row) for i, row in above.items() if i not in figures})
    if len(header.rows) > 1:
        yield tr("Read as headers: {rows}.", rows=_lines(sheet, header.rows))


def left_out_notices(sheet: Sheet, left_out: Mapping[int, tuple[str, Row]]) -> Iterator[str]:
    for why in dict.fromkeys(why for why, _ in left_out.values()):
        rows = {index: row for index, (each, row) in left_out.items() if each == why}
        yield f"{tr(why)}: {lines_named(len(rows), _with_openings(sheet, rows), sheet.is_turned)}."


def record_notices(
    sheet: Sheet, origins: Indexes, left_out: Iterable[int], hidden: Sequence[int], ragged: RaggedRows
) -> Iterator[str]:
    """Tells of the rows that were read as records, though something sets them apart."""

    def among_records(rows: Sequence[int] | Indexes) -> list[int]:
        return [int(row) for row in origins[np.isin(origins, rows)]] if len(rows) else []

    filled = np.sort(np.concatenate([origins, np.fromiter(left_out, np.intp)]), kind="stable")
    if rows := among_records(filled[1:][np.diff(filled) > 1]):
        yield tr("The list goes on after a gap, and was read to its end: {rows}.", rows=_lines(sheet, rows))
    if rows := among_records(hidden):
        yield hidden_rows_notice(len(rows), _numbers(sheet, rows))
    if rows := among_records([*ragged.long, *ragged.shifted]):
        yield tr(
            "There are more cells than headers in {rows}. A stray separator may have moved some along.",
            rows=_lines(sheet, rows),
        )
    if rows := among_records(ragged.short):
        yield tr("Cells are missing from {rows}. The last ones were read as blank.", rows=_lines(sheet, rows))
    if rows := among_records(ragged.run_together):
        yield tr(
            "A cell runs over several lines in {rows}. If they are records, remove the quotation mark.",
            rows=_lines(sheet, rows),
        )


def garbled_cells(records: Records) -> list[str]:
    """Finds the first cell of each text that has a character which could not be read."""
    found = []
    for field in records.fields.values():
        is_garbled = np.array([isinstance(cell, str) and "\ufffd" in cell for cell in field.others], bool)
        if is_garbled.any():
            rows = np.flatnonzero(is_garbled[field.other_codes])
            for row in np.sort(rows[np.unique(field.other_codes[rows], return_index=True)[1]]).tolist():
                address = cell_address(int(records.origins[row]), field.origin, records.is_turned)
                found.append(f"{address} ({quoted(cell_text(field.cell(row)))})")
    return found


def _lines(sheet: Sheet, indexes: Sequence[int]) -> str:
    return lines_named(len(indexes), _numbers(sheet, indexes), sheet.is_turned)


def _numbers(sheet: Sheet, indexes: Sequence[int]) -> str:
    return format_list((line_name(sheet, index) for index in indexes), _MOST_PLACES_NAMED)


def _with_openings(sheet: Sheet, rows: Mapping[int, Row]) -> str:
    named = (
        f"{line_name(sheet, index)} ({quoted(opening_words(row, min(row)))})" for index, row in rows.items()
    )
    return format_list(named, MOST_ROWS_NAMED)
