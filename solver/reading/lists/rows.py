"""Tells a list's records from its totals, its repeated headers and the notes below it.

Only a row's words can cost it its place: never its figures, its blanks, or the columns that are needed.
"""

import re
from bisect import bisect_left
from collections import Counter, deque
from collections.abc import Iterable, Sequence, Set
from functools import lru_cache
from itertools import compress, pairwise, takewhile
from unicodedata import normalize

from solver.case.table import Cell, cell_text, header_key
from solver.reading.choices import Choices
from solver.reading.formats.sheet import CELLS_REMEMBERED, Row
from solver.reading.layout.kinds import TOTAL_WORDS, is_figure, is_word, mentions, plain_words, says_total
from solver.reading.layout.rows import BY_CHOICE, HEADING, NOTE, NOTE_START, TOTAL, is_prose
from solver.reading.lists.batches import RowBatch, rows_of
from solver.reading.lists.layout import ListLayout
from solver.reading.lists.text_batches import TextBatch, cell_in
from solver.text.language import marked

# Why a row is left out, as the notice that names it begins.
OUTSIDE = marked("Left out, with nothing in the columns of the list")

_ROWS_IN_TAIL = 300
_FEWEST_WORDS_IN_SENTENCE = 6
_RULED_LINE = re.compile(r"[-_=+`]{3,}")
_GROUP_TOTAL = re.compile(rf"{TOTAL_WORDS}(?: for| of| d[aeo]s?)? (?P<after>.+)|(?P<before>.+) {TOTAL_WORDS}")
_TOTAL_SOMEWHERE = re.compile("tota")
_FOOTNOTE = re.compile(r"[*¹†©]|[(\[\\][0-9a-z][)\]\\] ?\w+ |\W.* .*\.$")
_SOURCE_LINE = re.compile(r"(?:sources?|fontes?|notes?|notas?|obs)\W*:", re.IGNORECASE)


