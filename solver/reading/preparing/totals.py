"""Leaves out the rows that add up others, and says which."""

from collections.abc import Sequence
from dataclasses import replace

from solver.case.columns import is_value
from solver.case.repeats import name_keys
from solver.case.steps import ImportOverrides, Option, Prepared, StepQuestion, Steps
from solver.case.table import Table, name_key
from solver.reading.layout.rows import TOTAL
from solver.reading.notices import lines_named
from solver.reading.preparing.choose import ChooseRows
from solver.reading.totals.categories import TotalCategory, total_categories
from solver.reading.totals.rows import Totals, row_labels
from solver.reading.totals.search import find_totals
from solver.text.language import format_list, quoted, tr, trn

_MOST_ROWS_NAMED = 50
_MOST_VALUES_ON_A_BUTTON = 2


def rows_meant(table: Table, names: Sequence[str], origins: Sequence[int]) -> set[int]:
    """Finds the rows that a person singled out, by name or by their place in the sheet."""
    if not names and not origins:
        return set()
    keys, places = set(map(name_key, names)), set(origins)
    pairs = enumerate(zip(row_labels(table), table.origins, strict=True))
    return {row for row, (label, origin) in pairs if name_key(label) in keys or origin in places}


def known_units(table: Table, overrides: ImportOverrides) -> set[int]:
    return rows_meant(table, overrides.keep, overrides.kept_rows)


def totals_in(table: Table, overrides: ImportOverrides) -> Totals:
    """A table that comes from no file, such as a DataFrame, holds only units."""
    return find_totals(table, known_units(table, overrides)) if table.file else Totals()


def without_totals(table: Table, totals: Totals) -> Prepared:
    found, labels = Prepared(table), row_labels(table) if totals.certain or totals.doubtful else []
    if totals.certain:
        names = filter(None, (labels[row] for row in totals.certain))
        found.table = _with_totals_recorded(table.without_rows(totals.certain), *names)
        found.notices.append(f"{tr(TOTAL)}: {listed_rows(table, totals.certain)}.")
    if totals.doubtful:
        names_in_doubt = tuple(filter(None, (labels[row] for row in totals.doubtful)))
        places = tuple(table.origins[row] or 0 for row in totals.doubtful if not labels[row])
        problem = trn(
            "This may be a total, or a part of another row, rather than a unit: {rows}.",
            "These may be totals, or parts of other rows, rather than units: {rows}.",
            len(totals.doubtful),
            rows=listed_rows(table, totals.doubtful),
        )
        options = (
            Option.overriding(
                tr("Leave out"), ImportOverrides(leave_out=names_in_doubt, left_out_rows=places)
            ),
            Option.overriding(tr("Keep"), ImportOverrides(keep=names_in_doubt, kept_rows=places)),
        )
        remedy = tr("Such rows are kept. Settle each (command line: --leave-out NAME, --keep NAME).")
        found.questions.append(StepQuestion(problem, remedy, options))
    return found


def listed_rows(table: Table, rows: Sequence[int]) -> str:
    labels = row_labels(table)
    lines = (table.line_name(row) + (f" ({quoted(labels[row])})" if labels[row] else "") for row in rows)
    return lines_named(len(rows), format_list(lines, _MOST_ROWS_NAMED), table.is_turned)


def without_total_categories(table: Table, steps: Steps) -> Prepared:
    """Combining rows would count such a category twice."""
    found, unwanted, names = Prepared(table), set[int](), list[str]()
    for category in total_categories(table):
        if not category.adds_up or _is_asked_for(category, table, steps):
            found.questions.append(_counted_twice_question(category))
            continue
        unwanted.update(category.rows)
        names += (f"{category.column}: {value}" for value in _shown(category))
        found.notices.append(_category_notice(category))
    if unwanted:
        found.table = _with_totals_recorded(table.without_rows(unwanted), *names)
        left = set(name_keys(found.table))
        if lost := dict.fromkeys(name for name in table.unit_names if name_key(name) not in left):
            problem = tr(
                "These have only a total, and so no rows are left: {units}.",
                units=format_list(map(quoted, lost)),
            )
            remedy = tr("To keep them, use only the rows of the total.")
            found.questions.append(
                StepQuestion(f"{problem} {remedy}", "", (Option(tr("Go on without them")),))
            )
    return found


def _is_asked_for(category: TotalCategory, table: Table, steps: Steps) -> bool:
    chosen = (
        v
        for only in steps.of(ChooseRows)
        if table.find(only.column) == table.find(category.column)
        for v in only.values
    )
    return any(is_value(own, value) for value in (*chosen, *steps.overrides.keep) for own in category.values)


def _shown(category: TotalCategory) -> list[str]:
    return [value or tr("(blank)") for value in category.values]


def _category_notice(category: TotalCategory) -> str:
    notice = trn(
        "Left out as a total of the other rows: {n} row with {value} in {column}.",
        "Left out as totals of the other rows: {n} rows with {value} in {column}.",
        len(category.rows),
        value=format_list(map(quoted, _shown(category))),
        column=quoted(category.column),
    )
    if category.exceptions:
        units = format_list(map(quoted, category.exceptions))
        notice += " " + tr("The parts do not add up to it exactly for {units}.", units=units)
    return notice


def _counted_twice_question(category: TotalCategory) -> StepQuestion:
    problem = tr(
        "The rows with {value} in {column} seem to be totals. Combined with the others, they count twice.",
        value=format_list(map(quoted, _shown(category))),
        column=quoted(category.column),
    )
    label = tr("Only {value}", value=format_list(_shown(category), _MOST_VALUES_ON_A_BUTTON))
    options = Option.adding(label, ChooseRows(category.column, category.values)), Option(tr("Combine them"))
    return StepQuestion(problem, tr("Choose the rows to use (command line: --only)."), options)


def _with_totals_recorded(table: Table, *totals: str) -> Table:
    return replace(table, left_out_totals=tuple(dict.fromkeys((*table.left_out_totals, *totals))))
