"""Years, months and the like, among the rows that are combined."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.case.repeats import name_keys, namesakes_column, namesakes_problem
from solver.case.steps import ImportOverrides, Option, StepQuestion
from solver.case.table import Cell, Column, Role, Table, cell_text, sort_key
from solver.reading.layout.kinds import is_label_header, is_period_header, mentions, plain_words
from solver.reading.preparing.namesakes import NamesWithin
from solver.reading.totals.rows import holds_numbers
from solver.text.language import format_list, format_number, quoted, tr, trn

_PERIOD = re.compile(r"(?:\w{1,9}[-./ ]){0,2}(?:19|20)[0-9]{2}(?:[-./ ]?\w{1,3}){0,2}")
# Of all pairs of a unit and a period. Dates of birth, or of hiring, fill far fewer.
_LEAST_FILLED = 0.5
_MOST_PERIODS_NAMED = 4


def is_period(column: Column) -> bool:
    if is_period_header(column.name):
        return True
    return column.role is Role.IGNORED and are_periods(set(column.cells))


def may_be_a_figure(column: Column) -> bool:
    """Its header has a word for a period, but so has Retirements per year, and its numbers are no years."""
    name = column.name
    if not is_period_header(name) or is_label_header(name) or " " not in plain_words(name):
        return False
    is_dated = are_periods(set(column.cells)) and not mentions(name, "per|por")
    return not is_dated and holds_numbers(replace(column, name=""))


def are_periods(cells: Collection[Cell]) -> bool:
    return any(cells) and all(_PERIOD.fullmatch(cell_text(cell)) for cell in cells if cell is not None)


def fills_periods(pairs: int, units: int, periods: int) -> bool:
    """Units have rows for several periods, and mostly for the same ones. `pairs` counts those that occur."""
    return pairs > units and pairs >= _LEAST_FILLED * units * periods


def lacking_periods_problem(lacking: Mapping[str, Sequence[str]]) -> str:
    listed = (f"{quoted(unit)} ({format_list(each, _MOST_PERIODS_NAMED)})" for unit, each in lacking.items())
    return tr("Some units have no row for a period: {units}.", units=format_list(listed))


class UnevenRows(NamedTuple):
    usual: int
    odd: dict[str, int]  # how many rows each of the other units has

    @property
    def problem(self) -> str:
        return trn(
            "Most names have {n} row, but not {units}.",
            "Most names have {n} rows, but not {units}.",
            self.usual,
            units=format_list(f"{quoted(unit)} ({format_number(n)})" for unit, n in self.odd.items()),
        )


def uneven_rows(counts: Mapping[str, int], lacking: Collection[str]) -> UnevenRows | None:
    """The units that are `lacking` a period have been told of already."""
    if not counts:
        return None
    usual, times = Counter(counts.values()).most_common(1)[0]
    odd = {unit: n for unit, n in counts.items() if n > usual or (n < usual and unit not in lacking)}
    # In a list of people, no number of rows is the usual one.
    return UnevenRows(usual, odd) if odd and 2 * times >= len(counts) else None


def period_columns(table: Table) -> list[Column]:
    names, found = name_keys(table), []
    for column in filter(is_period, table.having(Role.IGNORED)):
        pairs, units = len(set(zip(names, column.cells, strict=True))), len(set(names))
        if fills_periods(pairs, units, len(set(column.cells))):
            found.append(column)
    sure = [column for column in found if not may_be_a_figure(column)]
    is_enough = len(set(zip(names, *(column.cells for column in sure), strict=True))) == len(table)
    return sure if is_enough else found


def uneven_rows_questions(table: Table) -> Iterator[StepQuestion]:
    """Asks about units that lack a period, and about others with more or fewer rows than most."""
    rows: dict[str, list[int]] = defaultdict(list)
    for row, key in enumerate(name_keys(table)):
        rows[key].append(row)
    by_unit = {table.unit_names[each[0]]: each for key, each in rows.items() if key}
    lacking = _lacking_periods(period_columns(table), by_unit)
    if lacking:
        yield _question(lacking_periods_problem(lacking), list(lacking))
    if uneven := uneven_rows({unit: len(each) for unit, each in by_unit.items()}, lacking):
        surplus = [row for unit, count in uneven.odd.items() if count > uneven.usual for row in by_unit[unit]]
        yield _namesakes_question(table, surplus, uneven.problem) or _question(
            uneven.problem, list(uneven.odd)
        )


def _lacking_periods(columns: list[Column], by_unit: dict[str, list[int]]) -> dict[str, list[str]]:
    if not columns:
        return {}
    periods: list[tuple[Cell, ...]] = list(zip(*(column.cells for column in columns), strict=True))
    own = {unit: {periods[row] for row in rows} for unit, rows in by_unit.items()}
    every = sorted(set().union(*own.values()), key=lambda period: list(map(sort_key, period)))
    stated = [period for period in every if any(cell is not None for cell in period)]
    lacking = {
        unit: [" ".join(map(cell_text, p)) for p in stated if p not in has] for unit, has in own.items()
    }
    return {unit: missing for unit, missing in lacking.items() if missing}


def _question(problem: str, units: list[str]) -> StepQuestion:
    leave_out = trn("Leave out that unit", "Leave out those {n} units", len(units))
    options = (
        Option.overriding(leave_out, ImportOverrides(leave_out=tuple(units))),
        Option(tr("Use the rows as they are")),
    )
    return StepQuestion(problem, tr("Each is combined from the rows that it has. Check them."), options)


def _namesakes_question(table: Table, rows: list[int], problem: str) -> StepQuestion | None:
    """Two towns of one name have twice the rows. One row of each period shows what tells them apart."""
    periods = period_columns(table)
    sample = [row for row in rows if all(each.cells[row] == each.cells[rows[0]] for each in periods)]
    if not (column := namesakes_column(table.only_rows(sample))):
        return None
    return StepQuestion(
        f"{problem} " + tr("They may be namesakes, which {column} tells apart.", column=quoted(column.name)),
        tr(
            "They were combined. If they are different units, tell them apart (command line: --names-within)."
        ),
        (tell_apart_option(column), Option(tr("Combine them"))),
    )


def repeated_names_question(table: Table) -> StepQuestion | None:
    """Where rows were not combined, a case with repeated names is refused until they are settled."""
    if not (column := namesakes_column(table)) or is_period(column):
        return None
    options = tell_apart_option(column), Option(tr("I will mend the names"))
    return StepQuestion(namesakes_problem(table, column), options=options)


def tell_apart_option(column: Column) -> Option:
    return Option.adding(tr("Tell them apart by {column}", column=column.name), NamesWithin(column.name))
