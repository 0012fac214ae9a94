"""Formulas as the window shows and reads them."""

from dataclasses import replace

from gui.shared.cells import shown_text
from gui.widgets.system_numbers import system_mark, typed_mark
from solver.case.formulas.parsing import function_names
from solver.case.formulas.writing import Notation
from solver.case.table import Table
from solver.errors import Fault, Refusal
from solver.reading.layout.decimals import read_column
from solver.text.language import quoted, tr


def formula_notation() -> Notation:
    """As in Excel, the decimal mark and separator are the system's, and the names the language's."""
    return Notation(system_mark(), function_names())


def working(table: Table, row: int, index: int) -> str:
    """Shows a calculated cell's formula, then the same with the row's figures, then the result."""
    column, notation = table.columns[index], formula_notation()
    if not column.formula:
        return ""

    def figure(name: str) -> str:
        return next((shown_text(table.columns[found].cells[row]) for found in table.find(name)), "") or "?"

    figures = replace(notation, reference=figure).write(column.formula)
    return f"{notation.write(column.formula)}\n= {figures}\n= {shown_text(column.cells[row])}"


def typed_points(text: str, column: str = "") -> float:
    """Reads what something counts for. A refusal names the `column`."""
    (points,) = read_column([text.strip()], typed_mark())
    if not isinstance(points, float) or points < 0:
        problem = tr("{text} is not a number.", text=quoted(text.strip()))
        raise Refusal(Fault(problem, tr("Type a number of 0 or more."), column=column))
    return points
