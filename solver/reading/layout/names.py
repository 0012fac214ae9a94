"""Finds the column that names the units."""

import re
from enum import IntEnum, auto
from functools import cached_property

from solver.case.table import Cell, Role, cell_text
from solver.reading.formats.sheet import Row, Sheet
from solver.reading.layout.header import Header, sample_rows
from solver.reading.layout.kinds import (
    RESOURCE_WORDS,
    is_code,
    is_label_header,
    is_name_header,
    is_number,
    is_period_header,
    is_word,
    mentions,
)

_CODE_WORDS = "id|code|cod|codigo|sigla|no|n|nr|num|number|numero|item|ordem"
_ASIDE_WORDS = (
    "remarks?|notes?|comments?|obs|observacao|observacoes|notas?|comentarios?|justificativa|e ?mail"
    "|head|manager|director|contact|chefe|chefia|coordenador|diretor|responsavel|date|data|timestamp"
)
_ORDINAL = re.compile(r"[(#]?0*([0-9]+)[.)ºª°]?")
_ROMAN_OR_DATE = re.compile(r"[IVXL]+[.)]?|[0-9]+[-/][0-9]+[-/][0-9]+.*|([0-9]{2}\.){2}[0-9]{4}")
_CODE = re.compile(r"\w{0,4}[-./ ]?[0-9][-./0-9]*")
_FEWEST_ROWS_IN_GROUP = 4


class _Fit(IntEnum):
    """From the least likely to the most. Leading columns stand before the values."""

    NONE = auto()
    NUMBERING = auto()
    TRAILING_WORDS = auto()
    REPEATED_NUMBERS = auto()
    LEADING_NUMBERS = auto()
    REPEATED_WORDS = auto()
    NUMERIC_CODES = auto()
    TRAILING_NAMES = auto()
    LEADING_CODES = auto()
    REPEATED_NAMES = auto()
    LEADING_NAMES = auto()


def name_columns(sheet: Sheet, header: Header) -> list[int]:
    """Finds the columns that fit best, the likeliest first. More than one leaves a doubt."""
    if stated := [column for column, role in header.stated_roles.items() if role is Role.NAME]:
        return stated[:1]
    rows = sample_rows(sheet, header.first_data_row).values()
    body = [row for row in rows if any(is_number(row.get(c)) for c in header.value_columns)] or list(rows)
    cells = {column: [row[column] for row in body if column in row] for column in header.labels}
    values = header.wanted_columns or {
        column
        for column in header.number_columns & cells.keys()
        if not _may_be_label(header, column, cells) and not is_period_header(header.labels[column])
    }
    records = _BodyRows(sheet, header)
    fits = {
        column: _fit(header.labels[column], cells[column], column < min(values, default=column + 1))
        for column in header.labels
        if column not in header.wanted_columns and len(cells[column]) >= len(body) / 2
    }
    for column, fit in fits.items():
        if fit in (_Fit.REPEATED_WORDS, _Fit.REPEATED_NAMES) and records.variety(column) < 2:
            fits[column] = _Fit.REPEATED_NUMBERS
        elif fit is _Fit.REPEATED_WORDS and records.is_once_a_period(column):
            fits[column] = _Fit.REPEATED_NAMES
        elif fit is _Fit.NONE and _may_be_names(header.labels[column], cells[column]):
            fits[column] = _Fit.TRAILING_WORDS if records.is_once_a_period(column) else fit
    best = max(fits.values(), default=_Fit.NONE)
    fitting = [column for column, fit in fits.items() if fit == best != _Fit.NONE]
    if best in (_Fit.REPEATED_WORDS, _Fit.REPEATED_NAMES):  # a group repeats more than its units do
        fitting.sort(key=records.variety, reverse=True)
    fitting.sort(key=lambda column: not is_name_header(header.labels[column]))
    # The first rows of a long list may all be one unit's, so that its items look like the names.
    rivals = [
        column for column, fit in fits.items() if fit is _Fit.REPEATED_WORDS and len(set(cells[column])) == 1
    ]
    if best is _Fit.LEADING_NAMES and rivals and not records.is_once_a_period(fitting[0]):
        fitting += rivals
    return fitting


