"""From a file to its records, in one pass that keeps only the columns that are needed."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Indexes
from solver.case.table import Doubt, InvalidCell, cell_text
from solver.errors import Refusal
from solver.limits import MAX_LIST_ROWS
from solver.reading.choices import Choices
from solver.reading.importing import file_questions
from solver.reading.layout.kinds import is_number, is_period_header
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
    too_long,
)
from solver.reading.lists.ragged import RaggedRows
from solver.reading.lists.records import Records
from solver.reading.lists.rows import RowSorter
from solver.reading.lists.text_batches import TextBatch
from solver.reading.lists.written import Gatherer
from solver.reading.notices import column_notices
from solver.reading.source import Source
from solver.text.language import format_list, quoted, tr

ROWS_IN_SAMPLE = 5_000


def read_records(
    path: Path, choices: Choices, encoding: str | None, columns: Collection[str] | None
) -> Records:
    """`columns` are the headers needed, or None for all. One that the list lacks is refused only when used.

    The column `choices.names` is needed too, and is kept as text, so that 1.1 and 1.10 remain two units.
    """
    wanted = tuple(dict.fromkeys((*choices.wanted, *sorted(columns or ()))))
    return _read(path, replace(choices, wanted=wanted), encoding, columns, None)


def read_lean(path: Path, choices: Choices, encoding: str | None) -> Records:
    """Of a long list's columns of measures, only those in `choices.wanted` are kept."""
    return _read(path, choices, encoding, None, None, is_lean=True)


def sample_of(path: Path, choices: Choices, encoding: str | None) -> Records:
    """Every column of the first few thousand rows."""
    return _read(path, choices, encoding, None, ROWS_IN_SAMPLE)


def headers_of(path: Path, choices: Choices, encoding: str | None) -> tuple[str, ...]:
    return _read(path, choices, encoding, (), 0).headers


def _read(
    path: Path,
    choices: Choices,
    encoding: str | None,
    columns: Collection[str] | None,
    most_rows: int | None,
    is_lean: bool = False,
) -> Records:
    content = read_list_file(path)

    def records_in(file: BatchedList, layout: ListLayout) -> Records:
        skipped = _spare_measures(layout, choices) if is_lean and not file.is_whole else []
        gathered = _Gathered(layout, choices, columns, skipped)
        gathered.take(file.batches(layout.sheet), most_rows)
        return gathered.records(file.head, is_encoding_chosen=bool(encoding))

    if not choices.is_turned:
        with suppress(UnusualWorkbook):
            header_row = max(choices.header_row or 0, choices.earlier_header_row or 0)
            file = open_in_batches(content, path.name, encoding, header_row)
            if most_rows is None:
                check_length(content, file.head)
            layout = find_layout(file.head, choices)
            if file.is_whole or not layout.has_merged_rows:
                return records_in(file, with_merges_filled(layout))
    file = open_whole(content, path.name, encoding)
    return records_in(file, with_merges_filled(find_layout(file.head, choices)))


def _spare_measures(layout: ListLayout, choices: Choices) -> list[int]:
    """Numbers that seldom repeat are neither categories nor periods, and only tell rows apart."""
    wanted = {place for name in choices.wanted for place in layout.outline.find(name)}
    spare = []
    for place, (origin, label) in enumerate(layout.header.labels.items()):
        cells = [row.get(origin) for row in layout.first_rows.values()]
        is_measure = all(map(is_number, cells)) and 2 * len(set(cells)) > len(cells)
        if (
            is_measure
            and place not in wanted
            and origin != layout.name_column
            and not is_period_header(label)
        ):
            spare.append(origin)
    return spare


