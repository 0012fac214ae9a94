"""Gives an allocation as pandas objects."""

import operator
import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile
from pathlib import Path

import pandas as pd

from solver.allocation import result
from solver.allocation.setup import set_up
from solver.api.arguments import listed
from solver.case.decisions import Tie
from solver.case.options import Trials
from solver.case.rules import Reserve
from solver.errors import Refusal, refusal
from solver.evidence import firmness as studies
from solver.evidence import rise
from solver.evidence.corrections import Correction, corrected_case
from solver.evidence.fingerprint import fingerprint
from solver.evidence.proofs import proofs_of
from solver.evidence.reruns import Rerun, rerun
from solver.evidence.turns import later_turns
from solver.reading.source import read_file
from solver.report.export import (
    WORD,
    check_template,
    proof_bytes,
    report_bytes,
    report_kind,
    write_statements,
)
from solver.report.topics.proof.words import proof_words
from solver.report.topics.reasons import find_units
from solver.storage.casefile import case_to_bytes
from solver.storage.writing import is_same_file, write_file
from solver.text.language import quoted, tr


@dataclass(frozen=True, eq=False)
class Firmness:
    chances: pd.DataFrame  # a row for each unit; column n is the share of trials with n posts or more
    variations: pd.DataFrame  # a row for each (change, subject), with each unit's posts; NaN if refused
    _study: studies.FirmnessStudy | None = field(default=None, repr=False)
    _studied: str = field(default="", repr=False)  # the fingerprint of its result


