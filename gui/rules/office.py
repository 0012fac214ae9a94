"""The forms of the office's own rules: limits, who takes part, groups, a cut, sizes and earlier years."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from gui.rules.form import Blank, NumberBlank, Pick, RuleForm, gap
from solver.case.case import Case
from solver.case.columns import group_called, values_in
from solver.case.rules import (
    Budget,
    Cut,
    EarlierYears,
    Eligibility,
    Grouping,
    Maximum,
    Minimum,
    PostSize,
    Reserve,
    Rule,
)
from solver.case.table import Role
from solver.limits import MAX_POSTS
from solver.text.language import format_number, marked, tr

_MOST_GROUPS = 1000
_LARGEST_TOTAL = 1e12
_ONE_NUMBER = "\0"  # in place of a column's name


@dataclass(frozen=True, kw_only=True)
class _OfficeForm(RuleForm):
    is_single = True

    column: str | None = None
    number: float | None = None

    def blanks(self, case: Case) -> dict[str, Blank]:
        return {"column": Pick(tr("Column"), _columns(case, self.column)), "number": _posts(tr("Number"))}

    def words(self, case: Case) -> dict[str, str]:
        return super().words(case) | {"posts": case.noun.one if self.number == 1 else case.noun.many}

    def renamed(self, follow: Callable[[str], str]) -> Self:
        return replace(self, column=self.column and follow(self.column))

    @property
    def _number_or_column(self) -> str:
        """Choosing a column takes the number's blank away."""
        return gap("number") + gap("column") if self.column is None else gap("column")


class _LimitForm(_OfficeForm):
    """The limit is one number for all, or a column."""

    kind: ClassVar[type[Minimum | Maximum]]
    typical: ClassVar[int]

    @classmethod
    def showing(cls, rule: Rule) -> Self | None:
        if not isinstance(rule, cls.kind):
            return None
        return cls(column=rule.limit) if isinstance(rule.limit, str) else cls(number=rule.limit)

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls.wording, unit=case.units_called.one, limit=case.noun.count(cls.typical))

    @property
    def rule(self) -> Rule | None:
        if self.column is not None:
            return self.kind(self.column)
        return None if self.number is None else self.kind(int(self.number))

    def words(self, case: Case) -> dict[str, str]:
        return super().words(case) | {"limit": self._number_or_column}

    def blanks(self, case: Case) -> dict[str, Blank]:
        options = [
            (self.words(case)["posts"], None),
            *(
                (tr("its number in {column}", column=label), name)
                for label, name in _columns(case, self.column)
            ),
        ]
        return super().blanks(case) | {
            "column": Pick(tr("One number for all, or a column; a blank cell means no limit"), options)
        }


class MaximumForm(_LimitForm):
    kind, typical = Maximum, 4
    purpose = marked("Limit what each one gets")
    wording = marked("Each {unit} gets at most {limit}")


class MinimumForm(_LimitForm):
    kind, typical = Minimum, 1
    purpose = marked("Guarantee a minimum")
    wording = marked("Each {unit} gets at least {limit}")


class _ColumnForm(_OfficeForm):
    kind: ClassVar[type[Eligibility | Grouping | EarlierYears]]

    @classmethod
    def showing(cls, rule: Rule) -> Self | None:
        return cls(column=rule.column) if isinstance(rule, cls.kind) else None

    @property
    def rule(self) -> Rule | None:
        return None if self.column is None else self.kind(self.column)


class EligibilityForm(_ColumnForm):
    kind = Eligibility
    purpose = marked("Only some take part")
    wording = marked("Only {units} with Yes in {column} take part")

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls.wording, column=tr("Applied"), **cls().words(case))


class GroupingForm(_ColumnForm):
    kind, is_rare = Grouping, True
    purpose = marked("Totals by group")
    wording = marked("Show totals by {column}")

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls.wording, column=case.rules.group_column or tr("Campus"))


class EarlierYearsForm(_ColumnForm):
    kind = EarlierYears
    purpose = marked("Remember earlier years")
    wording = marked("Those that won before wait their turn, going by {column}")

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls.wording, column=tr("Last year"))


@dataclass(frozen=True, kw_only=True)
class ReserveForm(_OfficeForm):
    is_single = False
    purpose = marked("Reserve some for a group")
    wording = marked("Keep {number} {posts} for {column} {group}")

    group: str | None = None

    @classmethod
    def blank_for(cls, case: Case) -> Self:
        return cls(column=case.rules.group_column and case.table.spelling_of(case.rules.group_column))

    @classmethod
    def showing(cls, rule: Rule) -> Self | None:
        if not isinstance(rule, Reserve):
            return None
        return cls(number=rule.posts, column=rule.column, group=rule.group)

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls.wording, number=5, column=tr("Campus"), group=tr("North"), **cls().words(case))

    @property
    def rule(self) -> Rule | None:
        if self.number is None or self.column is None or self.group is None:
            return None
        return Reserve(self.column, self.group, int(self.number))

    def blanks(self, case: Case) -> dict[str, Blank]:
        found = case.table.find(self.column) if self.column is not None else []
        groups = {name: name for name in values_in(case.table, found[0])[:_MOST_GROUPS]} if found else {}
        if self.group is not None and self.group not in groups:
            known = found and group_called(case.table, self.column or "", self.group)
            groups[self.group] = known or tr("{column} (missing)", column=self.group)
        return super().blanks(case) | {
            "group": Pick(tr("Group"), [(label, name) for name, label in groups.items()])
        }


