"""Reads the lists of records that a request names, and takes their figures."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from solver.case.steps import Stage, Steps
from solver.case.table import Table
from solver.case.takes import Key
from solver.errors import Refusal, refusal
from solver.reading.choices import Dashes
from solver.reading.layout.sheets import is_lasting_name
from solver.reading.lists.records import Records, records_of_frame
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.namesakes import NamesWithin
from solver.reading.preparing.next_file import still_earlier_notice
from solver.reading.takes.next_year import stale_period_notices
from solver.reading.takes.source import ListFile, RecordSource, Via
from solver.reading.takes.taking import read_list, taken
from solver.request.model import Notify, ReadOptions, Request, SourceInput
from solver.text.language import tr

if TYPE_CHECKING:
    import pandas as pd


class SourceLoader:
    """One loader serves one request."""

    def __init__(self, request: Request, notify: Notify) -> None:
        self._request, self._notify = request, notify
        self._lists: dict[ListFile, Records] = {}
        self._new_files: list[tuple[ListFile | Table, Path]] = []  # an earlier file, and its successor

    def main_list(self, data: "Path | pd.DataFrame | None", held: RecordSource | None) -> RecordSource:
        """The request's choice of rows and its names belong to the list, whose rows no case holds."""
        request, options = self._request, self._request.data.options
        if request.steps.at(Stage.COMBINE):
            raise refusal(tr("A list's rows are combined by --take, not by --repeated."))
        source = held or RecordSource(ListFile(tr("the list")), lists_units=True)
        names = [Key(options.names)] if options.names else source.keys[:1]
        if not names:
            raise refusal(tr("No column names the units."), tr("Say which does, with --names."))
        within = [Key(each.column, each.column) for each in request.steps.of(NamesWithin)] or source.keys[1:]
        only = Steps(source.only).adding(*request.steps.of(ChooseRows)).of(ChooseRows)
        source = replace(
            source, takes=request.takes or source.takes, keys=(*names, *within), only=tuple(only)
        )
        return source if data is None else self._read(source, data, options, is_renewed=held is not None)

    def taken(
        self, raw: Table, steps: Steps, new_data: tuple[Table, Path] | None = None
    ) -> tuple[Table, Steps]:
        """`new_data` is the case's earlier table, and the file that succeeds the one it came from."""
        given, held = self._request.sources, [each for each in steps.of(RecordSource) if not each.lists_units]
        self._new_files += [new_data] if new_data else []
        if any(each.takes for each in given):
            sources = [self._new_source(each, held) for each in given]
        else:
            sources = self._renewed(held, new_data[0] if new_data else None)
        steps = steps.without(*held).adding(*sources) if sources != held else steps
        for source in steps.of(RecordSource):
            if source.result and new_data:
                self._notify([still_earlier_notice(source.list_file.name)])
            elif source.via and not source.result:
                self._read_lookup(source, source.via)
        raw, steps, notices = taken(raw, steps, self._lists)
        self._notify(notices)
        return raw, steps

    def _new_source(self, given: SourceInput, held: list[RecordSource]) -> RecordSource:
        """Pairings are a person's work, so a source given anew keeps them."""
        if not given.takes:
            raise _nothing_to_take(given)
        kept = (pair for each in held if each.list_file.file == given.name for pair in each.pairings)
        source = RecordSource(ListFile(given.name), given.takes, pairings=tuple(kept))
        return self._with_input(source, given, is_renewed=False)

    def _renewed(self, held: list[RecordSource], earlier: Table | None) -> list[RecordSource]:
        waiting, sources = list(self._request.sources), []
        for source in held:
            if earlier is not None and source.list_file.is_in(earlier):
                source = self._read(source, self._new_files[0][1], ReadOptions(), is_renewed=True)
            elif waiting:
                source = self._with_input(source, waiting.pop(0), is_renewed=True)
            sources.append(source)
        if waiting:
            raise _nothing_to_take(waiting[0])
        return sources

    def _with_input(self, source: RecordSource, given: SourceInput, is_renewed: bool) -> RecordSource:
        if is_renewed and isinstance(given.data, Path):
            self._new_files.append((source.list_file, given.data))
        source = replace(
            source,
            keys=given.keys or source.keys,
            missing=given.missing or source.missing,
            pairings=tuple(dict((*source.pairings, *given.pairings)).items()),
        )
        if given.via:
            data, *columns = given.via
            name = data.name if isinstance(data, Path) else tr("the lookup of {source}", source=given.name)
            source = replace(source, via=(via := Via(self._unused(ListFile(name)), *columns)))
            self._lists[via.list_file] = _records(data, via.list_file, source)
        return self._read(source, given.data, given.options, is_renewed)

    def _read(
        self, source: RecordSource, data: "Path | pd.DataFrame", options: ReadOptions, is_renewed: bool
    ) -> RecordSource:
        old = source.list_file
        file = replace(
            old,
            sheet=options.sheet or "",
            header_row=old.header_row if options.header_row is None else options.header_row,
            decimal=options.decimal or old.decimal,
            encoding=options.encoding or old.encoding,
            dashes_are_zero=options.dashes is Dashes.ZERO or old.dashes_are_zero,
            is_turned=options.units_in == "columns" if options.units_in else old.is_turned,
        )
        source = replace(source, list_file=self._unused(file), result=None)
        self._lists[source.list_file] = records = _records(data, source.list_file, source, old.sheet)
        if is_renewed and records.sha256 != old.sha256:
            self._notify(stale_period_notices(source, records))
        return source

    def _read_lookup(self, source: RecordSource, via: Via) -> None:
        successor = next((path for old, path in self._new_files if via.list_file.is_in(old)), None)
        if successor and via.list_file not in self._lists:
            file = replace(via.list_file, sheet="")
            asking = replace(source, via=replace(via, list_file=file))
            self._lists[via.list_file] = _records(successor, file, asking, via.list_file.sheet)

    def _unused(self, file: ListFile) -> ListFile:
        """Two folders may hold files of one name. The true SHA-256 replaces this number once it is known."""
        return replace(file, sha256=str(len(self._lists)))


def _records(
    data: "Path | pd.DataFrame", file: ListFile, source: RecordSource, earlier_sheet: str = ""
) -> Records:
    """A sheet is known by its headers. Its earlier name settles a doubt, unless that may be last year's."""
    if not isinstance(data, Path):
        return records_of_frame(data)
    try:
        return read_list(data, file, source)
    except Refusal:
        if earlier_sheet and not file.sheet and is_lasting_name(earlier_sheet):
            with suppress(Refusal):
                return read_list(data, replace(file, sheet=earlier_sheet), source)
        raise


def _nothing_to_take(given: SourceInput) -> Refusal:
    return refusal(
        tr("Nothing is taken from {source}.", source=given.name), tr("Give --take after its --source.")
    )
