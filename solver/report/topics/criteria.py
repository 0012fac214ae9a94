"""What counts: each figure that the loads are reckoned from, where it comes from, and its range."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from solver.case.case import Case
from solver.case.formulas.conditions import condition_in_words, condition_of, formula_in_words
from solver.case.formulas.tree import Formula
from solver.case.steps import Repeated
from solver.case.table import Column, ColumnUse, Role, Table, column_letters
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.earlier_winners import EarlierWinners
from solver.reading.takes.columns import TakenBy, taken_columns
from solver.text.language import capitalised, format_list, format_number, quoted, tr, trn

_MOST_PERIODS_NAMED = 12


@dataclass(frozen=True)
class Criterion:
    name: str
    role: Role
    origin: str  # a sentence without its full stop, such as "Column F of Departments.xlsx"
    span: str  # among the units that take part; empty if none of them has a number
    index: int  # of its column in the case's table


def criteria(case: Case) -> list[Criterion]:
    """The resource comes first, then any other inputs, then the outputs."""
    taken = taken_columns(case)
    return [
        Criterion(column.name, role, _origin(case, index, taken.get(index)), _span(case, index), index)
        for role in (Role.RESOURCE, Role.INPUT, Role.OUTPUT)
        for index, column in enumerate(case.table.columns)
        if column.role is role
    ]


def read_by_rules(case: Case) -> list[Criterion]:
    """Gives the columns that are no part of the load, but that an office's rule reads."""
    taken, labels = taken_columns(case), set(case.rules.columns(ColumnUse.LABEL))
    names = {index: name for name in case.rules.columns() for index in case.table.find(name)}
    return [
        Criterion(
            column.name,
            column.role,
            _origin(case, index, taken.get(index)),
            "" if names[index] in labels else _span(case, index),
            index,
        )
        for index, column in enumerate(case.table.columns)
        if index in names and column.role is Role.IGNORED
    ]


def _span(case: Case, index: int) -> str:
    column = case.participants.columns[index]
    if not (numbers := column.numbers):
        return ""
    if column.is_yes_no:
        return tr("Yes for {count}", count=format_number(numbers.count(1)))
    return " – ".join(dict.fromkeys(map(_rounded, (min(numbers), max(numbers)))))


def _rounded(value: float) -> str:
    """A small figure keeps its first digits, so that it is not taken for 0."""
    return format_number(float(f"{value:.3g}") if abs(value) < 1 else round(value, 2))


def _origin(case: Case, index: int, taken_by: TakenBy | None) -> str:
    table, column = case.table, case.table.columns[index]
    if column.formula:
        return tr("Calculated as {formula}", formula=formula_in_words(column.formula))
    if not column.is_read:
        return tr("Entered in the program")
    clauses = list(_taking(taken_by, column) if taken_by else _reading(case, index))
    if changed := _cells_changed(table, index):
        clauses.append(trn("with {n} cell changed by hand", "with {n} cells changed by hand", changed))
    return capitalised(", ".join(clauses))


def _taking(taken_by: TakenBy, column: Column) -> Iterator[str]:
    source, take = taken_by
    yield tr("{what} in {source}", what=take.what, source=source.list_file.name or tr("the list"))
    yield from _conditions(_chosen(source.only), take.condition)
    if column.summed_over:
        yield tr("added up over every {periods}", periods=format_list(column.summed_over))


def _reading(case: Case, index: int) -> Iterator[str]:
    table, column = case.table, case.table.columns[index]
    if (winners := case.steps.one(EarlierWinners)) and winners.index_in(table) == index:
        yield tr("Filled from earlier results: {results}", results=format_list(map(quoted, winners.results)))
        return
    place = table.place_of(index)
    yield _place_in_words(table, index)
    # A published case no longer tells which steps reached a joined table, so only its periods are stated.
    is_joined = (place.file, place.sheet) != (table.file, table.sheet)
    if not is_joined:
        yield from _conditions(_chosen(case.steps.of(ChooseRows)))
    # A case saved by version 1.1 shows only by its place that a column was combined.
    is_combined = column.combined_over is not None or bool(column.place and not is_joined)
    if is_combined and (step := case.steps.one(Combine)):
        yield _combining(step.how, column)


def _place_in_words(table: Table, index: int) -> str:
    place, origin = table.place_of(index), table.columns[index].origin
    source = Table(file=place.file, sheet=place.sheet).source
    if not place.file or origin is None:
        return tr("From {source}", source=source) if place.file else tr("Entered in the program")
    if place.is_turned:
        return tr("Row {number} of {source}", number=origin + 1, source=source)
    return tr("Column {letters} of {source}", letters=column_letters(origin), source=source)


def _chosen(steps: Sequence[ChooseRows]) -> Formula | None:
    return condition_of((step.column, step.values) for step in steps)


def _conditions(*conditions: Formula | None) -> Iterator[str]:
    if words := [condition_in_words(each) for each in conditions if each]:
        yield tr("where {condition}", condition=f" {tr('and')} ".join(words))


def _combining(how: Repeated, column: Column) -> str:
    periods = "; ".join(
        f"{name} {format_list(values, _MOST_PERIODS_NAMED)}" for name, values in column.combined_over or ()
    )
    rows = periods or tr("the rows of one name")
    if how is Repeated.SUM:
        return tr("added up over {rows}", rows=rows)
    return tr("averaged over {rows}", rows=rows)


def _cells_changed(table: Table, index: int) -> int:
    rows = range(len(table.columns[index].cells_as_read or ()))
    return sum(table.is_changed_by_hand(row, index) for row in rows)
