"""Streams a CSV or TSV file. The csv module splits it, as it does a table, so the two cannot differ."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from io import BytesIO, StringIO, TextIOWrapper
from itertools import chain, islice

from solver.case.table import Cell
from solver.errors import Refusal, refusal
from solver.limits import MAX_FILE_BYTES, MEGABYTE
from solver.progress import checkpoint
from solver.reading.formats.sheet import CELLS_REMEMBERED
from solver.reading.formats.text import WESTERN_ENCODINGS, _cell, _holds_rows, _records, guess_encoding
from solver.reading.lists.batches import ROWS_IN_BATCH
from solver.reading.source import Source, open_source
from solver.text.language import tr

_BLOCK = MEGABYTE // 4
_LONGEST_HEAD = 8 * MEGABYTE
_LINE = re.compile(rb"[^\r\n\0][^\r\n]*")
_SEPARATOR_LINE = re.compile(r'\A"?sep=."?[ \t;,]*\n', re.IGNORECASE)

cell_in = lru_cache(CELLS_REMEMBERED)(_cell)


@dataclass(frozen=True)
class TextBatch:
    origins: range
    records: list[list[str]]
    broken: list[int]  # the positions of the rows in which a cell has a line break
    hidden_rows: Iterable[int] = ()

    @cached_property
    def field_counts(self) -> list[int]:
        return list(map(len, self.records))

    @property
    def columns(self) -> Iterable[int]:
        return range(max(self.field_counts))

    def texts(self, column: int, positions: Sequence[int]) -> list[str]:
        """The cells as they stand in the file."""
        records = self.records
        chosen = records if len(positions) == len(records) else [records[each] for each in positions]
        try:
            return [record[column] for record in chosen]
        except IndexError:
            return [record[column] if column < len(record) else "" for record in chosen]

    def cells(self, column: int, positions: Sequence[int]) -> Sequence[Cell]:
        return list(map(cell_in, self.texts(column, positions)))


def text_head(content: bytes, name: str, chosen_encoding: str | None, lines: int) -> Source:
    """The first lines, in the encoding that the whole file shows. The last may be cut short."""
    known = chosen_encoding or guess_encoding(_telling_parts(content))
    ends = (line.end() for line in _LINE.finditer(content, 0, _LONGEST_HEAD))
    end = next(islice(ends, lines, None), _LONGEST_HEAD)
    head = open_source(content[:end], name, known or WESTERN_ENCODINGS[0])
    return replace(head, encoding_is_doubtful=not known)


def text_batches(content: bytes, encoding: str, separator: str) -> Iterator[TextBatch]:
    lines = _Lines(content, encoding)
    reader, start = _records(lines, separator), 0
    while True:
        records: list[list[str]] = []
        try:
            records.extend(islice(reader, ROWS_IN_BATCH))
        except csv.Error:
            raise _stray_quote(start + len(records)) from None
        if not records:
            return
        broken = _with_line_breaks(records) if lines.has_quotes else []
        for position in broken:
            if any(_holds_rows(field, separator) for field in records[position]):
                raise _stray_quote(start + position)
        checkpoint(lines.fraction_read)
        yield TextBatch(range(start, start + len(records)), records, broken)
        start += len(records)


def has_more_rows(content: bytes, encoding: str, separator: str, most: int) -> bool:
    """Far quicker than reading them. Blank lines and line breaks in cells do not count."""
    if max(content.count(b"\n"), content.count(b"\r")) <= most:
        return False
    try:
        filled = filter(any, _records(_Lines(content, encoding), separator))
        return next(islice(filled, most, None), None) is not None
    except csv.Error:
        return False  # reading will say where


class _Lines:
    def __init__(self, content: bytes, encoding: str) -> None:
        self._bytes, self._size = BytesIO(content), len(content)
        self._text = TextIOWrapper(self._bytes, encoding, "replace")
        self.has_quotes = False  # so far

    @property
    def fraction_read(self) -> float:
        return self._bytes.tell() / self._size

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(map(StringIO, self._blocks()))

    def _blocks(self) -> Iterator[str]:
        yield _SEPARATOR_LINE.sub("", self._block().lstrip("\ufeff"))
        yield from iter(self._block, "")

    def _block(self) -> str:
        checkpoint()
        block = self._text.read(_BLOCK) + self._text.readline()
        self.has_quotes |= '"' in block
        return block.replace("\0", "")


def _with_line_breaks(records: list[list[str]]) -> list[int]:
    return [position for position, text in enumerate(map("".join, records)) if "\n" in text]


def _telling_parts(content: bytes) -> bytes:
    """The start, and the stretches that are not plain ASCII: the first accent may come very late."""
    later = (content[start : start + _BLOCK] for start in range(_BLOCK, len(content), _BLOCK))
    telling = islice((block for block in later if not block.isascii()), MAX_FILE_BYTES // _BLOCK)
    return b"".join([content[:_BLOCK], *telling])


def _stray_quote(index: int) -> Refusal:
    problem = tr("A stray quotation mark runs row {number} into the next.", number=index + 1)
    return refusal(problem, tr("Remove it in a text editor, or save the table as a workbook."))
