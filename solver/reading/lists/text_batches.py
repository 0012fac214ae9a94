"""Streams a CSV or TSV file, cut into the same rows and cells as a table would be."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from io import BytesIO, StringIO, TextIOWrapper
from itertools import chain, islice

from solver.case.table import Cell
from solver.limits import MAX_FILE_BYTES, MAX_SHEET_COLUMNS, MEGABYTE
from solver.progress import checkpoint
from solver.reading.formats.sheet import CELLS_REMEMBERED
from solver.reading.formats.text import (
    WESTERN_ENCODINGS,
    cell_of_text,
    guess_encoding,
    holds_rows,
    stray_quote,
)
from solver.reading.source import Source, open_source

_BLOCK = MEGABYTE // 16
_LONGEST_HEAD = 8 * MEGABYTE
_LINE = re.compile(rb"[^\r\n\0][^\r\n]*")
_SEPARATOR_LINE = re.compile(r'\A"?sep=."?[ \t;,]*\n', re.IGNORECASE)

cell_in = lru_cache(CELLS_REMEMBERED)(cell_of_text)


@dataclass(frozen=True)
class TextBatch:
    origins: range
    field_counts: list[int]
    whole_column: Callable[[int], list[str]]
    broken: Mapping[int, list[str]]  # by position, the fields of the rows in which one has a line break
    hidden_rows: Iterable[int] = ()

    @property
    def columns(self) -> Iterable[int]:
        return range(min(max(self.field_counts), MAX_SHEET_COLUMNS))

    def texts(self, column: int, positions: Sequence[int]) -> list[str]:
        """Gives the cells as they stand in the file."""
        texts = self.whole_column(column) if positions else []
        return texts if len(positions) == len(texts) else [texts[position] for position in positions]

    def cells(self, column: int, positions: Sequence[int]) -> Sequence[Cell]:
        return list(map(cell_in, self.texts(column, positions)))


def text_head(content: bytes, name: str, chosen_encoding: str | None, lines: int) -> Source:
    """Gives the first lines, in the encoding that the whole file shows. The last may be cut short."""
    known = chosen_encoding or guess_encoding(_telling_parts(content))
    ends = (line.end() for line in _LINE.finditer(content, 0, _LONGEST_HEAD))
    end = next(islice(ends, lines, None), _LONGEST_HEAD)
    head = open_source(content[:end], name, known or WESTERN_ENCODINGS[0])
    return replace(head, encoding_is_doubtful=not known)


def text_batches(content: bytes, encoding: str, separator: str) -> Iterator[TextBatch]:
    stream = BytesIO(content)
    text, start = TextIOWrapper(stream, encoding, "replace"), 0
    while block := text.read(_BLOCK) + text.readline():
        checkpoint(stream.tell() / len(content))
        block = _without_marks(block).removesuffix("\n") + "\n"
        if not (block := block if start else _SEPARATOR_LINE.sub("", block)):
            continue
        later_lines = map(_without_marks, iter(text.readline, ""))
        batch = _even_batch(block, separator, start) or _any_batch(block, later_lines, separator, start)
        yield batch
        start = batch.origins.stop


def has_more_rows(content: bytes, encoding: str, separator: str, most: int) -> bool:
    """This is far quicker than reading them. Blank lines and line breaks in cells do not count."""
    if max(_count(b"\n", content), _count(b"\r", content)) < most:  # the last line may have no end
        return False
    count = 0
    for batch in text_batches(content, encoding, separator):
        count += sum(map(bool, batch.whole_column(0)))
        if count > most:
            return True
    return False


def _count(byte: bytes, content: bytes) -> int:
    """Goes block by block, as no other thread runs during one count."""
    return sum(content.count(byte, start, start + _BLOCK) for start in range(0, len(content), _BLOCK))


def _even_batch(block: str, separator: str, start: int) -> TextBatch | None:
    """Lines with as many fields each, and no quotes or spaces to skip, need only be split."""
    if '"' in block or f"{separator} " in block:
        return None
    height, width = block.count("\n"), block.count(separator, 0, block.index("\n")) + 1
    fields = block.replace("\n", f"{separator}\n{separator}").split(separator)[:-1]
    if fields[width :: width + 1] != ["\n"] * height:
        return None

    def whole_column(column: int) -> list[str]:
        return fields[column :: width + 1] if column < width else [""] * height

    return TextBatch(range(start, start + height), [width] * height, whole_column, {})


def _any_batch(block: str, later_lines: Iterator[str], separator: str, start: int) -> TextBatch:
    """A quoted cell may run on into the `later_lines`."""
    lines = list(StringIO(block))
    reader = csv.reader(chain(lines, later_lines), delimiter=separator, skipinitialspace=True)
    records: list[list[str]] = []
    try:
        while reader.line_num < len(lines):
            records.append(next(reader))
    except csv.Error:
        raise stray_quote(start + len(records)) from None
    suspects = enumerate(records) if reader.line_num > len(records) else ()
    broken = {position: record for position, record in suspects if "\n" in "".join(record)}
    for position, record in broken.items():
        if any(holds_rows(field, separator) for field in record):
            raise stray_quote(start + position)

    def whole_column(column: int) -> list[str]:
        return [record[column] if column < len(record) else "" for record in records]

    return TextBatch(range(start, start + len(records)), list(map(len, records)), whole_column, broken)


def _without_marks(text: str) -> str:
    """Files that were joined end to end keep their byte-order marks."""
    return text.replace("\0", "").replace("\ufeff", "")


def _telling_parts(content: bytes) -> bytes:
    """Gives the start, and the stretches that are not plain ASCII: the first accent may come very late."""
    later = (content[start : start + _BLOCK] for start in range(_BLOCK, len(content), _BLOCK))
    telling = islice((block for block in later if not block.isascii()), MAX_FILE_BYTES // _BLOCK)
    return b"".join([content[:_BLOCK], *telling])
