"""Turns a DataFrame and keywords into a case."""

import operator
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypedDict

import pandas as pd

from solver.case.case import Case
from solver.case.columns import with_roles
from solver.case.options import ModelOptions
from solver.case.restriction_text import parse_restrictions
from solver.case.rules import Eligibility, Limit
from solver.case.steps import Join, Overrules, Repeated, Steps
from solver.reading import frames
from solver.reading.preparing.replay import new_case
from solver.reading.requests import (
    operands_of,
    parse_calculations,
    parse_only,
    with_calculations,
)


class Preparation(TypedDict, total=False):
    """The keywords that prepare the table. They mean what the flags of the same names do."""

    units_in: str
    leave_out: Sequence[str]
    dashes: str | None
    only: Sequence[str] | Mapping[str, object]
    repeated: str | None
    join: pd.DataFrame | Sequence[pd.DataFrame]
    derive: Sequence[str] | Mapping[str, str]
    eligible: str | None


def listed(items: Iterable[object]) -> list[str]:
    """A lone name is not taken letter by letter."""
    return [items] if isinstance(items, str) else [str(item) for item in items]


def limit_of(limit: Limit) -> Limit:
    return limit if limit is None or isinstance(limit, str) else operator.index(limit)


def case_from(
    data: pd.DataFrame,
    names: str | None,
    inputs: list[str],
    outputs: list[str],
    restrictions: list[str],
    options: ModelOptions,
    preparation: Preparation,
    group: str | None = None,
) -> Case:
    case = _prepared(data, names, [*inputs, *outputs], group, **preparation)
    return replace(
        case,
        table=with_roles(case.table, inputs, outputs),
        restrictions=tuple(each for text in restrictions for each in parse_restrictions(text)),
        options=options,
    )


def _prepared(
    data: pd.DataFrame,
    names: str | None,
    in_use: list[str],
    group: str | None,
    *,
    units_in: str = "rows",
    leave_out: Sequence[str] = (),
    dashes: str | None = None,
    only: Sequence[str] | Mapping[str, object] = (),
    repeated: str | None = None,
    join: pd.DataFrame | Sequence[pd.DataFrame] = (),
    derive: Sequence[str] | Mapping[str, str] = (),
    eligible: str | None = None,
) -> Case:
    if units_in not in ("rows", "columns") or dashes not in (None, "zero"):
        raise ValueError('units_in is "rows" or "columns", and dashes is None or "zero"')
    chosen, calculations = parse_only(equations(only)), parse_calculations(equations(derive))
    read = partial(
        frames.table_from,
        in_use=operands_of([*in_use, *filter(None, [eligible])], calculations),
        labels=[*(each.column for each in chosen), *filter(None, [group])],
        dashes_are_zero=dashes is not None,
    )
    raw = read(frames.turned(data) if units_in == "columns" else data, names)
    header = raw.columns[0].name
    others = [join] if isinstance(join, pd.DataFrame) else join
    steps = Steps(
        Overrules(leave_out=tuple(listed(leave_out)), dashes_are_zero=dashes is not None),
        chosen,
        None if repeated is None else Repeated(repeated),
        tuple(Join(read(other, header if header in other.columns else None)) for other in others),
    )
    case, _ = new_case(frames.without_units(raw, steps.overrules.leave_out), steps)
    eligibility = None if eligible is None else Eligibility(eligible)
    return replace(case, table=with_calculations(case.table, calculations), eligibility=eligibility)


def equations(given: Sequence[str] | Mapping[str, object]) -> list[str]:
    """{"Year": [2025, 2026]} stands for "Year=2025" and "Year=2026"."""
    if not isinstance(given, Mapping):
        return listed(given)
    lists = {name: each if isinstance(each, Iterable) else [each] for name, each in given.items()}
    return [f"[{name}]={value}" for name, values in lists.items() for value in listed(values)]
