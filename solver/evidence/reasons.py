"""Why a unit got what it got, in plain words."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

import numpy as np

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.case.table import sort_key
from solver.dea.efficiency import TOLERANCE, format_score
from solver.dea.shortcuts.scores import score_one
from solver.evidence.increase import workload_increase
from solver.evidence.losses import loss_sentences, lowered_score, peers_sentence
from solver.evidence.order import known_next_in_line
from solver.text.language import format_list, format_number, format_signed, marked, tr, trn

NEAR_MISS = 0.001
_NEAR_MISS_WORDS = marked("This is a near miss, within 0.1%: a small error in the data could change it.")
# More points than this cannot be told apart on a chart.
_MOST_POINTS = 200


@dataclass(frozen=True)
class Reason:
    sentences: tuple[str, ...]
    closest_round: int | None = None  # this and the rest are for a unit that won no round
    score: float | None = None
    peers: tuple[int, ...] = ()


def is_near_miss(round_: Round, unit: int, score: float) -> bool:
    return unit not in round_.outcomes and score >= round_.top_score - NEAR_MISS


class Reasons:
    def __init__(self, allocation: Allocation) -> None:
        self._allocation, self._run = allocation, allocation.run
        # Within one reserve, or the open rounds, a unit that wins nothing never loses ground, as only the
        # others' resources grow. So it comes closest in the last round, or in one whose top score is
        # lower than any that follows.
        self._closing: dict[str | None, list[Round]] = {}
        for each in reversed(allocation.rounds):
            later = self._closing.setdefault(each.group, [])
            if not later or each.top_score < later[-1].top_score:
                later.append(each)

    def for_unit(self, unit: int) -> Reason:
        allocation, setup = self._allocation, self._run.setup
        sentences = [*self._opening(unit), *loss_sentences(allocation, unit), *self._wins(unit)]
        if self._awaits_the_tie(unit):
            sentences.insert(1, tr("That may change once the tie is decided."))
        if allocation.posts[unit] >= setup.maximum[unit]:
            return Reason((*sentences, tr("It is at its maximum, which takes it out of the comparison.")))
        if not (last_rounds := self._last_rounds(unit)):
            return Reason((*sentences, *self._why_never_compared(), *self._stopped_by_budget(unit)))
        sentences += self._other_reserves(unit)
        for last in last_rounds:
            sentences += self._passed_over(unit, last)
        ending = tuple(self._stopped_by_budget(unit))
        if unit in allocation.rounds_won:
            return Reason((*sentences, *self._after_its_wins(unit, last_rounds[-1]), *ending))
        if missed := next((each for each in reversed(last_rounds) if unit in each.outcomes), None):
            return Reason(
                (*sentences, *ending), missed.number, float(self._run.scores(missed.number).values[unit])
            )
        reason = self._never_a_candidate(unit)
        return replace(reason, sentences=(*sentences, *reason.sentences, *ending))

    def increase(self, unit: int) -> float | None:
        """Finds the rise that would make a unit that was never a candidate into one, in its closest round."""
        reason = self.for_unit(unit)
        if reason.closest_round is None or reason.score is None:
            return None
        closest = self._allocation.rounds[reason.closest_round - 1]
        return None if unit in closest.outcomes else workload_increase(self._run, closest, unit, reason.score)

    def featured_round(self, unit: int) -> Round | None:
        """A unit's first win says most about it; failing that, its first loss, or else its closest round."""
        allocation = self._allocation
        if rounds := allocation.rounds_won.get(unit) or allocation.rounds_lost.get(unit):
            return rounds[0]
        return self.closest_round(unit) or next(iter(allocation.withdrawals[-1:]), None)

    def closest_round(self, unit: int) -> Round | None:
        closing = (each for key in self._phases(unit) for each in self._closing.get(key, []))
        gaps = {each.number: each.top_score - self._run.scores(each.number).values[unit] for each in closing}
        number = min(
            (n for n, gap in gaps.items() if not math.isnan(gap)), key=gaps.__getitem__, default=None
        )
        return None if number is None else self._allocation.rounds[number - 1]

    def weighing(self, unit: int, round_: Round) -> tuple[list[float], list[int]]:
        if not round_.is_withdrawal:
            scores = self._run.scores(round_.number)
            return scores.weights[unit].tolist(), scores.peers_of(unit)
        _, weights, peers = lowered_score(self._run, round_, unit)
        return weights, peers

    def output_parts(self, unit: int) -> dict[str, float]:
        """They belong to the load that the unit's reason gives, or else to its featured round."""
        closest = self.for_unit(unit).closest_round
        round_ = self._allocation.rounds[closest - 1] if closest else self.featured_round(unit)
        return self.output_parts_in(unit, round_) if round_ else {}

    def output_parts_in(self, unit: int, round_: Round) -> dict[str, float]:
        model = self._allocation.model
        weights = self.weighing(unit, round_)[0][: len(model.columns)]
        weighted = (weights * model.data[unit] / model.divisors)[model.input_count :]
        if weighted.sum() < TOLERANCE:
            return {}
        return dict(zip(model.output_names, (weighted / weighted.sum()).tolist(), strict=True))

    def history(self, unit: int) -> dict[int, float]:
        """Gives the unit's score in each round that compares it; in a long run, in evenly spaced ones."""
        own = [each.number for each in self._allocation.rounds if each.group in self._phases(unit)]
        places = np.unique(np.linspace(0, len(own) - 1, min(len(own), _MOST_POINTS)).round()).astype(int)
        scores = {own[place]: score_one(self._run.programme(own[place]), unit) for place in places}
        return {number: score for number, score in scores.items() if not math.isnan(score)}

    def _phases(self, unit: int) -> list[str | None]:
        """A unit competes in the open rounds, and in its group's reserve."""
        groups = self._run.setup.groups
        return [None, groups[unit]] if groups else [None]

    def _last_rounds(self, unit: int) -> list[Round]:
        return [self._closing[key][0] for key in reversed(self._phases(unit)) if key in self._closing]

    def _awaits_the_tie(self, unit: int) -> bool:
        """A tie in the open rounds is for the last posts, so it reaches only the tied units."""
        tie = self._allocation.pending_tie
        return bool(tie and (self._run.stops_before_open_rounds or self._allocation.units[unit] in tie.units))

    def _opening(self, unit: int) -> Iterator[str]:
        allocation = self._allocation
        count, posts, lost = allocation.case.noun.count, allocation.posts[unit], allocation.withdrawn[unit]
        if lost and posts:
            net = format_signed(posts - lost) if posts != lost else "0"
            yield tr(
                "Gives up {lost} and receives {posts}: a net change of {net}.",
                lost=count(lost),
                posts=count(posts),
                net=net,
            )
        elif lost:
            yield tr("Gives up {posts}.", posts=count(lost))
        elif allocation.case.rules.hands_out:
            yield tr("Receives {posts}.", posts=count(posts)) if posts else tr("Receives nothing.")
        if minimum := int(self._run.minimums[unit]):
            yield tr("Its guaranteed minimum is {posts}.", posts=count(minimum))
            if minimum == posts and allocation.rounds:
                yield tr("It won nothing beyond that.")

    def _other_reserves(self, unit: int) -> Iterator[str]:
        if groups := [group for group in self._closing if group not in self._phases(unit)]:
            yield tr(
                "It had no part in the rounds reserved for {groups}.",
                groups=format_list(sorted(filter(None, groups), key=sort_key)),
            )

    def _why_never_compared(self) -> Iterator[str]:
        if self._allocation.pending_tie:
            yield tr("It has had no part in a round so far.")
        elif self._allocation.rounds:
            yield tr("Everything handed out in rounds was reserved for other groups.")
        elif self._allocation.case.rules.hands_out or not self._allocation.withdrawals:
            yield tr("Nothing was left to hand out in rounds.")

    def _wins(self, unit: int) -> Iterator[str]:
        won = self._allocation.rounds_won.get(unit, [])
        for (outcome, group), rounds in groupby(won, key=lambda each: (each.outcomes[unit], each.group)):
            numbers = [str(each.number) for each in rounds]
            yield trn(
                "It was a candidate and won in round {rounds}. Rule: {rule}.",
                "It was a candidate and won in rounds {rounds}. Rule: {rule}.",
                len(numbers),
                rounds=format_list(numbers, most=40) + reserve_words(group),
                rule=self._allocation.describe(outcome),
            )

    def _passed_over(self, unit: int, last: Round) -> Iterator[str]:
        if (outcome := last.outcomes.get(unit)) and not outcome.is_award:
            yield tr(
                "It was a candidate in round {number}, with {candidates} candidates for {posts}. {rule}.",
                number=str(last.number) + reserve_words(last.group),
                candidates=format_number(len(last.outcomes)),
                posts=self._allocation.case.noun.count(last.posts_left),
                rule=self._allocation.describe(outcome),
            )

    @cached_property
    def _left_unpaid(self) -> dict[int, int]:
        """Ranks the units that are next in line, where it is the budget and not the amount that ran out."""
        allocation, budget = self._allocation, self._run.setup.budget
        if not budget or budget.amount == allocation.amount:
            return {}
        waiting = known_next_in_line(allocation)
        return {each.unit: each.rank for each in waiting if each.outcome is not RoundOutcome.TIED}

    def _stopped_by_budget(self, unit: int) -> Iterator[str]:
        allocation, setup = self._allocation, self._run.setup
        if not setup.budget or unit not in self._left_unpaid:
            return
        yield tr("It is on the waiting list: the budget ran out before its turn.")
        if allocation.pending_tie or setup.exact_size(unit) > setup.budget.total - allocation.exact_spent:
            return
        if self._left_unpaid[unit] == allocation.amount + 1:
            yield tr(
                "What is left would cover its own cost, but it has equals in the queue, and the "
                "budget must hold whoever wins their tie."
            )
        else:
            yield tr("What is left would cover its own cost, but nothing cheaper jumps the queue.")

    def _after_its_wins(self, unit: int, last: Round) -> Iterator[str]:
        if unit not in last.outcomes:
            score = float(self._run.scores(last.number).values[unit])
            yield tr(
                "In its last round its load was {score}, and it was no candidate.", score=format_score(score)
            )
            if is_near_miss(last, unit, score):
                yield tr(_NEAR_MISS_WORDS)

    def _never_a_candidate(self, unit: int) -> Reason:
        closest, model = self.closest_round(unit), self._allocation.model
        if not closest or not model.has_output[unit]:
            return Reason((tr("It has no workload at all, so its load is 0 in every round."),))
        scores = self._run.scores(closest.number)
        score, peers = float(scores.values[unit]), tuple(scores.peers_of(unit))
        sentences = [
            tr(
                "It came closest in round {number}, with a load of {score} where {top} was needed.",
                number=str(closest.number) + reserve_words(closest.group),
                score=format_score(score),
                top=format_score(closest.top_score),
            )
        ]
        if is_near_miss(closest, unit, score):
            sentences.append(tr(_NEAR_MISS_WORDS))
        if peers:
            sentences.append(peers_sentence(self._allocation, peers))
        return Reason(tuple(sentences), closest.number, score, peers)


def reserve_words(group: str | None) -> str:
    return "" if group is None else " " + tr("(reserved for {group})", group=group)
