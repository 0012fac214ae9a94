"""The arithmetic of combining rows, and what a person should hear about it."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from solver.case.columns import values_of
from solver.case.repeats import name_keys
from solver.case.steps import ImportOverrides, Option, Prepared, Repeated, StepQuestion
from solver.case.table import Cell, Column, Doubt, InvalidCell, Role, Table, cell_number, cell_text, loose_key
from solver.progress import checkpoint
from solver.reading.notices import copies_flaw, negatives_notice
from solver.reading.preparing.periods import may_be_a_figure, period_columns, uneven_rows_questions
from solver.reading.preparing.totals import listed_rows
from solver.reading.totals.rows import holds_numbers
from solver.text.language import format_list, quoted, tr

_MOST_VALUES_NAMED = 4


def combined(table: Table, how: Repeated, uncombined: Collection[str]) -> Prepared:
    """The rows of a column named in `uncombined` must agree."""
    labels = {index for name in uncombined for index in table.find(name)}
    result = combined_rows(table, how, labels)
    notices = [*_negative_notices(table), *_mixed_answer_notices(table, labels)]
    return Prepared(result, notices, [*_duplicate_questions(table), *uneven_rows_questions(table)])


def combined_rows(table: Table, how: Repeated, labels: Collection[int] = ()) -> Table:
    # A row with no name stays by itself, to be reported.
    keys = [key or row for row, key in enumerate(name_keys(table))]
    units = pd.Series(pd.factorize(np.array(keys, dtype=object))[0])
    result = table.only_rows(units.drop_duplicates().index.tolist())
    periods = tuple((each.name, tuple(values_of(each))) for each in period_columns(table))
    summed_over = tuple(name for name, _ in periods) if how is Repeated.SUM else ()
    for index, column in enumerate(table.columns):
        checkpoint(index / len(table.columns))
        firsts = result.columns[index]
        if index not in labels and (holds_numbers(column) or may_be_a_figure(column)):
            numbers = _numbers(table, index, units, how, firsts)
            numbers = replace(numbers, words=None, summed_over=summed_over, combined_over=periods)
            result = result.with_column(index, numbers)
        elif column.role is not Role.NAME:
            result = result.with_column(index, _where_agreed(column, units, firsts, index in labels))
    return result


def _numbers(table: Table, index: int, units: "pd.Series[int]", how: Repeated, firsts: Column) -> Column:
    """A cell that cannot be added takes the result's place, with its address, to be reported if in use."""
    raw, place = table.columns[index].cells, table.place_of(index)
    values = pd.Series(list(map(cell_number, raw)), dtype=float)
    # In rising order, so that the order of rows cannot change the last digit.
    groups = values.sort_values(kind="stable").groupby(units)
    cells: list[Cell] = list((groups.sum() if how is Repeated.SUM else groups.mean()).tolist())
    rows, counts = [place.rows[row] for row in units.drop_duplicates().index], groups.count().tolist()
    bad = units[values.isna()]
    for row, unit in sorted(
        zip(bad.index, bad, strict=True), key=lambda each: (raw[each[0]] is not None, -each[0])
    ):
        cells[unit] = InvalidCell("", Doubt.INCOMPLETE) if raw[row] is None and counts[unit] else raw[row]
        rows[unit] = place.rows[row]
    return replace(firsts, cells=tuple(cells), place=replace(place, rows=tuple(rows)))


def _where_agreed(column: Column, units: "pd.Series[int]", firsts: Column, must_agree: bool) -> Column:
    """Where rows differ, the cell is blank; or, if a rule reads it, a fault that lists what they say."""
    answers: dict[int, dict[str, str]] = defaultdict(dict)
    for unit, label in dict.fromkeys(zip(units.tolist(), column.labels, strict=True)):
        number = cell_number(label)
        key = loose_key(cell_text(label if number is None else number))
        answers[unit].setdefault(key, cell_text(label) or tr("(blank)"))

    def disagreement(unit: int) -> Cell:
        values = list(answers[unit].values())[:_MOST_VALUES_NAMED]
        return InvalidCell(" / ".join(values), Doubt.DISAGREED) if must_agree else None

    cells = (
        cell if len(answers[unit]) == 1 else disagreement(unit) for unit, cell in enumerate(firsts.cells)
    )
    return replace(firsts, cells=tuple(cells))


def _negative_notices(table: Table) -> Iterator[str]:
    for index, column in enumerate(table.columns):
        rows = (row for row, cell in enumerate(column.cells) if isinstance(cell, float) and cell < 0)
        if column.is_scored and (
            cells := [table.address(row, index) or table.unit_names[row] for row in rows]
        ):
            yield negatives_notice(column.name, format_list(cells))


def _mixed_answer_notices(table: Table, labels: Collection[int]) -> Iterator[str]:
    """Half a yes may be meant as workload. A formula on who takes part would read it as a whole one."""
    for index, column in enumerate(table.columns):
        if column.words and column.is_scored and index not in labels:
            yes, no = (
                dict.fromkeys(
                    n for n, cell in zip(table.unit_names, column.cells, strict=True) if cell == answer
                )
                for answer in (1, 0)
            )
            if mixed := [quoted(name) for name in yes if name in no]:
                yield tr(
                    "{column} has both answers for {units}. They were combined as 1 and 0.",
                    column=quoted(column.name),
                    units=format_list(mixed),
                )


def _duplicate_questions(table: Table) -> Iterator[StepQuestion]:
    firsts: dict[tuple[Cell, ...], int] = {}
    rows = enumerate(zip(*(column.cells for column in table.columns), strict=True))
    if copies := [row for row, cells in rows if firsts.setdefault(cells, row) != row]:
        places = tuple(origin for row in copies if (origin := table.origins[row]) is not None)
        options = (
            Option.overriding(tr("Leave out the copies"), ImportOverrides(left_out_rows=places)),
            Option(tr("Count every row")),
        )
        yield StepQuestion(*copies_flaw(len(copies), listed_rows(table, copies)), options)
