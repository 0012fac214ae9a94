"""Reads a file's records in one pass, and reads them again for a column that the pass set aside."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from solver.arrays import Indexes, Mask
from solver.case.table import Column, Doubt, InvalidCell, cell_text
from solver.errors import Refusal, refusal
from solver.limits import MAX_LIST_ROWS
from solver.reading.choices import Choices
from solver.reading.formats.sheet import Row
from solver.reading.importing import file_questions
from solver.reading.layout.merges import merged_numbers
from solver.reading.lists import notices
from solver.reading.lists.batches import RowBatch, UnusualWorkbook
from solver.reading.lists.figures import LongColumn
from solver.reading.lists.layout import ListLayout, find_layout, with_merges_filled
from solver.reading.lists.marks import decimal_evidence, with_dashes_read
from solver.reading.lists.opening import (
    ROWS_AROUND_A_LIST,
    BatchedList,
    check_length,
    open_in_batches,
    open_whole,
    read_list_file,
    sheet_names,
    too_long,
)
from solver.reading.lists.ragged import RaggedRows
from solver.reading.lists.records import Records
from solver.reading.lists.rows import RowSorter
from solver.reading.lists.spare import SpareColumns
from solver.reading.lists.text_batches import TextBatch
from solver.reading.lists.written import Gatherer
from solver.reading.notices import column_notices, durations_notice, garbled_notice
from solver.reading.source import Source
from solver.text.language import quoted, tr


def read_records(path: Path, choices: Choices, encoding: str | None) -> Records:
    """The column `choices.names` is kept as text, so that 1.1 and 1.10 remain two units.

    A column with very many values is set aside unless it is in `choices.wanted`: see `Records.having`.
    """
    return _SheetReading(path, choices, encoding).read()


@dataclass(frozen=True)
class _SheetReading:
    path: Path
    choices: Choices
    encoding: str | None
    needed: frozenset[int] = frozenset()  # columns besides those wanted, by their places in the sheet
    sha256: str = ""  # once the file has been read
    sheets: tuple[str, ...] = ()

    def with_columns(self, columns: Iterable[int], key: int | None) -> Records:
        choices = self.choices if key is None else replace(self.choices, names=key)
        return replace(self, choices=choices, needed=self.needed.union(columns)).read()

    def whole_rows(self, origins: Indexes) -> Records:
        return self._gather(origins).records()

    def read(self) -> Records:
        gathered = self._gather()
        if hiding := gathered.columns_hiding_totals():
            del gathered
            return self.with_columns(hiding, None)
        records = gathered.records()
        sheets = sheet_names(gathered.source)
        return replace(records, reader=replace(self, sha256=records.sha256, sheets=sheets))

    def _gather(self, only_rows: Indexes | None = None) -> "_Gathered":
        """The file's bytes are let go on return, before its columns are worked out."""
        content, name, choices = read_list_file(self.path), self.path.name, self.choices

        def gathered(file: BatchedList, layout: ListLayout) -> _Gathered:
            if self.sha256 and self.sha256 != file.head.sha256:
                problem = tr("{name} has been changed since it was read.", name=quoted(name))
                raise refusal(problem, tr("Choose the file again."))
            found = _Gathered(self, file.head, with_merges_filled(layout), only_rows)
            found.take(file.batches(found.layout.sheet))
            return found

        if not choices.is_turned:
            with suppress(UnusualWorkbook):
                header_row = max(choices.header_row or 0, choices.earlier_header_row or 0)
                file = open_in_batches(content, name, self.encoding, header_row)
                check_length(content, file.head)
                layout = find_layout(file.head, choices)
                if file.is_whole or not layout.has_merged_rows:
                    return gathered(file, layout)
        file = open_whole(content, name, self.encoding)
        return gathered(file, find_layout(file.head, choices))


