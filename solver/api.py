"""The Python interface. The names in `__all__` are public, and keep working in later releases."""

import numbers
import operator
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd

from solver.allocation import result
from solver.allocation.ties import decide
from solver.case.case import Case, Limit
from solver.case.columns import sole_column, with_roles
from solver.case.decisions import Tie, TieBasis
from solver.case.options import ModelOptions, Orientation, Returns, Scaling
from solver.case.restriction_text import parse_restrictions
from solver.case.table import Cell, Column, Role, Table, cell_text, header_key, tidy
from solver.errors import Fault, Refusal
from solver.evidence.scoring import starting_scores
from solver.reading.formats.sheet import raw_cell
from solver.reading.layout.shorthand import spelt_out
from solver.report.export import report_bytes, report_kind
from solver.storage.casefile import case_to_bytes
from solver.storage.writing import write_file
from solver.text.language import tr

__all__ = ["Fault", "Refusal", "Result", "Tie", "allocate", "score"]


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
) -> Result:
    """Hand out `amount` posts. Raises `Refusal` for bad data, and `ValueError` for an unknown option."""
    options = ModelOptions(Scaling(scaling), Returns(returns), Orientation(orientation))
    case = replace(
        _case(data, names, [resource, *_listed(inputs)], _listed(outputs), _listed(restrictions), options),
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
) -> "pd.Series[float]":
    """Each unit's score, from 0 to 1. Raises as `allocate` does."""
    options = ModelOptions(Scaling(scaling), Returns(returns), Orientation(orientation))
    scores, _ = starting_scores(
        _case(data, names, _listed(inputs), _listed(outputs), _listed(restrictions), options)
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
) -> Case:
    columns = [
        Column(tidy(str(name)), Role.IGNORED, tuple(map(_cell, values))) for name, values in data.items()
    ]
    table = Table(tuple(columns), (None,) * len(data))
    if names is not None:
        place: int | None = sole_column(table, names)
    else:
        in_use = set(map(header_key, inputs + outputs))
        texts = (i for i, c in enumerate(columns) if header_key(c.name) not in in_use and _holds_text(c))
        place = next(texts, None) if data.index.name is None and data.index.dtype.kind in "iu" else None
    if place is None:
        column = Column(tidy(str(data.index.name or tr("Unit"))), Role.NAME, tuple(map(_cell, data.index)))
    else:
        column = replace(columns.pop(place), role=Role.NAME)
    column = replace(column, cells=tuple(cell_text(cell) or None for cell in column.cells))
    table = with_roles(replace(table, columns=(column, *columns)), inputs, outputs)
    table = replace(
        table,
        columns=tuple(
            replace(c, cells=tuple(spelt_out(c.cells))) if c.is_scored else c for c in table.columns
        ),
    )
    return Case(table, 0, tuple(each for text in restrictions for each in parse_restrictions(text)), options)


def _holds_text(column: Column) -> bool:
    return any(isinstance(cell, str) for cell in column.cells)


def _cell(value: object) -> Cell:
    if isinstance(value, numbers.Real | Decimal | np.bool_):
        number = float(value)
        return None if np.isnan(number) else raw_cell(number)
    return None if value is pd.NA or value is pd.NaT else raw_cell(value)
