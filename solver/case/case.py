"""The frozen description of one job. A case may be unfinished; `checks` says what it lacks."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Self

from solver.case.alternatives import Alternative
from solver.case.decisions import Decision, TieBasis
from solver.case.nouns import Noun, noun_in_header
from solver.case.options import ModelOptions
from solver.case.restrictions import Restriction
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
        """Restrictions, limits and comparisons follow the column to its new name."""
        column = self.table.columns[index]
        renamed = replace(self, table=self.table.with_column(index, replace(column, name=name)))
        if renamed.table.find(column.name) and name_key(name) != name_key(column.name):
            return renamed  # a namesake keeps whatever referred to the old name

        def follow(old: str) -> str:
            return name if index in self.table.find(old) else old

        def followed(limit: Limit) -> Limit:
            return follow(limit) if isinstance(limit, str) else limit

        return replace(
            renamed,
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

    def with_data_replaced(self, table: Table) -> Self:
        """Take a new table, keeping roles, and columns added by hand. A decision is not kept."""
        if not any(table.find(column.name) for column in self.table.scored_columns):
            return replace(self, table=table, decision=None)  # nothing to keep, so the suggested roles stand
        for index, column in enumerate(table.columns):
            if column.role is not Role.NAME:
                known = self.table.find(column.name)
                role = self.table.columns[known[0]].role if known else Role.IGNORED
                table = table.with_role(index, role)
        rows = {name_key(name): row for row, name in enumerate(self.table.unit_names)}
        earlier = self.table.with_rows([rows.get(name_key(name)) for name in table.unit_names])
        by_hand = (c for c in earlier.columns if earlier.file and c.origin is None and not table.find(c.name))
        return replace(self, table=replace(table, columns=(*table.columns, *by_hand)), decision=None)
