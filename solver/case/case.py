"""The frozen description of one job. A case may be unfinished; `checks` says what it lacks."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import UnionType
from typing import Self

from solver.case.alternatives import Alternative
from solver.case.decisions import Decision
from solver.case.letterhead import Letterhead
from solver.case.log import Log
from solver.case.nouns import Noun, noun_in_header
from solver.case.options import Trials
from solver.case.rules import Rule, Rules
from solver.case.steps import Steps
from solver.case.table import Role, Table, cell_number, name_key


@dataclass(frozen=True)
class Case:
    """The table, the rules and the decisions give the result. The rest is its history and its wording."""

    table: Table = field(default_factory=Table)
    rules: Rules = field(default_factory=Rules)
    decisions: tuple[Decision, ...] = ()

    steps: Steps = field(default_factory=Steps)
    raw: Table | None = None  # as read, while steps reshape it; so they can be changed without the file
    log: Log = ()

    title: str = ""
    institution: str = ""
    process_number: str = ""
    letterhead: Letterhead = field(default_factory=Letterhead)
    noun: Noun = field(default_factory=Noun)
    unit_noun: Noun | None = None
    alternatives: tuple[Alternative, ...] = ()
    trials: Trials = field(default_factory=Trials)
    published: tuple[str, ...] = ()  # columns to publish though the result does not depend on them

    @property
    def units_called(self) -> Noun:
        """Units go by the user's word for them or, failing that, by the one over their names."""
        return self.unit_noun or noun_in_header(" ".join(each.name for each in self.table.having(Role.NAME)))

    @property
    def columns_in_use(self) -> list[int]:
        """A column is in use if it is scored, or if a rule in force reads it."""
        ruled = {index for name in self.rules.columns() for index in self.table.find(name)}
        return [
            index for index, column in enumerate(self.table.columns) if column.is_scored or index in ruled
        ]

    @property
    def is_extract(self) -> bool:
        """A case from a published workbook holds its steps, but not their rows."""
        return self.raw is not None and not len(self.raw)

    @cached_property
    def rows_taking_part(self) -> list[int]:
        name = self.rules.eligible_column
        if name is None or not (found := self.table.find(name)):
            return list(range(len(self.table)))
        return [row for row, cell in enumerate(self.table.columns[found[0]].cells) if cell_number(cell) != 0]

    @cached_property
    def participants(self) -> Table:
        rows = self.rows_taking_part
        return self.table if len(rows) == len(self.table) else self.table.only_rows(rows)

    def has_same_rounds_as(self, other: Self) -> bool:
        """Two such cases run alike until their decisions differ."""
        return (self.table, self.rules) == (other.table, other.rules)

    def undecided(self) -> Self:
        return replace(self, decisions=())

    def with_amount(self, amount: int) -> Self:
        return replace(self, rules=replace(self.rules, amount=amount))

    def with_rules(self, kind: type | UnionType, rules: Iterable[Rule] = ()) -> Self:
        """These rules replace all those of the kind."""
        return replace(self, rules=self.rules.replacing(kind, rules))

    def with_column_renamed(self, index: int, name: str) -> Self:
        """Formulas, rules and comparisons follow the column to its new name."""
        column = self.table.columns[index]
        table = self.table.with_column(index, column.renamed(name))
        if table.find(column.name) and name_key(name) != name_key(column.name):
            return replace(self, table=table)  # a namesake keeps whatever referred to the old name

        def follow(old: str) -> str:
            return name if index in self.table.find(old) else old

        return replace(
            self,
            table=table.with_formulas_following(follow),
            rules=self.rules.renamed(follow),
            alternatives=tuple(alternative.renamed(follow) for alternative in self.alternatives),
            published=tuple(map(follow, self.published)),
        )

    def with_unit_renamed(self, old: str, new: str) -> Self:
        """Pinned results and decisions follow the unit."""
        if not new or new in self.table.unit_names:
            return self
        return replace(
            self,
            decisions=tuple(each.with_unit_renamed(old, new) for each in self.decisions),
            alternatives=tuple(each.with_unit_renamed(old, new) for each in self.alternatives),
        )
