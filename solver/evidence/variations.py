"""The case run again with one choice made otherwise."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

from solver.case.case import Case
from solver.case.options import Scaling
from solver.case.restrictions import Restriction
from solver.case.table import Role
from solver.errors import Refusal
from solver.evidence.reruns import Rerun


class VariationKind(StrEnum):
    SCALING = "scaling"
    RESTRICTION = "restriction"
    OUTPUT = "output"


@dataclass(frozen=True)
class Variation:
    change: VariationKind
    subject: str | int  # the scaling, the restriction's number from 1, or the output's name
    outcome: Rerun | Refusal


def varied_cases(case: Case) -> Iterator[tuple[VariationKind, str | int, Case]]:
    for scaling in (Scaling.MAX, Scaling.MEAN):
        if scaling is not case.rules.options.scaling:
            options = replace(case.rules.options, scaling=scaling)
            yield VariationKind.SCALING, scaling, replace(case, rules=replace(case.rules, options=options))
    for index, restriction in enumerate(case.rules.restrictions):
        if restriction.enabled:
            others = case.rules.restrictions[:index] + case.rules.restrictions[index + 1 :]
            yield VariationKind.RESTRICTION, index + 1, case.with_rules(Restriction, others)
    table = case.table
    outputs = [index for index, column in enumerate(table.columns) if column.role is Role.OUTPUT]
    for index in outputs if len(outputs) > 1 else ():
        kept = tuple(
            r for r in case.rules.restrictions if all(index not in table.find(name) for name in r.columns)
        )
        without = replace(case, table=table.with_role(index, Role.IGNORED)).with_rules(Restriction, kept)
        yield VariationKind.OUTPUT, table.columns[index].name, without
