"""A sheet's raw cells, the same for every file format. Rows and columns count from 0."""

from dataclasses import dataclass, field
from datetime import timedelta
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from solver.case.table import Cell, Doubt, InvalidCell, tidy
from solver.limits import MAX_SHEET_CELLS, MAX_SHEET_ROWS
from solver.progress import checkpoint
from solver.text.dates import without_midnight

Row = dict[int, Cell]
Indents = dict[int, int]  # in spaces, by column

UNCALCULATED = InvalidCell("=…", Doubt.FORMULA)
# Enough of an oversized sheet to tell whether it is the one that the user means.
ROWS_KEPT_OF_OVERSIZED = 100
# A long sheet repeats its names and figures, so a reader keeps those that it has worked out.
CELLS_REMEMBERED = 16_384


class Block(NamedTuple):
    first_row: int
    last_row: int
    first_column: int
    last_column: int


@dataclass
class Sheet:
    """Only filled cells are kept, so that formatting far below the table costs nothing."""

    name: str = ""
    is_hidden: bool = False
    is_active: bool = False  # on top when the workbook was saved
    rows: dict[int, Row] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    indents: dict[tuple[int, int], int] = field(default_factory=dict)  # of text, by row and column
    merged: list[Block] = field(default_factory=list)
    is_oversized: bool = False
    is_turned: bool = False  # its rows are the file's columns
    separator: str = ""  # this and the field counts are for text files
    field_counts: dict[int, int] = field(default_factory=dict)
    _cell_count: int = 0

    @property
    def is_empty(self) -> bool:
        return not self.rows and not self.is_oversized

    @cached_property
    def filled_columns(self) -> list[int]:
        return sorted(set().union(*self.rows.values()))

    def add_row(self, index: int, cells: Row, indents: Indents | None = None) -> None:
        """Stop adding once the sheet `is_oversized`."""
        filled: Row = {column: cell for column, cell in cells.items() if cell is not None}
        if filled:
            checkpoint()
            self.rows[index] = filled
            self._cell_count += len(filled)
        for column, indent in indents.items() if indents else ():
            if indent and isinstance(filled.get(column), str):
                self.indents[index, column] = indent
        if len(self.rows) > MAX_SHEET_ROWS or self._cell_count > MAX_SHEET_CELLS:
            self.is_oversized = True
            self.rows = dict(islice(self.rows.items(), ROWS_KEPT_OF_OVERSIZED))


def hours(seconds: float) -> float:
    """Workbooks keep a duration as days, which is exact only to the millisecond."""
    return round(seconds * 1000) / 3_600_000


def raw_cell(value: object, number_format: str = "") -> Cell:
    if value is None:
        return None
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, (int, float)) and abs(value) < 1e308:
        is_padded_code = (
            number_format.startswith("00") and not number_format.strip("0") and value >= 0 and value % 1 == 0
        )
        return f"{int(value):0{len(number_format)}}" if is_padded_code else float(value) + 0.0
    if isinstance(value, timedelta):
        return hours(value.total_seconds())
    return without_midnight(tidy(str(value))) or None
