"""The step that adds figures from a list of records. It keeps the figures, and never the records."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

from solver.case.columns import name_in_use_fault, sole_column
from solver.case.steps import Prepared, Stage, Step, Steps
from solver.case.table import Table, cell_text, header_key
from solver.case.takes import Key, Missing, Reconciliation, Take
from solver.errors import Fault, Refusal
from solver.reading.preparing.choose import ChooseRows
from solver.text.language import format_list, quoted, tr, trn
from solver.text.numbers import DecimalMark


@dataclass(frozen=True)
class ListFile:
    """Which file was read, and what a person chose about reading it. Whatever is None was found from it."""

    file: str
    sheet: str = ""
    sha256: str = ""
    header_row: int | None = None  # as the sheet numbers it; 0 if there are no headers
    decimal: DecimalMark | None = None
    encoding: str | None = None
    dashes_are_zero: bool = False
    is_turned: bool = False

    @property
    def outline(self) -> Table:
        return Table(file=self.file, sheet=self.sheet, sha256=self.sha256)

    @property
    def name(self) -> str:
        return self.outline.source

    def is_in(self, other: "ListFile | Table") -> bool:
        """Two sheets may be in one file."""
        return (self.file, self.sha256) == (other.file, other.sha256)


class ListNeeded(Refusal):
    """A case holds no records, so the file must be given again."""

    def __init__(self, wanted: ListFile) -> None:
        problem = tr(
            "The figures must be taken again from {source}, whose rows the case does not hold.",
            source=wanted.name,
        )
        super().__init__(Fault(problem, tr("Give the file again (command line: --data, --source, --via).")))
        self.wanted = wanted


@dataclass(frozen=True)
class Via:
    """The key is first looked up in another list, as with VLOOKUP."""

    list_file: ListFile
    from_column: str
    to_column: str

    @property
    def sentence(self) -> str:
        return tr(
            "Each row's unit is looked up in {source}, from {start} to {end}.",
            source=self.list_file.name,
            start=self.from_column,
            end=self.to_column,
        )


@dataclass(frozen=True)
class SourceResult:
    basis: str  # a digest of the sentences and the units that gave it
    figures: Table  # the names, and a column for each take
    without_rows: tuple[str, ...]
    reconciliation: Reconciliation


@dataclass(frozen=True)
class RecordSource(Step):
    """After any change to it, or to the units, `taking.taken` must work its figures out again."""

    stage = Stage.ADD_COLUMNS

    list_file: ListFile
    takes: tuple[Take, ...] = ()
    keys: tuple[Key, ...] = ()  # with none, the likeliest is found
    via: Via | None = None
    missing: Missing | None = None
    pairings: tuple[tuple[str, str], ...] = ()  # a name in the list, and its unit or "" for none
    # The main file may itself be a list. Its keys then give the units, from the rows that `only` chooses.
    lists_units: bool = False
    only: tuple[ChooseRows, ...] = ()
    result: SourceResult | None = None

    def basis(self, units: Table) -> str:
        codes = (units.columns[sole_column(units, key.ours)] for key in self.keys if key.ours is not None)
        rows = zip(units.unit_names, *(map(cell_text, column.labels) for column in codes), strict=True)
        parts = [
            sorted(rows),
            [str(each) for each in (*self.takes, *self.keys)],
            [(each.column, each.values) for each in self.only],
            [vars(each) for each in self.files],
            self.via and (self.via.from_column, self.via.to_column),
            [self.missing, self.pairings],
        ]
        return hashlib.sha256(json.dumps(parts).encode()).hexdigest()

    def is_taken_for(self, units: Table) -> bool:
        return self.result is not None and self.result.basis == self.basis(units)

    def apply(self, table: Table, start: Table, steps: Steps) -> Prepared:
        if not self.result or not self.is_taken_for(table):
            raise ListNeeded(self.list_file)
        table, figures = self.units_kept(table), self.result.figures
        rows = {name: row for row, name in enumerate(figures.unit_names)}
        for column in figures.only_rows([rows[name] for name in table.unit_names]).columns[1:]:
            if table.find(column.name):
                raise Refusal(name_in_use_fault(column.name))
            table = replace(table, columns=(*table.columns, column))
        return Prepared(table)

    def units_kept(self, units: Table) -> Table:
        """A unit that has no row in the list may have been left out."""
        if not self.result or self.missing is not Missing.OUT:
            return units
        absent = set(self.result.without_rows)
        return units.without_rows(row for row, name in enumerate(units.unit_names) if name in absent)

    @property
    def files(self) -> list[ListFile]:
        return [self.list_file, self.via.list_file] if self.via else [self.list_file]

    def unmatched_sentence(self, units: str) -> str:
        """It is empty if every chosen row found its unit. `units` is the case's word for them."""
        if not self.result or not (rows := self.result.reconciliation.unmatched):
            return ""
        return trn(
            "{n} row of {source} matches none of the {units}.",
            "{n} rows of {source} match none of the {units}.",
            rows,
            source=self.list_file.name,
            units=units,
        )

    def sentence_of(self, take: Take) -> str:
        return take.sentence(self.list_file.name, self.keys)

    @property
    def sentence(self) -> str:
        opening = [self._units_sentence] if self.lists_units else []
        return " ".join([*opening, *map(self.sentence_of, self.takes)])

    @property
    def _units_sentence(self) -> str:
        columns = format_list(key.theirs for key in self.keys)
        units = tr(
            "The units are the names in {columns} of {source}.", columns=columns, source=self.list_file.name
        )
        return " ".join([units, *(each.sentence for each in self.only)])

    @property
    def details(self) -> list[str]:
        return [f"{self.list_file.name}: {each}" for each in self._details()]

    def _details(self) -> Iterator[str]:
        for key in () if self.lists_units else self.keys:
            if key.ours is not None:
                yield tr("Its {theirs} is matched with the table's {ours}.", theirs=key.theirs, ours=key.ours)
        if self.via:
            yield self.via.sentence
        if self.list_file.dashes_are_zero and not self.lists_units:
            yield tr("Read a dash as 0.")
        pairs = (f"{name or tr('(not published)')} = {unit}" for name, unit in self.pairings if unit)
        if listed := "; ".join(pairs):
            yield tr("Paired by hand: {pairs}.", pairs=listed)
        if self.result:
            yield self.result.reconciliation.sentence()
            yield from missing_notices(self.result.without_rows, self.missing)

    @property
    def other_tables(self) -> tuple[Table, ...]:
        return tuple(each.outline for each in self.files if each.sha256)

    def replaces(self, other: Step) -> bool:
        return False

    def as_published(self, table: Table) -> Self:
        """A name that is looked up in another list is likely a person's."""
        shown, units = {header_key(each.header) for each in table.columns}, table.names_as_read
        return replace(
            self,
            takes=tuple(take for take in self.takes if header_key(take.name) in shown),
            pairings=tuple(("" if self.via else name, unit) for name, unit in self.pairings if unit in units),
            result=self.result and replace(self.result, basis="", figures=Table()),
        )


def missing_notices(names: Sequence[str], missing: Missing | None) -> Iterator[str]:
    """Every unit is named, as each must be accounted for."""
    units = format_list(map(quoted, names), most=None)
    if names and missing is Missing.ZERO:
        yield tr("Counted as 0, for having no row: {units}.", units=units)
    elif names and missing is Missing.OUT:
        yield tr("Left out, for having no row: {units}.", units=units)
