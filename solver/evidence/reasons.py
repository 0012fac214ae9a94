"""Why a unit got what it got, in plain words."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.dea.efficiency import TOLERANCE, format_score
from solver.dea.shortcuts.scores import score_one
from solver.evidence.increase import workload_increase
from solver.text.language import format_list, format_number, format_percent, tr, trn

NEAR_MISS = 0.001
# More points than this cannot be told apart on a chart.
_MOST_POINTS = 200


@dataclass(frozen=True)
class Reason:
    sentences: tuple[str, ...]
    closest_round: int | None = None  # this and the rest are for a unit that won no round
    score: float | None = None
    peers: tuple[int, ...] = ()
    increase: float | None = None


def is_near_miss(played: Round, unit: int, score: float) -> bool:
    return unit not in played.outcomes and score >= played.top_score - NEAR_MISS


class Reasons:
    def __init__(self, allocation: Allocation) -> None:
        self._allocation = allocation
        self._run = allocation.run
        # A unit that wins nothing never loses ground, as only the others' resources grow. So it comes
        # closest in the last round, or in one whose top score is lower than any that follows.
        self._closing_rounds: list[Round] = []
        for each in reversed(allocation.rounds):
            if not self._closing_rounds or each.top_score < self._closing_rounds[-1].top_score:
                self._closing_rounds.append(each)

    def for_unit(self, unit: int) -> Reason:
        allocation, setup = self._allocation, self._run.setup
        noun, posts = allocation.case.noun, allocation.posts[unit]
        sentences = [tr("Receives {posts}.", posts=noun.count(posts)) if posts else tr("Receives nothing.")]
        if minimum := int(setup.minimum[unit]):
            sentences.append(tr("Its guaranteed minimum is {posts}.", posts=noun.count(minimum)))
        sentences += self._wins(unit)
        if posts >= setup.maximum[unit]:
            return Reason((*sentences, tr("It is at its maximum, which takes it out of the comparison.")))
        if not allocation.rounds:
            return Reason((*sentences, tr("Nothing was left to hand out in rounds.")))
        sentences += self._last_round(unit)
        if unit in allocation.rounds_won:
            return Reason(tuple(sentences))
        if unit in (last := allocation.rounds[-1]).outcomes:
            return Reason(tuple(sentences), last.number, float(self._run.scores(last.number).values[unit]))
        return self._never_a_candidate(unit, sentences)

    def featured_round(self, unit: int) -> int:
        """The round that says most about the unit: its first win, or else its closest."""
        won = self._allocation.rounds_won.get(unit)
        return won[0].number if won else self._closest_round(unit).number

    def output_parts(self, unit: int) -> dict[str, float]:
        """Each output's part of the unit's weighted workload, under its best weights in that round."""
        model = self._allocation.model
        weights = self._run.scores(self.featured_round(unit)).weights[unit, : len(model.columns)]
        weighted = (weights * model.data[unit] / model.divisors)[model.input_count :]
        if weighted.sum() < TOLERANCE:
            return {}
        return dict(zip(model.output_names, (weighted / weighted.sum()).tolist(), strict=True))

    def history(self, unit: int) -> dict[int, float]:
        """The unit's score by round while it is compared; in a very long run, for evenly spaced rounds."""
        count = len(self._allocation.rounds)
        numbers = np.unique(np.linspace(1, count, min(count, _MOST_POINTS)).round()).astype(int).tolist()
        scores = {number: score_one(self._run.programme(number), unit) for number in numbers}
        return {number: score for number, score in scores.items() if not math.isnan(score)}

    def _wins(self, unit: int) -> Iterator[str]:
        won = self._allocation.rounds_won.get(unit, [])
        for outcome, rounds in groupby(won, key=lambda each: each.outcomes[unit]):
            numbers = [str(each.number) for each in rounds]
            yield trn(
                "It was a candidate and won in round {rounds}. Rule: {rule}.",
                "It was a candidate and won in rounds {rounds}. Rule: {rule}.",
                len(numbers),
                rounds=format_list(numbers, most=40),
                rule=self._allocation.words(outcome),
            )

    def _last_round(self, unit: int) -> Iterator[str]:
        last = self._allocation.rounds[-1]
        outcome = last.outcomes.get(unit)
        if outcome and not outcome.is_award:
            yield tr(
                "It was a candidate in round {number}, with {candidates} candidates for {posts}. {rule}.",
                number=last.number,
                candidates=format_number(len(last.outcomes)),
                posts=self._allocation.case.noun.count(last.posts_left),
                rule=self._allocation.words(outcome),
            )
        elif not outcome and unit in self._allocation.rounds_won:
            score = float(self._run.scores(last.number).values[unit])
            yield tr(
                "In the last round its load was {score}, and it was no candidate.", score=format_score(score)
            )
            if is_near_miss(last, unit, score):
                yield _near_miss_words()

    def _closest_round(self, unit: int) -> Round:
        return min(self._closing_rounds, key=lambda r: r.top_score - self._run.scores(r.number).values[unit])

    def _never_a_candidate(self, unit: int, sentences: list[str]) -> Reason:
        closest, model = self._closest_round(unit), self._allocation.model
        scores = self._run.scores(closest.number)
        score, peers = float(scores.values[unit]), tuple(scores.peers_of(unit))
        if not model.has_output[unit]:
            return Reason((*sentences, tr("It has no workload at all, so its load is 0 in every round.")))
        sentences.append(
            tr(
                "It came closest in round {number}, with a load of {score} where {top} was needed.",
                number=closest.number,
                score=format_score(score),
                top=format_score(closest.top_score),
            )
        )
        if is_near_miss(closest, unit, score):
            sentences.append(_near_miss_words())
        if peers:
            names = format_list(sorted(model.units[peer] for peer in peers))
            sentences.append(tr("It was measured against {units}.", units=names))
        increase = workload_increase(self._run, closest, unit, score)
        if increase is None:
            sentences.append(tr("Under these restrictions, more of the same workload would not have helped."))
        else:
            more = format_percent(increase, 1)
            sentences.append(
                tr("{more} more of all its workload would have made it a candidate there.", more=more)
            )
        if increase is not None and abs(closest.top_score / score - 1 - increase) > 2 * NEAR_MISS:
            sentences.append(
                tr("That allows for the scaling and the model, under which its load would not rise in step.")
            )
        return Reason(tuple(sentences), closest.number, score, peers, increase)


def _near_miss_words() -> str:
    return tr("This is a near miss, within 0.1%: a small error in the data could change it.")
