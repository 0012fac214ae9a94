"""What deserves a second look in the rows that were taken."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from solver.arrays import Indexes, Mask, distinct
from solver.case.formulas.conditions import equality, value_text
from solver.case.formulas.tree import Number, columns_of, parts_of, texts_sought
from solver.case.table import cell_text, sort_key
from solver.case.takes import Aggregate
from solver.reading.layout.kinds import is_period_header
from solver.reading.lists.records import Field, Records
from solver.reading.notices import copies_flaw, lines_named, negatives_notice
from solver.reading.preparing.periods import are_periods, fills_periods, lacking_periods_problem, uneven_rows
from solver.reading.takes.aggregates import ChosenRows
from solver.reading.takes.fields import groups_of, rows_called, rows_where
from solver.text.language import format_list, format_number, quoted, tr, trn

_MOST_NAMED = 12
_ODD_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


def take_notices(selection: ChosenRows, periods: Sequence[Field], has_rows: Mask) -> Iterator[str]:
    """`has_rows` marks the units that have any row in the source."""
    yield from _absent_number_notices(selection)
    yield from _no_chosen_row_notices(selection, has_rows)
    how = selection.take.how
    if how is Aggregate.DISTINCT:
        yield from _blank_notices(selection)
    lacking = _lacking_periods(selection, periods)
    if lacking:
        yield lacking_periods_problem(lacking)
    if how is Aggregate.SUM:
        counts = zip(selection.unit_names, selection.counts.tolist(), strict=True)
        if uneven := uneven_rows({unit: count for unit, count in counts if count}, lacking):
            yield uneven.problem
        yield from _unnamed_category_notices(selection)
    if how in (Aggregate.SUM, Aggregate.MEAN):
        yield from _negative_notices(selection)


def period_fields(selection: ChosenRows, fields: Sequence[Field]) -> list[Field]:
    """Finds the columns of periods in which units have rows for several values, mostly the same ones."""
    if selection.take.how is Aggregate.VALUE:
        return []
    found, units = [], int(np.count_nonzero(selection.counts))
    for field in fields:
        if is_period(field):
            few = field.only_rows(selection.rows)
            pairs = len(distinct(selection.units * len(few.values) + few.codes))
            if fills_periods(pairs, units, len(few.values)):
                found.append(field)
    return found


def is_period(field: Field) -> bool:
    return is_period_header(field.name) or (are_periods(field.others) and bool(np.isnan(field.floats).all()))


def _lacking_periods(selection: ChosenRows, periods: Sequence[Field]) -> dict[str, list[str]]:
    if not periods:
        return {}
    groups = groups_of([field.only_rows(selection.rows) for field in periods])
    order = {
        place: [sort_key(field.cell(row)) for field in periods]
        for place, row in enumerate(selection.rows[groups.first_rows].tolist())
        if any(groups.names[place])
    }
    stated = np.array(sorted(order, key=order.__getitem__), np.intp)
    texts, lacking = [" ".join(name) for name in groups.names], {}
    for unit in np.flatnonzero(selection.counts).tolist():
        has = np.zeros(len(texts), bool)
        has[groups.of_row[selection.spans[unit]]] = True
        if missing := stated[~has[stated]].tolist():
            lacking[selection.unit_names[unit]] = [texts[place] for place in missing]
    return lacking


def _unnamed_category_notices(selection: ChosenRows) -> Iterator[str]:
    """A formula that gives points to several categories may not know of one that is new this year."""
    take, sought = selection.take, defaultdict[str, list[str]](list)
    for column, text in texts_sought(take.formula) if take.formula else ():
        sought[column].append(text)
    for column, texts in sought.items():
        if len(texts) > 1:
            field = selection.records.field(column).only_rows(selection.rows)
            others = field.only_rows(~np.any([rows_called(field, text) for text in texts], axis=0)).values
            if others:
                yield tr(
                    "{column} also has {values}, which the formula of {name} does not mention.",
                    column=quoted(field.name),
                    values=format_list(
                        quoted(cell_text(each)) if each is not None else tr("(blank)") for each in others
                    ),
                    name=quoted(take.name),
                )


def _no_chosen_row_notices(selection: ChosenRows, has_rows: Mask) -> Iterator[str]:
    units = np.flatnonzero(has_rows & (selection.counts == 0))
    if len(units):
        values = {
            "column": quoted(selection.take.name),
            "units": format_list(quoted(selection.unit_names[unit]) for unit in units),
        }
        if selection.take.how.of_no_rows is None:
            yield tr("{column} is blank for {units}, as no row meets its condition.", **values)
        else:
            yield tr("{column} is 0 for {units}, as no row meets its condition.", **values)


def _absent_number_notices(selection: ChosenRows) -> Iterator[str]:
    """Text that never occurs is refused. A number may be a year that the file lacks, or a fair question."""
    condition = selection.take.condition
    for column, value in filter(None, map(equality, parts_of(condition))) if condition else ():
        field = selection.records.field(column)
        if isinstance(value, Number) and value.value not in field.numbers:
            yield tr("No row has {value} in {column}.", value=value_text(value), column=quoted(field.name))


def _blank_notices(selection: ChosenRows) -> Iterator[str]:
    if blanks := int(rows_where(selection.labels, lambda cell: cell is None).sum()):
        yield trn(
            "{column} does not count {n} blank cell as a value.",
            "{column} does not count {n} blank cells as a value.",
            blanks,
            column=quoted(selection.take.name),
        )


def _negative_notices(selection: ChosenRows) -> Iterator[str]:
    records, formula = selection.records, selection.take.formula
    assert formula
    for name in columns_of(formula):
        is_counted = (records.field(name).numbers[selection.rows] < 0) & (selection.numbers != 0)
        if is_counted.any():
            rows = np.sort(selection.rows[is_counted])
            cells = (records.address(row, name) or str(row + 1) for row in rows[: _MOST_NAMED + 1].tolist())
            yield negatives_notice(records.field(name).name, first_few(cells, len(rows)))


def duplicate_notices(records: Records, rows: Indexes) -> Iterator[str]:
    """Rows that are the same in some columns only may well be two people."""
    if len(copies := _copies(records, rows)):
        few = records.as_table(copies[: _MOST_NAMED + 1])
        listed = first_few(map(few.line_name, range(len(few))), len(copies))
        yield " ".join(copies_flaw(len(copies), lines_named(len(copies), listed, records.is_turned)))


def _copies(records: Records, rows: Indexes) -> Indexes:
    """Rows with equal hashes stand together once sorted, and only those are compared."""

    def bits(field: Field) -> Indexes:
        floats = field.floats[rows] + 0.0  # turns -0.0 into 0.0
        # The codes are put among the bit patterns of NaN, which no number has.
        return np.where(
            np.isnan(floats), -1 - field.other_codes[rows].astype(np.int64), floats.view(np.int64)
        )

    def columns() -> Iterator[Indexes]:
        yield from map(bits, records.fields.values())
        if records.unread_digests is not None:
            yield records.unread_digests[rows]

    hashes = np.zeros(len(rows), np.uint64)
    for column in columns():
        hashes = (hashes ^ (hashes >> np.uint64(29)) ^ column.view(np.uint64)) * _ODD_MULTIPLIER
    if np.diff(np.sort(hashes)).all():
        return rows[:0]
    order = np.argsort(hashes, kind="stable")
    is_copy = np.ones(len(rows) - 1, bool)
    for column in columns():
        is_copy &= np.diff(column[order]) == 0
    return np.sort(rows[order[1:][is_copy]])


def first_few(items: Iterable[str], count: int) -> str:
    """Lists as `format_list` does, from only the first of `count` items."""
    words = [item for item, _ in zip(items, range(_MOST_NAMED + 1), strict=False)]
    if count > len(words):
        words[_MOST_NAMED:] = [tr("{count} others", count=format_number(count - _MOST_NAMED))]
    return format_list(words)
