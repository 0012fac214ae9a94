"""Finds and tells apart the values in a column of records, as `--only` and names do in a table."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from solver.arrays import Indexes, Mask, distinct
from solver.case.columns import cells_called
from solver.case.table import Cell, Column, Role, cell_text, loose_key, sort_key
from solver.errors import Fault, Refusal
from solver.reading.lists.records import Field, Records
from solver.reading.matching import Name, exact_key
from solver.reading.operands import absent_values_flaw
from solver.reading.preparing.choose import ChooseRows, no_row_in_all_flaw
from solver.text.numbers import readings


class Groups(NamedTuple):
    """The rows that have the same name are a group."""

    of_row: Indexes
    names: list[Name]  # in the order of their first rows
    first_rows: Indexes


def rows_where(field: Field, test: Callable[[Cell], bool]) -> Mask:
    """Marks the rows whose cell is not a float, and passes the test."""
    passes = np.array([*map(test, field.others), False])
    return np.asarray(np.isnan(field.floats) & passes.take(field.other_codes, mode="clip"))


def rows_called(field: Field, value: str) -> Mask:
    """Marks the rows whose cell a user means by `value`."""
    numbers = {0.0, 1.0, *readings(value).values(), *readings(loose_key(value)).values()}
    key = exact_key(value)
    texts = (cell for cell in field.others if exact_key(cell_text(cell)) == key)
    meant = cells_called(Column(field.name, Role.IGNORED, (*numbers, *texts), words=field.words), value)
    rows = rows_where(field, meant.__contains__)
    for number in numbers & meant:
        rows |= field.floats == number
    return rows


def value_codes(field: Field) -> Indexes:
    """Numbers the rows' values from 0, whatever their spelling. A blank is -1."""
    places = {"": -1}
    others = [places.setdefault(exact_key(cell_text(cell)), len(places) - 1) for cell in field.others]
    codes = np.array([*others, -1]).take(field.other_codes, mode="clip")
    is_float = ~np.isnan(field.floats)
    numbers, number_codes = np.unique(field.floats[is_float], return_inverse=True)
    new_codes = len(places) - 1 + np.arange(len(numbers))
    if any(key.lstrip("-")[:1].isdigit() for key in places):  # the text 7 is the same as the number
        new_codes[:] = [
            places.get(cell_text(each), code) for each, code in zip(numbers.tolist(), new_codes, strict=True)
        ]
    codes[is_float] = new_codes[number_codes]
    return codes


def groups_of(fields: Sequence[Field]) -> Groups:
    """A group is spelt as in its first row."""
    codes = value_codes(fields[0]) + 1
    for field in fields[1:]:
        more = value_codes(field) + 1
        codes = np.unique(codes * (more.max(initial=0) + 1) + more, return_inverse=True)[1]
    rows = np.arange(len(codes))
    first_rows = np.full(codes.max(initial=0) + 1, len(codes))
    np.minimum.at(first_rows, codes, rows)
    firsts = np.sort(first_rows[first_rows < len(codes)])
    numbers = np.zeros_like(first_rows)
    numbers[codes[firsts]] = np.arange(len(firsts))
    texts = (map(cell_text, field.only_rows(firsts).as_column().labels) for field in fields)
    return Groups(numbers[codes], list(zip(*texts, strict=True)), firsts)


def values_with_counts(records: Records, column: str) -> list[tuple[str, int]]:
    """Lists what there is to choose from, in order. Empty text stands for blank cells, and comes last."""
    field = records.field(column)
    groups = groups_of([field])
    counts = np.bincount(groups.of_row).tolist()
    order = [sort_key(label) for label in field.only_rows(groups.first_rows).as_column().labels]
    places = sorted(range(len(counts)), key=lambda place: (not groups.names[place][0], order[place]))
    return [(groups.names[place][0], counts[place]) for place in places]


def value_count(field: Field) -> int:
    return len(distinct(value_codes(field)))


def absent_values_fault(records: Records, column: str, values: Sequence[str]) -> Fault | None:
    field = records.field(column)
    if not (absent := [value for value in values if not rows_called(field, value).any()]):
        return None
    known = (value for value, _ in values_with_counts(records, column) if value)
    return Fault(*absent_values_flaw(absent, known), records.sheet, column=field.name, file=records.file)


def rows_chosen_by(records: Records, choices: Sequence[ChooseRows]) -> Mask:
    """Values of one column are alternatives; different columns must all match."""
    rows = np.ones(len(records), bool)
    for only in choices:
        if fault := absent_values_fault(records, only.column, only.values):
            raise Refusal(fault)
        rows &= np.any([rows_called(records.field(only.column), value) for value in only.values], axis=0)
    if choices and not rows.any():
        raise Refusal(Fault(*no_row_in_all_flaw(choices), records.sheet, file=records.file))
    return rows
