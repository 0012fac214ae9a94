"""Turns a sheet whose units are in columns."""

from collections import defaultdict

from solver.reading.formats.sheet import Block, Row, Sheet


def turned(sheet: Sheet) -> Sheet:
    """A title or a note, alone in its row, would become a column; it is left behind."""
    rows: dict[int, Row] = defaultdict(dict)
    for index, row in sheet.rows.items():
        for column, cell in row.items() if len(row) > 1 else ():
            rows[column][index] = cell
    return Sheet(
        sheet.name,
        is_hidden=sheet.is_hidden,
        rows=dict(sorted(rows.items())),
        indents={(column, index): depth for (index, column), depth in sheet.indents.items()},
        merged=[Block(b.first_column, b.last_column, b.first_row, b.last_row) for b in sheet.merged],
        is_oversized=sheet.is_oversized,
        separator=sheet.separator,
        is_active=sheet.is_active,
        is_turned=True,
    )
