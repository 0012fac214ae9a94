"""A spreadsheet as it was read, kept so that the user can have it read another way."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from solver.case.case import Case
from solver.case.table import Doubt, Role, Unread, name_key
from solver.reading.choices import Choices
from solver.reading.importing import Reading, read_table
from solver.reading.source import Source, open_source
from solver.text.language import format_list, quoted, tr, trn

_MOST_NAMED = 4


@dataclass(frozen=True)
class Import:
    content: bytes
    source: Source
    choices: Choices
    reading: Reading

    @classmethod
    def of(cls, content: bytes, name: str, choices: Choices, encoding: str | None = None) -> Self:
        source = open_source(content, name, encoding)
        return cls(content, source, choices, read_table(source, choices))

    def again(self, choices: Choices, encoding: str | None = None) -> Self:
        if encoding:
            return self.of(self.content, self.source.file, choices, encoding)
        return type(self)(self.content, self.source, choices, read_table(self.source, choices))

    @property
    def doubts(self) -> list[str]:
        """What only the user can settle, in the preview's fields."""
        doubts = [question.problem for question in self.reading.questions if not question.answers]
        cells = (cell for column in self.reading.table.scored_columns for cell in column.cells)
        if unclear := next((c for c in cells if isinstance(c, Unread) and c.doubt is Doubt.AMBIGUOUS), None):
            doubts.append(
                tr(
                    "Nothing in the file shows what {text} means. Choose the decimal mark.",
                    text=quoted(unclear.text),
                )
            )
        return doubts

    @property
    def is_clean(self) -> bool:
        return not (self.doubts or self.reading.questions or self.reading.notices)

    @property
    def summary(self) -> str:
        table = self.reading.table
        return trn(
            "{n} unit read from {place}.", "{n} units read from {place}.", len(table), place=table.source
        )


def replacement_notices(old: Case, new: Case) -> Iterator[str]:
    """What replacing the data did; a lost output or unit would otherwise pass unseen."""
    before, after = old.table, new.table
    kept, known = set(map(name_key, after.unit_names)), set(map(name_key, before.unit_names))
    lost = [
        column.name
        for column in before.columns
        if column.role is not Role.NAME and not after.find(column.name)
    ]
    if lost := lost + [name for name in before.unit_names if name_key(name) not in kept]:
        yield tr("No longer in the data: {names}.", names=format_list(map(quoted, lost), _MOST_NAMED))
    if added := [name for name in after.unit_names if name_key(name) not in known]:
        yield tr("New units: {names}.", names=format_list(map(quoted, added), _MOST_NAMED))
    if ignored := [column.name for column in after.having(Role.IGNORED) if not before.find(column.name)]:
        yield tr(
            "New, and not used for now: {columns}.", columns=format_list(map(quoted, ignored), _MOST_NAMED)
        )
    if old.decision:
        yield tr("The decision on the earlier tie was withdrawn.")
