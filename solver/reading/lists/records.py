"""Holds a list of records by columns, in arrays: it may be a hundred times as long as a table."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from dataclasses import field as dataclass_field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, Self

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Floats, Indexes, Mask
from solver.case.columns import sole_column
from solver.case.table import Cell, Column, Role, Table, cell_address, cell_number, tidy
from solver.text.dates import without_midnight
from solver.text.language import tr

if TYPE_CHECKING:
    import pandas as pd

# They may be as narrow as their values allow, since a wide list has tens of millions.
Codes = NDArray[np.integer[Any]]
# Rows of a list by their numbers, or by a mask.
RowChoice = Sequence[int] | Indexes | Mask

_LARGEST_EXACT_INTEGER = 2**53


@dataclass(frozen=True, eq=False)
class Field:
    """A column's numbers stay in an array, and each other cell is kept once however often it occurs."""

    name: str
    origin: int | None  # its place in the sheet, from 0
    floats: Floats  # by row; NaN where the cell is one of the others
    others: tuple[Cell, ...]
    other_codes: Codes  # by row, the place in `others`; it means nothing beside a float
    words: tuple[str, str] | None = None  # how the file wrote 0 and 1, such as N and S

    @cached_property
    def numbers(self) -> Floats:
        """Gives each row's number, or NaN where the cell is no sure number."""
        if not self.others:
            return self.floats
        meant = np.array([cell_number(cell) for cell in self.others], dtype=float)
        return np.where(np.isnan(self.floats), meant[self.other_codes], self.floats)

    @property
    def codes(self) -> Indexes:
        """Gives each row's place in `values`."""
        return self._coded[0]

    @property
    def values(self) -> tuple[Cell, ...]:
        """Lists the different cells that occur, as labels, in the order of their first rows."""
        return self._coded[1]

    def cell(self, row: int) -> Cell:
        """Gives the cell as a label, as in `values`."""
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


class ListReader(Protocol):
    """Reads a list's file again, and refuses if it has changed. Columns go by their places in the sheet."""

    @property
    def path(self) -> Path: ...

    @property
    def sheets(self) -> tuple[str, ...]: ...

    def with_columns(self, columns: Iterable[int], key: int | None) -> "Records": ...

    def whole_rows(self, origins: Indexes) -> "Records": ...


@dataclass(frozen=True, eq=False)
class Records:
    outline: Table  # with every column, read or not, and no row
    fields: Mapping[int, Field]  # those that were read, by their place in the outline
    origins: Indexes  # each row's place in its sheet, from 0
    notices: tuple[str, ...] = ()
    # Of a column that was set aside, only the first rows are held: enough to tell what kind it is.
    beginnings: Mapping[int, Field] = dataclass_field(default_factory=dict)
    unread_digests: Indexes | None = None  # by row, a hash of those columns' cells, to tell copied rows
    reader: ListReader | None = None  # None for a DataFrame, or for only some of a file's rows
    _read_again: list["Records"] = dataclass_field(default_factory=list, init=False)  # the last, if any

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
        """Says whether the list has such a header, even if its column was set aside."""
        return bool(self.outline.find(name))

    @property
    def fields_and_beginnings(self) -> list[Field]:
        return [each for _, each in sorted({**self.beginnings, **self.fields}.items())]

    def field(self, name: str) -> Field:
        """Refuses if no column, or more than one, has this header."""
        place = sole_column(self.outline, name)
        return self.having([name]).fields[place]

    def having(self, names: Iterable[str], key: str | None = None) -> "Records":
        """Reads the file again if one of these columns was set aside, or if the key was read as numbers.

        Only as text do the keys 1.1 and 1.10 remain two.
        """
        places = {place for name in names for place in self.outline.find(name)}
        keys = self.outline.find(key)[:1] if key else []
        for records in (self, *self._read_again):
            if records._serves(places, keys):
                return records
        assert records.reader
        origins = [column.origin or 0 for column in self.outline.columns]
        self._read_again[:] = [
            fuller := records.reader.with_columns(
                (origins[place] for place in places), origins[keys[0]] if keys else None
            )
        ]
        return fuller

    def whole_rows(self, rows: Indexes) -> "Records":
        """Gives these rows, which are in rising order, in every column."""
        few = self.only_rows(rows)
        if not (self.beginnings and self.reader):
            return few
        return replace(few, fields={**self.reader.whole_rows(few.origins).fields, **few.fields})

    def _serves(self, places: set[int], keys: list[int]) -> bool:
        if not self.reader:
            return True
        is_held = places.union(keys) <= self.fields.keys()
        return is_held and all(np.isnan(self.fields[key].floats).all() for key in keys)

    def address(self, row: int, name: str) -> str:
        column = self.outline.columns[sole_column(self.outline, name)]
        return cell_address(int(self.origins[row]), column.origin, self.is_turned)

    def only_rows(self, rows: RowChoice) -> Self:
        picked = _index(rows)
        fields = {place: field.only_rows(picked) for place, field in self.fields.items()}
        digests = None if self.unread_digests is None else self.unread_digests[picked]
        return type(self)(self.outline, fields, self.origins[picked], self.notices, unread_digests=digests)

    def as_table(self, rows: RowChoice) -> Table:
        """Gives a few rows, in the columns that were read."""
        few = self.only_rows(rows)
        columns = tuple(few.fields[place].as_column() for place in sorted(few.fields))
        return replace(self.outline, columns=columns, origins=tuple(few.origins.tolist()))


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
    """Says whether a float would lose some of its digits, so that two codes would become one."""
    return isinstance(value, int | np.integer) and abs(int(value)) >= _LARGEST_EXACT_INTEGER


def _index(rows: RowChoice) -> Indexes | Mask:
    return rows if isinstance(rows, np.ndarray) else np.array(rows, dtype=np.intp)
