"""Turns typed and pasted text into cells."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import count, zip_longest

from gui.widgets.system_numbers import system_mark
from solver.case.columns import sole_column
from solver.case.formulas.evaluation import evaluate
from solver.case.formulas.parsing import parse_formula
from solver.case.table import Cell, Role, Table, cell_text, tidy
from solver.errors import refusal
from solver.limits import MAX_SHEET_CELLS, MAX_UNITS
from solver.reading.layout.decimals import evidence, read_column, sole_mark
from solver.text.language import format_number, quoted, tr
from solver.text.numbers import DecimalMark

_DASH_FOR_MINUS = re.compile(r"^[\u2010-\u2015\ufe63\uff0d](?= ?[0-9.,]+$)")

Block = tuple[Sequence[int], range]  # rows and columns of the table


def with_texts(
    table: Table, block: Sequence[Sequence[Cell]], rows: Sequence[int], left: int, mark: DecimalMark | None
) -> Table:
    """Writes `block` on these rows, from the column `left` on. The table grows to take the whole block.

    `mark` is for numbers whose decimal mark the block itself does not show.
    """
    rows = [*rows[: len(block)], *range(len(table), len(table) + len(block) - len(rows))]
    height, width = max(rows) + 1, left + max(map(len, block))
    if height > MAX_UNITS or height * width > MAX_SHEET_CELLS:
        problem = tr("The table is too large: the limit is {limit} units.", limit=format_number(MAX_UNITS))
        raise refusal(problem, tr("Paste a smaller block."))
    if height > len(table):
        table = table.with_rows([*range(len(table)), *[None] * (height - len(table))])
    while len(table.columns) < width:
        table = table.with_new_column(unused_column_name(table), Role.IGNORED)

    columns: dict[int, Sequence[Cell]] = {
        i: [_entered(cell, table.columns[i].role) for cell in each]
        for i, each in enumerate(zip_longest(*block), left)
    }
    numeric = [index for index in columns if table.columns[index].role is not Role.NAME]
    shown = sum((evidence(columns[index]) for index in numeric), Counter[DecimalMark]())
    columns |= {index: read_column(columns[index], sole_mark(shown) or mark) for index in numeric}
    return table.with_cells(
        {(row, i): cell for i, cells in columns.items() for row, cell in zip(rows, cells, strict=True)}
    )


def with_filled(table: Table, blocks: Sequence[Block], cell: Cell, mark: DecimalMark | None) -> Table:
    for rows, columns in blocks:
        table = with_texts(table, [[cell] * len(columns)] * len(rows), rows, columns[0], mark)
    return table


def with_filled_down(table: Table, blocks: Sequence[Block], on_view: Sequence[int]) -> Table:
    """Copies from each block's first row or, if it has only one, from the row above it on view."""
    cells = dict[tuple[int, int], Cell]()
    for rows, columns in blocks:
        source = rows[0] if len(rows) > 1 else on_view[max(0, on_view.index(rows[0]) - 1)]
        cells |= {(row, index): table.columns[index].cells[source] for row in rows for index in columns}
    return table.with_cells(cells)


def typed_cell(text: str, table: Table, row: int, column: int) -> Cell:
    """A sum such as =32-3 is worked out once, and may use the row's other cells."""
    if not text.lstrip().startswith("=") or table.columns[column].role is Role.NAME:
        return text

    def number_in(name: str) -> float:
        if not isinstance(cell := table.columns[sole_column(table, name)].cells[row], float):
            raise refusal(tr("{text} is not a number.", text=quoted(cell_text(cell))))
        return cell

    try:
        return evaluate(parse_formula(text, system_mark()), number_in)
    except ArithmeticError:
        raise refusal(tr("The formula divides by 0, or gives too large a number.")) from None


def _entered(cell: Cell, role: Role) -> Cell:
    if role is Role.NAME:
        return tidy(cell_text(cell)) or None
    return _DASH_FOR_MINUS.sub("-", tidy(cell)) or None if isinstance(cell, str) else cell


def unused_column_name(table: Table) -> str:
    names = (tr("Column {letters}", letters=number) for number in count(len(table.columns) + 1))
    return next(name for name in names if not table.find(name))
