"""Cells that are live in a workbook. They point within their listing, or to the first of another sheet."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Self, overload

from solver.case.table import Cell, cell_number, column_letters, tidy
from solver.report.excel_text import LONGEST_LITERAL
from solver.report.rounding import Estimate
from solver.text.numbers import plain_text

# Excel's limits. Past one, it calls the whole workbook damaged.
MOST_CHARACTERS, MOST_ARGUMENTS = 8_192, 255
_ROOM_FOR_ROWS = 100  # a row's number may be longer than its placeholder
# A formula worked out again gives its stored value to this part of it, or of 1 if it is smaller.
_STEADY = 2e-10


class FormulaCell:
    """Such a cell is its value, a number or text, so only the Excel writer need tell it from any other."""

    text: str

    def placed(self, row: int, top: int, bottom: int) -> str:
        """The formula stands in `row`, in a listing from `top` to `bottom`, all counted from 1."""
        return self.text.format(row=row, top=top, bottom=bottom)


class _NumberFormula(float, FormulaCell):
    pass


class _TextFormula(str, FormulaCell):
    pass


@overload
def formula(text: str, value: str) -> str: ...
@overload
def formula(text: str, value: float) -> float: ...
def formula(text: str, value: str | float) -> str | float:
    """`text` is in Excel's English, without the =, and built with `this_row`, `every_row` and `literal`."""
    cell = _TextFormula(value) if isinstance(value, str) else _NumberFormula(value)
    cell.text = text
    return cell


def steady_formula(text: str, estimate: Estimate) -> float:
    """Makes a formula that an untouched workbook works out to its stored value.

    Where terms cancel, that value stands for as long as the live one is within rounding of it. Where no
    such formula can be written, the cell is a plain number.
    """
    value, error = estimate.value, estimate.error
    if not math.isfinite(value + error):
        return value
    if error > _STEADY * max(1, abs(value)):
        text = f"IF(ABS({text}-{number(value)})<={margin(error)},{number(value)},{text})"
    return value if len(text) > MOST_CHARACTERS - _ROOM_FOR_ROWS else formula(text, value)


def margin(error: float) -> str:
    """The margin is twice the error, so that a comparison with it is never itself a close one."""
    return f"{2 * error:.1E}" if error else "0"


def as_number(address: str, cell: Cell) -> str:
    """Reads a cell as the program does. To a spreadsheet, text such as 02 or Yes is no number."""
    if not isinstance(cell, str) or (value := cell_number(cell)) is None:
        return address
    text = tidy(cell)
    start = address if len(text) <= LONGEST_LITERAL else f"LEFT({address},{LONGEST_LITERAL})"
    return f"IF({start}={literal(text[:LONGEST_LITERAL])},{number(value)},{address})"


@cache
def this_row(column: int) -> str:
    return column_letters(column) + "{row}"


def every_row(column: int) -> str:
    """Refers to a column's cells, without its heading or any total."""
    letters = column_letters(column)
    return f"{letters}${{top}}:{letters}${{bottom}}"


def literal(text: str) -> str:
    return '"' + text.replace('"', '""').replace("{", "{{").replace("}", "}}") + '"'


def number(value: float) -> str:
    text = plain_text(value).upper()
    return f"({text})" if value < 0 else text


def header_row(paragraphs: int, is_provisional: bool) -> int:
    """Rows count from 0. Above this one stand the title, any warning, the paragraphs and the roles."""
    return (2 if is_provisional else 1) + paragraphs + 1


@dataclass(frozen=True)
class OtherSheet:
    """Rows and columns are those of its first listing, counted from 0."""

    _prefix: str
    _top: int

    @classmethod
    def of(cls, title: str, paragraphs: int, is_provisional: bool) -> Self:
        return cls(f"'{title}'!", header_row(paragraphs, is_provisional) + 2)

    def cell(self, row: int, column: int) -> str:
        return f"{self._prefix}${column_letters(column)}${self._top + row}"

    def column(self, column: int, rows: int) -> str:
        return self.area(range(rows), range(column, column + 1))

    def area(self, rows: range, columns: range) -> str:
        return f"{self.cell(rows[0], columns[0])}:${column_letters(columns[-1])}${self._top + rows[-1]}"
