"""The frozen description of one job. A case may be unfinished; `checks` says what it lacks."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from solver.case.alternatives import Alternative
from solver.case.decisions import Decision, TieBasis
from solver.case.log import Log
from solver.case.nouns import Noun, noun_in_header
from solver.case.options import ModelOptions, Trials
from solver.case.restrictions import Restriction
from solver.case.rules import Cut, Eligibility, Grouping, Limit, Reserve
from solver.case.steps import Steps
from solver.case.table import Role, Table, cell_number, name_key

# The fields that can change who is a candidate in a round, but for the decisions.
_RULES = (
    "table",
    "amount",
    "restrictions",
    "options",
    "tie_basis",
    "minimum",
    "maximum",
    "eligibility",
    "grouping",
    "reserves",
    "cut",
)


@dataclass(frozen=True)
class Case:
    table: Table = field(default_factory=Table)
    amount: int = 0
    restrictions: tuple[Restriction, ...] = ()
    options: ModelOptions = field(default_factory=ModelOptions)
    tie_basis: TieBasis = TieBasis.ORIGINAL
    minimum: Limit = None
    maximum: Limit = None
    decisions: tuple[Decision, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    title: str = ""
    noun: Noun = field(default_factory=Noun)
    unit_noun: Noun | None = None
    # Limits that are switched off. They are only kept; `minimum` and `maximum` are those in force.
    minimum_off: Limit = None
    maximum_off: Limit = None
    steps: Steps = field(default_factory=Steps)
    raw: Table | None = None  # as read, while steps reshape it; so they can be changed without the file
    eligibility: Eligibility | None = None
    grouping: Grouping | None = None
    reserves: tuple[Reserve, ...] = ()
    cut: Cut | None = None
    log: Log = ()
    trials: Trials = field(default_factory=Trials)
    institution: str = ""
    process_number: str = ""
    published: tuple[str, ...] = ()  # columns to publish though the result does not depend on them

    @property
    def units_called(self) -> Noun:
        """The user's word for a unit or, failing that, the one over the names."""
        return self.unit_noun or noun_in_header(" ".join(each.name for each in self.table.having(Role.NAME)))

    @property
    def eligible_column(self) -> str | None:
        return self.eligibility.column if self.eligibility and self.eligibility.enabled else None

    @property
    def reserves_in_force(self) -> list[Reserve]:
        return [each for each in self.reserves if each.enabled]

    @property
    def group_column(self) -> str | None:
        rules: tuple[Reserve | Grouping, ...] = (*self.reserves, *filter(None, [self.grouping]))
        return next((each.column for each in rules if each.enabled), None)

    @property
    def cut_in_force(self) -> Cut:
        return self.cut if self.cut and self.cut.enabled else Cut(0)

    @property
    def label_columns(self) -> list[str]:
        """Those that say who takes part, and in which group."""
        return [name for name in (self.eligible_column, self.group_column) if name is not None]

    @property
    def limit_columns(self) -> list[str]:
        return [
            each for each in (self.minimum, self.maximum, self.cut_in_force.limit) if isinstance(each, str)
        ]

    @property
    def columns_in_use(self) -> list[int]:
        """Those that are scored, or that a rule in force reads."""
        ruled = {
            index for name in (*self.label_columns, *self.limit_columns) for index in self.table.find(name)
        }
        return [
            index for index, column in enumerate(self.table.columns) if column.is_scored or index in ruled
        ]

    @property
    def is_extract(self) -> bool:
        """Whether it came from a published workbook, which holds its steps but not their rows."""
        return self.raw is not None and not len(self.raw)

    @property
    def moves_posts(self) -> bool:
        return bool(self.amount or self.cut_in_force.posts)

    @cached_property
    def rows_taking_part(self) -> list[int]:
        found = self.table.find(self.eligible_column) if self.eligible_column is not None else []
        cells = self.table.columns[found[0]].cells if found else [1.0] * len(self.table)
        return [row for row, cell in enumerate(cells) if cell_number(cell) != 0]

    @cached_property
    def participants(self) -> Table:
        """The table without the units that take no part."""
        rows = self.rows_taking_part
        return self.table if len(rows) == len(self.table) else self.table.only_rows(rows)

    def has_same_rules_as(self, other: Self) -> bool:
        """Whether the two differ only in their decisions, or in what no round depends on."""
        return all(getattr(self, name) == getattr(other, name) for name in _RULES)

    def undecided(self) -> Self:
        return replace(self, decisions=())

    def with_column_renamed(self, index: int, name: str) -> Self:
        """Formulas, rules and comparisons follow the column to its new name."""
        column = self.table.columns[index]
        renamed = replace(self, table=self.table.with_column(index, column.renamed(name)))
        if renamed.table.find(column.name) and name_key(name) != name_key(column.name):
            return renamed  # a namesake keeps whatever referred to the old name
        return renamed._following(lambda old: name if index in self.table.find(old) else old)

    def _following(self, follow: Callable[[str], str]) -> Self:
        def followed(limit: Limit) -> Limit:
            return follow(limit) if isinstance(limit, str) else limit

        return replace(
            self,
            table=self.table.with_formulas_following(follow),
            restrictions=tuple(restriction.renamed(follow) for restriction in self.restrictions),
            alternatives=tuple(alternative.renamed(follow) for alternative in self.alternatives),
            published=tuple(map(follow, self.published)),
            minimum=followed(self.minimum),
            maximum=followed(self.maximum),
            minimum_off=followed(self.minimum_off),
            maximum_off=followed(self.maximum_off),
            eligibility=self.eligibility
            and replace(self.eligibility, column=follow(self.eligibility.column)),
            grouping=self.grouping and replace(self.grouping, column=follow(self.grouping.column)),
            reserves=tuple(replace(each, column=follow(each.column)) for each in self.reserves),
            cut=self.cut and replace(self.cut, limit=followed(self.cut.limit)),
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
