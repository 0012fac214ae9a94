"""The rows under the header, as those who tell units from other rows need to see them."""

from solver.files.formats.sheet import Sheet
from solver.files.importing.header import Header
from solver.files.importing.kinds import is_number, is_word
from solver.table import Cell, cell_text


class Body:
    def __init__(self, sheet: Sheet, header: Header, name_column: int | None) -> None:
        self.header, self._name_column = header, name_column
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

    def name(self, index: int) -> str:
        return "" if self._name_column is None else cell_text(self.rows[index].get(self._name_column))

    def label(self, index: int) -> str:
        """The name or, failing that, any words before the values."""
        before = (cell for column, cell in self.rows[index].items() if column < min(self.columns, default=0))
        return self.name(index) or cell_text(next(filter(is_word, before), None))

    def values(self, index: int) -> list[Cell]:
        return [self.rows[index].get(column) for column in self.columns]

    def number_count(self, index: int) -> int:
        return sum(map(is_number, self.values(index)))