class _BodyRows:
    """All the rows of figures. A list is often sorted, so its first rows do not show what repeats."""

    def __init__(self, sheet: Sheet, header: Header) -> None:
        self._sheet, self._header = sheet, header
        self._periods = [column for column, label in header.labels.items() if is_period_header(label)]

    @cached_property
    def _rows(self) -> list[Row]:
        first, values = self._header.first_data_row, self._header.value_columns
        rows = [row for index, row in self._sheet.rows.items() if index >= first]
        return [row for row in rows if not values.isdisjoint(row)] or rows

    def variety(self, column: int) -> int:
        return len({row[column] for row in self._rows if column in row})

    def is_once_a_period(self, column: int) -> bool:
        """Each value must stand once in each year, say, or once in a sheet with no periods."""
        different = {tuple(map(row.get, (column, *self._periods))) for row in self._rows}
        return len(different) >= 0.9 * len(self._rows)


def _may_be_label(header: Header, column: int, cells: dict[int, list[Cell]]) -> bool:
    """Numbers may be labels if they are codes, or stand before any column that could name the units."""
    label = header.labels[column]
    if is_label_header(label) or any(map(is_code, cells[column])):
        return True
    earlier = [c for c in header.labels if c < column]
    is_first = all(
        _is_numbering(cells[c]) or mentions(header.labels[c], _CODE_WORDS) or len(set(cells[c])) == 1
        for c in earlier
    )
    is_group_code = any(_are_group_codes(cells[c], cells[column]) for c in earlier)
    return (is_first or is_group_code) and not mentions(label, RESOURCE_WORDS)


def _may_be_names(label: str, cells: list[Cell]) -> bool:
    return all(map(is_word, cells)) and not is_period_header(label) and not mentions(label, _ASIDE_WORDS)


def _are_group_codes(groups: list[Cell], numbers: list[Cell]) -> bool:
    """Each group must have many rows and one number of its own, as a state has its code."""
    pairs = set(zip(groups, numbers, strict=False))
    return len(pairs) == len(set(groups)) == len(set(numbers)) <= len(numbers) / _FEWEST_ROWS_IN_GROUP


def _fit(label: str, cells: list[Cell], is_leading: bool) -> _Fit:
    is_distinct = len(set(cells)) >= 0.7 * len(cells)
    words = [
        text for cell in cells if is_word(cell) and not _ROMAN_OR_DATE.fullmatch(text := cell_text(cell))
    ]
    is_text = len(words) >= 0.3 * len(cells) and not _is_numbering(cells)
    if not is_leading:
        if is_text and not is_distinct and is_name_header(label):
            return _Fit.REPEATED_WORDS
        if not is_text or not is_distinct or mentions(label, _ASIDE_WORDS):
            return _Fit.NONE
        return _Fit.TRAILING_NAMES if is_name_header(label) else _Fit.TRAILING_WORDS
    if not is_distinct:
        if is_name_header(label):
            return _Fit.REPEATED_NAMES
        is_name_like = is_text and not is_period_header(label)
        return _Fit.REPEATED_WORDS if is_name_like else _Fit.REPEATED_NUMBERS
    if is_name_header(label):
        return _Fit.LEADING_NAMES
    if not is_text:
        is_numbering = _is_numbering(cells) or any(map(is_word, cells))
        if is_numbering:
            return _Fit.NUMBERING
        return _Fit.NUMERIC_CODES if mentions(label, _CODE_WORDS) else _Fit.LEADING_NUMBERS
    are_codes = all(map(_CODE.fullmatch, words)) or mentions(label, f"{_CODE_WORDS}|{_ASIDE_WORDS}")
    return _Fit.LEADING_CODES if are_codes else _Fit.LEADING_NAMES


def _is_numbering(cells: list[Cell]) -> bool:
    """Recognises 1, 2, 3 however they are written, allowing for gaps where rows were removed."""
    numbers = [int(found[1]) for cell in cells if (found := _ORDINAL.fullmatch(cell_text(cell)[:12]))]
    return len(numbers) >= 0.7 * len(cells) > 0 and min(numbers) <= 1 and max(numbers) < 2 * len(numbers)