class RowSorter:
    """Sees every batch in turn. It looks closely only at the last rows, and at those that open oddly."""

    def __init__(self, layout: ListLayout, choices: Choices) -> None:
        self._layout, self._choices = layout, choices
        self._columns = list(layout.header.labels)
        self._text_columns = [each for each in self._columns if each not in layout.header.number_columns]
        above = (row for index, row in layout.sheet.rows.items() if index < layout.header.first_data_row)
        # A list that was laid out for printing repeats its title and headers on each page.
        headings = [row for row in map(self._inside, above) if row]
        self._headings = set(map(_row_key, headings))
        self._heading_opening = _any_of(cell_text(_opening(row)) for row in headings)
        self._ordinary: set[Cell] = set()  # first cells that are known to open only records
        self._tail: deque[tuple[RowBatch, Sequence[int]]] = deque()
        self._left_out: dict[int, tuple[str, Row]] = {}
        self._full_totals: dict[int, str] = {}  # the labels of those that fill every column

    def filled_positions(self, batch: RowBatch) -> Sequence[int]:
        """Gives the rows of the batch that belong to the list, though some of them may yet be left out."""
        first, last = self._layout.header.first_data_row, self._choices.last_row
        positions: Sequence[int] = range(len(batch.origins))
        if batch.origins[0] < first or last is not None:
            positions = [
                p for p, row in enumerate(batch.origins) if first <= row and (last is None or row <= last)
            ]
        odd, blank = self._screen(batch, positions)
        for index, row in rows_of(batch, blank).items():
            if self._choices.columns is None and not row.keys() <= self._layout.beside:
                self._left_out[index] = OUTSIDE, row
        if blank:
            positions = sorted(set(positions).difference(blank))
        self._judge(batch, positions, odd)
        self._keep_for_tail(batch, positions)
        return positions

    def left_out(self) -> dict[int, tuple[str, Row]]:
        """Gives why each row is left out, and its cells, by its place in the sheet."""
        times = Counter(self._full_totals.values())
        # Total, where it opens many whole records, is a category, as Men and Women are beside it.
        categories = {index for index, label in self._full_totals.items() if times[label] > 1}
        left_out = {index: each for index, each in self._left_out.items() if index not in categories}
        if self._choices.last_row is None:
            tail = self._last_rows(_ROWS_IN_TAIL)
            left_out = {index: (NOTE, tail[index]) for index in self._notes(tail, set(left_out))} | left_out
        return {index: left_out[index] for index in sorted(left_out) if index not in self._choices.keep}

    def _screen(self, batch: RowBatch, positions: Sequence[int]) -> tuple[list[int], Sequence[int]]:
        """Finds the rows whose first cell may not be a record's, and those that have no cell."""
        headings: list[int] = []
        totals: list[int] = []
        for column in self._columns:
            if not positions:
                break
            cells = _as_written(batch, column, positions)
            if self._ordinary.issuperset(cells):
                positions = []
                break
            new = set(cells) - self._ordinary
            texts = {cell for cell in new if isinstance(cell, str)}
            like_headings, like_totals = (
                _matching(self._heading_opening, texts),
                _matching(_TOTAL_SOMEWHERE, texts),
            )
            blanks = {
                None,
                *(text for text in texts if not text[:1].isalnum() and cell_in(text) is None),
            } & new
            if len(self._ordinary) < CELLS_REMEMBERED:
                self._ordinary |= new.difference(like_headings, like_totals, blanks)
            headings += _where(positions, cells, like_headings)
            totals += _where(positions, cells, like_totals)
            positions = _where(positions, cells, blanks)
        for column in self._text_columns if totals else ():
            are_plain = (not _names_something(cell) for cell in batch.cells(column, totals))
            totals = list(compress(totals, are_plain))
        return sorted({*headings, *totals}), positions

    def _judge(self, batch: RowBatch, positions: Sequence[int], odd: list[int]) -> None:
        if self._choices.leave_out:
            unwanted = [p for p in positions if batch.origins[p] in self._choices.leave_out]
            self._left_out |= {index: (BY_CHOICE, row) for index, row in rows_of(batch, unwanted).items()}
        for position, (index, whole_row) in zip(odd, rows_of(batch, odd).items(), strict=True):
            if index in self._left_out:
                continue
            row = self._inside(whole_row)
            label, *others = row.values()
            if self._is_heading(row):
                self._left_out[index] = HEADING, row
            elif any(is_word(cell) and not says_total(cell_text(cell)) for cell in others):
                continue
            elif says_total(cell_text(label)):
                self._left_out[index] = TOTAL, row
                if len(row) >= self._layout.usual_width and not mentions(label, "sub|subtotal"):
                    self._full_totals[index] = plain_words(label)
            elif group := _GROUP_TOTAL.fullmatch(plain_words(label)):
                above = self._row_above(batch, positions, position).get(min(row))
                if plain_words(above) == (group["after"] or group["before"]):
                    self._left_out[index] = TOTAL, row

    def _is_heading(self, row: Row) -> bool:
        is_ruled = all(_RULED_LINE.fullmatch(cell_text(cell)) for cell in row.values())
        # A lone word may as well be a record, unless the list has only one column.
        is_telling = len(row) > 1 or len(self._columns) == 1 or " " in cell_text(_opening(row))
        return is_ruled or (is_telling and _row_key(row) in self._headings)

    def _row_above(self, batch: RowBatch, positions: Sequence[int], position: int) -> Row:
        place = bisect_left(positions, position)
        rows = rows_of(batch, [positions[place - 1]]) if place else self._last_rows(1)
        return next(iter(rows.values()), {})

    def _keep_for_tail(self, batch: RowBatch, positions: Sequence[int]) -> None:
        if positions:
            self._tail.append((batch, positions))
        while sum(len(each) for _, each in list(self._tail)[1:]) >= _ROWS_IN_TAIL:
            self._tail.popleft()

    def _last_rows(self, count: int) -> dict[int, Row]:
        rows: dict[int, Row] = {}
        for batch, positions in reversed(self._tail):
            if len(rows) < count:
                rows = rows_of(batch, positions[len(rows) - count :]) | rows
        return {index: self._inside(row) for index, row in rows.items()}

    def _notes(self, tail: dict[int, Row], left_out: set[int]) -> list[int]:
        """Notes begin at the header of another table, or else at a remark under which no record follows."""
        indexes = list(tail)
        apart = {below for above, below in pairwise(indexes) if below > above + 1 or above in left_out}
        after_gaps = (
            below for above, below in pairwise(indexes) if below > above + 1 and below not in left_out
        )
        end = next((index for index in after_gaps if self._heads_another_table(tail[index])), None)
        inside = [index for index in indexes if end is None or index < end]
        thin = takewhile(lambda index: index in left_out or self._is_thin(tail[index]), reversed(inside[1:]))
        starts = [index for index in thin if self._opens_notes(tail[index], index in apart)]
        start = min(starts, default=end)
        return [] if start is None else [index for index in indexes if index >= start]

    def _heads_another_table(self, row: Row) -> bool:
        if len(row) < 2 or not all(map(is_word, row.values())):
            return False
        header = self._layout.header
        over_figures = {row[column] for column in header.number_columns & row.keys()}
        own_headers = set(map(header_key, header.labels.values()))
        is_new = not any(
            cell == other.get(c) for c, cell in row.items() for other in self._first_records(row)
        )
        shares_a_header = any(header_key(cell_text(cell)) in own_headers for cell in row.values())
        return is_new and (len(over_figures) > 1 or shares_a_header)

    def _first_records(self, but: Row) -> list[Row]:
        return [row for row in self._layout.first_rows.values() if row != but]

    def _is_thin(self, row: Row) -> bool:
        """A thin row can only be a note, or a record with most cells missing."""
        label, *others = row.values()
        if cell_text(label).endswith(":"):
            return len(others) < 2
        return not others or (2 * len(row) <= self._layout.usual_width and not any(map(is_figure, others)))

    def _opens_notes(self, row: Row, is_apart: bool) -> bool:
        text = cell_text(_opening(row))
        if _SOURCE_LINE.match(text) or _RULED_LINE.fullmatch(text):
            return True
        if len(self._columns) == 1 or self._layout.usual_width == 1:  # every record is a lone text
            return is_apart and bool(NOTE_START.match(text))
        if is_apart:
            return is_prose(text) if is_word(text) else bool(NOTE_START.match(text))
        is_remark = bool(_FOOTNOTE.match(text)) or ": " in f"{text} "
        is_long = len(text.split()) >= _FEWEST_WORDS_IN_SENTENCE and text.endswith(".")
        return len(row) == 1 and (is_remark or is_long or mentions(text, f"^{TOTAL_WORDS}"))

    def _inside(self, row: Row) -> Row:
        return {column: row[column] for column in self._columns if column in row}


