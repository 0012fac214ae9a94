"""The Python interface. The names in `__all__` are public, and keep working in later releases."""

import operator
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, Unpack

import pandas as pd

from solver.allocation import result
from solver.allocation.ties import decide_in_order
from solver.api.arguments import (
    Preparation,
    RecordList,
    case_from,
    limit_of,
    listed,
    log_warnings,
    request_from,
    reserves_from,
    rules_of,
    signatories_from,
)
from solver.api.results import Firmness, Result, result_of
from solver.case.decisions import Tie, TieBasis
from solver.case.options import Orientation, Returns, Scaling
from solver.case.rules import Budget, EarlierYears, Grouping, Maximum, Minimum, PostSize
from solver.case.table import tidy
from solver.errors import Fault, Refusal
from solver.evidence import ranges as load_ranges
from solver.evidence.inverted import composite_scores, inversion_notices, inverted_scores
from solver.evidence.scoring import starting_model, starting_scores
from solver.evidence.targets import TargetFinder, omission_notices, why_no_targets
from solver.reading.preparing.summed_periods import summed_periods_question
from solver.reading.source import open_source, read_file
from solver.report import verification
from solver.report.verification import Verification
from solver.request.model import RuleChanges, Titles

__all__ = [
    "Fault",
    "Firmness",
    "RecordList",
    "Refusal",
    "Result",
    "Targets",
    "Tie",
    "Verification",
    "allocate",
    "inverted",
    "ranges",
    "score",
    "targets",
    "verify",
]


class Targets(NamedTuple):
    """Each table has a row for each unit. In `benchmarks`, each benchmark has a column of factors."""

    benchmarks: pd.DataFrame
    slacks: pd.DataFrame
    targets: pd.DataFrame


def allocate(
    data: pd.DataFrame,
    *,
    resource: str,
    amount: int | None = None,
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
    post_size: str | float | None = None,
    budget: float | None = None,
    earlier: str | None = None,
    institution: str = "",
    process_number: str = "",
    logo: str | os.PathLike[str] | None = None,
    signatories: Sequence[str] | Mapping[str, str] = (),
    publish: Sequence[str] = (),
    **preparation: Unpack[Preparation],
) -> Result:
    """Hand out the posts. Raises `Refusal` for bad data, and `ValueError` for an unknown option."""
    if amount is None and budget is None:
        raise TypeError("allocate() needs an amount, a budget or both")
    office = rules_of(
        {
            Grouping: group,
            Maximum: limit_of(maximum),
            Minimum: limit_of(minimum),
            PostSize: post_size if post_size is None or isinstance(post_size, str) else float(post_size),
            Budget: None if budget is None else float(budget),
            EarlierYears: earlier,
        }
    )
    rules = RuleChanges(
        tuple(office),
        Scaling(scaling),
        Returns(returns),
        Orientation(orientation),
        amount=None if amount is None else operator.index(amount),
        tie_basis=TieBasis(tie_basis),
        reserves=reserves_from(reserve),
        withdraw=operator.index(withdraw) if withdraw else None,
        withdraw_limit=limit_of(withdraw_limit) if withdraw else None,
    )
    inputs = [resource, *listed(inputs)]
    request = request_from(data, names, inputs, outputs, restrictions, rules, **preparation)
    titles = Titles(institution=tidy(institution), process_number=tidy(process_number))
    request = replace(
        request, logo=None if logo is None else Path(logo), signatories=signatories_from(signatories)
    )
    case = case_from(replace(request, only_scores=False, titles=titles, published=listed(publish)))
    if summed := summed_periods_question(case):
        log_warnings([str(summed)])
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
    """Score each unit, from 0 to 1. Raises as `allocate` does."""
    rules = RuleChanges((), Scaling(scaling), Returns(returns), Orientation(orientation))
    request = request_from(data, names, listed(inputs), outputs, restrictions, rules, **preparation)
    scores, _ = starting_scores(case_from(request))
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
    """Give each unit a row: lowest, highest, always_ahead. Raises `Refusal` where ranges do not apply."""
    rules = RuleChanges(scaling=Scaling(scaling))
    request = request_from(data, names, listed(inputs), outputs, restrictions, rules, **preparation)
    model = starting_model(case_from(request))
    if reason := load_ranges.why_no_ranges(model):
        raise Refusal(Fault(reason))
    return pd.DataFrame([vars(each) for each in load_ranges.ranges(model).values()], index=list(model.units))


def targets(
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
) -> Targets:
    """Give each unit's benchmarks, slacks and targets. Raises `Refusal` where they do not apply."""
    rules = RuleChanges((), Scaling(scaling), Returns(returns), Orientation(orientation))
    request = request_from(data, names, listed(inputs), outputs, restrictions, rules, **preparation)
    model = starting_model(case_from(request))
    if reason := why_no_targets(model):
        raise Refusal(Fault(reason))
    found = TargetFinder(model).of_all()
    log_warnings(omission_notices(model, found))
    benchmarks = pd.DataFrame([each.benchmarks for each in found.values()], index=list(found))
    return Targets(
        benchmarks.fillna(0.0).sort_index(axis="columns"),
        pd.DataFrame([each.slacks for each in found.values()], index=list(found)),
        pd.DataFrame([each.targets for each in found.values()], index=list(found)),
    )


def inverted(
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
) -> pd.DataFrame:
    """Give each unit a row: score, inverted, composite. Restrictions bind only the score."""
    rules = RuleChanges((), Scaling(scaling), Returns(returns), Orientation(orientation))
    request = request_from(data, names, listed(inputs), outputs, restrictions, rules, **preparation)
    case = case_from(request)
    model = starting_model(case)
    scores, _ = starting_scores(case, model)
    log_warnings(inversion_notices(model))
    table = pd.DataFrame({"score": scores}).assign(inverted=inverted_scores(model))
    return table.assign(composite=composite_scores(table["score"].to_numpy(), table["inverted"].to_numpy()))


def verify(path: str | os.PathLike[str]) -> Verification:
    """Check an exported workbook against the case that it carries. Raises `Refusal` if there is none."""
    content = read_file(Path(path))
    return verification.verify(open_source(content, Path(path).name), content)