class _Gathered:
    """Holds what one pass over a list's rows has kept."""

    def __init__(
        self, reader: _SheetReading, source: Source, layout: ListLayout, only_rows: Indexes | None
    ) -> None:
        self.source, self.layout, self._reader, self._only_rows = source, layout, reader, only_rows
        choices, columns = reader.choices, list(layout.header.labels)
        wanted = {columns[place] for name in choices.wanted for place in layout.outline.find(name)}
        needed = [c for c in columns if c in wanted or c in reader.needed or c == layout.name_column]
        self._spare = SpareColumns(layout, needed if only_rows is None else columns)
        self._gatherers = {column: Gatherer() for column in columns}
        self._sorter, self._ragged = RowSorter(layout, choices), RaggedRows(layout)
        self._origins: list[Indexes] = [np.empty(0, np.intp)]
        self._hidden: list[int] = []
        self._left_out: dict[int, tuple[str, Row]] = {}

    def take(self, batches: Iterable[RowBatch]) -> None:
        count = 0
        for batch in batches:
            positions = self._sorter.filled_positions(batch)
            if (count := count + len(positions)) > MAX_LIST_ROWS + ROWS_AROUND_A_LIST:
                raise too_long(self.source.file)
            if self._only_rows is not None:
                is_meant = np.isin(batch.origins, self._only_rows)
                positions = [position for position in positions if is_meant[position]]
            if positions:
                self._add(batch, positions)
        self._left_out = self._sorter.left_out()

    def columns_hiding_totals(self) -> set[int]:
        origins, kept = self._rows
        return self._spare.hiding_totals(origins[kept])

    def records(self) -> Records:
        layout, choices, left_out = self.layout, self._reader.choices, self._left_out
        origins, kept = self._rows
        if np.count_nonzero(kept) > MAX_LIST_ROWS:
            raise too_long(self.source.file)
        columns = dict(enumerate(map(self._column, layout.outline.columns, layout.header.labels)))
        body = decimal_evidence(layout, columns.values(), choices.decimal)
        figures = [place for place, column in columns.items() if column.holds_figures]
        timed = [column.heading.name for column in columns.values() if column.holds_durations]
        fields, beginnings = {}, {}
        for place, origin in enumerate(layout.header.labels):
            column = columns.pop(place)
            doubts = self._doubts(origin, origins[: column.length])
            field = column.field(body.decimal, body.is_decimal_chosen, doubts)
            if origin in self._spare.set_aside:
                beginnings[place] = field
            else:
                fields[place] = field
        records = Records(layout.outline, fields, origins[kept], beginnings=beginnings)
        if (digests := self._spare.digests()) is not None:
            records = replace(records, unread_digests=digests[kept])
        told = (
            *notices.layout_notices(self.source, layout),
            *_encoding_notices(records, self.source, is_chosen=bool(self._reader.encoding)),
            *notices.left_out_notices(layout.sheet, left_out),
            *notices.record_notices(layout.sheet, records.origins, left_out, self._hidden, self._ragged),
            *([durations_notice(timed)] if timed else ()),
            *column_notices(body, (), is_named_in_doubt=False),
        )
        return with_dashes_read(replace(records, notices=told), figures, choices)

    @cached_property
    def _rows(self) -> tuple[Indexes, Mask]:
        """Gives the place of each row that was gathered, and whether it is a record."""
        origins = np.concatenate(self._origins)
        return origins, ~np.isin(origins, list(self._left_out))

    def _column(self, heading: Column, origin: int) -> LongColumn:
        written = self._gatherers.pop(origin).written()
        kept = self._rows[1][: len(written.codes)]
        return LongColumn(heading, written, kept, holds_names=origin == self.layout.name_column)

    def _add(self, batch: RowBatch, positions: Sequence[int]) -> None:
        origins = np.fromiter(batch.origins, np.intp)
        self._origins.append(origins if len(positions) == len(origins) else origins[list(positions)])
        self._hidden += batch.hidden_rows
        gatherers = {c: each for c, each in self._gatherers.items() if c not in self._spare.set_aside}
        if isinstance(batch, TextBatch):
            self._ragged.watch(batch, positions)
            texts = {column: batch.texts(column, positions) for column in self._gatherers}
            self._spare.watch(texts, self._origins[-1])
            for column, gatherer in gatherers.items():
                gatherer.add_texts(texts[column])
        else:
            cells = {column: batch.cells(column, positions) for column in self._gatherers}
            self._spare.watch(cells, self._origins[-1])
            for column, gatherer in gatherers.items():
                gatherer.add_cells(cells[column])

    def _doubts(self, column: int, origins: Indexes) -> dict[int, InvalidCell]:
        """Finds the figures that cannot be trusted, by their rows among all that were gathered."""
        shifted = self._ragged.shifted
        doubts = {
            index: InvalidCell(cell_text(row.get(column)), Doubt.SHIFTED) for index, row in shifted.items()
        }
        doubts |= merged_numbers(self.layout.sheet, column)
        rows = np.flatnonzero(np.isin(origins, list(doubts))).tolist() if doubts else []
        return {row: doubts[int(origins[row])] for row in rows}


def _encoding_notices(records: Records, source: Source, is_chosen: bool) -> Iterator[str]:
    """Refuses a guess that cannot read every character, unless it is UTF-8, which is never a mere guess."""
    if source.encoding and (garbled := notices.garbled_cells(records)):
        if not is_chosen and source.encoding != "utf-8":
            raise Refusal(*file_questions(replace(source, encoding_is_doubtful=True), []))
        yield garbled_notice(garbled)
