"""Gives a source next year's lists, or lets it keep its earlier figures."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from solver.case.case import Case
from solver.case.steps import Steps
from solver.case.table import Column, ColumnSource, Role, Table
from solver.errors import Refusal
from solver.reading.choices import Choices
from solver.reading.layout.sheets import fitting_sheets, is_lasting_name
from solver.reading.lists.records import Records
from solver.reading.preparing.prepare import prepare
from solver.reading.source import Source
from solver.reading.takes.faults import column_faults
from solver.reading.takes.next_year import period_choices, with_periods
from solver.reading.takes.source import ListFile, RecordSource
from solver.reading.takes.taking import Lists, headers_read, read_list, taken
from solver.text.language import format_list, tr


def likely_sheets(source: RecordSource, file: ListFile, head: Source) -> list[str]:
    """More than one leaves a doubt."""
    choices = Choices(is_turned=file.is_turned, wanted=headers_read(source, file))
    names = [sheet.name for sheet in fitting_sheets(head, choices)]
    return [file.sheet] if file.sheet in names and is_lasting_name(file.sheet) else names


def read_next_list(
    path: Path, head: Source, sheet: str, source: RecordSource, old: ListFile
) -> tuple[ListFile, Records]:
    """Last year's encoding holds only if this file shows none, and its header row only if it still fits."""
    wanted = headers_read(source, old)
    file = replace(old, sheet=sheet, encoding=old.encoding if head.encoding_is_doubtful else None)

    def read(how: ListFile) -> tuple[ListFile, Records]:
        files = {each: how if each == old else each for each in source.files}
        records = read_list(path, how, with_files(source, files))
        if faults := column_faults(records, wanted):
            raise Refusal(*faults)
        return how, records

    if file.header_row is not None:
        with suppress(Refusal):
            return read(file)
    return read(replace(file, header_row=None))


def units_of(raw: Table, steps: Steps, main: RecordSource | None, lists: Lists) -> Table | None:
    """These are the units before any figure is added. None if a person must first settle something."""
    with suppress(Refusal):
        if main is None:
            return prepare(raw, steps.for_units).table
        main = with_periods(main, period_choices(main, lists[main.list_file]))
        listed = taken(Table(), steps.for_units.adding(replace(main, takes=())), lists)
        return prepare(listed.raw, steps.for_units).table
    return None


def with_files(source: RecordSource, files: dict[ListFile, ListFile]) -> RecordSource:
    """A pairing whose name was withheld from a workbook must be made again."""
    via = source.via and replace(source.via, list_file=files[source.via.list_file])
    pairings = tuple((name, unit) for name, unit in source.pairings if name)
    return replace(source, list_file=files[source.list_file], via=via, pairings=pairings, result=None)


def with_earlier_figures(source: RecordSource, old: Case, units: Table) -> RecordSource | None:
    """Returns None if they are not the figures of just these units."""
    for earlier in old.steps.of(RecordSource):
        if earlier is source:
            break
        units = earlier.units_kept(units)
    with suppress(Refusal):  # a column of codes may be gone
        if old.is_extract:
            return _with_published_figures(source, old.table, units)
        return source if source.is_taken_for(units) else None
    return None


def earlier_figures_notice(source: RecordSource) -> str:
    return tr(
        "Not renewed: {figures}. The earlier figures from {source} were kept.",
        figures=format_list((take.name for take in source.takes), most=None),
        source=source.list_file.name,
    )


def _with_published_figures(source: RecordSource, published: Table, units: Table) -> RecordSource | None:
    """A workbook holds a source's figures only in its table."""
    table = replace(published, columns=tuple(column.as_read() for column in published.columns))
    places = [table.find(take.name) for take in source.takes]
    are_same_units = set(source.units_kept(units).unit_names) == set(table.unit_names)
    if not (source.result and are_same_units and all(places)):
        return None
    no_rows, file = (None,) * len(table), source.list_file
    columns = (
        replace(
            table.columns[found[0]], role=Role.IGNORED, place=ColumnSource(file.file, file.sheet, no_rows)
        )
        for found in places
    )
    figures = Table((Column("", Role.NAME, table.unit_names), *columns), no_rows)
    return replace(source, result=replace(source.result, basis=source.basis(units), figures=figures))
