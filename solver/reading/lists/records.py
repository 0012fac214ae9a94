"""A list of records, held by columns in arrays: it may be a hundred times as long as a table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Floats, Indexes, Mask
from solver.case.columns import sole_column
from solver.case.table import Cell, Column, Role, Table, cell_address, cell_number, tidy
from solver.text.dates import without_midnight
from solver.text.language import tr

if TYPE_CHECKING:
    import pandas as pd

# Rows of a list by their numbers, or by a mask.
RowChoice = Sequence[int] | Indexes | Mask

NO_PLACE = -1  # the origin of a row that was added by hand
_LARGEST_EXACT_INTEGER = 2**53


@dataclass(frozen=True, eq=False)
class Field:
    """One column. Its numbers stay in an array, and each other cell is kept once however often it occurs."""

    name: str
    origin: int | None  # its place in the sheet, from 0
    floats: Floats  # by row; NaN where the cell is one of the others
    others: tuple[Cell, ...]
    other_codes: Indexes  # by row, the place in `others`; it means nothing beside a float
    words: tuple[str, str] | None = None  # how the file wrote 0 and 1, such as N and S

    @cached_property
    def numbers(self) -> Floats:
        """By row; NaN where the cell is no sure number."""
        if not self.others:
            return self.floats
        meant = np.array([cell_number(cell) for cell in self.others], dtype=float)
        return np.where(np.isnan(self.floats), meant[self.other_codes], self.floats)

    @property
    def codes(self) -> Indexes:
        """By row, the cell's place in `values`."""
        return self._coded[0]

    @property
    def values(self) -> tuple[Cell, ...]:
        """The different cells that occur, as labels, in the order of their first rows."""
        return self._coded[1]

    def cell(self, row: int) -> Cell:
        """The cell as a label, as in `values`."""
        number = float(self.floats[row])
        return self.others[self.other_codes[row]] if np.isnan(number) else self._label(number)

    def only_rows(self, rows: RowChoice) -> Self:
        picked = _index(rows)
        return replace(self, floats=self.floats[picked], other_codes=self.other_codes[picked])

    def as_column(self) -> Column:
        pairs = zip(self.floats.tolist(), self.other_codes.tolist(), np.isnan(self.floats), strict=True)
        cells = tuple(self.others[code] if is_other else number for number, code, is_other in pairs)
        return Column(self.name, Role.IGNORED, cells, self.origin, words=self.words)

    def _label(self, number: float) -> Cell:
        return self.words[int(number)] if self.words and number in (0, 1) else number

    @cached_property
    def _coded(self) -> tuple[Indexes, tuple[Cell, ...]]:
        is_float = ~np.isnan(self.floats)
        numbers, number_codes = np.unique(self.floats[is_float], return_inverse=True)
        labels = [*self.others, *map(self._label, numbers.tolist())]
        codes = self.other_codes.astype(np.intp)
        codes[is_float] = len(self.others) + number_codes
        first_rows = np.full(len(labels), len(codes))
        np.minimum.at(first_rows, codes, np.arange(len(codes)))
        occurring = np.argsort(first_rows)[: np.count_nonzero(first_rows < len(codes))]
        places: dict[Cell, int] = {}
        new_codes = np.zeros(len(labels), np.intp)
        new_codes[occurring] = [places.setdefault(labels[code], len(places)) for code in occurring.tolist()]
        return new_codes[codes], tuple(places)


