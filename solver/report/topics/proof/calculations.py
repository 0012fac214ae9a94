"""The sheet that works each calculated column out again, beside the value that the result rests on."""

import math
from collections.abc import Sequence

from solver.allocation.result import Allocation
from solver.case.formulas.tree import Formula
from solver.progress import checkpoint
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.report.formulas import FormulaCell, OtherSheet, formula, margin, steady_formula, this_row
from solver.report.rounding import stray
from solver.report.topics.proof.operands import DataOperands, DataRow
from solver.report.topics.proof.recalculation import Expression, expression_of
from solver.report.topics.proof.verdicts import Condition, Verdict, all_hold, check, given
from solver.report.topics.units import unit_heading
from solver.text.language import tr


class Calculations:
    """Its rows are those of Data. After the name, each calculated column takes three columns."""

    def __init__(self, allocation: Allocation, data: OtherSheet) -> None:
        self._table, self._data = allocation.case.table, data
        self._paragraphs = [
            tr(
                "The result rests on the values stored in Data. Beside each calculated one is its formula, "
                "worked out again from Data. Check allows for the rounding of the formula's terms. Where "
                "that rounding could turn a comparison, the program's answer stands."
            )
        ]
        self._sheet = OtherSheet.of(tr("Calculations"), len(self._paragraphs), bool(allocation.pending_tie))
        self._headings = [unit_heading(allocation)]
        self._rows: list[list[Value]] = [[name] for name in self._table.unit_names]
        for index, column in enumerate(self._table.columns):
            if column.formula:
                self._add_column(index, column.formula)

    def sections(self) -> list[Section]:
        if len(self._headings) == 1:
            return []
        return [Section(tr("Calculations"), self._paragraphs, [Listing(self._headings, self._rows)])]

    def unaltered(self, rows: range) -> list[Condition]:
        """The condition is that these rows' calculations still hold. A table with none gives none."""
        if len(self._headings) == 1:
            return []
        checks = [cell for row in rows for cell in self._rows[row][3::3]]
        cells = self._sheet.area(rows, range(1, len(self._headings)))
        return [given(all_hold(cells, checks.count(Verdict.HOLDS.text)), Verdict.FAULTY.text not in checks)]

    def _add_column(self, index: int, calculation: Formula) -> None:
        column, place = self._table.columns[index], len(self._headings)
        self._headings += (
            Heading(column.name, Style.NUMBER),
            Heading(tr("{column}, recomputed", column=column.name), Style.NUMBER),
            Heading(tr("Check"), Style.CHECK),
        )
        operands = DataOperands(self._table, self._data, calculation)
        for row, stored in enumerate(column.cells):
            checkpoint(row / len(column.cells))
            if isinstance(stored, float):
                live = expression_of(calculation, DataRow(operands, row))
                self._rows[row] += formula(self._data.cell(row, index), stored), *_beside(stored, live, place)
            else:
                self._rows[row] += None, None, None


def _beside(stored: float, live: Expression, place: int) -> Sequence[Value]:
    if not math.isfinite(live.estimate.error):
        return None, Verdict.BEYOND_DIGITS.text
    if not isinstance(cell := steady_formula(*live), FormulaCell):
        return None, tr("Not confirmed here: the formula is too long for a spreadsheet")
    error = live.estimate.error + stray(abs(stored))  # the stored value keeps 15 digits
    test = f"ABS({this_row(place + 1)}-{this_row(place)})<={margin(error)}"
    return cell, check([given(test, abs(cell - stored) <= error)])
