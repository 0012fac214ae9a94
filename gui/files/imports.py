"""A spreadsheet as it was read, kept so that the user can have it read another way."""

from dataclasses import dataclass, replace
from typing import Self

from solver.case.case import Case
from solver.case.steps import Steps
from solver.case.table import Doubt, InvalidCell, Role, Table, header_key
from solver.reading.choices import Choices
from solver.reading.importing import Reading, read_table
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.join import Join
from solver.reading.preparing.next_file import overrides_in
from solver.reading.preparing.offers import Offer, offers_for
from solver.reading.preparing.preview import with_totals_marked
from solver.reading.source import Source, open_source
from solver.reading.takes.recognising import is_list_of_records
from solver.storage.embedded_case import has_embedded_case
from solver.text.language import quoted, tr, trn


@dataclass(frozen=True)
class Import:
    content: bytes
    source: Source
    choices: Choices
    reading: Reading
    offers: list[Offer]
    seems_a_list: bool  # of records, with many rows for each unit, or with nothing but names
    chosen_encoding: str | None
    in_use: Table | None = None  # the table of the case whose import is under review

    @classmethod
    def of(cls, content: bytes, name: str, choices: Choices, encoding: str | None = None) -> Self:
        return cls._read(content, open_source(content, name, encoding), choices, encoding)

    def again(self, choices: Choices, encoding: str | None = None) -> Self:
        if encoding:
            found = self.of(self.content, self.source.file, choices, encoding)
        else:
            found = self._read(self.content, self.source, choices, self.chosen_encoding)
        return replace(found, in_use=self.in_use)

    def under(self, case: Case) -> Self:
        """Reads again with all that has since been settled about the rows, and offers nothing more."""
        overrides, choices = case.steps.overrides, self.choices
        settled = replace(
            choices,
            keep=frozenset((*overrides.keep, *overrides.kept_rows)),
            leave_out=frozenset((*overrides.leave_out, *overrides.left_out_rows)),
            chooses_rows=bool(case.steps.of(ChooseRows)),
            is_replay=True,
        )
        return replace(self.again(settled), in_use=case.table)

    @classmethod
    def _read(cls, content: bytes, source: Source, choices: Choices, encoding: str | None) -> Self:
        reading = with_totals_marked(read_table(source, choices), choices)
        if choices.is_replay or has_embedded_case(source):
            return cls(content, source, choices, reading, [], False, encoding)
        offers = offers_for(source, reading.table, choices)
        joined = _sheets_to_join(offers)
        seems_a_list = not joined and is_list_of_records(reading.table)
        reading = _without_doubt_about(reading, joined)
        return cls(content, source, choices, reading, offers, seems_a_list, encoding)

    @property
    def steps(self) -> Steps:
        return Steps(overrides=overrides_in(self.reading, self.choices))

    @property
    def roles(self) -> dict[int | None, Role]:
        """Gives each column's role, by its place in the sheet. A case's own roles outlast a new reading."""
        columns = self.reading.table.columns
        if self.in_use is None:
            return {} if self.choices.is_replay else {each.origin: each.role for each in columns}
        held = {
            header_key(each.header): each.role for each in self.in_use.columns if each.role is not Role.NAME
        }
        return {
            each.origin: each.role
            if each.role is Role.NAME
            else held.get(header_key(each.name), Role.IGNORED)
            for each in columns
        }

    @property
    def doubts(self) -> list[str]:
        """Lists what only the user can settle, in the preview's fields."""
        doubts = [question.problem for question in self.reading.questions if not question.answers]
        cells = (cell for column in self.reading.table.scored_columns for cell in column.cells)
        if unclear := next(
            (c for c in cells if isinstance(c, InvalidCell) and c.doubt is Doubt.AMBIGUOUS), None
        ):
            doubts.append(
                tr(
                    "Nothing in the file shows what {text} means. Choose the decimal mark.",
                    text=quoted(unclear.text),
                )
            )
        return doubts

    @property
    def is_clean(self) -> bool:
        return not (self.doubts or self.reading.questions or self.reading.notices or self.offers)

    @property
    def summary(self) -> str:
        count, place = len(self.reading.rows.units), self.reading.table.source
        return trn("{n} row read from {place}.", "{n} rows read from {place}.", count, place=place)


def _sheets_to_join(offers: list[Offer]) -> set[str]:
    steps_offered = (each.steps for offer in offers for each in offer.options if each.steps)
    return {join.table.sheet for steps in steps_offered for join in steps.of(Join)}


def _without_doubt_about(reading: Reading, joined: set[str]) -> Reading:
    """A sheet whose columns are offered is a part of the table, and no rival to it."""
    still_open = (each for each in reading.questions if not each.other_sheets or each.other_sheets - joined)
    return replace(reading, questions=tuple(still_open))
