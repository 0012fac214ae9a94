"""A spreadsheet as it was read, kept so that the user can have it read another way."""

from dataclasses import dataclass
from typing import Self

from solver.files.importing.reading import Choices, Reading, read_table
from solver.files.source import Source, open_source
from solver.language import format_list, quoted, tr, trn
from solver.table import Doubt, Role, Table, Unread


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
        """What only the user can settle."""
        doubts = [question.problem for question in self.reading.questions]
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
    def summary(self) -> str:
        table = self.reading.table
        place = ", ".join(filter(None, [table.file, table.sheet]))
        return trn("{n} unit read from {place}.", "{n} units read from {place}.", len(table), place=place)


def column_changes(old: Table, new: Table) -> list[str]:
    """What replacing the data did to the columns; a lost output would otherwise pass unseen."""
    lost = [quoted(column.name) for column in old.scored_columns if not new.find(column.name)]
    ignored = [quoted(column.name) for column in new.having(Role.IGNORED) if not old.find(column.name)]
    return [
        *([tr("No longer in the data: {columns}.", columns=format_list(lost))] if lost else []),
        *([tr("New, and ignored for now: {columns}.", columns=format_list(ignored))] if ignored else []),
    ]
