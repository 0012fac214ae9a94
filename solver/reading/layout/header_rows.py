"""Tells the rows of headers from the titles above them and the data below."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise, takewhile

from solver.case.table import Cell, cell_text, header_key
from solver.reading.formats.sheet import Block, Row, Sheet
from solver.reading.layout.kinds import (
    is_code,
    is_figure,
    is_label_header,
    is_name_header,
    is_number,
    is_word,
    is_year,
    plain_words,
)

_TITLE = re.compile(
    r".*:|(table|tabela|tabelle|tableau|tabla|quadro|cuadro|annex|anexo)\W*\w?[0-9].*", re.IGNORECASE
)
_MEASURE = re.compile(
    r"(in |em |per )?(numbers?|no|n|count|headcount|heads|fte|persons|people|hours|days|units|rate"
    r"|per ?cent(age)?|thousands?|millions?|numeros?|quantidade|qtde?|pessoas|horas|dias|unidades|taxa"
    r"|percentual|absoluto|mil|milhares|anzahl|personen|prozent|nombre|personas)"
)
_SIGNS = ("%", "(%)", "$", "R$", "€", "£", "'000", "’000", "000s")
_PERIOD = re.compile(r"(19|20)[0-9]{2}([./][0-9]{1,2}| ?\(\w{1,2}\)| ?[*¹²³a-z])?")
_COLUMN_NUMBER = re.compile(r"[-(\[]?([0-9]{1,3})[)\]]?( ?=.*)?")
_FEWEST_WORDS_IN_TITLE = 5
_FEWEST_NUMBERED_COLUMNS = 3


@dataclass(frozen=True)
class ColumnKinds:
    numbers: frozenset[int]  # mostly hold numbers
    filled: frozenset[int]  # are mostly filled
    figures: frozenset[int]  # the numbers, less the codes and years that say what a row is about
    used: frozenset[int]  # hold anything at all


def column_kinds(rows: dict[int, Row]) -> ColumnKinds:
    counts = Counter(column for row in rows.values() for column, cell in row.items() if is_figure(cell))
    heights = Counter(column for row in rows.values() for column in row)
    half = max(counts.values(), default=len(rows)) / 2
    numbers = {column for column, count in counts.items() if count >= max(half, heights[column] / 4)}
    filled = {column for column, height in heights.items() if height > half}
    middle = sorted(numbers)[len(numbers) // 2] if numbers else 0
    last_text = max((column for column in filled - numbers if column < middle), default=-1)
    figures = sorted(column for column in numbers if column > last_text)
    while len(figures) > 1 and _holds_labels(rows, figures[0]):
        del figures[0]
    return ColumnKinds(frozenset(numbers), frozenset(filled), frozenset(figures), frozenset(heights))


def _holds_labels(rows: dict[int, Row], column: int) -> bool:
    cells = [row[column] for row in rows.values() if is_figure(row.get(column))]
    return all(map(is_year, cells)) or any(map(is_code, cells))


class HeaderRows:
    """Follows the headers up and down from a row that is known to be one of them."""

    def __init__(self, sheet: Sheet, columns: ColumnKinds) -> None:
        self.sheet, self.columns = sheet, columns
        self._first_figure = min(columns.figures, default=0)
        self._blocks = {(block.first_row, block.first_column): block for block in sheet.merged}

    def block(self, index: int, column: int) -> Block:
        """Returns the merged cells that start at this cell, or else the cell alone."""
        return self._blocks.get((index, column)) or Block(index, index, column, column)

    def upwards(self, start: int) -> dict[int, Row]:
        """Returns the row `start` and the headings above it, from the top down, without any title."""
        found = {start: self.sheet.rows.get(start, {})}
        top = start
        for index in reversed(list(takewhile(lambda index: index < start, self.sheet.rows))):
            if not (headings := self._headings(index, top)):
                break
            found[index], top = headings, index
        return dict(sorted(found.items()))

    def downwards(self, above: dict[int, Row]) -> dict[int, Row]:
        found: dict[int, Row] = {}
        last = max(above)
        for index, row in self.sheet.rows.items():
            if index > last:
                if not self._continues(above | found, index):
                    break
                found[index] = row
        return found

    def count_named(self, rows: dict[int, Row]) -> int:
        """Counts the columns of figures that these rows tell apart, by what is written in each column."""
        stacks = {tuple(row.get(column) for row in rows.values()) for column in self.columns.figures}
        return sum(any(stack) for stack in stacks)

    def is_one_word(self, index: int) -> bool:
        """The same text, such as Number, may stand over all the figures."""
        figures, row = self.columns.figures, self.sheet.rows.get(index, {})
        blocks = [self.block(index, column) for column in figures & row.keys()]
        covered = {column for block in blocks for column in range(block.first_column, block.last_column + 1)}
        texts = {header_key(cell_text(row[block.first_column])) for block in blocks}
        is_over_first = covered == {self._first_figure} and is_measure(row[self._first_figure])
        return len(figures) > 1 and len(texts) == 1 and (figures <= covered or is_over_first)

    def is_numbering(self, index: int) -> bool:
        """A numbering covers the column of names too: 1, 2, 3, or A, 1, 2."""
        row = self.sheet.rows.get(index, {})
        texts = [cell_text(cell) for cell in row.values() if not re.fullmatch(r"\(?[A-Ca-c]\)?", str(cell))]
        numbers = [int(found[1]) for text in texts if (found := _COLUMN_NUMBER.fullmatch(text))]
        is_lettered = len(texts) < len(row)
        return (
            len(numbers) == len(texts) >= _FEWEST_NUMBERED_COLUMNS
            and numbers == list(range(1, len(numbers) + 1))
            and not (self.columns.filled - self.columns.numbers).isdisjoint(row)
            and not (is_lettered and self._is_named_by_letter(index + 1))
        )

    def _is_named_by_letter(self, index: int) -> bool:
        return any(is_word(cell) and len(str(cell)) == 1 for cell in self.sheet.rows.get(index, {}).values())

    def _headings(self, index: int, below: int) -> Row:
        """Returns the row's cells that head columns. There are none in a title, or in a row of data."""
        row = self.sheet.rows[index]
        if any(self.block(index, column).last_row >= below for column in row):
            return {column: cell for column, cell in row.items() if not self._spans_table(index, column)}
        if self.is_numbering(index) or not _are_labels(row.values()):
            return {}
        first, *others = row
        if index < below - 1:  # a gap ends the headers, unless it only sets off some groups' headings
            return row if index == below - 2 and others and first >= self._first_figure > 0 else {}
        if self._is_title(index):
            return {column: row[column] for column in others} if len(others) > 1 else {}
        return row

    def _spans_table(self, index: int, column: int) -> bool:
        return column < self._first_figure <= self.block(index, column).last_column

    def _is_title(self, index: int) -> bool:
        """The caption of a setting, such as `Year:`, counts as a title."""
        (column, cell), *others = self.sheet.rows[index].items()
        text = cell_text(cell)
        if _TITLE.fullmatch(text) or self._spans_table(index, column):
            return True
        if column >= self._first_figure > 0:
            is_merged = self.block(index, column).last_column > column
            is_wordy = _is_long(text) and (_is_dated(text) or not is_merged)
            return not others and (is_wordy or self._is_astride(index, column))
        if len(others) != 1:
            return not others
        is_above_itself = self.sheet.rows.get(index + 1, {}).get(column) == cell
        is_beside_heading = others[0][0] == self._first_figure
        return not is_above_itself and (_is_dated(text) or (_is_long(text) and not is_beside_heading))

    def _is_astride(self, index: int, column: int) -> bool:
        """Only a centred title stands over the middle of a heading."""
        headings, headers = (self.sheet.rows.get(index + down, {}) for down in (1, 2))
        is_inside = column not in headings and any(self._first_figure <= each < column for each in headings)
        return is_inside and is_label(headers.get(column)) and _are_labels(headers.values())

    def _continues(self, above: dict[int, Row], index: int) -> bool:
        """In doubt a row is data: words among the figures are reported, but a lost unit would not be."""
        row, figures = self.sheet.rows[index], self.columns.figures
        cells = [cell for column, cell in row.items() if column in figures]
        is_next = index == max(above) + 1
        if not cells:
            texts = map(cell_text, row.values())
            return is_next and len(row) > 1 and all(is_name_header(t) or is_label_header(t) for t in texts)
        if self.is_numbering(index) or self._is_reached(above, index):
            return True
        has_name = any(
            not _repeats_or_explains(cell, [each.get(column) for each in above.values()])
            for column, cell in row.items()
            if column not in figures and (column < self._first_figure or column in self.columns.filled)
        )
        if not _are_labels(cells):
            return not has_name and _counts_up(cells)
        if not has_name:  # after a gap, it must not be the top of a header of its own
            return is_next or (
                len(cells) > 1 and not _are_labels(self.sheet.rows.get(index + 1, {}).values())
            )
        are_field_names = all(is_word(cell) and "_" in cell_text(cell) for cell in cells)  # of a database
        if are_field_names or all(map(is_measure, cells)):
            return len(cells) == len(figures) > 1 or self.is_one_word(index)
        return is_next and self._completes(above, index, cells)

    def _completes(self, above: dict[int, Row], index: int, cells: list[Cell]) -> bool:
        """A row that starts with a name, as a unit's does, may be what the headings above it lack."""
        width, named = len(self.columns.figures), self.count_named(above)
        different = len(set(cells))
        return (
            all(map(is_label, cells))
            and 2 * len(cells) > width
            and named < self.count_named(above | {index: self.sheet.rows[index]})
            and different > 1
            and (2 * named <= width or different < len(cells))
        )

    def _is_reached(self, above: dict[int, Row], index: int) -> bool:
        """A header may be merged down to this row, as long as no cell beside it names a unit."""
        row = self.sheet.rows[index]
        reaching = [c for i, each in above.items() for c in each if self.block(i, c).last_row >= index]
        return any(column < self._first_figure for column in reaching) and min(row) >= self._first_figure


