"""The rules that say how much each column counts."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from gui.rules.rule import Blank, Figure, Pick, Rule
from solver.case.case import Case
from solver.case.restrictions import Linear, RatioRange, Relation, Restriction, Share, Term
from solver.case.table import Role
from solver.checks.restrictions import as_in_table, restriction_faults
from solver.errors import Fault
from solver.text.language import marked, tr

_LARGEST_FACTOR = 1e12

Columns = tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class WeightRule(Rule):
    family = "restrictions"

    left: Columns = ()
    right: Columns = ()
    relation: Relation = Relation.AT_LEAST
    number: float | None = None

    @property
    @abstractmethod
    def restriction(self) -> Restriction | None:
        """None while a blank is left."""

    @classmethod
    @abstractmethod
    def nearest_to(cls, restriction: Restriction) -> Self | None:
        """It need not mean the same; `found_in` checks that."""

    @classmethod
    def sample(cls, first: Columns, second: Columns) -> Self:
        return cls(left=first, right=second, number=2)

    @classmethod
    def found_in(cls, case: Case) -> dict[int, Self]:
        found = {}
        for position, written in enumerate(case.restrictions):
            meant = replace(as_in_table(written, case.table), enabled=True)
            if (rule := cls.nearest_to(meant)) and rule.restriction == meant:
                found[position] = replace(rule, enabled=written.enabled)
        return found

    @classmethod
    def cleared_from(cls, case: Case) -> Case:
        return replace(case, restrictions=())

    @classmethod
    def example(cls, case: Case) -> str:
        names = _weighted_columns(case)
        restriction = cls.sample(names[:1], names[1:2]).restriction if len(names) > 1 else None
        return restriction.sentence if restriction else ""

    @classmethod
    def faults(cls, case: Case) -> dict[int, Fault]:
        return restriction_faults(case.table, case.restrictions)

    @property
    def is_complete(self) -> bool:
        return self.restriction is not None

    def added_to(self, case: Case) -> Case:
        assert self.restriction
        added = replace(self.restriction, enabled=self.enabled)
        return replace(case, restrictions=(*case.restrictions, added))

    def blanks(self, case: Case) -> dict[str, Blank]:
        return {
            "left": _pick_columns(tr("First column"), self.left, case),
            "right": _pick_columns(tr("Second column"), self.right, case),
            "relation": Pick(tr("Comparison"), [(each.words, each) for each in Relation]),
            "number": Figure(tr("Number"), _LARGEST_FACTOR),
        }

    def renamed(self, follow: Callable[[str], str]) -> Self:
        return replace(self, left=tuple(map(follow, self.left)), right=tuple(map(follow, self.right)))


class MultipleRule(WeightRule):
    purpose = marked("A column counts several times as much")
    is_rare = True

    @property
    def restriction(self) -> Restriction | None:
        if not self.left or not self.right or self.number is None:
            return None
        return Linear(_terms(self.left), self.relation, _terms(self.right, self.number))

    @classmethod
    def nearest_to(cls, restriction: Restriction) -> Self | None:
        if not isinstance(restriction, Linear) or not restriction.right:
            return None
        left, right = _names(restriction.left), _names(restriction.right)
        return cls(left=left, relation=restriction.relation, right=right, number=restriction.right[0].factor)

    def wording(self, case: Case) -> str:
        return marked("{left} counts {relation} {number} times as much as {right}")


class OrderRule(MultipleRule):
    purpose = marked("Say which column counts more")
    is_rare = False

    @property
    def restriction(self) -> Restriction | None:
        return MultipleRule(left=self.left, relation=self.relation, right=self.right, number=1).restriction

    def wording(self, case: Case) -> str:
        return marked("{left} {relation} {right}")

    def blanks(self, case: Case) -> dict[str, Blank]:
        verbs = [(tr("counts {relation} as much as", relation=each.words), each) for each in Relation]
        return super().blanks(case) | {"relation": Pick(tr("Comparison"), verbs)}


class ShareRule(WeightRule):
    purpose = marked("Set a column's share")

    @property
    def restriction(self) -> Restriction | None:
        return Share(self.left, self.relation, self.number) if self.left and self.number is not None else None

    @classmethod
    def nearest_to(cls, restriction: Restriction) -> Self | None:
        if not isinstance(restriction, Share):
            return None
        return cls(left=restriction.columns, relation=restriction.relation, number=restriction.percent)

    @classmethod
    def sample(cls, first: Columns, second: Columns) -> Self:
        return cls(left=first, number=30)

    def wording(self, case: Case) -> str:
        return marked("{left} makes up {relation} {number} % of the total")

    def blanks(self, case: Case) -> dict[str, Blank]:
        return super().blanks(case) | {"number": Figure(tr("Percentage"), 100)}


@dataclass(frozen=True, kw_only=True)
class RangeRule(WeightRule):
    purpose = marked("Keep two columns within a range")
    is_rare = True

    high: float | None = None

    @property
    def restriction(self) -> Restriction | None:
        if not self.left or not self.right or self.number is None or self.high is None:
            return None
        return RatioRange(self.left[0], self.right[0], self.number, self.high)

    @classmethod
    def nearest_to(cls, restriction: Restriction) -> Self | None:
        if not isinstance(restriction, RatioRange):
            return None
        left, right = (restriction.numerator,), (restriction.denominator,)
        return cls(left=left, right=right, number=restriction.low, high=restriction.high)

    @classmethod
    def sample(cls, first: Columns, second: Columns) -> Self:
        return cls(left=first, right=second, number=2, high=5)

    def wording(self, case: Case) -> str:
        return marked("{left} counts between {number} and {high} times as much as {right}")

    def blanks(self, case: Case) -> dict[str, Blank]:
        return {
            "left": _pick_columns(tr("First column"), self.left, case, has_sums=False),
            "right": _pick_columns(tr("Second column"), self.right, case, has_sums=False),
            "number": Figure(tr("Lower number"), _LARGEST_FACTOR),
            "high": Figure(tr("Higher number"), _LARGEST_FACTOR),
        }


class BoundRule(WeightRule):
    purpose = marked("Limit a column's weight")
    is_rare = True

    @property
    def restriction(self) -> Restriction | None:
        if not self.left or self.number is None:
            return None
        return Linear(_terms(self.left), self.relation, (), self.number)

    @classmethod
    def nearest_to(cls, restriction: Restriction) -> Self | None:
        if not isinstance(restriction, Linear):
            return None
        return cls(left=_names(restriction.left), relation=restriction.relation, number=restriction.constant)

    @classmethod
    def sample(cls, first: Columns, second: Columns) -> Self:
        return cls(left=first, number=0.02)

    def wording(self, case: Case) -> str:
        return marked("{left} has a weight of {relation} {number}")


@dataclass(frozen=True, kw_only=True)
class WrittenRule(WeightRule):
    """What only text can write, such as a sum with several different factors."""

    written: Restriction

    @property
    def restriction(self) -> Restriction:
        return self.written

    @classmethod
    def nearest_to(cls, restriction: Restriction) -> Self:
        return cls(written=restriction)

    def wording(self, case: Case) -> str:
        return "{sentence}"

    def words(self, case: Case) -> dict[str, str]:
        return {"sentence": self.written.sentence}


def _terms(columns: Columns, factor: float = 1.0) -> tuple[Term, ...]:
    return tuple(Term(column, factor) for column in columns)


def _names(terms: tuple[Term, ...]) -> Columns:
    return tuple(term.column for term in terms)


def _weighted_columns(case: Case) -> Columns:
    """Outputs first, as most rules are about them."""
    return tuple(each.name for each in case.table.having(Role.OUTPUT, Role.RESOURCE, Role.INPUT))


def _pick_columns(name: str, chosen: Columns, case: Case, has_sums: bool = True) -> Pick:
    """Each column alone, then the sums that have one column fewer or one more than the chosen one."""
    columns = _weighted_columns(case)
    sides: list[Columns] = [*((each,) for each in columns), chosen]
    if has_sums:
        sides += [chosen[:place] + chosen[place + 1 :] for place in range(len(chosen))]
        sides += [(*chosen, each) for each in columns if each not in chosen]

    def shown(column: str) -> str:
        return column if case.table.find(column) else tr("{column} (missing)", column=column)

    labels = {each: each for each in columns} | {each: shown(each) for each in chosen}
    return Pick(name, [(" + ".join(labels[c] for c in side), side) for side in dict.fromkeys(sides) if side])
