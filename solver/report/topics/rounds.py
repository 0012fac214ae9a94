"""Each round's candidates, and what became of them."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.dea.efficiency import format_score
from solver.evidence.reasons import is_near_miss
from solver.progress import checkpoint
from solver.report.content import Heading, Listing, Section, Strong, Style, Value
from solver.report.topics.units import round_headings
from solver.text.language import format_list, format_number, tr, trn


def rounds_section(allocation: Allocation, names_in_a_row: int) -> Section | None:
    if allocation.withdrawals and not any(allocation.posts) and not allocation.rounds:
        return None
    paragraphs = []
    if fallbacks := [str(each.number) for each in allocation.rounds if not each.has_efficient_unit]:
        text = tr(
            "Rounds in which no unit reached 100%, and the highest load made the candidates: {rounds}.",
            rounds=format_list(fallbacks),
        )
        paragraphs.append(text)
    return Section(tr("Rounds"), paragraphs, [awards_listing(allocation, names_in_a_row)])


def _round_sentences(allocation: Allocation, round_: Round) -> Iterator[str]:
    yield trn(
        "Round {number} of {total}: {posts} to hand out, {n} candidate.",
        "Round {number} of {total}: {posts} to hand out, {n} candidates.",
        len(round_.outcomes),
        number=format_number(round_.number),
        total=format_number(len(allocation.rounds)),
        posts=allocation.case.noun.count(round_.posts_left),
    )
    if round_.group is not None:
        yield tr("They are reserved for {group}, whose units alone are compared.", group=round_.group)
    left = allocation.case.noun.count(round_.posts_left - len(round_.awarded))
    yield tr("Left after it: {posts}.", posts=left)
    if not round_.has_efficient_unit:
        top = format_score(round_.top_score)
        yield tr(
            "No unit reaches 100%, so the candidates are those with the highest load, {score}.", score=top
        )


def round_listing(allocation: Allocation, round_: Round) -> Listing:
    run = allocation.run
    scores = run.scores(round_.number).values.tolist()
    resources = run.programme(round_.number).resource.tolist()
    places = {u: i for i, u in enumerate(round_.outcomes)}
    words = {outcome: allocation.describe(outcome) for outcome in RoundOutcome}
    near_miss, at_maximum = tr("No candidate, by a near miss"), tr("At its maximum")

    def row(unit: int) -> Sequence[Value]:
        name, score = allocation.units[unit], scores[unit]
        if outcome := round_.outcomes.get(unit):
            return Strong(name), resources[unit], score, int(outcome.is_award), words[outcome]
        if math.isnan(score):
            return name, resources[unit], None, None, at_maximum
        note = near_miss if is_near_miss(round_, unit, score) else None
        return name, resources[unit], score, None, note

    members = np.flatnonzero(run.setup.members(round_.group)).tolist()

    def rank(unit: int) -> tuple[int, float]:
        return places.get(unit, len(places)), 1 if math.isnan(scores[unit]) else -scores[unit]

    headings = round_headings(allocation, tr("Load"))
    rows = [row(unit) for unit in sorted(members, key=rank)]
    return Listing(headings, rows, title=" ".join(_round_sentences(allocation, round_)), unit_column=0)


def awards_listing(allocation: Allocation, names_in_a_row: int) -> Listing:
    """Candidates that share an outcome in a round stand in one row."""
    headings = [
        Heading(tr("Round"), Style.NUMBER),
        Heading(tr("To hand out"), Style.NUMBER),
        Heading(tr("Candidates")),
        Heading(tr("Load"), Style.SCORE),
        Heading(allocation.case.noun.heading, Style.NUMBER),
        Heading(tr("Rule")),
    ]
    minimums = enumerate(allocation.run.minimums.tolist())
    rows: list[Sequence[Value]] = [
        (None, None, allocation.units[unit], None, count, allocation.describe(RoundOutcome.MINIMUM))
        for unit, count in minimums
        if count
    ]
    for round_ in allocation.rounds:
        checkpoint()
        for outcome, equals in groupby(round_.outcomes, key=round_.outcomes.__getitem__):
            names, words = [allocation.units[unit] for unit in equals], allocation.describe(outcome)
            for start in range(0, len(names), names_in_a_row):
                some = names[start : start + names_in_a_row]
                listed, posts = format_list(some, most=None), len(some) if outcome.is_award else 0
                rows.append((round_.number, round_.posts_left, listed, round_.top_score, posts, words))
    if allocation.run.setup.reserves:
        groups: dict[Value, str] = {
            each.number: each.group or tr("Open to all") for each in allocation.rounds
        }
        headings.append(Heading(tr("Reserved for")))
        rows = [(*row, groups.get(row[0])) for row in rows]
    return Listing(headings, rows)