@dataclass(frozen=True, eq=False)
class Records:
    outline: Table  # with every column, read or not, and no row
    fields: Mapping[int, Field]  # those that were read, by their place in the outline
    origins: Indexes  # each row's place in its sheet, from 0
    notices: tuple[str, ...] = ()
    # By row, a hash of the cells in the columns that were not read, so that copied rows can still be told.
    unread_digests: NDArray[np.int64] | None = None

    def __len__(self) -> int:
        return len(self.origins)

    @property
    def file(self) -> str:
        return self.outline.file

    @property
    def sheet(self) -> str:
        return self.outline.sheet

    @property
    def sha256(self) -> str:
        return self.outline.sha256

    @property
    def source(self) -> str:
        return self.outline.source

    @property
    def is_turned(self) -> bool:
        return self.outline.is_turned

    @property
    def headers(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.outline.columns)

    def has(self, name: str) -> bool:
        """Whether the list has such a header, even if its column was not read."""
        return bool(self.outline.find(name))

    def field(self, name: str) -> Field:
        """Refuses if no column, or more than one, has this header."""
        place = sole_column(self.outline, name)
        if place not in self.fields:
            raise LookupError(f"the column {name!r} was not among those to be read")
        return self.fields[place]

    def address(self, row: int, name: str) -> str:
        column = self.outline.columns[sole_column(self.outline, name)]
        return cell_address(_place(int(self.origins[row])), column.origin, self.is_turned)

    def only_rows(self, rows: RowChoice) -> Self:
        picked = _index(rows)
        fields = {place: field.only_rows(picked) for place, field in self.fields.items()}
        digests = None if self.unread_digests is None else self.unread_digests[picked]
        return replace(self, fields=fields, origins=self.origins[picked], unread_digests=digests)

    def as_table(self, rows: RowChoice) -> Table:
        """A few rows, in the columns that were read."""
        few = self.only_rows(rows)
        columns = tuple(few.fields[place].as_column() for place in sorted(few.fields))
        return replace(self.outline, columns=columns, origins=tuple(map(_place, few.origins.tolist())))


def records_of(table: Table) -> Records:
    """The rows of a table that came from no sheet are numbered from 0, and have no addresses."""
    columns = [
        Column(each.name, Role.IGNORED, each.cells, None if each.place else each.origin, words=each.words)
        for each in table.columns
    ]
    origins = np.array([NO_PLACE if each is None else each for each in table.origins], dtype=np.intp)
    if all(column.origin is None for column in columns):
        origins = np.arange(len(table))
    outline = replace(table, columns=tuple(replace(each, cells=()) for each in columns), origins=())
    return Records(outline, dict(enumerate(map(field_of, columns))), origins)


def records_of_frame(frame: "pd.DataFrame") -> Records:
    """Nothing is guessed: every row is a record. An index that is more than a numbering gives columns too."""
    index = frame.index
    levels = [index.get_level_values(level) for level in range(index.nlevels)]
    named = [
        (each.name or tr("Unit"), each.to_series())
        for each in levels
        if (each.name is not None or each.dtype.kind not in "iu") and each.name not in frame.columns
    ]
    fields = [
        _field_of_series(without_midnight(tidy(str(name))), series)
        for name, series in (*named, *frame.items())
    ]
    outline = Table(tuple(Column(field.name, Role.IGNORED, ()) for field in fields))
    return Records(outline, dict(enumerate(fields)), np.arange(len(frame)))


def field_of(column: Column) -> Field:
    places: dict[Cell, int] = {}
    codes = [0 if isinstance(cell, float) else places.setdefault(cell, len(places)) for cell in column.cells]
    floats = np.array([cell if isinstance(cell, float) else np.nan for cell in column.cells], dtype=float)
    return Field(column.name, column.origin, floats, tuple(places), np.array(codes, np.intp), column.words)


def _field_of_series(name: str, series: "pd.Series[Any]") -> Field:
    from solver.reading.frames import cell_from  # pandas takes a while to load

    if series.dtype.kind in "biuf":
        floats = series.to_numpy(dtype=float, na_value=np.nan) + 0.0
        if not (np.abs(floats) >= _LARGEST_EXACT_INTEGER).any():
            return Field(name, None, floats, (None,), np.zeros(len(floats), np.intp))
    try:
        codes, values = series.factorize()
    except TypeError:  # a cell holds a list, say
        return field_of(Column(name, Role.IGNORED, tuple(map(cell_from, series))))
    cells = (str(value) if _is_long_code(value) else cell_from(value) for value in values)
    # The code of a missing value is -1, which finds the blank at the end.
    return field_of(Column(name, Role.IGNORED, (*cells, None))).only_rows(codes)


def _is_long_code(value: object) -> bool:
    """Whether a float would lose some of its digits, so that two codes would become one."""
    return isinstance(value, int | np.integer) and abs(int(value)) >= _LARGEST_EXACT_INTEGER


def _index(rows: RowChoice) -> Indexes | Mask:
    return rows if isinstance(rows, np.ndarray) else np.array(rows, dtype=np.intp)


def _place(origin: int) -> int | None:
    return None if origin == NO_PLACE else origin
