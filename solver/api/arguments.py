"""Turns a DataFrame and keywords into a request."""

import logging
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, TypedDict

import pandas as pd

from solver.case.case import Case
from solver.case.formulas.brackets import bracketed
from solver.case.letterhead import Signatory
from solver.case.restriction_text import parse_restrictions
from solver.case.rules import Eligibility, Limit, Rule
from solver.case.steps import Repeated, Steps
from solver.case.table import Role, cell_text, tidy
from solver.case.takes import Key, Missing, Take, parse_key, parse_take
from solver.reading import frames
from solver.reading.choices import Dashes
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.namesakes import NamesWithin
from solver.request import parsing
from solver.request.building import build_case
from solver.request.model import (
    FrameInput,
    NamedFormula,
    Pairings,
    PostsByGroup,
    ReadOptions,
    Request,
    RuleChanges,
    SourceInput,
)
from solver.text.language import tr


@dataclass(frozen=True, eq=False)
class RecordList:
    """A list of records to take figures from. Its fields mean what the flags of the same names do."""

    data: pd.DataFrame
    take: Sequence[str] | Mapping[str, str]
    _: KW_ONLY
    key: Sequence[str] | Mapping[str, str] = ()
    via: tuple[pd.DataFrame, str, str] | None = None
    missing: str | None = None
    pair: Mapping[str, str] = field(default_factory=dict)
    name: str = ""  # what reports call it


class Preparation(TypedDict, total=False):
    """These keywords prepare the table, as the flags of the same names do."""

    units_in: str
    names_within: str | None
    leave_out: Sequence[str]
    dashes: str | None
    only: Sequence[str] | Mapping[str, object]
    repeated: str | None
    join: pd.DataFrame | Sequence[pd.DataFrame]
    derive: Sequence[str] | Mapping[str, str]
    eligible: str | None
    take: Sequence[str] | Mapping[str, str]
    sources: RecordList | Sequence[RecordList]
    pair: Mapping[str, str]


def listed(items: Iterable[object]) -> list[str]:
    """A lone name is not taken letter by letter."""
    return [items] if isinstance(items, str) else [str(item) for item in items]


def limit_of(limit: Limit) -> Limit:
    return limit if limit is None or isinstance(limit, str) else operator.index(limit)


def rules_of(values: Mapping[Callable[[Any], Rule], object]) -> list[Rule]:
    """Each kind of rule is made from its value, unless that is None."""
    return [kind(value) for kind, value in values.items() if value is not None]


def case_from(request: Request) -> Case:
    return build_case(request, log_warnings)


def log_warnings(notices: Iterable[str]) -> None:
    for notice in notices:
        logging.getLogger("solver.api").warning(notice)


def request_from(
    data: pd.DataFrame,
    names: str | None,
    inputs: list[str],
    outputs: Sequence[str],
    restrictions: Sequence[str],
    rules: RuleChanges,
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
    take: Sequence[str] | Mapping[str, str] = (),
    sources: RecordList | Sequence[RecordList] = (),
    pair: Mapping[str, str] | None = None,
) -> Request:
    if units_in not in ("rows", "columns") or dashes not in (None, "zero"):
        raise ValueError('units_in is "rows" or "columns", and dashes is None or "zero"')
    options = ReadOptions(
        names=names,
        leave_out=tuple(listed(leave_out)),
        dashes=Dashes.ZERO if dashes else None,
        units_in=units_in,
    )
    steps = (
        None if repeated is None else Combine(Repeated(repeated)),
        NamesWithin(names_within) if names_within else None,
    )
    weights = [each for text in listed(restrictions) for each in parse_restrictions(text)]
    return Request(
        FrameInput(data, options, (join,) if isinstance(join, pd.DataFrame) else tuple(join)),
        Steps((*_chosen(only), *filter(None, steps))),
        _calculations(derive),
        {Role.INPUT: inputs, Role.OUTPUT: listed(outputs)},
        replace(rules, items=(*weights, *rules_of({Eligibility: eligible}), *rules.items)),
        _takes(take),
        [
            _source(each, number)
            for number, each in enumerate([sources] if isinstance(sources, RecordList) else sources, 1)
        ],
        _pairings(pair or {}),
    )


def _source(given: RecordList, number: int) -> SourceInput:
    if isinstance(given.key, Mapping):
        keys = tuple(Key(tidy(str(theirs)), tidy(str(ours))) for theirs, ours in given.key.items())
    else:
        keys = tuple(map(parse_key, listed(given.key)))
    return SourceInput(
        given.data,
        tidy(given.name) or tr("list {number}", number=number),
        takes=_takes(given.take),
        keys=keys,
        via=given.via,
        missing=None if given.missing is None else Missing(given.missing),
        pairings=_pairings(given.pair),
    )


def _takes(take: Sequence[str] | Mapping[str, str]) -> tuple[Take, ...]:
    if isinstance(take, Mapping):
        return tuple(parse_take(f"{bracketed(str(name))} = {text}") for name, text in take.items())
    return tuple(map(parse_take, listed(take)))


def _pairings(pair: Mapping[str, str]) -> Pairings:
    return tuple((_text(theirs), _text(ours)) for theirs, ours in pair.items())


def _chosen(only: Sequence[str] | Mapping[str, object]) -> tuple[ChooseRows, ...]:
    if not isinstance(only, Mapping):
        return parsing.parse_only(listed(only))
    choices = ((tidy(str(name)), tuple(map(_text, _values(each)))) for name, each in only.items())
    return tuple(ChooseRows(name, values) for name, values in choices if values)


def _calculations(derive: Sequence[str] | Mapping[str, str]) -> list[NamedFormula]:
    if not isinstance(derive, Mapping):
        return parsing.parse_calculations(listed(derive))
    pairs = ((tidy(str(name)), str(text)) for name, each in derive.items() for text in _values(each))
    return [parsing.calculation(name, text) for name, text in pairs]


def reserves_from(reserve: "Sequence[str] | Mapping[str, int] | pd.Series[int]") -> PostsByGroup:
    if not isinstance(reserve, Mapping | pd.Series):
        return parsing.parse_reserves(listed(reserve))
    return parsing.reserves_of([(_text(group), str(posts)) for group, posts in reserve.items()])


def signatories_from(signatories: Sequence[str] | Mapping[str, str]) -> tuple[Signatory, ...]:
    if isinstance(signatories, Mapping):
        return parsing.signatories_of((str(name), str(role)) for name, role in signatories.items())
    return parsing.parse_signatories(listed(signatories))


def _values(given: object) -> list[object]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _text(value: object) -> str:
    """The value is read as it would be in a DataFrame's cell."""
    return cell_text(frames.cell_from(value))
