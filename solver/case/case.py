"""The frozen description of one job. A case may be unfinished; `checks` says what it lacks."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Self

from solver.case.alternatives import Alternative
from solver.case.decisions import Decision, TieBasis
from solver.case.nouns import Noun, noun_in_header
from solver.case.options import ModelOptions
from solver.case.restrictions import Restriction
from solver.case.steps import Steps
from solver.case.table import Role, Table, name_key

# A column's name, one value for all units, or no limit.
Limit = str | int | None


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
    unit_noun: Noun | None = None
    # Limits that are switched off. They are only kept; `minimum` and `maximum` are those in force.
    minimum_off: Limit = None
    maximum_off: Limit = None
    steps: Steps = field(default_factory=Steps)
    raw: Table | None = None  # as read, while steps reshape it; so they can be changed without the file

    @property
    def units_called(self) -> Noun:
        """The user's word for a unit or, failing that, the one over the names."""
        return self.unit_noun or noun_in_header(
            " ".join(column.name for column in self.table.having(Role.NAME))
        )

    def has_same_rounds_as(self, other: Self) -> bool:
        """Whether the two differ only in what no round depends on."""
        return other == replace(
            self,
            decision=other.decision,
            alternatives=other.alternatives,
            title=other.title,
            noun=other.noun,
            unit_noun=other.unit_noun,
            minimum_off=other.minimum_off,
            maximum_off=other.maximum_off,
        )

    def with_column_renamed(self, index: int, name: str) -> Self:
        """Formulas, restrictions, limits and comparisons follow the column to its new name."""
        column = self.table.columns[index]
        renamed = replace(self, table=self.table.with_column(index, column.renamed(name)))
        if renamed.table.find(column.name) and name_key(name) != name_key(column.name):
            return renamed  # a namesake keeps whatever referred to the old name

        def follow(old: str) -> str:
            return name if index in self.table.find(old) else old

        def followed(limit: Limit) -> Limit:
            return follow(limit) if isinstance(limit, str) else limit

        return replace(
            renamed,
            table=renamed.table.with_formulas_following(follow),
            restrictions=tuple(restriction.renamed(follow) for restriction in self.restrictions),
            alternatives=tuple(alternative.renamed(follow) for alternative in self.alternatives),
            minimum=followed(self.minimum),
            maximum=followed(self.maximum),
            minimum_off=followed(self.minimum_off),
            maximum_off=followed(self.maximum_off),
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

    def undecided(self) -> Self:
        return replace(self, decision=None)
