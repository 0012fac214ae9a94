"""Settles what the marks in a column's numbers mean, from the evidence in the column and in the file."""

from collections import Counter
from collections.abc import Iterable, Sequence

from solver.files.importing.body import Body
from solver.files.importing.kinds import is_code, is_label_header
from solver.numbers import DecimalMark, readings
from solver.progress import checkpoint
from solver.table import Cell, Doubt, Unread


def evidence(cells: Iterable[Cell]) -> Counter[DecimalMark]:
    """How many cells can be read with one decimal mark and not with the other."""
    checkpoint()
    found = (readings(cell) for cell in cells if isinstance(cell, str))
    return Counter(mark for values in found if len(values) == 1 for mark in values)


def sole_mark(votes: Counter[DecimalMark]) -> DecimalMark | None:
    return next(iter(votes)) if len(votes) == 1 else None


def mark_in_file(body: Body, separator: str) -> tuple[DecimalMark | None, int | None]:
    """The mark for columns that do not show their own, and the column that shows it, if one does."""
    usual = {",": DecimalMark.POINT, ";": DecimalMark.COMMA}.get(separator)
    header = body.header
    unused = [
        column
        for column in header.number_columns - set(body.columns)
        if column > min(body.columns, default=0)
    ]
    for columns in (body.columns, unused):
        measured = (c for c in columns if c in header.labels and not is_label_header(header.labels[c]))
        votes = {column: evidence(row.get(column) for row in body.rows.values()) for column in measured}
        mark = sole_mark(total := sum(votes.values(), Counter[DecimalMark]()))
        # Nobody has vouched for an unused column, so it cannot overrule what the separator suggests.
        if total and (columns is body.columns or usual in (None, mark)):
            return mark, next(column for column in votes if votes[column])
    # Commas between the fields leave the point as the only decimal mark that needs no quotes.
    return DecimalMark.POINT if separator == "," else None, None


def is_ambiguous(cell: Cell) -> bool:
    return isinstance(cell, str) and len(set(readings(cell).values())) > 1


def read_column(
    cells: Sequence[Cell], fallback: DecimalMark | None, is_binding: bool = False
) -> tuple[Cell, ...]:
    """The column's own evidence beats a `fallback` that is not binding."""
    votes = evidence(cells)
    if is_binding or not votes:
        return tuple(read_cell(cell, fallback) for cell in cells)
    usual = votes.most_common(1)[0][0]
    # Where the column contradicts itself, nothing shows what 1.234 means.
    return tuple(read_cell(cell, sole_mark(votes) if is_ambiguous(cell) else usual) for cell in cells)


def read_cell(cell: Cell, mark: DecimalMark | None) -> Cell:
    if not isinstance(cell, str) or is_code(cell) or not (values := readings(cell)):
        return cell
    if mark:
        return values.get(mark, Unread(cell, Doubt.OTHER_MARK))
    return Unread(cell, Doubt.AMBIGUOUS) if is_ambiguous(cell) else next(iter(values.values()))
