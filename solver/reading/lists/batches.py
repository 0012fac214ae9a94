"""Gives a sheet's rows some thousands at a time, so that a long list is never held whole."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Protocol

from solver.case.table import Cell
from solver.progress import checkpoint
from solver.reading.formats.sheet import Row, Sheet

ROWS_IN_BATCH = 2_000


class UnusualWorkbook(Exception):
    """The workbook cannot be read in batches, and must be read whole."""


class RowBatch(Protocol):
    """A row's position counts from the start of the batch. Only the cells asked for are worked out."""

    @property
    def origins(self) -> Sequence[int]:
        """Gives each row's place in the sheet. Some of the rows may be blank."""

    @property
    def columns(self) -> Iterable[int]:
        """Gives, from the left, all those in which something may be written."""

    @property
    def hidden_rows(self) -> Iterable[int]:
        """They are known by their places in the sheet."""

    def cells(self, column: int, positions: Sequence[int]) -> Sequence[Cell]:
        """Gives them as a `Sheet` would hold them."""


def rows_of(batch: RowBatch, positions: Sequence[int]) -> dict[int, Row]:
    """Gives the filled cells of these rows, by the rows' places in the sheet."""
    rows: dict[int, Row] = {batch.origins[position]: {} for position in positions}
    for column in batch.columns if positions else ():
        for row, cell in zip(rows.values(), batch.cells(column, positions), strict=True):
            if cell is not None:
                row[column] = cell
    return rows


@dataclass(frozen=True)
class SheetBatch:
    sheet: Sheet
    origins: Sequence[int]

    @property
    def columns(self) -> Iterable[int]:
        return self.sheet.filled_columns

    @property
    def hidden_rows(self) -> Iterable[int]:
        return self.sheet.hidden_rows.intersection(self.origins)

    def cells(self, column: int, positions: Sequence[int]) -> Sequence[Cell]:
        return [self.sheet.rows[self.origins[position]].get(column) for position in positions]


def sheet_batches(sheet: Sheet) -> Iterator[RowBatch]:
    """The sheet must have been read whole."""
    origins, done = iter(sorted(sheet.rows)), 0
    while some := list(islice(origins, ROWS_IN_BATCH)):
        checkpoint(done / len(sheet.rows))
        done += len(some)
        yield SheetBatch(sheet, some)
