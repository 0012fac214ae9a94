"""Finds a sheet's headers and its columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from solver.case.table import Role, cell_text, column_letters, header_key
from solver.errors import Fault, Refusal
from solver.reading.formats.sheet import Row, Sheet
from solver.reading.layout.header_labels import column_labels
from solver.reading.layout.header_rows import HeaderRows, column_kinds, is_bracketed, is_label
from solver.reading.layout.kinds import is_figure, is_number, is_word, is_year
from solver.reading.layout.roles import role_row
from solver.text.language import tr

NO_HEADER = -1
_ROWS_SAMPLED = 300
_MOST_ROWS_TO_DATA = 4
_MOST_ROWS_TRIED = 12  # a list of records may hold a wanted word in every row


@dataclass(frozen=True)
class Header:
    row: int | None  # the last row of headers; None when the sheet has none
    first_data_row: int
    labels: dict[int, str]  # by column, from left to right
    number_columns: frozenset[int]
    wanted_columns: frozenset[int]  # those known to be in use, if any are
    stated_roles: dict[int, Role]
    first_row: int | None = None  # the top row of headers, under any title

    @property
    def rows(self) -> range:
        return range(0) if self.row is None or self.first_row is None else range(self.first_row, self.row + 1)

    @property
    def value_columns(self) -> frozenset[int]:
        """A row is judged by these columns alone, so that an unused one cannot cost a unit its place."""
        return self.wanted_columns or self.number_columns


def find_header(sheet: Sheet, wanted: Sequence[str] = (), chosen_row: int | None = None) -> Header:
    """`wanted` are names known to be headers, and `chosen_row` is the last row of headers.

    The sheet must have at least one filled cell.
    """
    keys = frozenset(map(header_key, wanted))
    sample = sample_rows(sheet, 0)
    if chosen_row == NO_HEADER:
        return _header(sheet, {}, {}, keys)
    if chosen_row is not None and not has_rows_under(sheet, chosen_row):
        raise _nothing_under(sheet, chosen_row)
    stated, roles = next(((i + 1, each) for i, row in sample.items() if (each := role_row(row))), (None, {}))
    if stated is not None and stated in sheet.rows and chosen_row in (None, stated):
        finder, rows = HeaderRows(sheet, column_kinds({})), {stated: sheet.rows[stated]}
        return _header(sheet, rows, column_labels(finder, rows, stated), keys, roles)
    if chosen_row is not None:
        return _chosen_header(sheet, chosen_row, keys)
    if (row := _row_with(sample, wanted)) is None and (row := _likeliest_row(sheet, sample)) is not None:
        row = _row_with(sample, list(map(cell_text, sample[row].values()))[1:]) or row
    likeliest = _header(sheet, {}, {}, keys) if row is None else _header_at(sheet, row, keys)
    return _with_most_wanted(sheet, likeliest, keys)


def has_rows_under(sheet: Sheet, index: int) -> bool:
    return 0 <= index < max(sheet.rows)


def sample_rows(sheet: Sheet, first: int) -> dict[int, Row]:
    return dict(islice(((index, row) for index, row in sheet.rows.items() if index >= first), _ROWS_SAMPLED))


def count_wanted(header: Header) -> int:
    return len({header_key(header.labels[column]) for column in header.wanted_columns})


def _nothing_under(sheet: Sheet, index: int) -> Refusal:
    last = max(sheet.rows)
    if sheet.is_turned:
        problem = tr(
            "The headers cannot end in column {number}: the sheet ends in column {last}.",
            number=index + 1,
            last=last + 1,
        )
        remedy = tr("Give the number of the last column of headers, just before the first unit.")
    else:
        problem = tr(
            "The headers cannot end in row {number}: the sheet has nothing under row {last}.",
            number=index + 1,
            last=last + 1,
        )
        remedy = tr("Give the number of the last row of headers, just above the first unit.")
    return Refusal(Fault(problem, remedy, sheet.name))


def _header(
    sheet: Sheet,
    rows: dict[int, Row],
    labels: dict[int, str],
    keys: frozenset[str],
    roles: dict[int, Role] | None = None,
) -> Header:
    first = max(rows) + 1 if rows else next(iter(sheet.rows))
    columns = column_kinds(sample_rows(sheet, first))
    lettered = {column: tr("Column {letters}", letters=column_letters(column)) for column in columns.filled}
    labels = dict(sorted((lettered | labels).items()))
    in_use = frozenset(column for column, label in labels.items() if header_key(label) in keys)
    return Header(
        max(rows, default=None), first, labels, columns.numbers, in_use, roles or {}, min(rows, default=None)
    )


def _header_at(sheet: Sheet, naming_row: int, keys: frozenset[str]) -> Header:
    finder = HeaderRows(sheet, column_kinds(sample_rows(sheet, naming_row + 1)))
    rows = finder.upwards(naming_row)
    rows |= finder.downwards(rows)
    return _header(sheet, rows, column_labels(finder, rows, naming_row), keys)


def _chosen_header(sheet: Sheet, last: int, keys: frozenset[str]) -> Header:
    """The lowest row names the columns, unless the wanted names are higher or it is all in brackets."""
    finder = HeaderRows(sheet, column_kinds(sample_rows(sheet, last + 1)))
    rows = finder.upwards(last)
    order = sorted(rows, key=lambda index: (all(map(is_bracketed, rows[index].values())), -index))
    headers = (_header(sheet, rows, column_labels(finder, rows, index), keys) for index in order)
    return max(headers, key=count_wanted)


def _with_most_wanted(sheet: Sheet, likeliest: Header, keys: frozenset[str]) -> Header:
    """Tries the rows in which a wanted name could end, as `UK All staff` does in `All staff`.

    Some of the names may belong to a joined table, so another table is taken only if it has them all.
    """
    if count_wanted(likeliest) == len(keys):
        return likeliest
    best = likeliest
    hopeful = (index for index, row in sample_rows(sheet, 0).items() if _may_end(row, keys))
    for index in islice(hopeful, _MOST_ROWS_TRIED):
        other = _header_at(sheet, index, keys)
        is_whole = count_wanted(other) == len(keys) and other.wanted_columns & other.number_columns
        if count_wanted(other) > count_wanted(best) and (is_whole or other.row == likeliest.row):
            best = other
    return best


def _may_end(row: Row, keys: frozenset[str]) -> bool:
    endings = tuple(header_key(cell_text(cell)) for cell in row.values() if is_label(cell))
    return len(row) > 1 and 2 * len(endings) > len(row) and any(key.endswith(endings) for key in keys)


def _is_data(row: Row, number_columns: frozenset[int]) -> bool:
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
    """Finds the row that labels the most columns, among those just above some data."""
    columns = column_kinds(rows)
    finder, numbers, indexes = HeaderRows(sheet, columns), columns.numbers, list(rows)
    data = [index for index in indexes if _is_data(rows[index], numbers)]
    if not data:
        return max(indexes, key=lambda index: len(rows[index]))

    best, best_merit = None, (0, 0, 0)
    for place, index in enumerate(indexes):
        row = rows[index]
        words = sum(is_word(row.get(column)) for column in numbers)
        is_above_data = not set(data).isdisjoint(indexes[place + 1 : place + 1 + _MOST_ROWS_TO_DATA])
        if words and len(row) > 1 and is_above_data and (words >= len(numbers) / 2 or index <= data[0]):
            if place and _adds_no_names(finder, index, indexes[place - 1]):
                continue
            merit = _merit(finder, index)
            if merit > best_merit or (merit == best_merit and best == index - 1):
                best, best_merit = index, merit
    first = [
        cell_text(cell) for column, cell in rows[data[0]].items() if column in numbers and is_number(cell)
    ]
    is_years = bool(first) and all(is_year(text) for text in first) and len(set(first)) == len(first)
    return data[0] if is_years and best_merit[1] <= len(columns.filled) / 2 else best


def _adds_no_names(finder: HeaderRows, index: int, previous: int) -> bool:
    """A row of figures, or of one word throughout, adds none to headers that are enough without it."""
    row, figures = finder.sheet.rows[index], finder.columns.figures
    has_figures = _is_data(row, figures) and not all(is_label(row[column]) for column in figures & row.keys())
    if not has_figures and not finder.is_one_word(index):
        return False
    above = finder.upwards(previous)
    unheaded = figures.difference(*above.values())
    return (
        len(above[previous]) > 1
        and 2 * finder.count_named(above) > len(figures)
        and not any(is_word(row.get(column)) or previous < index - 1 for column in unheaded)
    )


def _merit(finder: HeaderRows, index: int) -> tuple[int, int, int]:
    """Counts the figures that the whole header names, the labels down to this row, and those in it."""
    filled, row = finder.columns.filled, finder.sheet.rows[index]
    above = finder.upwards(index)
    labels = column_labels(finder, above | finder.downwards(above), index)
    lowest = {column: cell_text(cell) for each in above.values() for column, cell in each.items()}
    return (
        len({labels[column] for column in finder.columns.figures & labels.keys()}),
        len({lowest[column] for column in filled & lowest.keys()}),
        sum(is_word(row.get(column)) and not is_bracketed(row[column]) for column in filled),
    )
