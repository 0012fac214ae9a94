"""A table's cell as the window shows it."""

from gui.widgets.system_numbers import number_text
from solver.case.table import Cell, Column, Doubt, InvalidCell, cell_text
from solver.reading.layout.kinds import is_label_header, is_period_header

_ROWS_SAMPLED = 50


def shown_text(cell: Cell, is_grouped: bool = True) -> str:
    if isinstance(cell, InvalidCell) and cell.doubt in (Doubt.BAD_OPERAND, Doubt.NO_OPERAND):
        return "#?"
    return number_text(cell, is_grouped) if isinstance(cell, float) else cell_text(cell)


def is_label(column: Column) -> bool:
    """Codes and years are labels, and take no thousands mark."""
    if column.is_scored:
        return False
    sample = [cell for cell in column.cells[:_ROWS_SAMPLED] if isinstance(cell, float)]
    # Whole numbers that all have one length, in a column that is not in use, measure nothing.
    is_uniform = all(map(float.is_integer, sample)) and len({len(cell_text(cell)) for cell in sample}) == 1
    return is_uniform or is_label_header(column.name) or is_period_header(column.name)
