"""Turns the rows that a take reads into one cell for each unit."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from solver.arrays import Floats, Indexes, Mask
from solver.case.formulas.evaluation import NEGLIGIBLE, RowEvaluator, as_typed
from solver.case.formulas.tree import Formula, Reference, gives_text
from solver.case.table import Cell, Column, Role, cell_text
from solver.case.takes import Aggregate, Take
from solver.errors import Fault, Refusal
from solver.reading.layout.kinds import is_code
from solver.reading.lists.records import Field, Records
from solver.reading.operands import is_illegible, is_wording
from solver.reading.takes.evaluation import ListEvaluator
from solver.reading.takes.faults import MOST_FAULTS_OF_A_KIND, overflow_flaw, row_faults
from solver.reading.takes.fields import rows_where, value_codes
from solver.text.language import format_list, quoted, tr

_MOST_VALUES_NAMED = 4


@dataclass(frozen=True, eq=False)
class ChosenRows:
    """The rows that one take reads, unit by unit, and within a unit in the order of the file."""

    records: Records
    take: Take
    unit_names: tuple[str, ...]
    rows: Indexes
    units: Indexes  # for each of `rows`

    @cached_property
    def counts(self) -> Indexes:
        return np.bincount(self.units, minlength=len(self.unit_names))

    @cached_property
    def spans(self) -> list[slice]:
        """Each unit's part of `rows`."""
        return [slice(start, stop) for start, stop in pairwise([0, *np.cumsum(self.counts).tolist()])]

    @cached_property
    def numbers(self) -> Floats:
        """Refuses if the formula fails in any of the rows."""
        assert self.take.formula
        numbers = ListEvaluator(self.records).numbers(self.take.formula)[self.rows]
        self.refuse_failures(np.isnan(numbers), self.take.formula)
        return numbers

    @cached_property
    def labels(self) -> Field:
        """The formula's results, which may be text."""
        assert self.take.formula
        return ListEvaluator(self.records).labels(self.take.formula).only_rows(self.rows)

    def refuse_failures(
        self,
        failed: Mask,
        formula: Formula,
        work_out: Callable[[RowEvaluator, Formula], object] = RowEvaluator.number,
    ) -> None:
        if failed.any():
            order = np.argsort(self.rows[failed])
            units = [self.unit_names[unit] for unit in self.units[failed][order][:MOST_FAULTS_OF_A_KIND]]
            raise Refusal(
                *row_faults(self.records, self.rows[failed][order], units, self.take, formula, work_out)
            )


def selection_of(
    records: Records, take: Take, unit_names: tuple[str, ...], rows: Mask, unit_of_row: Indexes
) -> ChosenRows:
    places = np.flatnonzero(rows)
    # Small integers are sorted by their digits, which is several times quicker.
    order = np.argsort(unit_of_row[places].astype(np.min_scalar_type(len(unit_names))), kind="stable")
    return ChosenRows(records, take, unit_names, places[order], unit_of_row[places[order]])


def taken_column(selection: ChosenRows) -> Column:
    """A unit that has none of the rows gets what the aggregate gives for no rows."""
    take, words = selection.take, None
    cells: list[Cell]
    match take.how:
        case Aggregate.COUNT:
            cells = list(selection.counts.astype(float).tolist())
        case Aggregate.DISTINCT:
            cells = _distinct_counts(selection)
        case Aggregate.VALUE if _is_text(selection):
            cells = _agreed_texts(selection)
        case Aggregate.VALUE:
            cells = _agreed_numbers(selection)
            words = (
                selection.records.field(take.formula.column).words
                if isinstance(take.formula, Reference)
                else None
            )
        case Aggregate.MIN | Aggregate.MAX:
            cells = _by_unit(selection, np.min if take.how is Aggregate.MIN else np.max)
        case Aggregate.SUM:
            cells = _by_unit(selection, _exact_sum)
        case Aggregate.MEAN:
            cells = _by_unit(selection, lambda numbers: _exact_sum(numbers) / len(numbers))
    return Column(take.name, Role.IGNORED, tuple(cells), words=words)


