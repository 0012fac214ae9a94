"""The rules that say how much each column counts."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from gui.rules.form import Blank, NumberBlank, Pick, RuleForm
from solver.case.case import Case
from solver.case.restrictions import Linear, RatioRange, Relation, Restriction, Share, Term
from solver.case.rules import Rule
from solver.case.table import Role
from solver.text.language import marked, tr

_LARGEST_FACTOR = 1e12

Columns = tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class WeightForm(RuleForm):
    left: Columns = ()
    right: Columns = ()
    relation: Relation = Relation.AT_LEAST
    number: float | None = None

    @property
    @abstractmethod
    def rule(self) -> Restriction | None: ...

    @classmethod
    def sample(cls, first: Columns, second: Columns) -> Self:
        return cls(left=first, right=second, number=2)

    @classmethod
    def example(cls, case: Case) -> str:
        names = _weighted_columns(case)
        restriction = cls.sample(names[:1], names[1:2]).rule if len(names) > 1 else None
        return restriction.sentence if restriction else ""

    def blanks(self, case: Case) -> dict[str, Blank]:
        return {
            "left": _pick_columns(tr("First column"), self.left, case),
            "right": _pick_columns(tr("Second column"), self.right, case),
            "relation": Pick(tr("Comparison"), [(each.words, each) for each in Relation]),
            "number": NumberBlank(tr("Number"), _LARGEST_FACTOR),
        }

    def renamed(self, follow: Callable[[str], str]) -> Self:
        return replace(self, left=tuple(map(follow, self.left)), right=tuple(map(follow, self.right)))


class MultipleForm(WeightForm):
    purpose = marked("A column counts several times as much")
    wording = marked("{left} counts {relation} {number} times as much as {right}")
    is_rare = True

    @property
    def rule(self) -> Restriction | None:
        if not self.left or not self.right or self.number is None:
            return None
        return Linear(_terms(self.left), self.relation, _terms(self.right, self.number))

    @classmethod
    def showing(cls, rule: Rule) -> Self | None:
        if not isinstance(rule, Linear) or not rule.right:
            return None
        left, right = _names(rule.left), _names(rule.right)
        return cls(left=left, relation=rule.relation, right=right, number=rule.right[0].factor)


class OrderForm(MultipleForm):
    purpose = marked("Say which column counts more")
    wording = marked("{left} {relation} {right}")
    is_rare = False

    @property
    def rule(self) -> Restriction | None:
        return MultipleForm(left=self.left, relation=self.relation, right=self.right, number=1).rule

    def blanks(self, case: Case) -> dict[str, Blank]:
        verbs = [(tr("counts {relation} as much as", relation=each.words), each) for each in Relation]
        return super().blanks(case) | {"relation": Pick(tr("Comparison"), verbs)}


class ShareForm(WeightForm):
    purpose = marked("Set a column's share")
    wording = marked("{left} makes up {relation} {number} % of the total")

    @property
    def rule(self) -> Restriction | None:
        return Share(self.left, self.relation, self.number) if self.left and self.number is not None else None

    @classmethod
    def showing(cls, rule: Rule) -> Self | None:
        if not isinstance(rule, Share):
            return None
        return cls(left=rule.columns, relation=rule.relation, number=rule.percent)

    @classmethod
    def sample(cls, first: Columns, second: Columns) -> Self:
        return cls(left=first, number=30)

    def blanks(self, case: Case) -> dict[str, Blank]:
        return super().blanks(case) | {"number": NumberBlank(tr("Percentage"), 100)}


@dataclass(frozen=True, kw_only=True)
class RangeForm(WeightForm):
    purpose = marked("Keep two columns within a range")
    wording = marked("{left} counts between {number} and {high} times as much as {right}")
    is_rare = True

    high: float | None = None

    @property
    def rule(self) -> Restriction | None:
        if not self.left or not self.right or self.number is None or self.high is None:
            return None
        return RatioRange(self.left[0], self.right[0], self.number, self.high)

    @classmethod
    def showing(cls, rule: Rule) -> Self | None:
        if not isinstance(rule, RatioRange):
            return None
        left, right = (rule.numerator,), (rule.denominator,)
        return cls(left=left, right=right, number=rule.low, high=rule.high)

    @classmethod
    def sample(cls, first: Columns, second: Columns) -> Self:
        return cls(left=first, right=second, number=2, high=5)

    def blanks(self, case: Case) -> dict[str, Blank]:
        return {
            "left": _pick_columns(tr("First column"), self.left, case, has_sums=False),
            "right": _pick_columns(tr("Second column"), self.right, case, has_sums=False),
            "number": NumberBlank(tr("Lower number"), _LARGEST_FACTOR),
            "high": NumberBlank(tr("Higher number"), _LARGEST_FACTOR),
        }


class BoundForm(WeightForm):
    purpose = marked("Limit a column's weight")
    wording = marked("{left} has a weight of {relation} {number}")
    is_rare = True

    @property
    def rule(self) -> Restriction | None:
        if not self.left or self.number is None:
            return None
        return Linear(_terms(self.left), self.relation, (), self.number)

    @classmethod
    def showing(cls, rule: Rule) -> Self | None:
        if not isinstance(rule, Linear):
            return None
        return cls(left=_names(rule.left), relation=rule.relation, number=rule.constant)

    @classmethod
    def sample(cls, first: Columns, second: Columns) -> Self:
        return cls(left=first, number=0.02)


@dataclass(frozen=True, kw_only=True)
class WrittenForm(WeightForm):
    """What only text can write, such as a sum with several different factors."""

    wording = "{sentence}"
    written: Restriction

    @property
    def rule(self) -> Restriction:
        return self.written

    @classmethod
    def showing(cls, rule: Rule) -> Self | None:
        return cls(written=rule) if isinstance(rule, Restriction) else None

    def words(self, case: Case) -> dict[str, str]:
        return {"sentence": self.written.sentence}


def _terms(columns: Columns, factor: float = 1.0) -> tuple[Term, ...]:
    return tuple(Term(column, factor) for column in columns)


def _names(terms: tuple[Term, ...]) -> Columns:
    return tuple(term.column for term in terms)


def _weighted_columns(case: Case) -> Columns:
    """Outputs come first, as most rules are about them."""
    return tuple(each.name for each in case.table.having(Role.OUTPUT, Role.RESOURCE, Role.INPUT))


def _pick_columns(name: str, chosen: Columns, case: Case, has_sums: bool = True) -> Pick:
    columns = _weighted_columns(case)
    sides: list[Columns] = [*((each,) for each in columns), chosen]
    if has_sums:
        sides += [chosen[:place] + chosen[place + 1 :] for place in range(len(chosen))]
        sides += [(*chosen, each) for each in columns if each not in chosen]

    def shown(column: str) -> str:
        return column if case.table.find(column) else tr("{column} (missing)", column=column)

    labels = {each: each for each in columns} | {each: shown(each) for each in chosen}
    return Pick(name, [(" + ".join(labels[c] for c in side), side) for side in dict.fromkeys(sides) if side])
