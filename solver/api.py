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
from solver.allocation.ties import decide_in_order
from solver.case.case import Case
from solver.case.columns import with_roles
from solver.case.decisions import Tie, TieBasis
from solver.case.options import ModelOptions, Orientation, Returns, Scaling, Trials
from solver.case.restriction_text import parse_restrictions
from solver.case.rules import Cut, Eligibility, Grouping, Limit
from solver.case.steps import Join, Overrules, Repeated, Steps
from solver.case.table import tidy
from solver.errors import Fault, Refusal
from solver.evidence import ranges as load_ranges
from solver.evidence import rise
from solver.evidence.corrections import Correction, corrected
from solver.evidence.firmness import firmness
from solver.evidence.proofs import proofs_of
from solver.evidence.scoring import starting_model, starting_scores
from solver.reading import frames
from solver.reading.preparing.replay import new_case
from solver.reading.requests import (
    operands_of,
    parse_calculations,
    parse_only,
    parse_reserves,
    with_calculations,
)
from solver.reading.source import open_source, read_file
from solver.report import verification
from solver.report.export import proof_bytes, report_bytes, report_kind, write_statements
from solver.report.topics.proof.words import proof_words
from solver.report.topics.reasons import find_units
from solver.report.verification import Verification
from solver.storage.casefile import case_to_bytes
from solver.storage.writing import write_file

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


@dataclass(frozen=True, eq=False)
class Firmness:
    chances: pd.DataFrame  # a row for each unit; column n is the share of trials with n posts or more
    variations: pd.DataFrame  # a row for each (change, subject), with each unit's posts; NaN if refused


