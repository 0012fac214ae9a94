"""Tells the units' rows from totals, repeated headers, and notes below the table."""

import math
import re
from dataclasses import dataclass, field

from solver.files.formats.sheet import Row, Sheet
from solver.files.importing.header import Header
from solver.files.importing.kinds import is_number, is_word, mentions, plain_words
from solver.language import marked
from solver.numbers import readings
from solver.table import Cell, Unread, cell_text, header_key

TOTAL = marked("a total")
HEADING = marked("a heading")
NOTE = marked("a note below the table")
BY_CHOICE = marked("your choice")

_TOTAL_WORDS = "(?:sub)?tota(?:l|ls|is|les)|sums?|somas?|somatorio|all|overall|todos|todas|geral"
_ONLY_A_TOTAL = re.compile(
    r"(?:(?:grand|sub|overall) )?(?:(?:sub)?tota(?:l|ls|is|les)|sum|soma|somatorio|average|mean|median|media)"
    r"(?: (?:geral|general|global|final|parcial|[0-9]+))*"
)
_NOTE_WORDS = "sources?|fontes?|notes?|notas?|obs|updated|atualizado|prepared|elaborado|generated|gerado|page"
# With fewer rows than this, a unit may equal the sum of the others by chance.
_FEWEST_TO_PROVE_A_TOTAL = 4


@dataclass
class Rows:
    inside: list[int]  # every filled row from the header to the table's end
    left_out: dict[int, str] = field(default_factory=dict)  # by row, why; also rows below the end
    like_totals: list[int] = field(default_factory=list)  # kept as units, though they may not be


def sort_rows(sheet: Sheet, header: Header, name_column: int | None, last_row: int | None = None) -> Rows:
    return _Sorter(sheet, header, name_column).sort(last_row)