def _as_written(batch: RowBatch, column: int, positions: Sequence[int]) -> Sequence[Cell]:
    """A text file's cells are left as they stand, since tidying a million different names takes seconds."""
    return batch.texts(column, positions) if isinstance(batch, TextBatch) else batch.cells(column, positions)


def _matching(pattern: re.Pattern[str], texts: Set[str]) -> Set[Cell]:
    if not pattern.search("\n".join(texts).casefold()):
        return set()
    return {text for text in texts if pattern.search(text.casefold())}


def _where(positions: Sequence[int], cells: Sequence[Cell], meant: Set[Cell]) -> list[int]:
    return list(compress(positions, map(meant.__contains__, cells))) if meant else []


def _any_of(texts: Iterable[str]) -> re.Pattern[str]:
    """Finds a line that is one of these, or is ruled, in lower-case text that may not have been tidied."""
    spellings = {normalize(form, text.casefold()) for text in texts for form in ("NFC", "NFD")}
    patterns = (r"\s*".join(map(re.escape, text.split())) for text in sorted(spellings))
    return re.compile(
        rf"^[^\w\n]{{0,9}}(?:{'|'.join([_RULED_LINE.pattern, *patterns])})[^\w\n]*$", re.MULTILINE
    )


@lru_cache(CELLS_REMEMBERED)
def _names_something(cell: Cell) -> bool:
    """A row with such a word is about that thing, and so is no total of the list."""
    return is_word(cell) and not mentions(cell, TOTAL_WORDS)


def _opening(row: Row) -> Cell:
    return next(iter(row.values()))


def _row_key(row: Row) -> frozenset[tuple[int, str]]:
    return frozenset((column, header_key(cell_text(cell))) for column, cell in row.items())
