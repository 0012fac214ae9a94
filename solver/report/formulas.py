"""Cells that are live in a workbook. They point within their listing, or to the first of another sheet."""

from dataclasses import dataclass
from typing import Self

from solver.case.table import column_letters
from solver.text.numbers import plain_text


class Formula:
    """Such a cell is its value, a number or text, so only the Excel writer need tell it from any other."""

    text: str

    def placed(self, row: int, top: int, bottom: int) -> str:
        """For a sheet's `row`, in a listing that runs from `top` to `bottom`, all counted from 1."""
        return "=" + self.text.format(row=row, top=top, bottom=bottom)


class _NumberFormula(float, Formula):
    pass


class _TextFormula(str, Formula):
    pass


def formula(text: str, value: str | float) -> str | float:
    """`text` is in Excel's English, without the =, and built with `this_row`, `every_row` and `literal`."""
    cell = _TextFormula(value) if isinstance(value, str) else _NumberFormula(value)
    cell.text = text
    return cell


def this_row(column: int) -> str:
    """The cell in the formula's own row. Columns are counted from 0."""
    return column_letters(column) + "{row}"


def every_row(column: int) -> str:
    """A column's cells, without its heading or any total."""
    letters = column_letters(column)
    return f"{letters}${{top}}:{letters}${{bottom}}"


def literal(text: str) -> str:
    return '"' + text.replace('"', '""').replace("{", "{{").replace("}", "}}") + '"'


def number(value: float) -> str:
    text = plain_text(value).upper()
    return f"({text})" if value < 0 else text


def header_row(paragraphs: int, is_provisional: bool) -> int:
    """From 0. Above it stand the title, any warning, the paragraphs and the row for roles."""
    return 1 + is_provisional + paragraphs + 1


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
        return f"{self.cell(0, column)}:${column_letters(column)}${self._top + rows - 1}"
