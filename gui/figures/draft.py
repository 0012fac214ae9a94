"""Puts a figure's sentence among a case's steps, and tries it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from solver.case.case import Case
from solver.case.columns import name_in_use_fault
from solver.case.steps import Step, Steps
from solver.case.table import Table, header_key
from solver.case.takes import Key, Take, parse_take
from solver.errors import Refusal
from solver.reading.preparing.replay import raw_table
from solver.reading.takes.figures import TakenFigures
from solver.reading.takes.source import ListFile, RecordSource, Via
from solver.reading.takes.taking import Lists, figures_of, units_for


class Draft(NamedTuple):
    file: ListFile
    keys: tuple[Key, ...]
    via: Via | None
    takes: tuple[Take, ...]


class Placed(NamedTuple):
    steps: Steps
    source: RecordSource  # the one among them that holds the draft's takes


@dataclass(frozen=True)
class FigureTarget:
    """The case that is to have the figure, and the figure that it replaces, if any."""

    case: Case
    old_source: RecordSource | None = None
    old_take: Take | None = None

    @property
    def sources(self) -> list[RecordSource]:
        return self.case.steps.of(RecordSource)

    def units(self) -> Table:
        return units_for(self._old, raw_table(self.case), self.case.steps)

    def is_taken(self, name: str) -> bool:
        """A column that was renamed keeps its header too."""
        own = self.old_take and header_key(self.old_take.name)
        others = (each for each in self.case.table.columns if header_key(each.header) != own)
        return any(header_key(name) in (header_key(each.name), header_key(each.header)) for each in others)

    def check(self, draft: Draft) -> None:
        for take in draft.takes:
            if self.is_taken(take.name):
                raise Refusal(name_in_use_fault(take.name))
            parse_take(str(take))  # refuses a sentence too long for a saved case to be read back

    def placed(self, draft: Draft) -> Placed:
        """The takes join a source that has the same list, keys and lookup. A changed one keeps its place."""
        old = self._old
        host = next((each for each in (old, *self.sources) if each and _is_like(each, draft)), None)
        takes = list(host.takes) if host else []
        if host and host is old and self.old_take:
            place = takes.index(self.old_take)
            takes[place : place + 1] = draft.takes
        else:
            takes += draft.takes
        start = host or RecordSource(draft.file, keys=draft.keys)
        new = replace(start, list_file=draft.file, via=draft.via, takes=tuple(takes), result=None)
        items: list[Step] = []
        for step in self.case.steps.items:
            if step is host:
                items.append(new)
            elif old and step is old:
                rest = tuple(take for take in old.takes if take != self.old_take)
                if rest or old.lists_units:
                    items.append(replace(old, takes=rest, result=None))
                if not host:
                    items.append(new)
            else:
                items.append(step)
        if not host and not old:
            items.append(new)
        return Placed(replace(self.case.steps, items=tuple(items)), new)

    def tried(self, draft: Draft, units: Table, lists: Lists) -> TakenFigures:
        """The reconciliation is of the draft's own takes, whatever else its source gives."""
        source = replace(self.placed(draft).source, takes=draft.takes)
        return figures_of(source, units, self.case.steps.overrides, lists)

    @property
    def _old(self) -> RecordSource | None:
        return next((each for each in self.sources if each == self.old_source), None)


def is_same_sheet(one: ListFile, other: ListFile) -> bool:
    """How a sheet is read may differ."""
    return one.is_in(other) and one.sheet == other.sheet


def _is_like(source: RecordSource, draft: Draft) -> bool:
    def plain(keys: tuple[Key, ...], via: Via | None) -> list[str]:
        lookup = (via.list_file.sha256, via.list_file.sheet, via.from_column, via.to_column) if via else ()
        return [header_key(str(each)) for each in (*keys, *lookup)]

    is_matched_alike = plain(source.keys, source.via) == plain(draft.keys, draft.via)
    return is_same_sheet(source.list_file, draft.file) and is_matched_alike
