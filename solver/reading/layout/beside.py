"""Sets aside a small table that stands beside the main one, such as a summary or a list of weights."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from solver.case.table import cell_text, header_key
from solver.reading.formats.sheet import Row, Sheet
from solver.reading.layout.header import sample_rows
from solver.reading.layout.header_rows import is_label
from solver.reading.layout.kinds import is_figure, is_word

_MOST_HEIGHT = 0.7  # of the main table's


def side_columns(sheet: Sheet, wanted: Sequence[str]) -> set[int]:
    """Empty columns cut a sheet into blocks. A short block with its own header or names is another table."""
    rows = sample_rows(sheet, 0)
    filled = sorted(set().union(*rows.values()))
    groups = [{c for _, c in run} for _, run in groupby(enumerate(filled), lambda pair: pair[1] - pair[0])]
    if len(groups) < 2:
        return set()
    blocks = [_within(rows, columns) for columns in groups]
    main, keys = max(blocks, key=_height), set(map(header_key, wanted))
    missing = {key for key in keys if not _may_name(main, key)}
    return {
        column
        for columns, block in zip(groups, blocks, strict=True)
        if len(columns) > 1
        and 0 < _height(block) <= _MOST_HEIGHT * _height(main)
        and not any(_may_name(block, key) for key in missing)
        and _stands_alone(block, main)
        for column in columns
    }


def without_columns(sheet: Sheet, columns: set[int]) -> Sheet:
    return replace(sheet, rows=_within(sheet.rows, set(sheet.filled_columns) - columns)) if columns else sheet


def _within(rows: dict[int, Row], columns: set[int]) -> dict[int, Row]:
    cut = ((index, {c: cell for c, cell in row.items() if c in columns}) for index, row in rows.items())
    return {index: row for index, row in cut if row}


def _height(block: dict[int, Row]) -> int:
    return sum(any(map(is_figure, row.values())) for row in block.values())


def _words(block: dict[int, Row]) -> set[str]:
    return {header_key(cell_text(cell)) for row in block.values() for cell in row.values() if is_word(cell)}


def _may_name(block: dict[int, Row], key: str) -> bool:
    """The block may hold the header whole, or as a heading with a header under it."""
    texts = tuple(
        header_key(cell_text(cell)) for row in block.values() for cell in row.values() if is_label(cell)
    )
    return key.startswith(texts) and key.endswith(texts)


def _stands_alone(block: dict[int, Row], main: dict[int, Row]) -> bool:
    """Sparse columns of the main table, such as limits that few units have, are no table of their own."""
    top, first_column = min(block), min(min(row) for row in block.values())
    starts_beside_data = top not in main or any(map(is_figure, main[top].values()))
    with_figures = [row for row in block.values() if any(map(is_figure, row.values()))]
    has_names = all(is_word(row.get(first_column)) for row in with_figures)
    return starts_beside_data or has_names or len(_words({top: block[top]}) & _words(main)) > 1
