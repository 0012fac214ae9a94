"""A table's cell as the window shows it."""

from gui.widgets.system_numbers import number_text
from solver.case.table import Cell, cell_text


def shown_text(cell: Cell, is_grouped: bool = True) -> str:
    return number_text(cell, is_grouped) if isinstance(cell, float) else cell_text(cell)
