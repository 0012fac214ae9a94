"""The least and the most that a unit gets: one number for all, or a column."""

from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from gui.rules.rule import Blank, Figure, Pick, Rule, gap
from solver.case.case import Case
from solver.case.rules import Limit
from solver.case.table import Role
from solver.checks.unit_limits import maximum_fault, minimum_fault
from solver.errors import Fault
from solver.limits import MAX_POSTS
from solver.text.language import marked, tr


@dataclass(frozen=True, kw_only=True)
class LimitRule(Rule):
    """`family` names the field of the case that holds it."""

    is_single = True
    opening: ClassVar[str]
    typical: ClassVar[int]

    number: float | None = None
    column: str | None = None

    @classmethod
    def found_in(cls, case: Case) -> dict[int, Self]:
        in_force: Limit = getattr(case, cls.family)
        is_on = in_force is not None
        limit: Limit = in_force if is_on else getattr(case, f"{cls.family}_off")
        if isinstance(limit, str):
            name = case.table.columns[found[0]].name if (found := case.table.find(limit)) else limit
            return {0: cls(column=name, enabled=is_on)}
        return {} if limit is None else {0: cls(number=limit, enabled=is_on)}

    @classmethod
    def cleared_from(cls, case: Case) -> Case:
        fields: dict[str, Any] = {cls.family: None, f"{cls.family}_off": None}
        return replace(case, **fields)

    @classmethod
    def example(cls, case: Case) -> str:
        return tr(cls.opening, unit=case.units_called.one, limit=case.noun.count(cls.typical))

    @property
    def is_complete(self) -> bool:
        return self.column is not None or self.number is not None

    def added_to(self, case: Case) -> Case:
        limit = int(self.number or 0) if self.column is None else self.column
        fields: dict[str, Any] = {self.family if self.enabled else f"{self.family}_off": limit}
        return replace(case, **fields)

    def wording(self, case: Case) -> str:
        return self.opening

    def words(self, case: Case) -> dict[str, str]:
        blanks = ("number", "column") if self.column is None else ("column",)
        return super().words(case) | {"limit": "".join(map(gap, blanks))}

    def blanks(self, case: Case) -> dict[str, Blank]:
        names = [each.name for each in case.table.columns if each.role is not Role.NAME]
        labels = {name: name for name in names}
        if self.column is not None and self.column not in names:
            labels[self.column] = tr("{column} (missing)", column=self.column)
        options = [
            (case.noun.one if self.number == 1 else case.noun.many, None),
            *((tr("its number in {column}", column=label), name) for name, label in labels.items()),
        ]
        return {
            "number": Figure(tr("Number"), MAX_POSTS, is_whole=True),
            "column": Pick(tr("One number for all, or a column; a blank cell means no limit"), options),
        }


class MaximumRule(LimitRule):
    family = "maximum"
    purpose = marked("Limit what each one gets")
    opening = marked("Each {unit} gets at most {limit}")
    typical = 4

    @classmethod
    def faults(cls, case: Case) -> dict[int, Fault]:
        return {0: fault} if (fault := maximum_fault(case)) else {}


class MinimumRule(LimitRule):
    family = "minimum"
    purpose = marked("Guarantee a minimum")
    opening = marked("Each {unit} gets at least {limit}")
    typical = 1

    @classmethod
    def faults(cls, case: Case) -> dict[int, Fault]:
        return {0: fault} if (fault := minimum_fault(case)) else {}