def _by_unit(selection: ChosenRows, reduce: Callable[[Floats], float]) -> list[Cell]:
    numbers, take = selection.numbers, selection.take
    try:
        return [
            as_typed(float(reduce(numbers[span]))) if span.stop > span.start else take.how.of_no_rows
            for span in selection.spans
        ]
    except OverflowError:
        raise Refusal(
            Fault(*overflow_flaw(take), selection.records.sheet, file=selection.records.file)
        ) from None


def _exact_sum(numbers: Floats) -> float:
    """No order of the rows can change a digit. What is left of 0.3 - 0.1 - 0.2 is rounding."""
    terms = numbers.tolist()
    total = math.fsum(terms)
    return 0.0 if abs(total) < NEGLIGIBLE * -min(terms) else total


def _is_text(selection: ChosenRows) -> bool:
    """Among figures, a word such as "withheld" is a fault. Among words and codes, a number is one more."""
    formula = selection.take.formula
    assert formula
    if gives_text(formula):
        return True
    if isinstance(formula, Reference) and selection.records.field(formula.column).words:
        return False
    labels = selection.labels
    filled = len(selection.rows) - rows_where(labels, lambda cell: cell is None).sum()
    return bool(2 * rows_where(labels, is_wording).sum() > filled or rows_where(labels, is_code).any())


def _label_codes(selection: ChosenRows) -> Indexes:
    assert selection.take.formula
    failed = rows_where(selection.labels, is_illegible)
    selection.refuse_failures(failed, selection.take.formula, RowEvaluator.label)
    return value_codes(selection.labels)


def _distinct_counts(selection: ChosenRows) -> list[Cell]:
    """A blank is no value."""
    codes = _label_codes(selection)
    size = codes.max(initial=0) + 1
    pairs = np.sort((selection.units * size + codes)[codes >= 0])
    units = pairs[np.diff(pairs, prepend=-1) > 0] // size
    return list(np.bincount(units, minlength=len(selection.unit_names)).astype(float).tolist())


def _agreed_texts(selection: ChosenRows) -> list[Cell]:
    codes, labels = _label_codes(selection), selection.labels
    _refuse_disagreement(selection, codes, lambda place: cell_text(labels.cell(place)))
    firsts = (labels.cell(span.start) if span.stop > span.start else None for span in selection.spans)
    return [cell if isinstance(cell, float) else cell_text(cell) or None for cell in firsts]


def _agreed_numbers(selection: ChosenRows) -> list[Cell]:
    numbers, lowest = selection.numbers, _by_unit(selection, np.min)
    # Rows that differ only beyond the fifteenth digit agree.
    agrees = np.array(
        [low == high for low, high in zip(lowest, _by_unit(selection, np.max), strict=True)], bool
    )
    compared = np.where(agrees[selection.units], 0, numbers)
    _refuse_disagreement(selection, compared, lambda place: cell_text(as_typed(float(numbers[place]))))
    return lowest


def _refuse_disagreement(
    selection: ChosenRows, values: Floats | Indexes, text_at: Callable[[int], str]
) -> None:
    records, take = selection.records, selection.take

    def said(span: slice) -> Iterator[str]:
        for place in (span.start + np.sort(np.unique(values[span], return_index=True)[1])).tolist():
            address = records.address(selection.rows[place], take.columns[0])
            yield (text_at(place) or tr("(blank)")) + (f" ({address})" if address else "")

    changes = (values[1:] != values[:-1]) & (selection.units[1:] == selection.units[:-1])
    faults = []
    for unit in np.unique(selection.units[1:][changes])[:MOST_FAULTS_OF_A_KIND].tolist():
        problem = tr(
            "{column} needs one value, and the unit's rows disagree: {values}.",
            column=quoted(take.name),
            values=format_list(said(selection.spans[unit]), _MOST_VALUES_NAMED),
        )
        remedy = tr("Add a condition that chooses one row, or take their sum or mean.")
        faults.append(
            Fault(problem, remedy, records.sheet, unit=selection.unit_names[unit], file=records.file)
        )
    if faults:
        raise Refusal(*faults)