class _Gathered:
    """What one pass over a list's rows has kept."""

    def __init__(
        self, layout: ListLayout, choices: Choices, columns: Collection[str] | None, skipped: list[int]
    ) -> None:
        self._layout, self._choices, self._skipped = layout, choices, skipped
        self._digests: list[NDArray[np.int64]] = [np.empty(0, np.int64)]
        named = {place for name in columns or () for place in layout.outline.find(name)}
        self._gatherers = {
            (place, origin): Gatherer()
            for place, origin in enumerate(layout.header.labels)
            if origin not in skipped and (columns is None or place in named or origin == layout.name_column)
        }
        self._sorter, self._ragged = RowSorter(layout, choices), RaggedRows(layout)
        self._origins: list[Indexes] = [np.empty(0, np.intp)]
        self._hidden: list[int] = []
        self._has_ended = True

    def take(self, batches: Iterable[RowBatch], most_rows: int | None) -> None:
        count = 0
        for batch in batches:
            if most_rows is not None and count >= most_rows:
                self._has_ended = False
                return
            if positions := self._sorter.filled_positions(batch):
                self._add(batch, positions)
            if (count := count + len(positions)) > MAX_LIST_ROWS + ROWS_AROUND_A_LIST:
                raise too_long(self._layout.outline.file)

    def records(self, source: Source, is_encoding_chosen: bool) -> Records:
        layout, choices = self._layout, self._choices
        origins, left_out = np.concatenate(self._origins), self._sorter.left_out(self._has_ended)
        kept = ~np.isin(origins, list(left_out))
        if np.count_nonzero(kept) > MAX_LIST_ROWS:
            raise too_long(source.file)
        columns = {
            place: LongColumn(
                layout.outline.columns[place], each.written(), kept, origin == layout.name_column
            )
            for (place, origin), each in self._gatherers.items()
        }
        body = decimal_evidence(layout, columns.values(), choices.decimal)
        fields = {
            place: columns[place].field(body.decimal, body.is_decimal_chosen, self._doubts(origin, origins))
            for place, origin in self._gatherers
        }
        digests = np.concatenate(self._digests)[kept] if self._skipped else None
        records = Records(layout.outline, fields, origins[kept], unread_digests=digests)
        told = (
            *notices.layout_notices(source, layout),
            *_encoding_notices(records, source, is_encoding_chosen),
            *notices.left_out_notices(layout.sheet, left_out),
            *notices.record_notices(layout.sheet, records.origins, left_out, self._hidden, self._ragged),
            *_duration_notices(columns.values()),
            *column_notices(body, (), is_named_in_doubt=False),
        )
        figures = [place for place, column in columns.items() if column.holds_figures]
        return with_dashes_read(replace(records, notices=told), figures, choices)

    def _add(self, batch: RowBatch, positions: Sequence[int]) -> None:
        origins = np.fromiter(batch.origins, np.intp)
        self._origins.append(origins if len(positions) == len(origins) else origins[list(positions)])
        self._hidden += batch.hidden_rows
        if isinstance(batch, TextBatch):
            self._ragged.watch(batch, positions)
        if self._skipped:
            read = batch.texts if isinstance(batch, TextBatch) else batch.cells
            rows = zip(*(read(origin, positions) for origin in self._skipped), strict=True)
            self._digests.append(np.fromiter(map(hash, rows), np.int64, len(positions)))
        for (_, origin), gatherer in self._gatherers.items():
            if isinstance(batch, TextBatch):
                gatherer.add_texts(batch.texts(origin, positions))
            else:
                gatherer.add_cells(batch.cells(origin, positions))

    def _doubts(self, column: int, origins: Indexes) -> dict[int, InvalidCell]:
        """The figures that cannot be trusted, by their rows among all that were gathered."""
        shifted = self._ragged.shifted
        doubts = {
            index: InvalidCell(cell_text(row.get(column)), Doubt.SHIFTED) for index, row in shifted.items()
        }
        doubts |= merged_numbers(self._layout.sheet, column)
        rows = np.flatnonzero(np.isin(origins, list(doubts))).tolist() if doubts else []
        return {row: doubts[int(origins[row])] for row in rows}


def _encoding_notices(records: Records, source: Source, is_chosen: bool) -> Iterator[str]:
    """Refuses a guess that cannot read every character, unless it is UTF-8, which is never a mere guess."""
    if source.encoding and (garbled := notices.garbled_cells(records)):
        if not is_chosen and source.encoding != "utf-8":
            raise Refusal(*file_questions(replace(source, encoding_is_doubtful=True), []))
        yield tr(
            "A character could not be read, and shows as �, in {cells}. Check it.", cells=format_list(garbled)
        )


def _duration_notices(columns: Iterable[LongColumn]) -> Iterator[str]:
    if timed := [quoted(column.heading.name) for column in columns if column.holds_durations]:
        yield tr("Hours and minutes were read as hours in {columns}.", columns=format_list(timed))
