"""Cells that are live in a workbook. They point within their listing, wherever on a sheet it stands."""

from solver.case.table import column_letters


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
