"""Tells which of a table's columns were taken from records, and by which sentence."""

from typing import NamedTuple

from solver.case.case import Case
from solver.case.table import header_key
from solver.case.takes import Take
from solver.reading.takes.source import RecordSource


class TakenBy(NamedTuple):
    source: RecordSource
    take: Take

    @property
    def sentence(self) -> str:
        return self.source.sentence_of(self.take)


def taken_columns(case: Case) -> dict[int, TakenBy]:
    """A column is known by its header as read, which renaming it does not change."""
    takes = {
        header_key(take.name): TakenBy(source, take)
        for source in case.steps.of(RecordSource)
        for take in source.takes
    }
    return {
        index: takes[header_key(column.header)]
        for index, column in enumerate(case.table.columns if takes else ())
        if column.is_read and header_key(column.header) in takes
    }