def is_label(cell: Cell) -> bool:
    """Words, a year, a semester or a sign such as % could name a column."""
    return is_word(cell) or bool(_PERIOD.fullmatch(cell_text(cell))) or cell in _SIGNS


def is_bracketed(cell: Cell) -> bool:
    """A unit of measure, such as (hours), may stand under a header."""
    return bool(re.fullmatch(r"\([^()]*\)|\[[^][]*\]", cell_text(cell)))


def is_measure(cell: Cell) -> bool:
    """A measure says only what the figures are counted in."""
    return cell in _SIGNS or bool(_MEASURE.fullmatch(plain_words(cell)))


def _are_labels(cells: Collection[Cell]) -> bool:
    """A dash may stand among them, for a column that needs none."""
    return any(map(is_label, cells)) and all(is_label(cell) or not is_number(cell) for cell in cells)


def _is_dated(text: str) -> bool:
    return any(map(is_year, re.findall("[0-9]+", text)))


def _is_long(text: str) -> bool:
    return len(text.split()) >= _FEWEST_WORDS_IN_TITLE


def _repeats_or_explains(cell: Cell, above: list[Cell]) -> bool:
    return cell in above or is_bracketed(cell) or is_name_header(cell_text(cell))


def _counts_up(cells: list[Cell]) -> bool:
    """The cells may run 1, 2, 3, or 1, 2, 1, 2 as the grades under each of two headings do."""
    numbers = [int(found[1]) for cell in cells if (found := _COLUMN_NUMBER.fullmatch(cell_text(cell)))]
    return (
        len(numbers) >= _FEWEST_NUMBERED_COLUMNS
        and len(numbers) == sum(not is_label(cell) for cell in cells)
        and len(set(numbers)) > 1
        and all(after in (before + 1, numbers[0]) for before, after in pairwise(numbers))
    )
