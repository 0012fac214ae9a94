"""All that the office decides, which together with the table gives the result."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar, Self

from solver.case.by_kind import ListByKind
from solver.case.decisions import TieBasis
from solver.case.options import ModelOptions
from solver.case.restrictions import Restriction
from solver.case.table import ColumnUse

# A column's name, one value for all units, or no limit.
Limit = str | int | None


@dataclass(frozen=True)
class OfficeRule:
    """A rule on who gets or gives posts. One that is switched off is only kept."""

    use: ClassVar[ColumnUse] = ColumnUse.LABEL  # what the columns that it reads must hold
    is_single: ClassVar[bool] = True  # a case has one at most

    enabled: bool = field(default=True, kw_only=True)

    @property
    def columns(self) -> tuple[str, ...]:
        return ()

    def renamed(self, follow: Callable[[str], str]) -> Self:
        return self


@dataclass(frozen=True)
class RuleOnColumn(OfficeRule):
    column: str

    @property
    def columns(self) -> tuple[str, ...]:
        return (self.column,)

    def renamed(self, follow: Callable[[str], str]) -> Self:
        return replace(self, column=follow(self.column))


@dataclass(frozen=True)
class RuleWithLimit(OfficeRule):
    use = ColumnUse.LIMIT

    limit: Limit

    @property
    def columns(self) -> tuple[str, ...]:
        return (self.limit,) if isinstance(self.limit, str) else ()

    def renamed(self, follow: Callable[[str], str]) -> Self:
        return replace(self, limit=follow(self.limit)) if isinstance(self.limit, str) else self


@dataclass(frozen=True)
class Minimum(RuleWithLimit):
    """Each unit receives this many before the rounds."""

    limit: str | int


@dataclass(frozen=True)
class Maximum(RuleWithLimit):
    """A unit that has received this many leaves the comparison."""

    limit: str | int


class Eligibility(RuleOnColumn):
    """A unit with 0 or No in the column is treated as if its row were deleted."""

    use = ColumnUse.YES_OR_NO


class Grouping(RuleOnColumn):
    """The reports give totals by group. No award changes."""


@dataclass(frozen=True)
class Reserve(RuleOnColumn):
    """For these posts, only the units of one group are compared."""

    is_single = False

    group: str
    posts: int

    def __post_init__(self) -> None:
        if self.posts < 0:
            raise ValueError("a reserve cannot be negative")


@dataclass(frozen=True, kw_only=True)
class Cut(RuleWithLimit):
    """These posts are withdrawn before any is handed out. The limit is the most that one unit gives."""

    posts: int
    limit: Limit = None

    def __post_init__(self) -> None:
        if self.posts < 0:
            raise ValueError("a cut cannot be negative")


@dataclass(frozen=True)
class PostSize(OfficeRule):
    """One post adds this to a unit's resource, or takes it away: a column's name, or one value for all."""

    use = ColumnUse.SIZE

    size: str | float

    @property
    def columns(self) -> tuple[str, ...]:
        return (self.size,) if isinstance(self.size, str) else ()

    def renamed(self, follow: Callable[[str], str]) -> Self:
        return replace(self, size=follow(self.size)) if isinstance(self.size, str) else self


@dataclass(frozen=True)
class Budget(OfficeRule):
    """The sizes of the posts handed out add up to no more than this. With no amount, it alone stops them."""

    total: float


class EarlierYears(RuleOnColumn):
    """A unit with more than 0 in the column counts as having received, for the first tie rule alone."""

    use = ColumnUse.NUMBER_OR_BLANK


# By their names in the case file.
OFFICE_RULES: dict[str, type[OfficeRule]] = {
    "minimum": Minimum,
    "maximum": Maximum,
    "eligibility": Eligibility,
    "grouping": Grouping,
    "reserve": Reserve,
    "cut": Cut,
    "post_size": PostSize,
    "budget": Budget,
    "earlier_years": EarlierYears,
}

Rule = Restriction | OfficeRule


@dataclass(frozen=True)
class Rules(ListByKind[Rule]):
    """The items are in the user's order, and include those that are switched off."""

    amount: int = 0
    options: ModelOptions = field(default_factory=ModelOptions)
    tie_basis: TieBasis = TieBasis.ORIGINAL

    def __post_init__(self) -> None:
        if any(kind.is_single and len(self.of(kind)) > 1 for kind in OFFICE_RULES.values()):
            raise ValueError("only restrictions and reserves may repeat")

    @cached_property
    def in_force(self) -> ListByKind[Rule]:
        return ListByKind(tuple(each for each in self.items if each.enabled))

    @property
    def restrictions(self) -> tuple[Restriction, ...]:
        """Those that are switched off are listed too, as reports number and state them."""
        return tuple(each for each in self.items if isinstance(each, Restriction))

    def limit(self, kind: type[RuleWithLimit]) -> Limit:
        rule = self.in_force.one(kind)
        return rule.limit if rule else None

    @property
    def to_withdraw(self) -> int:
        return sum(each.posts for each in self.in_force.of(Cut))

    @property
    def post_size(self) -> str | float:
        return next((each.size for each in self.in_force.of(PostSize)), 1.0)

    @property
    def budget(self) -> float | None:
        return next((each.total for each in self.in_force.of(Budget)), None)

    @property
    def earlier_column(self) -> str | None:
        return next((each.column for each in self.in_force.of(EarlierYears)), None)

    @property
    def hands_out(self) -> bool:
        return bool(self.amount) or self.budget is not None

    @property
    def stops_by_budget_alone(self) -> bool:
        return self.budget is not None and not self.amount

    @property
    def moves_posts(self) -> bool:
        return self.hands_out or bool(self.to_withdraw)

    @property
    def eligible_column(self) -> str | None:
        return next((each.column for each in self.in_force.of(Eligibility)), None)

    @property
    def group_column(self) -> str | None:
        rules: list[RuleOnColumn] = [*self.in_force.of(Reserve), *self.in_force.of(Grouping)]
        return rules[0].column if rules else None

    @property
    def column_uses(self) -> list[tuple[str, ColumnUse]]:
        """The office's rules in force read these columns, and need them to hold these things."""
        rules = (each for each in self.in_force.items if isinstance(each, OfficeRule))
        return list(dict.fromkeys((name, each.use) for each in rules for name in each.columns))

    def columns(self, *uses: ColumnUse) -> list[str]:
        """The office's rules in force read these columns for the given uses, or for any."""
        return [name for name, use in self.column_uses if use in uses or not uses]

    def renamed(self, follow: Callable[[str], str]) -> Self:
        return replace(self, items=tuple(each.renamed(follow) for each in self.items))
