"""Years, months and the like, among the rows that are combined."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from solver.case.repeats import name_keys, namesakes_column, namesakes_problem
from solver.case.steps import ImportOverrides, Option, StepQuestion
from solver.case.table import Cell, Column, Role, Table, cell_text, sort_key
from solver.reading.layout.kinds import is_period_header
from solver.reading.preparing.namesakes import NamesWithin
from solver.text.language import format_list, format_number, quoted, tr, trn

_PERIOD = re.compile(r"(?:\w{1,9}[-./ ]){0,2}(?:19|20)[0-9]{2}(?:[-./ ]?\w{1,3}){0,2}")
# Of all pairs of a unit and a period. Dates of birth, or of hiring, fill far fewer.
_LEAST_FILLED = 0.5
_MOST_PERIODS_NAMED = 4


def is_period(column: Column) -> bool:
    if is_period_header(column.name):
        return True
    texts = map(cell_text, set(column.cells) - {None})
    return column.role is Role.IGNORED and any(column.cells) and all(map(_PERIOD.fullmatch, texts))


def period_columns(table: Table) -> list[Column]:
    """In a column of periods, units have rows for several values, and mostly for the same ones."""
    names, found = name_keys(table), []
    for column in filter(is_period, table.having(Role.IGNORED)):
        pairs, units = len(set(zip(names, column.cells, strict=True))), len(set(names))
        if pairs > units and pairs >= _LEAST_FILLED * units * len(set(column.cells)):
            found.append(column)
    return found


def uneven_rows_questions(table: Table) -> Iterator[StepQuestion]:
    """Asks about units that lack a period, and about others with more or fewer rows than most."""
    rows: dict[str, list[int]] = defaultdict(list)
    for row, key in enumerate(name_keys(table)):
        rows[key].append(row)
    by_unit = {table.unit_names[each[0]]: each for key, each in rows.items() if key}
    lacking = _lacking_periods(period_columns(table), by_unit)
    if lacking:
        listed = (
            f"{quoted(unit)} ({format_list(each, _MOST_PERIODS_NAMED)})" for unit, each in lacking.items()
        )
        yield _question(tr("Some periods have no row: {units}.", units=format_list(listed)), list(lacking))
    if not by_unit:
        return
    usual, times = Counter(map(len, by_unit.values())).most_common(1)[0]
    odd = {
        unit: each
        for unit, each in by_unit.items()
        if len(each) > usual or (len(each) < usual and unit not in lacking)
    }
    if odd and 2 * times >= len(by_unit):  # in a list of people, no number of rows is the usual one
        problem = trn(
            "Most names have {n} row, but not {units}.",
            "Most names have {n} rows, but not {units}.",
            usual,
            units=format_list(f"{quoted(unit)} ({format_number(len(each))})" for unit, each in odd.items()),
        )
        yield _namesakes_question(table, odd, usual, problem) or _question(problem, list(odd))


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


def _namesakes_question(
    table: Table, odd: dict[str, list[int]], usual: int, problem: str
) -> StepQuestion | None:
    """Two towns of one name have twice the rows. One row of each period shows what tells them apart."""
    periods = period_columns(table)
    rows = [row for each in odd.values() if len(each) > usual for row in each]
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
