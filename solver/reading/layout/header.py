"""Finds a sheet's header row and its columns."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from solver.case.table import Role, cell_text, column_letters, header_key, without_role_mark
from solver.reading.formats.sheet import Row, Sheet
from solver.reading.layout.kinds import is_figure, is_number, is_word, is_year
from solver.reading.layout.roles import role_row
from solver.text.language import tr

NO_HEADER = -1
_ROWS_SAMPLED = 300
_HEADER_LINES = 3


@dataclass(frozen=True)
class Header:
    row: int | None  # None when the sheet has no header
    first_data_row: int
    labels: dict[int, str]  # by column, from left to right
    number_columns: frozenset[int]
    wanted_columns: frozenset[int]  # those known to be in use, if any are
    stated_roles: dict[int, Role]

    @property
    def value_columns(self) -> frozenset[int]:
        """The columns by which a row is judged, so that an unused one cannot cost a unit its place."""
        return self.wanted_columns or self.number_columns


def find_header(sheet: Sheet, wanted: Sequence[str] = (), chosen_row: int | None = None) -> Header:
    """`wanted` are names known to be headers. The sheet must have at least one filled cell."""
    sample = sample_rows(sheet, 0)
    stated = next(((index, roles) for index, row in sample.items() if (roles := role_row(row))), None)
    if chosen_row is not None:
        row = None if chosen_row == NO_HEADER else chosen_row
    elif stated and stated[0] + 1 in sheet.rows:
        row = stated[0] + 1
    elif (row := _row_with(sample, wanted)) is None and (row := _likeliest_row(sheet, sample)) is not None:
        row = _row_with(sample, list(map(cell_text, sample[row].values()))[1:]) or row
    first = next(iter(sample)) if row is None else row + 1
    body = sample_rows(sheet, first)
    numbers, filled = _main_columns(body)
    labels = {} if row is None else _labels(sheet, row, set().union(*body.values()))
    for column in filled - labels.keys():
        labels[column] = tr("Column {letters}", letters=column_letters(column))
    roles = stated[1] if stated and stated[0] + 1 == row else {}
    keys = set(map(header_key, wanted))
    in_use = frozenset(column for column, label in labels.items() if header_key(label) in keys)
    return Header(row, first, dict(sorted(labels.items())), frozenset(numbers), in_use, roles)


def sample_rows(sheet: Sheet, first: int) -> dict[int, Row]:
    return dict(islice(((index, row) for index, row in sheet.rows.items() if index >= first), _ROWS_SAMPLED))


def _main_columns(rows: dict[int, Row]) -> tuple[set[int], set[int]]:
    """The columns that mostly hold numbers, and those that are mostly filled."""
    numbers = Counter(column for row in rows.values() for column, cell in row.items() if is_figure(cell))
    filled = Counter(column for row in rows.values() for column in row)
    half = max(numbers.values(), default=len(rows)) / 2
    return (
        {column for column, count in numbers.items() if count >= half and count >= filled[column] / 4},
        {column for column, count in filled.items() if count > half},
    )


def _is_data(row: Row, number_columns: set[int]) -> bool:
    count = sum(is_figure(row.get(column)) for column in number_columns)
    return count > 0 and count >= len(number_columns) / 2


def _row_with(rows: dict[int, Row], wanted: Sequence[str]) -> int | None:
    """A summary may use the same headers, so of rows that differ, the one with most under it is taken."""
    keys = {header_key(name) for name in wanted}
    found: dict[frozenset[str], int] = {}
    for index, row in rows.items() if len(keys) > 1 else ():
        if keys <= (texts := frozenset(header_key(cell_text(cell)) for cell in row.values())):
            found.setdefault(texts, index)
    places = {
        index: {column for column, cell in rows[index].items() if header_key(cell_text(cell)) in keys}
        for index in found.values()
    }

    def height(start: int) -> int:
        end = min((i for i in places if i > start and places[i] & places[start]), default=max(rows) + 1)
        return sum(not places[start].isdisjoint(row) for index, row in rows.items() if start < index < end)

    return max(places, key=height, default=None)


def _likeliest_row(sheet: Sheet, rows: dict[int, Row]) -> int | None:
    """The row that labels the most columns, among those just above some data."""
    numbers, filled = _main_columns(rows)
    indexes = list(rows)
    data = [index for index in indexes if _is_data(rows[index], numbers)]
    if not data:
        return max(indexes, key=lambda index: len(rows[index]))

    best, best_merit = None, (0, 0)
    for place, index in enumerate(indexes):
        row = rows[index]
        words = sum(is_word(row.get(column)) for column in numbers)
        is_above_data = not set(data).isdisjoint(indexes[place + 1 : place + 5])
        if words and len(row) > 1 and is_above_data and (words >= len(numbers) / 2 or index <= data[0]):
            labels = _labels(sheet, index, filled)
            own = [
                row[column]
                for column in filled
                if is_word(row.get(column)) and not _is_bracketed(row[column])
            ]
            merit = len({labels[column] for column in filled & labels.keys()}), len(own)
            if merit > best_merit or (merit == best_merit and best == index - 1):
                best, best_merit = index, merit
    first = [
        cell_text(cell) for column, cell in rows[data[0]].items() if column in numbers and is_number(cell)
    ]
    is_years = bool(first) and all(is_year(text) for text in first) and len(set(first)) == len(first)
    return data[0] if is_years and best_merit[0] <= len(filled) / 2 else best


def _is_bracketed(cell: object) -> bool:
    """A unit of measure, such as (hours), that stands under a header."""
    return bool(re.fullmatch(r"\([^()]*\)|\[[^][]*\]", str(cell)))


def _labels(sheet: Sheet, index: int, filled: set[int]) -> dict[int, str]:
    """A blank header takes the text above it: a header of two lines, or merged cells."""
    cells = dict(sheet.rows.get(index, {}))
    for block in sheet.merged:
        if block.first_row < index <= block.last_row:
            cells.setdefault(block.first_column, sheet.rows.get(block.first_row, {}).get(block.first_column))
    for line in range(index - 1, index - _HEADER_LINES, -1):
        if len(above := sheet.rows.get(line, {})) < 2:
            break  # a title, or a gap
        cells = {column: cell for column, cell in above.items() if column in filled and is_word(cell)} | cells
    return {column: cell_text(cell) for column, cell in cells.items() if without_role_mark(cell_text(cell))}