@dataclass(frozen=True, eq=False)
class Result:
    """`status` is "complete", "tie" (then `tie` says who) or "leftover"."""

    status: str
    posts: "pd.Series[int]"
    remaining: int
    rounds: pd.DataFrame  # a row for each candidate: round, unit, awarded, rule; with reserves, group
    tie: Tie | None
    _allocation: result.Allocation = field(repr=False)

    @property
    def withdrawn(self) -> "pd.Series[int]":
        return pd.Series(self._allocation.by_name(self._allocation.withdrawn), name="withdrawn")

    @property
    def withdrawals(self) -> pd.DataFrame:
        """A row for each candidate: round, unit, withdrawn, rule."""
        rows = [
            (played.number, self._allocation.units[unit], outcome.is_loss, outcome.value)
            for played in self._allocation.withdrawals
            for unit, outcome in played.outcomes.items()
        ]
        return pd.DataFrame(rows, columns=["round", "unit", "withdrawn", "rule"])

    def proof(self, unit: str) -> pd.DataFrame:
        """A row for each round that scored the unit. It has a `mix` or `weights`, and says so in `words`."""
        rows = [
            (
                *(each.played.number, each.played.is_withdrawal, each.is_candidate, each.certificate.score),
                *(
                    (each.named_mix, None, None)
                    if each.is_by_mix
                    else (None, each.named_weights, each.free_term)
                ),
                proof_words(each),
            )
            for each in proofs_of(self._allocation, self._unit(unit))
        ]
        columns = ["round", "withdrawal", "candidate", "score", "mix", "weights", "free_term", "words"]
        return pd.DataFrame(rows, columns=columns)

    def rise_to_win(self, unit: str) -> float | None:
        """The rise of all its workload that gives it one more post: 0.531 for 53.1%."""
        return rise.rise_to_win(self._allocation, self._unit(unit))

    def extra_posts(self, unit: str) -> int | None:
        """How many more there would have to be for it to get one more."""
        return rise.extra_posts(self._allocation, {self._unit(unit)}).get(self._unit(unit))

    def try_figure(self, unit: str, column: str, value: float) -> "Result":
        """The result with that one figure changed. This one stays as it is."""
        return _result(corrected(self._allocation, [Correction(unit, column, value)]))

    def firmness(self, percent: float = 2, trials: int = 500) -> Firmness:
        """Run the case again with slightly different workload, and with each choice made otherwise."""
        case = replace(self._allocation.case, trials=Trials(float(percent), operator.index(trials)))
        found = firmness(result.allocate(case, self._allocation))
        chances = pd.DataFrame(found.chances, index=list(self._allocation.units)).reindex(self.posts.index)
        outcomes = {(each.change.value, str(each.subject)): each.outcome for each in found.variations}
        posts = [{} if isinstance(each, Refusal) else each.by_name(each.posts) for each in outcomes.values()]
        index = pd.MultiIndex.from_tuples(list(outcomes), names=["change", "subject"])
        return Firmness(
            chances.fillna(0.0).rename(columns=lambda place: place + 1),
            pd.DataFrame(posts, index, self.posts.index),
        )

    def write_report(self, path: str | os.PathLike[str]) -> None:
        """Write the workbook or the PDF, as the name ends in .xlsx or .pdf."""
        write_file(Path(path), report_bytes(self._allocation, report_kind(Path(path))))

    def write_proof(self, path: str | os.PathLike[str], unit: str) -> None:
        """Write a workbook with the unit's proof for every round."""
        write_file(Path(path), proof_bytes(self._allocation, self._unit(unit)))

    def write_statements(self, path: str | os.PathLike[str], units: Sequence[str] = ()) -> None:
        """Write a page for each unit, by default for all: in one file if the name ends in .pdf, else in a
        folder.
        """
        names = [self._allocation.units[self._unit(each)] for each in _listed(units)]
        write_statements(self._allocation, names or list(self.posts.index), Path(path))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a case file that the window and the command line open."""
        write_file(Path(path), case_to_bytes(self._allocation.case))

    def _unit(self, name: str) -> int:
        return find_units(self._allocation, [str(name)])[0]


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
            group,
        ),
        amount=operator.index(amount),
        tie_basis=TieBasis(tie_basis),
        minimum=_limit(minimum),
        maximum=_limit(maximum),
        grouping=None if group is None else Grouping(group),
        reserves=parse_reserves(
            _equations(
                {str(name): n for name, n in reserve.items()} if isinstance(reserve, pd.Series) else reserve
            ),
            group,
        ),
        cut=Cut(operator.index(withdraw), _limit(withdraw_limit)) if withdraw else None,
        institution=tidy(institution),
        process_number=tidy(process_number),
    )
    allocation = result.allocate(case)
    if chosen := _listed(choose):
        allocation = decide_in_order(allocation, chosen)
    return _result(allocation)


def _result(allocation: result.Allocation) -> Result:
    rows = [
        (played.number, allocation.units[unit], outcome.is_award, outcome.value, played.group)
        for played in allocation.rounds
        for unit, outcome in played.outcomes.items()
    ]
    rounds = pd.DataFrame(rows, columns=["round", "unit", "awarded", "rule", "group"])
    return Result(
        status=allocation.status.value,
        posts=pd.Series(allocation.by_name(allocation.posts), name="posts"),
        remaining=allocation.remaining,
        rounds=rounds if allocation.case.reserves else rounds.drop(columns="group"),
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
        _case(data, names, _listed(inputs), _listed(outputs), _listed(restrictions), options, preparation)
    )
    if reason := load_ranges.why_no_ranges(model):
        raise Refusal(Fault(reason))
    return pd.DataFrame([vars(each) for each in load_ranges.ranges(model).values()], index=list(model.units))


def verify(path: str | os.PathLike[str]) -> Verification:
    """Check an exported workbook against the case that it carries. Raises `Refusal` if there is none."""
    return verification.verify(open_source(read_file(Path(path)), Path(path).name))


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
    chosen, calculations = parse_only(_equations(only)), parse_calculations(_equations(derive))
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
        Overrules(leave_out=tuple(_listed(leave_out)), dashes_are_zero=dashes is not None),
        chosen,
        None if repeated is None else Repeated(repeated),
        tuple(Join(read(other, header if header in other.columns else None)) for other in others),
    )
    case, _ = new_case(frames.without_units(raw, steps.overrules.leave_out), steps)
    eligibility = None if eligible is None else Eligibility(eligible)
    return replace(case, table=with_calculations(case.table, calculations), eligibility=eligibility)


def _equations(given: Sequence[str] | Mapping[str, object]) -> list[str]:
    """{"Year": [2025, 2026]} stands for "Year=2025" and "Year=2026"."""
    if not isinstance(given, Mapping):
        return _listed(given)
    lists = {name: each if isinstance(each, Iterable) else [each] for name, each in given.items()}
    return [f"[{name}]={value}" for name, values in lists.items() for value in _listed(values)]
