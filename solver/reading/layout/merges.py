"""What a cell that is merged down several rows means for each of them."""

from dataclasses import replace

from solver.case.table import Cell, Doubt, InvalidCell, cell_text
from solver.reading.formats.sheet import Block, Sheet
from solver.reading.layout.header import Header
from solver.reading.layout.kinds import is_label_header, is_number


def with_labels_filled_down(sheet: Sheet, header: Header) -> Sheet:
    """A group's name, or a year, belongs to every row that it spans."""
    rows, other_blocks = dict(sheet.rows), []
    for block in sheet.merged:
        cell, column = _content(sheet, block), block.first_column
        is_label = not is_number(cell) or is_label_header(header.labels.get(column, ""))
        if cell is None or not is_label or block.first_row < header.first_data_row:
            other_blocks.append(block)
            continue
        for index in _rows_below(sheet, block):
            rows[index] = dict(sorted((rows[index] | {column: cell}).items()))
        if block.last_column > column:
            other_blocks.append(block)
    return replace(sheet, rows=rows, merged=other_blocks)


def merged_numbers(sheet: Sheet, column: int) -> dict[int, InvalidCell]:
    """A number merged over several units may hold for each of them, or for all together."""
    return {
        index: InvalidCell(cell_text(cell), Doubt.MERGED)
        for block in sheet.merged
        if block.first_column == column and is_number(cell := _content(sheet, block))
        for index in _rows_below(sheet, block)
    }


def _content(sheet: Sheet, block: Block) -> Cell:
    return sheet.rows.get(block.first_row, {}).get(block.first_column)


def _rows_below(sheet: Sheet, block: Block) -> list[int]:
    last = min(block.last_row, next(reversed(sheet.rows)))
    return [index for index in range(block.first_row + 1, last + 1) if index in sheet.rows]