class _Sorter:
    def __init__(self, sheet: Sheet, header: Header, name_column: int | None) -> None:
        self._header, self._name_column = header, name_column
        columns = set(header.labels)
        self._rows = {
            index: row
            for index, row in sheet.rows.items()
            if index >= header.first_data_row and not columns.isdisjoint(row)
        }
        numbers = header.number_columns & columns - {name_column}
        # What stands before the names is a numbering, which says nothing about a row.
        self._values = {column for column in numbers if column > (name_column or 0)} or numbers
        self._banners = {block.first_row for block in sheet.merged if self._is_banner(*block[2:])}

    def sort(self, last_row: int | None) -> Rows:
        rows = Rows(list(self._rows))
        if last_row is None:
            last_row = self._last_row()
            rows.left_out = {index: NOTE for index in rows.inside if index > last_row}
        rows.inside = [index for index in rows.inside if index <= last_row]
        rows.left_out |= {index: HEADING for index in rows.inside if self._is_heading(index)}
        self._find_totals(rows)
        return rows

    def _is_banner(self, first_column: int, last_column: int) -> bool:
        return first_column <= (self._name_column or 0) and last_column >= max(self._values, default=math.inf)

    def _name(self, row: Row) -> Cell:
        return None if self._name_column is None else row.get(self._name_column)

    def _label(self, row: Row) -> Cell:
        """The name or, failing that, any words before the values."""
        before = (
            cell for column, cell in row.items() if column < min(self._values, default=0) and is_word(cell)
        )
        return self._name(row) or next(before, None)

    def _count(self, row: Row) -> int:
        return sum(is_number(row.get(column)) for column in self._values)

    def _repeats_header(self, row: Row) -> bool:
        labels = self._header.labels
        same = (
            header_key(cell_text(row.get(column))) == header_key(labels[column]) for column in self._values
        )
        return bool(self._values) and all(same)

    def _is_heading(self, index: int) -> bool:
        """A lone name is not enough: it may be a unit whose numbers are missing."""
        row = self._rows[index]
        if self._repeats_header(row):
            return True
        if self._count(row) or not self._values:
            return False
        name = cell_text(self._name(row))
        is_measures = index == self._header.first_data_row and name.startswith(("(", "["))
        return not re.search(r"\w", name) or name.endswith(":") or is_measures or index in self._banners

    def _last_row(self) -> int:
        last, is_apart = self._header.first_data_row - 1, False
        has_data, previous = False, last
        for index, row in self._rows.items():
            is_apart |= index > previous + 1
            previous, count, label = index, self._count(row), self._label(row)
            words = sum(is_word(row.get(column)) for column in self._values)
            if has_data and is_apart and not count and words > max(1, len(self._values) / 2):
                if not self._repeats_header(row):
                    break  # the header of another table
            elif count > len(self._values) / 2 or not self._values or self._may_be_unit(index, is_apart):
                last, has_data = index, True
                is_apart = _says_total(label)
        return last

    def _may_be_unit(self, index: int, is_apart: bool) -> bool:
        """For a row with few numbers. In doubt it stays, so that its blanks are reported."""
        row = self._rows[index]
        name, filled = cell_text(self._name(row)), len(self._values & row.keys())
        is_prose = bool(re.search(r"^[*(\[¹²†#]|:|\w{5}\.$", name)) or len(name.split()) > 6
        if not name or is_prose or mentions(name, _NOTE_WORDS) or index in self._banners:
            return False
        return not is_apart or filled > 1

    def _find_totals(self, rows: Rows) -> None:
        candidates = [index for index in rows.inside if index not in rows.left_out]
        units: list[int] = []
        section = 0  # where the units since the last total begin
        for index in candidates:
            label = self._label(self._rows[index])
            is_at_an_end = index in (candidates[0], candidates[-1])
            is_total = _says_total(label)
            if not is_total and (label is None or is_at_an_end or mentions(label, _TOTAL_WORDS)):
                groups = [units, units[section:]] if units else [candidates[1:]]
                summed = max((len(group) for group in groups if self._adds_up(index, group)), default=0)
                is_labelled = label is None or mentions(label, _TOTAL_WORDS)
                is_total = summed >= (1 if is_labelled else _FEWEST_TO_PROVE_A_TOTAL)
                if not is_total and (summed > 1 or mentions(label, "(?:sub)?tota(?:l|ls|is)|^media$")):
                    rows.like_totals.append(index)
            if is_total:
                rows.left_out[index], section = TOTAL, len(units)
            else:
                units.append(index)

    def _adds_up(self, index: int, group: list[int]) -> bool:
        """Most columns must agree, not all: a total row may hold an average or a blank."""
        row = self._rows[index]
        stated = [column for column in self._values if any(_values(row.get(column)))]
        if not stated:  # formulas with no stored value, under units that have values
            is_formula = (isinstance(self._rows[each].get(c), Unread) for each in group for c in self._values)
            return (
                any(isinstance(cell, Unread) for cell in row.values())
                and not any(is_formula)
                and (mentions(self._label(row), _TOTAL_WORDS))
            )
        if len(group) < 2 and not mentions(self._label(row), "(?:sub)?total"):
            return False
        agreeing = sum(self._column_adds_up(row[column], column, group) for column in stated)
        return agreeing >= max(2 / 3 * len(stated), min(2, len(self._values)))

    def _column_adds_up(self, cell: Cell, column: int, group: list[int]) -> bool:
        parts = [_values(self._rows[index].get(column)) or [0.0] for index in group]
        # The decimal mark is not settled yet, so both readings are tried.
        sums = (sum(map(pick, parts)) for pick in (min, max))
        return any(math.isclose(value, total, rel_tol=1e-4) for total in sums for value in _values(cell))


def _says_total(label: Cell) -> bool:
    """Média is an average; Media may well be a department."""
    return bool(_ONLY_A_TOTAL.fullmatch(plain_words(label))) and cell_text(label).lower() != "media"


def _values(cell: Cell) -> list[float]:
    if isinstance(cell, str):
        return list(readings(cell).values())
    return [cell] if isinstance(cell, float) else []
