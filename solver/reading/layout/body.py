"""The rows under the header, as those who tell units from other rows need to see them."""

from collections.abc import Mapping, Sequence

from solver.case.table import Cell, cell_text, header_key
from solver.reading.formats.sheet import Sheet
from solver.reading.layout.decimals import evidence, sole_mark
from solver.reading.layout.header import Header
from solver.reading.layout.kinds import is_dash, is_label_header, is_number, is_word
from solver.text.numbers import DecimalMark


class Body:
    """`decimal` is the mark for columns that do not show their own; the column `witness` shows it."""

    def __init__(
        self, sheet: Sheet, header: Header, name_column: int | None, decimal: DecimalMark | None
    ) -> None:
        self.header, self.name_column = header, name_column
        self.rows = {
            index: row
            for index, row in sheet.rows.items()
            if index >= header.first_data_row and not header.labels.keys().isdisjoint(row)
        }
        values = header.value_columns & header.labels.keys() - {name_column}
        # What stands before the names is a numbering, which says nothing about a row.
        after_names = {column for column in values if column > (name_column or 0)}
        self.columns = sorted(values if header.wanted_columns else after_names or values)
        self.banners = {
            block.first_row
            for block in sheet.merged
            if block.first_column <= (name_column or 0) and block.last_column >= min(self.columns, default=0)
        }
        lines: tuple[Mapping[int, Cell], ...] = (
            header.labels,
            *(sheet.rows.get(index, {}) for index in header.rows),
        )
        keys = ([header_key(cell_text(line.get(column))) for column in self.columns] for line in lines)
        self.header_keys = [each for each in keys if any(each)]  # as a new page would repeat them
        self._number_counts: dict[int, int] = {}
        self.is_decimal_chosen = decimal is not None
        self.decimal, self.witness = (decimal, None) if decimal else self._mark_in_file(sheet.separator)

    def name(self, index: int) -> str:
        return "" if self.name_column is None else cell_text(self.rows[index].get(self.name_column))

    def label(self, index: int) -> str:
        """A row goes by its name or, failing that, by any words before the values."""
        if name := self.name(index):
            return name
        before = (cell for column, cell in self.rows[index].items() if column < min(self.columns, default=0))
        return cell_text(next(filter(is_word, before), None))

    def values(self, index: int) -> list[Cell]:
        return list(map(self.rows[index].get, self.columns))

    def number_count(self, index: int) -> int:
        """Dashes count beside a number; a row of nothing else may be a mere line."""
        if index not in self._number_counts:
            values = self.values(index)
            numbers = sum(map(is_number, values))
            dashes = sum(map(is_dash, values)) if 0 < numbers < len(values) else 0
            self._number_counts[index] = numbers + dashes
        return self._number_counts[index]

    def cells(self, column: int, rows: Sequence[int]) -> tuple[Cell, ...]:
        return tuple([self.rows[index].get(column) for index in rows])

    def _mark_in_file(self, separator: str) -> tuple[DecimalMark | None, int | None]:
        usual = {",": DecimalMark.POINT, ";": DecimalMark.COMMA}.get(separator)
        labels, first = self.header.labels, min(self.columns, default=0)
        unused = [column for column in self.header.number_columns - set(self.columns) if column > first]
        for columns in (self.columns, unused):
            measured = (c for c in columns if c in labels and not is_label_header(labels[c]))
            votes = {column: evidence(row.get(column) for row in self.rows.values()) for column in measured}
            mark = sole_mark(total := sum(votes.values(), evidence([])))
            # Nobody has vouched for an unused column, so it cannot overrule what the separator suggests.
            if total and (columns is self.columns or usual in (None, mark)):
                return mark, next(column for column in votes if votes[column])
        # Commas between the fields leave the point as the only decimal mark that needs no quotes.
        return DecimalMark.POINT if separator == "," else None, None
