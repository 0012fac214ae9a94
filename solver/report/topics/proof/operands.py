"""Writes the cells of Data that a calculated column reads, as numbers or as text to compare."""

from dataclasses import dataclass

from solver.case.columns import cells_called
from solver.case.formulas.tree import Formula, Reference, Term, Text, columns_of, texts_sought
from solver.case.table import Cell, Table, cell_number, cell_text, sort_key
from solver.reading.operands import RowOperands, UnusableCell
from solver.report.excel_text import fits_a_formula
from solver.report.formulas import MOST_ARGUMENTS, OtherSheet, as_number, literal, number
from solver.report.rounding import Estimate, as_stored
from solver.report.topics.proof.recalculation import UNKNOWN, Expression


class DataOperands:
    def __init__(self, table: Table, sheet: OtherSheet, formula: Formula) -> None:
        self.sheet = sheet
        self.places = {name: index for name in columns_of(formula) for index in table.find(name)[:1]}
        self.columns = {name: table.columns[index] for name, index in self.places.items()}
        # A spreadsheet minds accents and spacing, so it is given every spelling that the column has.
        self.spellings = {
            (name, text): sorted(
                cells_called(self.columns[name], text) or [text],
                key=lambda cell: (sort_key(cell), cell_text(cell)),
            )
            for name, text in texts_sought(formula)
            if name in self.columns
        }


@dataclass(frozen=True)
class DataRow:
    operands: DataOperands
    row: int

    def number(self, column: str) -> Expression:
        value = cell_number(self._cell(column))
        text = as_number(self._address(column), self._cell(column))
        return Expression(text, UNKNOWN if value is None else as_stored(value))

    def are_same(self, left: Term, right: Term) -> Expression | None:
        """Where no test can be written, the program's answer stands."""
        words = {name: column.words for name, column in self.operands.columns.items()}
        try:
            answer = RowOperands({name: self._cell(name) for name in words}, words).are_same(left, right)
        except UnusableCell:
            return Expression("0", UNKNOWN)
        if answer is None:
            return None
        return Expression(self._test(left, right, answer) or number(answer), Estimate(float(answer)))

    def _test(self, left: Term, right: Term, answer: bool) -> str | None:
        match left, right:
            case Reference(column), Text(text):
                spellings = self.operands.spellings[column, text]
                if len(spellings) <= MOST_ARGUMENTS and all(map(_fits, spellings)):
                    return f"1*OR({','.join(self._holds(column, cell) for cell in spellings)})"
            case Reference(first), Reference(second) if _fits(self._cell(first)) and _fits(
                self._cell(second)
            ):
                unchanged = ",".join(self._holds(name, self._cell(name)) for name in (first, second))
                live = f"1*({self._address(first)}={self._address(second)})"
                return f"IF(AND({unchanged}),{number(answer)},{live})"
        return None

    def _holds(self, column: str, cell: Cell) -> str:
        address = self._address(column)
        if isinstance(cell, float):  # a blank equals 0 too
            return f"AND(ISNUMBER({address}),{address}={number(cell)})"
        return f"EXACT({address},{literal(cell_text(cell))})"

    def _cell(self, column: str) -> Cell:
        return self.operands.columns[column].cells[self.row]

    def _address(self, column: str) -> str:
        return self.operands.sheet.cell(self.row, self.operands.places[column])


def _fits(cell: Cell) -> bool:
    return fits_a_formula(cell_text(cell))