@dataclass(frozen=True, kw_only=True)
class CutForm(_OfficeForm):
    """`column` limits what each gives: a column's name, none, or a sign that `most` does."""

    purpose = marked("Take some away, or move them")
    wording = marked("First take away {number} {posts}, {limit}")

    most: float | None = None

    @classmethod
    def showing(cls, rule: Rule) -> Self | None:
        if not isinstance(rule, Cut):
            return None
        if isinstance(rule.limit, int):
            return cls(number=rule.posts, column=_ONE_NUMBER, most=rule.limit)
        return cls(number=rule.posts, column=rule.limit)

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls.wording, number=5, posts=case.noun.many, limit=_at_most(tr("Vacant")))

    @property
    def rule(self) -> Rule | None:
        if self.number is None:
            return None
        if self.column != _ONE_NUMBER:
            return Cut(posts=int(self.number), limit=self.column)
        return None if self.most is None else Cut(posts=int(self.number), limit=int(self.most))

    def words(self, case: Case) -> dict[str, str]:
        blanks = ("column", "most") if self.column == _ONE_NUMBER else ("column",)
        return super().words(case) | {"limit": "".join(map(gap, blanks))}

    def blanks(self, case: Case) -> dict[str, Blank]:
        own, name = None if self.column == _ONE_NUMBER else self.column, tr("The most that a unit gives")
        limits = [
            (tr("leaving each at least 1"), None),
            (tr("from each at most"), _ONE_NUMBER),
            *((_at_most(label), column) for label, column in _columns(case, own)),
        ]
        return super().blanks(case) | {"column": Pick(name, limits), "most": _posts(name)}


class PostSizeForm(_OfficeForm):
    """The size is one number for all, or a column."""

    purpose = marked("Set the size of each one")
    wording = marked("Each {post} adds {size}")

    @classmethod
    def showing(cls, rule: Rule) -> Self | None:
        if not isinstance(rule, PostSize):
            return None
        return cls(column=rule.size) if isinstance(rule.size, str) else cls(number=rule.size)

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls.wording, post=case.noun.one, size=f"{format_number(1.65)} {_to_the_resource(case)}")

    @property
    def rule(self) -> Rule | None:
        size = self.number if self.column is None else self.column
        return None if size is None else PostSize(size)

    def words(self, case: Case) -> dict[str, str]:
        return {"post": case.noun.one, "size": self._number_or_column}

    def blanks(self, case: Case) -> dict[str, Blank]:
        target = _to_the_resource(case)
        columns = (
            (tr("the number in {column} {to_resource}", column=label, to_resource=target), name)
            for label, name in _columns(case, self.column)
        )
        return {
            "number": NumberBlank(tr("Number"), _LARGEST_TOTAL),
            "column": Pick(tr("One number for all, or a column"), [(target, None), *columns]),
        }


class BudgetForm(_OfficeForm):
    purpose = marked("Keep to a budget")
    wording = marked("Stop at a total of {number} added {to_resource}")

    @classmethod
    def showing(cls, rule: Rule) -> Self | None:
        return cls(number=rule.total) if isinstance(rule, Budget) else None

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls.wording, number=20, **cls().words(case))

    @property
    def rule(self) -> Rule | None:
        return None if self.number is None else Budget(self.number)

    def words(self, case: Case) -> dict[str, str]:
        return {"to_resource": _to_the_resource(case)}

    def blanks(self, case: Case) -> dict[str, Blank]:
        return {"number": NumberBlank(tr("Budget"), _LARGEST_TOTAL)}


# In the order of Add rule.
OFFICE_FORMS = (
    MaximumForm,
    MinimumForm,
    EligibilityForm,
    ReserveForm,
    CutForm,
    PostSizeForm,
    BudgetForm,
    EarlierYearsForm,
    GroupingForm,
)


def _to_the_resource(case: Case) -> str:
    resources = case.table.having(Role.RESOURCE)
    return tr("to {resource}", resource=resources[0].name) if resources else tr("to the resource")


def _posts(name: str) -> NumberBlank:
    return NumberBlank(name, MAX_POSTS, is_whole=True)


def _at_most(column: str) -> str:
    return tr("each at most its number in {column}", column=column)


def _columns(case: Case, chosen: str | None) -> list[tuple[str, str]]:
    """Columns that are not in use come first, as they are the likeliest."""
    names = [each.name for each in case.table.having(Role.IGNORED, Role.OUTPUT, Role.INPUT, Role.RESOURCE)]
    missing = [] if chosen is None or chosen in names else [(tr("{column} (missing)", column=chosen), chosen)]
    return [*((name, name) for name in names), *missing]