@dataclass(frozen=True, eq=False)
class Result:
    """`status` is "complete", "tie" (then `tie` says who) or "leftover"."""

    status: str
    posts: "pd.Series[int]"
    remaining: int
    rounds: pd.DataFrame  # a row for each candidate: round, unit, awarded, rule; with reserves, group
    tie: Tie | None
    _allocation: result.Allocation = field(repr=False)
    _rerun: Rerun = field(repr=False)  # for a tried figure, it goes on past a tie that stops the allocation

    @property
    def notes(self) -> list[str]:
        """What deserves a second look before anyone relies on the result, as in the window."""
        return list(map(str, self._allocation.advice))  # plain text, without the cell that some advice knows

    @property
    def spent(self) -> float:
        """The sizes of the posts handed out add up to this. A post that awaits a decision does not count."""
        return float(self._rerun.run.setup.cost(self._rerun.posts))

    @property
    def withdrawn(self) -> "pd.Series[int]":
        return pd.Series(self._rerun.by_name(self._rerun.withdrawn, self._allocation.names), name="withdrawn")

    @property
    def withdrawals(self) -> pd.DataFrame:
        """Each candidate has a row: round, unit, withdrawn, rule."""
        rows = [
            (round_.number, self._allocation.units[unit], outcome.is_loss, outcome.value)
            for round_ in self._rerun.all_rounds
            if round_.is_withdrawal
            for unit, outcome in round_.outcomes.items()
        ]
        return pd.DataFrame(rows, columns=["round", "unit", "withdrawn", "rule"])

    @property
    def divisors(self) -> "pd.Series[float]":
        """A weight applies to a figure once that is divided by its column's divisor."""
        model = self._allocation.model
        return pd.Series(model.divisors.tolist(), index=list(model.columns), name="divisor")

    def proof(self, unit: str) -> pd.DataFrame:
        """Each round that scored the unit has a row, with a `mix` or `weights`, and the same in `words`."""
        rows = [
            (
                *(each.round.number, each.round.is_withdrawal, each.is_candidate, each.certificate.score),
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
        """Find the rise of all its workload that gives the unit one more post: 0.531 for 53.1%."""
        return rise.rise_to_win(self._allocation, self._unit(unit))

    def extra_posts(self, unit: str) -> int | None:
        """Find how many more posts there would have to be for the unit to get one more."""
        place = self._unit(unit)
        turn = later_turns(self._allocation, {place}).by_unit.get(place)
        return turn.extra_posts if turn else None

    def try_figure(self, unit: str, column: str, value: float) -> "Result":
        """Allocate again with that one figure changed. This result stays as it is."""
        case = corrected_case(self._allocation.case, [Correction(unit, column, value)])
        again = rerun(self._allocation, set_up(case))
        followed = takewhile(lambda each: each.tie not in again.drawn, again.run.decisions)
        return result_of(result.allocate(replace(case, decisions=tuple(followed))), again)

    def firmness(self, percent: float = 2, trials: int = 500) -> Firmness:
        """Run the case again with slightly different workload, and with each choice made otherwise."""
        case = replace(self._allocation.case, trials=Trials(float(percent), operator.index(trials)))
        found, names = studies.firmness(result.allocate(case, self._allocation)), self._allocation.names
        chances = pd.DataFrame([dict(enumerate(found.chances[name], start=1)) for name in names], names)
        outcomes = {(each.change.value, str(each.subject)): each.outcome for each in found.variations}
        posts = [
            {} if isinstance(each, Refusal) else each.by_name(each.posts, names) for each in outcomes.values()
        ]
        index = pd.MultiIndex.from_tuples(list(outcomes), names=["change", "subject"])
        variations = pd.DataFrame(posts, index, self.posts.index)
        return Firmness(chances.fillna(0.0), variations, found, fingerprint(self._allocation))

    def write_report(
        self,
        path: str | os.PathLike[str],
        firmness: Firmness | None = None,
        *,
        template: str | os.PathLike[str] | None = None,
    ) -> None:
        """Write a report, as the name ends: .xlsx or .pdf with this result's own study, or .docx."""
        form = None if template is None else _template_for(Path(path), Path(template))
        allocation, study = self._allocation, firmness._study if firmness else None
        if firmness and study:
            if firmness._studied != fingerprint(allocation):
                raise ValueError("that study of firmness was made for another result")
            allocation = result.allocate(replace(allocation.case, trials=study.trials), allocation)
        write_file(Path(path), report_bytes(allocation, report_kind(Path(path)), study, form))

    def write_proof(self, path: str | os.PathLike[str], unit: str) -> None:
        """Write a workbook with the unit's proof for every round."""
        write_file(Path(path), proof_bytes(self._allocation, self._unit(unit)))

    def write_statements(self, path: str | os.PathLike[str], units: Sequence[str] = ()) -> None:
        """Write these units' statements, or all: in one file if the name ends in .pdf, else in a folder."""
        names = [self._allocation.units[self._unit(each)] for each in listed(units)]
        write_statements(self._allocation, names or list(self.posts.index), Path(path))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a case file that the window and the command line open."""
        write_file(Path(path), case_to_bytes(self._allocation.case))

    def _unit(self, name: str) -> int:
        return find_units(self._allocation, [str(name)])[0]


def _template_for(report: Path, template: Path) -> bytes:
    if report_kind(report) != WORD:
        raise ValueError("a template is for a report whose name ends in .docx")
    if is_same_file(report, template):
        problem = tr("The report would overwrite its template, {name}.", name=quoted(template.name))
        raise refusal(problem, tr("Choose another name."))
    check_template(content := read_file(template), template.name)
    return content


def result_of(allocation: result.Allocation, again: Rerun | None = None) -> Result:
    again = again or Rerun(allocation.run)
    rows = [
        (round_.number, again.units[unit], outcome.is_award, outcome.value, round_.group)
        for round_ in again.all_rounds
        if not round_.is_withdrawal
        for unit, outcome in round_.outcomes.items()
    ]
    rounds = pd.DataFrame(rows, columns=["round", "unit", "awarded", "rule", "group"])
    return Result(
        status=again.status.value,
        posts=pd.Series(again.by_name(again.posts, allocation.names), name="posts"),
        remaining=again.remaining,
        rounds=rounds if allocation.case.rules.of(Reserve) else rounds.drop(columns="group"),
        tie=allocation.pending_tie,
        _allocation=allocation,
        _rerun=again,
    )
