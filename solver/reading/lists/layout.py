"""Finds a list's sheet and headers in its first rows, as they are found for a table."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median_high

from solver.case.columns import naming_fault
from solver.case.table import Column, Role, Table, without_role_mark
from solver.errors import Refusal
from solver.reading.choices import Choices
from solver.reading.formats.sheet import Row, Sheet
from solver.reading.importing import chosen_header, file_questions
from solver.reading.layout.beside import side_columns, without_columns
from solver.reading.layout.header import Header, sample_rows
from solver.reading.layout.header_rows import column_kinds
from solver.reading.layout.kinds import is_word
from solver.reading.layout.merges import with_labels_filled_down
from solver.reading.layout.sheets import fitting_sheets
from solver.reading.lists.opening import too_long_to_read_whole
from solver.reading.source import Source


@dataclass(frozen=True)
class ListLayout:
    sheet: Sheet  # at least its first rows
    header: Header
    beside: set[int]  # the columns of another table
    outline: Table  # every column, and no row
    name_column: int | None  # only if the user has named it: none is guessed

    @cached_property
    def first_rows(self) -> dict[int, Row]:
        return sample_rows(self.sheet, self.header.first_data_row)

    @cached_property
    def usual_width(self) -> int:
        """Counts the cells that a record fills."""
        return median_high([len(row) for row in self.first_rows.values()] or [1])

    @property
    def has_merged_rows(self) -> bool:
        """Says whether a cell stands for several records."""
        return any(self.header.first_data_row <= each.first_row < each.last_row for each in self.sheet.merged)


def find_layout(source: Source, choices: Choices) -> ListLayout:
    whole_sheet, *_ = sheets = fitting_sheets(source, choices)
    if questions := list(file_questions(source, sheets)):
        raise Refusal(*questions)
    if whole_sheet.is_oversized:
        raise too_long_to_read_whole(source.file)
    beside = side_columns(whole_sheet, choices.wanted) if choices.columns is None else set()
    sheet = without_columns(whole_sheet, beside)
    header = _list_header(sheet, choices)
    labels = {c: text for c, text in header.labels.items() if choices.columns is None or c in choices.columns}
    columns = tuple(Column(without_role_mark(text), Role.IGNORED, (), c) for c, text in labels.items())
    outline = Table(columns, (), source.file, sheet.name, header.row, source.sha256, sheet.is_turned)
    header = replace(header, labels=labels)
    return ListLayout(sheet, header, beside, outline, _name_column(outline, choices))


def with_merges_filled(layout: ListLayout) -> ListLayout:
    """The sheet must have been read whole."""
    return replace(layout, sheet=with_labels_filled_down(layout.sheet, layout.header))


def _name_column(outline: Table, choices: Choices) -> int | None:
    if not isinstance(choices.names, str):
        return choices.names
    if choices.is_replay and not outline.find(choices.names):
        return None
    if fault := naming_fault(outline, choices.names):
        raise Refusal(replace(fault, file=outline.file))
    return outline.columns[outline.find(choices.names)[0]].origin


def _list_header(sheet: Sheet, choices: Choices) -> Header:
    """Headers are told by the figures under them. In a list with few figures, a record may pass for them."""
    header = chosen_header(sheet, choices)
    if choices.header_row is not None or (plain := _plain_header_row(sheet)) is None:
        return header
    records = sample_rows(sheet, plain + 1).values()
    lower_rows = (sheet.rows.get(index, {}) for index in header.rows if index > plain)
    is_all_headers = header.first_data_row > max(sheet.rows)
    if header.row is None or is_all_headers or any(_recurs(row, records) for row in lower_rows):
        return chosen_header(sheet, replace(choices, header_row=plain))
    return header


def _plain_header_row(sheet: Sheet) -> int | None:
    """Finds the first row that is as wide as the list, if it has only words and none recurs under it."""
    rows = sample_rows(sheet, 0)
    widest = max(map(len, rows.values()))
    filled = column_kinds(rows).filled
    for index, row in list(rows.items())[:-1]:
        if filled <= row.keys() and len(row) >= min(2, widest):
            return index if all(map(is_word, row.values())) and not _recurs(row, rows.values()) else None
    return None


def _recurs(row: Row, rows: Iterable[Row]) -> bool:
    """Says whether one of the row's cells recurs in its column, other than in a copy of the whole row."""
    return any(other != row and not row.items().isdisjoint(other.items()) for other in rows)
