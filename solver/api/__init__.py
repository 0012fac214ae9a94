"""The Python interface. The names in `__all__` are public, and keep working in later releases."""

import logging
import operator
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Unpack

import pandas as pd

from solver.allocation import result
from solver.allocation.ties import decide_in_order
from solver.api.arguments import Preparation, case_from, limit_of, listed, reserves_from
from solver.api.results import Firmness, Result, result_of
from solver.case.columns import as_headed
from solver.case.decisions import Tie, TieBasis
from solver.case.options import ModelOptions, Orientation, Returns, Scaling
from solver.case.rules import Cut, Maximum, Minimum, Rule, Rules
from solver.case.table import tidy
from solver.errors import Fault, Refusal
from solver.evidence import ranges as load_ranges
from solver.evidence.scoring import starting_model, starting_scores
from solver.reading.preparing.summed_periods import summed_periods_question
from solver.reading.source import open_source, read_file
from solver.report import verification
from solver.report.verification import Verification

__all__ = [
    "Fault",
    "Firmness",
    "Refusal",
    "Result",
    "Tie",
    "Verification",
    "allocate",
    "ranges",
    "score",
    "verify",
]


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
    group: str | None = None,
    reserve: "Sequence[str] | Mapping[str, int] | pd.Series[int]" = (),
    withdraw: int = 0,
    withdraw_limit: str | int | None = None,
    institution: str = "",
    process_number: str = "",
    publish: Sequence[str] = (),
    **preparation: Unpack[Preparation],
) -> Result:
    """Hand out `amount` posts. Raises `Refusal` for bad data, and `ValueError` for an unknown option."""
    options = ModelOptions(Scaling(scaling), Returns(returns), Orientation(orientation))
    case = replace(
        case_from(
            data,
            names,
            [resource, *listed(inputs)],
            listed(outputs),
            listed(restrictions),
            options,
            preparation,
            group,
        ),
        institution=tidy(institution),
        process_number=tidy(process_number),
    )
    office: list[Rule] = [
        *(
            kind(each if isinstance(each, str) else operator.index(each))
            for kind, each in ((Maximum, maximum), (Minimum, minimum))
            if each is not None
        ),
        *reserves_from(reserve, group),
        *([Cut(posts=operator.index(withdraw), limit=limit_of(withdraw_limit))] if withdraw else []),
    ]
    rules = Rules((*case.rules.items, *office), operator.index(amount), options, TieBasis(tie_basis))
    case = replace(case, rules=rules, published=as_headed(case.table, listed(publish)))
    if summed := summed_periods_question(case):
        logging.getLogger(__name__).warning(summed)
    allocation = result.allocate(case)
    if chosen := listed(choose):
        allocation = decide_in_order(allocation, chosen)
    return result_of(allocation)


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
        case_from(data, names, listed(inputs), listed(outputs), listed(restrictions), options, preparation)
    )
    return pd.Series(scores, name="score")


def ranges(
    data: pd.DataFrame,
    *,
    inputs: Sequence[str],
    outputs: Sequence[str],
    names: str | None = None,
    restrictions: Sequence[str] = (),
    scaling: str = "max",
    **preparation: Unpack[Preparation],
) -> pd.DataFrame:
    """A row for each unit: lowest, highest, always_ahead. Raises `Refusal` where ranges do not apply."""
    options = ModelOptions(Scaling(scaling))
    model = starting_model(
        case_from(data, names, listed(inputs), listed(outputs), listed(restrictions), options, preparation)
    )
    if reason := load_ranges.why_no_ranges(model):
        raise Refusal(Fault(reason))
    return pd.DataFrame([vars(each) for each in load_ranges.ranges(model).values()], index=list(model.units))


def verify(path: str | os.PathLike[str]) -> Verification:
    """Check an exported workbook against the case that it carries. Raises `Refusal` if there is none."""
    content = read_file(Path(path))
    return verification.verify(open_source(content, Path(path).name), content)
