"""The frozen description of one job. A case may be unfinished; `checks` says what it lacks."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from enum import StrEnum
from typing import Self

from solver.case.alternatives import Alternative
from solver.case.options import ModelOptions
from solver.case.restrictions import Restriction
from solver.case.table import Role, Table, name_key
from solver.text.language import capitalised, format_number, tr

# A column's name, one value for all units, or no limit.
Limit = str | int | None


class TieBasis(StrEnum):
    ORIGINAL = "original"
    CURRENT = "current"


@dataclass(frozen=True)
class Tie:
    """Units that the rules cannot tell apart, and the fewer places there are for them."""

    units: tuple[str, ...]
    places: int
    round_number: int

    def __post_init__(self) -> None:
        object.__setattr__(self, "units", tuple(sorted(self.units)))
        if not 0 < self.places < len(set(self.units)):
            raise ValueError("a tie has at least one place, and more units than places")


@dataclass(frozen=True)
class Decision:
    """A person's answer to one tie. It holds only while the case leads to that same tie."""

    tie: Tie
    chosen: tuple[str, ...]
    decided_by: str = ""
    reason: str = ""
    seed: int | None = None  # set when lots were drawn
    day: date | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "chosen", tuple(sorted(set(self.chosen))))
        if len(self.chosen) != self.tie.places or not set(self.chosen) <= set(self.tie.units):
            raise ValueError("a decision picks as many of the tied units as there are places")


@dataclass(frozen=True)
class Noun:
    """What the user calls the thing handed out. Left empty, it is a post in the current language."""

    singular: str = ""
    plural: str = ""

    @property
    def one(self) -> str:
        return self.singular or self.plural or tr("post")

    @property
    def many(self) -> str:
        return self.plural or self.singular or tr("posts")

    @property
    def heading(self) -> str:
        return capitalised(self.many)

    def count(self, amount: float) -> str:
        return f"{format_number(amount)} {self.one if amount == 1 else self.many}"


@dataclass(frozen=True)
class Case:
    table: Table = field(default_factory=Table)
    amount: int = 0
    restrictions: tuple[Restriction, ...] = ()
    options: ModelOptions = field(default_factory=ModelOptions)
    tie_basis: TieBasis = TieBasis.ORIGINAL
    minimum: Limit = None
    maximum: Limit = None
    decision: Decision | None = None
    alternatives: tuple[Alternative, ...] = ()
    title: str = ""
    noun: Noun = field(default_factory=Noun)

    def has_same_rounds_as(self, other: Self) -> bool:
        """Whether the two differ only in what no round depends on."""
        return other == replace(
            self, decision=other.decision, alternatives=other.alternatives, title=other.title, noun=other.noun
        )

    def with_column_renamed(self, index: int, name: str) -> Self:
        """Restrictions, limits and comparisons follow the column to its new name."""
        column = self.table.columns[index]
        renamed = replace(self, table=self.table.with_column(index, replace(column, name=name)))
        if renamed.table.find(column.name) and name_key(name) != name_key(column.name):
            return renamed  # a namesake keeps whatever referred to the old name

        def follow(old: str) -> str:
            return name if index in self.table.find(old) else old

        return replace(
            renamed,
            restrictions=tuple(restriction.renamed(follow) for restriction in self.restrictions),
            alternatives=tuple(alternative.renamed(follow) for alternative in self.alternatives),
            minimum=follow(self.minimum) if isinstance(self.minimum, str) else self.minimum,
            maximum=follow(self.maximum) if isinstance(self.maximum, str) else self.maximum,
        )

    def with_unit_renamed(self, old: str, new: str) -> Self:
        """Pinned results and a decision follow the unit. A draw cannot, as it depends on the names."""
        if not new or new in self.table.unit_names:
            return self

        def follow(names: Iterable[str]) -> tuple[str, ...]:
            return tuple(new if name == old else name for name in names)

        decision = self.decision
        if decision and decision.seed is None and new not in decision.tie.units:
            tie = replace(decision.tie, units=follow(decision.tie.units))
            decision = replace(decision, tie=tie, chosen=follow(decision.chosen))
        return replace(
            self,
            decision=decision,
            alternatives=tuple(a.with_unit_renamed(old, new) for a in self.alternatives),
        )

    def with_data_replaced(self, table: Table) -> Self:
        """Take a new table, keeping roles by column name. A decision on the old data is not kept."""
        if not any(table.find(column.name) for column in self.table.scored_columns):
            return replace(self, table=table, decision=None)  # nothing to keep, so the suggested roles stand
        for index, column in enumerate(table.columns):
            if column.role is not Role.NAME:
                known = self.table.find(column.name)
                role = self.table.columns[known[0]].role if known else Role.IGNORED
                table = table.with_role(index, role)
        return replace(self, table=table, decision=None)
