"""An allocation: a pure function of a case."""

from collections import defaultdict
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

from solver.allocation.outcomes import Outcome
from solver.allocation.rounds import Round
from solver.allocation.run import Run
from solver.allocation.setup import set_up
from solver.case.case import Case
from solver.case.decisions import Decision, Tie
from solver.checks.advice import advice_on_columns, advice_on_data, advice_on_scores, zero_score_warning
from solver.dea.model import Model


class Status(StrEnum):
    COMPLETE = "complete"
    TIE = "tie"
    LEFTOVER = "leftover"


@dataclass(frozen=True, eq=False)
class Allocation:
    case: Case
    run: Run

    @property
    def model(self) -> Model:
        return self.run.setup.model

    @property
    def units(self) -> tuple[str, ...]:
        return self.model.units

    @cached_property
    def tie(self) -> Tie | None:
        """The tie that the rules lead to, decided or not."""
        if not self.run.rounds or not (last := self.run.rounds[-1]).tied:
            return None
        return Tie(
            tuple(self.units[unit] for unit in last.tied), last.posts_left - len(last.awarded), last.number
        )

    @property
    def decision(self) -> Decision | None:
        """The case's decision, if it answers this very tie."""
        decision = self.case.decision
        return decision if decision and decision.tie == self.tie else None

    @property
    def lapsed_decision(self) -> Decision | None:
        return None if self.decision else self.case.decision

    @property
    def pending_tie(self) -> Tie | None:
        return None if self.decision else self.tie

    @cached_property
    def rounds(self) -> tuple[Round, ...]:
        if not self.decision:
            return self.run.rounds
        *earlier, last = self.run.rounds
        chosen = set(self.decision.chosen)
        settled = {
            unit: Outcome.WON_TIE if self.units[unit] in chosen else Outcome.LOST_TIE for unit in last.tied
        }
        return (*earlier, replace(last, outcomes=last.outcomes | settled))

    @cached_property
    def tie_outcomes(self) -> dict[int, Outcome]:
        return {unit: last.outcomes[unit] for last in self.rounds[-1:] for unit in last.tied}

    @cached_property
    def posts(self) -> tuple[int, ...]:
        settled = self.run.posts_before(len(self.rounds) + 1).tolist()
        return tuple(
            int(count) + (self.tie_outcomes.get(unit) is Outcome.WON_TIE)
            for unit, count in enumerate(settled)
        )

    @cached_property
    def rounds_won(self) -> dict[int, list[Round]]:
        won = defaultdict(list)
        for each in self.rounds:
            for unit in each.awarded:
                won[unit].append(each)
        return dict(won)

    @property
    def remaining(self) -> int:
        return self.case.amount - sum(self.posts)

    @property
    def status(self) -> Status:
        if self.pending_tie:
            return Status.TIE
        return Status.LEFTOVER if self.remaining else Status.COMPLETE

    @cached_property
    def advice(self) -> tuple[str, ...]:
        advice = [*advice_on_columns(self.case), *advice_on_data(self.model)]
        for first in self.rounds[:1]:
            efficient = len(first.outcomes) if first.has_efficient_unit else 0
            advice += advice_on_scores(self.model, self.run.scores(1), efficient)
        return tuple(advice)

    @property
    def warning(self) -> str:
        """The one piece of advice that stands beside the result itself."""
        has_shares = self.rounds and len(self.model.rows.shares)
        return zero_score_warning(self.model, self.run.scores(1)) if has_shares else ""

    def words(self, outcome: Outcome) -> str:
        return outcome.words(self.model.columns[0])


def allocate(case: Case, earlier: Allocation | None = None) -> Allocation:
    """Raises `Refusal`. `earlier` only saves time, when the case differs in nothing that rounds use."""
    if earlier and earlier.case.has_same_rounds_as(case):
        return Allocation(case, earlier.run)
    return Allocation(case, Run(set_up(case)))
