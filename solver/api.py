"""The Python interface. The names in `__all__` are public, and keep working in later releases."""

import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TypedDict, Unpack

import pandas as pd

from solver.allocation import result
from solver.allocation.ties import decide
from solver.case.case import Case, Limit
from solver.case.columns import with_roles
from solver.case.decisions import Tie, TieBasis
from solver.case.options import ModelOptions, Orientation, Returns, Scaling
from solver.case.restriction_text import parse_restrictions
from solver.case.steps import Join, Overrules, Repeated, Steps
from solver.errors import Fault, Refusal
from solver.evidence.scoring import starting_scores
from solver.reading import frames
from solver.reading.preparing.replay import new_case
from solver.reading.preparing.requests import operands_of, parse_calculations, parse_only, with_calculations
from solver.report.export import report_bytes, report_kind
from solver.storage.casefile import case_to_bytes
from solver.storage.writing import write_file

__all__ = ["Fault", "Refusal", "Result", "Tie", "allocate", "score"]


class Preparation(TypedDict, total=False):
    """The keywords that prepare the table. They mean what the flags of the same names do."""

    units_in: str
    leave_out: Sequence[str]
    dashes: str | None
    only: Sequence[str] | Mapping[str, object]
    repeated: str | None
    join: pd.DataFrame | Sequence[pd.DataFrame]
    derive: Sequence[str] | Mapping[str, str]


@dataclass(frozen=True, eq=False)
class Result:
    """`status` is "complete", "tie" (then `tie` says who) or "leftover"."""

    status: str
    posts: "pd.Series[int]"
    remaining: int
    rounds: pd.DataFrame  # a row for each candidate: round, unit, awarded, rule
    tie: Tie | None
    _allocation: result.Allocation = field(repr=False)

    def write_report(self, path: str | os.PathLike[str]) -> None:
        """Write the workbook or the PDF, as the name ends in .xlsx or .pdf."""
        write_file(Path(path), report_bytes(self._allocation, report_kind(Path(path))))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a case file that the window and the command line open."""
        write_file(Path(path), case_to_bytes(self._allocation.case))


def allocate(
    data: pd.DataFrame,
    *,
    resource: str,
    amount: int,
    outputs: Sequence[str],
    inputs: Sequence[str] = (),
    names: str | None = None,
    restrictions: Sequence[str] = (),
    scaling: str = "max",
    returns: str = "constant",
    orientation: str = "input",
    tie_basis: str = "original",
    minimum: str | int | None = None,
    maximum: str | int | None = None,
    choose: Sequence[str] = (),
    **preparation: Unpack[Preparation],
) -> Result:
    """Hand out `amount` posts. Raises `Refusal` for bad data, and `ValueError` for an unknown option."""
    options = ModelOptions(Scaling(scaling), Returns(returns), Orientation(orientation))
    case = replace(
        _case(
            data,
            names,
            [resource, *_listed(inputs)],
            _listed(outputs),
            _listed(restrictions),
            options,
            preparation,
        ),
        amount=operator.index(amount),
        tie_basis=TieBasis(tie_basis),
        minimum=_limit(minimum),
        maximum=_limit(maximum),
    )
    allocation = result.allocate(case)
    if chosen := _listed(choose):
        allocation = result.allocate(replace(case, decision=decide(allocation.tie, chosen)), allocation)
    rows = [
        (played.number, allocation.units[unit], outcome.is_award, outcome.value)
        for played in allocation.rounds
        for unit, outcome in played.outcomes.items()
    ]
    return Result(
        status=allocation.status.value,
        posts=pd.Series(allocation.posts, index=list(allocation.units), name="posts"),
        remaining=allocation.remaining,
        rounds=pd.DataFrame(rows, columns=["round", "unit", "awarded", "rule"]),
        tie=allocation.pending_tie,
        _allocation=allocation,
    )


def score(
    data: pd.DataFrame,
    *,
    inputs: Sequence[str],
    outputs: Sequence[str],
    names: str | None = None,
    restrictions: Sequence[str] = (),
    scaling: str = "max",
    returns: str = "constant",
    orientation: str = "input",
    **preparation: Unpack[Preparation],
) -> "pd.Series[float]":
    """Each unit's score, from 0 to 1. Raises as `allocate` does."""
    options = ModelOptions(Scaling(scaling), Returns(returns), Orientation(orientation))
    scores, _ = starting_scores(
        _case(data, names, _listed(inputs), _listed(outputs), _listed(restrictions), options, preparation)
    )
    return pd.Series(scores, name="score")


def _listed(items: Iterable[object]) -> list[str]:
    """A lone name is not taken letter by letter."""
    return [items] if isinstance(items, str) else [str(item) for item in items]


def _limit(limit: Limit) -> Limit:
    return limit if limit is None or isinstance(limit, str) else operator.index(limit)


def _case(
    data: pd.DataFrame,
    names: str | None,
    inputs: list[str],
    outputs: list[str],
    restrictions: list[str],
    options: ModelOptions,
    preparation: Preparation,
) -> Case:
    case = _prepared(data, names, [*inputs, *outputs], **preparation)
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
    *,
    units_in: str = "rows",
    leave_out: Sequence[str] = (),
    dashes: str | None = None,
    only: Sequence[str] | Mapping[str, object] = (),
    repeated: str | None = None,
    join: pd.DataFrame | Sequence[pd.DataFrame] = (),
    derive: Sequence[str] | Mapping[str, str] = (),
) -> Case:
    if units_in not in ("rows", "columns") or dashes not in (None, "zero"):
        raise ValueError('units_in is "rows" or "columns", and dashes is None or "zero"')
    chosen, calculations = parse_only(_equations(only)), parse_calculations(_equations(derive))
    read = partial(
        frames.table_from,
        in_use=operands_of(in_use, calculations),
        labels=[each.column for each in chosen],
        dashes_are_zero=dashes is not None,
    )
    raw = read(frames.turned(data) if units_in == "columns" else data, names)
    header = raw.columns[0].name
    others = [join] if isinstance(join, pd.DataFrame) else join
    steps = Steps(
        Overrules(leave_out=tuple(_listed(leave_out)), dashes_are_zero=dashes is not None),
        chosen,
        None if repeated is None else Repeated(repeated),
        tuple(Join(read(other, header if header in other.columns else None)) for other in others),
    )
    case, _ = new_case(frames.without_units(raw, steps.overrules.leave_out), steps)
    return replace(case, table=with_calculations(case.table, calculations))


def _equations(given: Sequence[str] | Mapping[str, object]) -> list[str]:
    """{"Year": [2025, 2026]} stands for "Year=2025" and "Year=2026"."""
    if not isinstance(given, Mapping):
        return _listed(given)
    lists = {name: each if isinstance(each, Iterable) else [each] for name, each in given.items()}
    return [f"[{name}]={value}" for name, values in lists.items() for value in _listed(values)]
