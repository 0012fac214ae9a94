"""Turns a DataFrame and keywords into a case."""

import logging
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
from solver.case.rules import Eligibility, Grouping, Limit, Reserve, Rules
from solver.case.steps import ImportOverrides, Repeated, Step, Steps
from solver.case.table import cell_text, tidy
from solver.reading import frames
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.join import Join
from solver.reading.preparing.namesakes import NamesWithin
from solver.reading.preparing.replay import new_case, with_labels_uncombined
from solver.reading.requests import (
    Calculation,
    calculation,
    operands_of,
    parse_calculations,
    parse_only,
    parse_reserves,
    reserves_of,
    with_calculations,
)


class Preparation(TypedDict, total=False):
    """The keywords that prepare the table. They mean what the flags of the same names do."""

    units_in: str
    names_within: str | None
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
    weights = [each for text in restrictions for each in parse_restrictions(text)]
    ruled = replace(
        case,
        table=with_roles(case.table, inputs, outputs),
        rules=Rules(
            (*weights, *case.rules.items, *([] if group is None else [Grouping(group)])), options=options
        ),
    )
    return with_labels_uncombined(Case(), ruled)


def _prepared(
    data: pd.DataFrame,
    names: str | None,
    in_use: list[str],
    group: str | None,
    *,
    units_in: str = "rows",
    names_within: str | None = None,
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
    chosen, calculations = _chosen(only), _calculations(derive)
    read = partial(
        frames.table_from,
        in_use=operands_of([*in_use, *filter(None, [eligible])], calculations),
        labels=[*(each.column for each in chosen), *filter(None, [group, names_within])],
        dashes_are_zero=dashes is not None,
    )
    raw = read(frames.turned(data) if units_in == "columns" else data, names)
    header = raw.columns[0].name
    others = [join] if isinstance(join, pd.DataFrame) else join
    items: list[Step] = [*chosen, *(Join(read(o, header if header in o.columns else None)) for o in others)]
    items += [] if repeated is None else [Combine(Repeated(repeated))]
    items += [NamesWithin(names_within)] if names_within else []
    steps = Steps(
        tuple(items), ImportOverrides(leave_out=tuple(listed(leave_out)), dashes_are_zero=dashes is not None)
    )
    found = new_case(frames.without_units(raw, steps.overrides.leave_out, names_within), steps)
    for remark in found.remarks:
        logging.getLogger("solver.api").warning(remark)
    case = found.case
    rules = Rules(() if eligible is None else (Eligibility(eligible),))
    return replace(case, table=with_calculations(case.table, calculations), rules=rules)


def _chosen(only: Sequence[str] | Mapping[str, object]) -> tuple[ChooseRows, ...]:
    if not isinstance(only, Mapping):
        return parse_only(listed(only))
    choices = ((tidy(str(name)), tuple(map(_text, _values(each)))) for name, each in only.items())
    return tuple(ChooseRows(name, values) for name, values in choices if values)


def _calculations(derive: Sequence[str] | Mapping[str, str]) -> list[Calculation]:
    if not isinstance(derive, Mapping):
        return parse_calculations(listed(derive))
    return [
        calculation(tidy(str(name)), str(text)) for name, each in derive.items() for text in _values(each)
    ]


def reserves_from(
    reserve: "Sequence[str] | Mapping[str, int] | pd.Series[int]", column: str | None
) -> tuple[Reserve, ...]:
    if not isinstance(reserve, Mapping | pd.Series):
        return parse_reserves(listed(reserve), column)
    return reserves_of([(_text(group), str(posts)) for group, posts in reserve.items()], column)


def _values(given: object) -> list[object]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _text(value: object) -> str:
    """As the same value in a DataFrame's cell is read."""
    return cell_text(frames.cell_from(value))
