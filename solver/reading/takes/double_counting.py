"""Stops a sum or a count that would add a total category, such as All, to its own parts."""

from collections.abc import Iterator, Sequence

import numpy as np

from solver.arrays import Floats, Indexes, distinct
from solver.case.formulas.tree import Chain, Reference, Text, columns_of
from solver.case.formulas.writing import formula_text
from solver.case.table import Column, Role, Table, cell_text
from solver.errors import Fault, Refusal
from solver.reading.layout.kinds import is_label_header, is_period_header, says_total
from solver.reading.lists.records import Field
from solver.reading.takes.aggregates import ChosenRows
from solver.reading.takes.fields import rows_called, rows_where
from solver.reading.takes.links import NO_UNIT
from solver.reading.totals.categories import TotalCategory, total_categories
from solver.text.language import format_list, quoted, tr

# What holds for most units is judged from units spread over the list: about this many rows of them.
_ROWS_JUDGED = 20_000
_FEWEST_UNITS_JUDGED = 12
_MOST_CATEGORIES = 500  # a column with more values holds figures or identifiers
_MOST_WITNESSES = 4  # columns of figures in which a total is sought


def may_hold_categories(field: Field) -> bool:
    """In a column of many values, such as people's names, a total is known only by its own name."""
    if len(field.others) > _MOST_CATEGORIES:
        return "tota" in " ".join([cell for cell in field.others if isinstance(cell, str)]).lower()
    return len(distinct(field.floats[:: 1 + len(field.floats) // _ROWS_JUDGED])) <= _MOST_CATEGORIES


def double_counting_notices(
    selection: ChosenRows, unit_of_row: Indexes, fields: Sequence[Field]
) -> list[str]:
    """Refuses where the figures show a total category, and warns where only its name suggests one."""
    records, take = selection.records, selection.take
    operands = [records.field(name) for name in columns_of(take.formula)] if take.formula else []
    # A formula may have left the totals out by giving them 0.
    rows = selection.rows[selection.numbers != 0] if take.formula else selection.rows
    witnesses = [each for each in operands or records.fields.values() if _holds_figures(each)]
    figures = [each.numbers for each in witnesses[:_MOST_WITNESSES]] or [np.ones(len(records))]
    notices = []
    for field in fields:
        if take.formula and field in witnesses:
            continue
        evidence = [each for each in figures if each is not field.numbers] if field in witnesses else figures
        for category in _categories(field, rows, unit_of_row, evidence):
            # With only some of the parts chosen, it takes the other rows to show the sum.
            everywhere = _categories(field, np.flatnonzero(unit_of_row != NO_UNIT), unit_of_row, evidence)
            if not _is_mixed(field, category, rows, unit_of_row):
                continue
            problem, remedy = _flaw(selection, category)
            if category.adds_up or any(c.adds_up and c.values == category.values for c in everywhere):
                raise Refusal(Fault(problem, remedy, records.sheet, column=field.name, file=records.file))
            notices.append(f"{problem} {remedy}")
    return notices


def _holds_figures(field: Field) -> bool:
    is_label = is_label_header(field.name) or is_period_header(field.name) or field.words
    return not is_label and 2 * int(np.isnan(field.floats).sum()) <= len(field.floats)


def _categories(
    field: Field, rows: Indexes, unit_of_row: Indexes, figures: Sequence[Floats]
) -> Iterator[TotalCategory]:
    """Adds the figures up by unit and value, which leaves a table that is small enough to search."""
    if not figures or not len(rows):
        return
    rows = _sample(field, rows, unit_of_row)
    few = field.only_rows(rows)
    pairs, places = np.unique(unit_of_row[rows] * len(few.values) + few.codes, return_inverse=True)
    units, values = np.divmod(pairs, len(few.values))
    if len(distinct(units)) == len(pairs):  # no unit has rows of two values
        return
    sums = (np.bincount(places, np.nan_to_num(each[rows])) for each in figures)
    columns = (
        Column("", Role.NAME, tuple(map(str, units.tolist()))),
        Column(field.name, Role.IGNORED, tuple(few.values[value] for value in values.tolist())),
        *(Column("", Role.OUTPUT, tuple(each.tolist())) for each in sums),
    )
    yield from total_categories(Table(columns, (None,) * len(pairs)))


def _sample(field: Field, rows: Indexes, unit_of_row: Indexes) -> Indexes:
    """Takes whole units, and among them one that has a row named Total, however few do."""
    units = unit_of_row[rows]
    present = np.flatnonzero(np.bincount(units))
    step = min(1 + len(rows) // _ROWS_JUDGED, len(present) // _FEWEST_UNITS_JUDGED)
    if step <= 1:
        return rows
    named = rows_where(field, lambda cell: "tota" in cell_text(cell).lower() and says_total(cell_text(cell)))
    return rows[np.isin(units, [*present[::step], *units[named[rows]][:1]])]


def _is_mixed(field: Field, category: TotalCategory, rows: Indexes, unit_of_row: Indexes) -> bool:
    """Says whether some unit has both the total and other rows."""
    few, units = field.only_rows(rows), unit_of_row[rows]
    is_total = np.any([rows_called(few, value) for value in category.values[:_FEWEST_UNITS_JUDGED]], axis=0)
    return bool(np.isin(units[is_total], units[~is_total]).any())


def _flaw(selection: ChosenRows, category: TotalCategory) -> tuple[str, str]:
    problem = tr(
        "The rows with {value} in {column} seem to be totals. {name} adds them to their parts, "
        "and so counts twice.",
        value=format_list(quoted(value or tr("(blank)")) for value in category.values),
        column=quoted(category.column),
        name=quoted(selection.take.name),
    )
    example = formula_text(Chain(Reference(category.column), (("=", Text(category.values[0])),)))
    return problem, tr(
        "Add a condition that chooses the totals or their parts, such as {example}.", example=example
    )
