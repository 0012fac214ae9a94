"""The office's own rules: who takes part, groups, reserves and a cut."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from gui.rules.rule import Blank, Figure, Pick, Rule, gap
from solver.case.case import Case
from solver.case.columns import group_called, values_in
from solver.case.rules import Cut, Eligibility, Grouping, Reserve
from solver.case.table import Role
from solver.checks.office import cut_fault, eligibility_fault, grouping_fault, reserve_faults
from solver.errors import Fault
from solver.limits import MAX_POSTS
from solver.text.language import marked, tr

_MOST_GROUPS = 1000
_ONE_NUMBER = "\0"  # in place of a column's name


@dataclass(frozen=True, kw_only=True)
class _ColumnRule(Rule):
    column: str | None = None

    @property
    def is_complete(self) -> bool:
        return self.column is not None

    def blanks(self, case: Case) -> dict[str, Blank]:
        return {"column": Pick(tr("Column"), _columns(case, self.column))}

    def renamed(self, follow: Callable[[str], str]) -> Self:
        return replace(self, column=self.column and follow(self.column))


class EligibilityRule(_ColumnRule):
    family, is_single = "eligibility", True
    purpose = marked("Only some take part")

    @classmethod
    def found_in(cls, case: Case) -> dict[int, Self]:
        rule = case.eligibility
        return {0: cls(column=_spelt(case, rule.column), enabled=rule.enabled)} if rule else {}

    @classmethod
    def cleared_from(cls, case: Case) -> Case:
        return replace(case, eligibility=None)

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls().wording(case), column=tr("Applied"), **cls().words(case))

    @classmethod
    def faults(cls, case: Case) -> dict[int, Fault]:
        return {0: fault} if (fault := eligibility_fault(case)) else {}

    def added_to(self, case: Case) -> Case:
        return replace(case, eligibility=Eligibility(self.column or "", self.enabled))

    def wording(self, case: Case) -> str:
        return marked("Only {units} with Yes in {column} take part")


class GroupingRule(_ColumnRule):
    family, is_single, is_rare = "grouping", True, True
    purpose = marked("Totals by group")

    @classmethod
    def found_in(cls, case: Case) -> dict[int, Self]:
        rule = case.grouping
        return {0: cls(column=_spelt(case, rule.column), enabled=rule.enabled)} if rule else {}

    @classmethod
    def cleared_from(cls, case: Case) -> Case:
        return replace(case, grouping=None)

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls().wording(case), column=case.group_column or tr("Campus"))

    @classmethod
    def faults(cls, case: Case) -> dict[int, Fault]:
        return {0: fault} if (fault := grouping_fault(case)) else {}

    def added_to(self, case: Case) -> Case:
        return replace(case, grouping=Grouping(self.column or "", self.enabled))

    def wording(self, case: Case) -> str:
        return marked("Show totals by {column}")


@dataclass(frozen=True, kw_only=True)
class ReserveRule(_ColumnRule):
    family = "reserves"
    purpose = marked("Reserve some for a group")

    number: float | None = None
    group: str | None = None

    @classmethod
    def blank_for(cls, case: Case) -> Self:
        return cls(column=case.group_column and _spelt(case, case.group_column))

    @classmethod
    def found_in(cls, case: Case) -> dict[int, Self]:
        return {
            position: cls(
                number=each.posts, column=_spelt(case, each.column), group=each.group, enabled=each.enabled
            )
            for position, each in enumerate(case.reserves)
        }

    @classmethod
    def cleared_from(cls, case: Case) -> Case:
        return replace(case, reserves=())

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls().wording(case), number=5, column=tr("Campus"), group=tr("North"), **cls().words(case))

    @classmethod
    def faults(cls, case: Case) -> dict[int, Fault]:
        return reserve_faults(case)

    @property
    def is_complete(self) -> bool:
        return None not in (self.number, self.column, self.group)

    def added_to(self, case: Case) -> Case:
        added = Reserve(self.column or "", self.group or "", int(self.number or 0), self.enabled)
        return replace(case, reserves=(*case.reserves, added))

    def wording(self, case: Case) -> str:
        return marked("Keep {number} {posts} for {column} {group}")

    def blanks(self, case: Case) -> dict[str, Blank]:
        found = case.table.find(self.column) if self.column is not None else []
        groups = {name: name for name in values_in(case.table, found[0])[:_MOST_GROUPS]} if found else {}
        if self.group is not None and self.group not in groups:
            known = found and group_called(case.table, self.column or "", self.group)
            groups[self.group] = known or tr("{column} (missing)", column=self.group)
        return super().blanks(case) | {
            "number": Figure(tr("Number"), MAX_POSTS, is_whole=True),
            "group": Pick(tr("Group"), [(label, name) for name, label in groups.items()]),
        }


@dataclass(frozen=True, kw_only=True)
class CutRule(_ColumnRule):
    """`column` limits what each gives: a column's name, none, or a sign that `most` does."""

    family, is_single = "cut", True
    purpose = marked("Take some away, or move them")

    number: float | None = None
    most: float | None = None

    @classmethod
    def found_in(cls, case: Case) -> dict[int, Self]:
        if not (cut := case.cut):
            return {}
        if isinstance(cut.limit, int):
            return {0: cls(number=cut.posts, column=_ONE_NUMBER, most=cut.limit, enabled=cut.enabled)}
        return {0: cls(number=cut.posts, column=cut.limit and _spelt(case, cut.limit), enabled=cut.enabled)}

    @classmethod
    def cleared_from(cls, case: Case) -> Case:
        return replace(case, cut=None)

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls().wording(case), number=5, posts=case.noun.many, limit=_at_most(tr("Vacant")))

    @classmethod
    def faults(cls, case: Case) -> dict[int, Fault]:
        return {0: fault} if (fault := cut_fault(case)) else {}

    @property
    def is_complete(self) -> bool:
        return self.number is not None and (self.column != _ONE_NUMBER or self.most is not None)

    def added_to(self, case: Case) -> Case:
        limit = int(self.most or 0) if self.column == _ONE_NUMBER else self.column
        return replace(case, cut=Cut(int(self.number or 0), limit, self.enabled))

    def wording(self, case: Case) -> str:
        return marked("First take away {number} {posts}, {limit}")

    def words(self, case: Case) -> dict[str, str]:
        return super().words(case) | {"limit": gap("column") + gap("most") * (self.column == _ONE_NUMBER)}

    def blanks(self, case: Case) -> dict[str, Blank]:
        own = None if self.column == _ONE_NUMBER else self.column
        limits = [
            (tr("leaving each at least 1"), None),
            (tr("from each at most"), _ONE_NUMBER),
            *((_at_most(label), name) for label, name in _columns(case, own)),
        ]
        return {
            "number": Figure(tr("Number"), MAX_POSTS, is_whole=True),
            "column": Pick(tr("The most that a unit gives"), limits),
            "most": Figure(tr("The most that a unit gives"), MAX_POSTS, is_whole=True),
        }


def _at_most(column: str) -> str:
    return tr("at most {column} from each", column=column)


def _spelt(case: Case, name: str) -> str:
    return next((case.table.columns[index].name for index in case.table.find(name)), name)


def _columns(case: Case, chosen: str | None) -> list[tuple[str, str]]:
    """Those not in use come first, as they are the likeliest."""
    names = [each.name for each in case.table.having(Role.IGNORED, Role.OUTPUT, Role.INPUT, Role.RESOURCE)]
    missing = [] if chosen is None or chosen in names else [(tr("{column} (missing)", column=chosen), chosen)]
    return [*((name, name) for name in names), *missing]
