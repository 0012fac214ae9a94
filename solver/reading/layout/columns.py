"""Turns the units' raw cells into the table's columns, marking the cells that cannot be trusted."""

from solver.case.table import Column, Doubt, InvalidCell, Role, cell_text, without_role_mark
from solver.reading.formats.sheet import Sheet
from solver.reading.layout.body import Body
from solver.reading.layout.decimals import read_column
from solver.reading.layout.header import Header
from solver.reading.layout.kinds import count_of, is_figure, is_number
from solver.reading.layout.merges import merged_numbers
from solver.reading.layout.roles import marked_role, with_suggested_roles
from solver.reading.layout.shorthand import has_yes_no_letters, yes_no_words
from solver.reading.layout.widths import widths_of


def build_columns(sheet: Sheet, body: Body, units: tuple[int, ...]) -> tuple[Column, ...]:
    header = body.header
    shifted = _shifted_rows(sheet, header, units)
    columns, stated = [], {}
    for place, (origin, label) in enumerate(header.labels.items()):
        cells = written = body.cells(origin, units)
        words = indents = None
        if origin == body.name_column:
            cells = tuple(cell_text(cell) if isinstance(cell, float) else cell for cell in cells)
            indents = tuple(sheet.indents.get((index, origin), 0) for index in units)
        elif 2 * count_of(is_figure, cells) >= len(cells) - cells.count(None) or has_yes_no_letters(cells):
            doubts = {
                index: InvalidCell(cell_text(sheet.rows[index].get(origin)), Doubt.SHIFTED)
                for index in shifted
            }
            doubts |= merged_numbers(sheet, origin)
            cells = tuple(map(doubts.get, units, read_column(cells, body.decimal, body.is_decimal_chosen)))
            words = yes_no_words(written)
        role = Role.NAME if origin == body.name_column else Role.IGNORED
        indents = indents if indents and len(set(indents)) > 1 else None
        columns.append(Column(without_role_mark(label), role, cells, origin, words=words, indents=indents))
        if given := header.stated_roles.get(origin) or marked_role(label):
            stated[place] = given
    return tuple(with_suggested_roles(columns, stated))


def _shifted_rows(sheet: Sheet, header: Header, units: tuple[int, ...]) -> list[int]:
    counts = sheet.field_counts
    if header.row not in counts:
        return []
    widths = widths_of(sheet, header, units)
    return [
        i for i in units if counts[i] > widths.allowed and is_number(sheet.rows[i].get(widths.after_numbers))
    ]
