"""Settles a list's decimal mark and its dashes, by showing the rules for a table a few telling rows."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace

import numpy as np

from solver.arrays import Mask
from solver.case.table import Cell
from solver.errors import Refusal
from solver.reading.choices import Choices
from solver.reading.formats.sheet import Row
from solver.reading.layout.body import Body
from solver.reading.layout.dashes import read_dashes
from solver.reading.layout.kinds import is_dash, is_word
from solver.reading.lists.figures import LongColumn
from solver.reading.lists.layout import ListLayout
from solver.reading.lists.records import Field, Records
from solver.text.numbers import DecimalMark, readings


def decimal_evidence(layout: ListLayout, columns: Iterable[LongColumn], chosen: DecimalMark | None) -> Body:
    """Gives the first rows, and under them one figure of each kind from each column, wherever it stood."""
    rows: dict[int, Row] = dict(layout.first_rows)
    index = max(rows, default=layout.header.first_data_row)
    for column in columns:
        if column.holds_figures and column.heading.origin is not None:
            for cell in _one_of_each_kind(column.counts):
                rows[index := index + 1] = {column.heading.origin: cell}
    return Body(replace(layout.sheet, rows=rows), layout.header, layout.name_column, chosen)


def with_dashes_read(records: Records, figures: Collection[int], choices: Choices) -> Records:
    """`figures` are places in the outline. Only for a column that is wanted does a doubt stop the reading."""
    dashed = {
        place: field
        for place, field in records.fields.items()
        if place in figures and _first_row(field, is_dash)
    }
    if not dashed:
        return records
    rows = sorted({row for field in dashed.values() for row in _telling_rows(field)})
    table = replace(records, fields=dashed).as_table(rows)
    places = sorted(dashed)
    wanted = {index for name in choices.wanted for index in records.outline.find(name)}
    in_use = {index for index, place in enumerate(places) if place in wanted}
    if questions := read_dashes(table, in_use, choices).questions:
        raise Refusal(*questions)
    read = read_dashes(table, set(range(len(places))), choices)
    fields = dict(records.fields)
    for place, before, after in zip(places, table.columns, read.table.columns, strict=True):
        if before != after:
            field = fields[place]
            is_zero = _rows_where(field, is_dash)
            fields[place] = replace(field, floats=np.where(is_zero, 0.0, field.floats))
    return replace(records, fields=fields, notices=(*records.notices, *read.notices))


def _one_of_each_kind(cells: Iterable[Cell]) -> Iterable[str]:
    """A kind is the marks that can read a figure, and whether they agree."""
    kinds: dict[tuple[frozenset[DecimalMark], int], str] = {}
    for cell in cells:
        if isinstance(cell, str) and (values := readings(cell)):
            kinds.setdefault((frozenset(values), len(set(values.values()))), cell)
    return kinds.values()


def _telling_rows(field: Field) -> Sequence[int]:
    zeros = np.flatnonzero(field.floats == 0)[:1].tolist()
    return [*_first_row(field, is_dash), *_first_row(field, is_word), *zeros]


def _first_row(field: Field, is_meant: Callable[[Cell], bool]) -> list[int]:
    """It is empty if there is none."""
    return [int(row) for row in np.flatnonzero(_rows_where(field, is_meant))[:1]]


def _rows_where(field: Field, is_meant: Callable[[Cell], bool]) -> Mask:
    meant: Mask = np.array(list(map(is_meant, field.others)), bool)[field.other_codes]
    return meant & np.isnan(field.floats)
