"""The posts taken away, withdrawal by withdrawal."""

from collections.abc import Sequence

import numpy as np

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.evidence.losses import lowered_score
from solver.progress import checkpoint
from solver.report.content import Heading, Listing, Section, Strong, Style, Value
from solver.report.topics.units import round_headings
from solver.text.language import format_number, marked, tr, trn

# Each unit needs a programme of its own, so a long table lists those nearest to giving.
_MOST_SCORED = 300
_LOAD_TITLE = marked("Load with one fewer")


def withdrawals_section(allocation: Allocation) -> Section | None:
    if not allocation.withdrawals:
        return None
    headings = [
        Heading(tr("Withdrawal"), Style.NUMBER),
        Heading(tr("To take away"), Style.NUMBER),
        Heading(tr("Candidates")),
        Heading(tr(_LOAD_TITLE), Style.SCORE),
        Heading(allocation.case.noun.heading, Style.DIFFERENCE),
        Heading(tr("Rule")),
    ]
    rows = [
        (
            each.number,
            each.posts_left,
            allocation.units[unit],
            each.top_score,
            -1 if outcome.is_loss else 0,
            allocation.describe(outcome),
        )
        for each in allocation.withdrawals
        for unit, outcome in each.outcomes.items()
    ]
    return Section(tr("Withdrawals"), listings=[Listing(headings, rows)])


def withdrawal_listing(allocation: Allocation, round_: Round) -> Listing:
    run = allocation.run
    can_give = run.givers_in(round_.number)
    resources = allocation.model.resource - run.setup.added(run.withdrawn_before(round_.number))
    lightest = [
        unit for unit in np.argsort(run.first_scores.values, kind="stable").tolist() if can_give[unit]
    ]
    scores = {}
    for unit in dict.fromkeys([*round_.outcomes, *lightest[:_MOST_SCORED]]):
        checkpoint()
        scores[unit] = lowered_score(run, round_, unit)[0]

    def row(unit: int) -> Sequence[Value]:
        name, resource = allocation.units[unit], float(resources[unit])
        if outcome := round_.outcomes.get(unit):
            change = -1 if outcome.is_loss else 0
            return Strong(name), resource, scores[unit], change, allocation.describe(outcome)
        return name, resource, scores.get(unit), None, None if can_give[unit] else tr("Cannot give any more")

    is_whole = len(lightest) <= _MOST_SCORED
    units = [
        *sorted(scores, key=lambda u: (u not in round_.outcomes, scores[u])),
        *np.flatnonzero(~can_give & is_whole).tolist(),
    ]
    headings = round_headings(allocation, tr(_LOAD_TITLE))
    title = trn(
        "Withdrawal {number} of {total}: {posts} to take away, {n} candidate.",
        "Withdrawal {number} of {total}: {posts} to take away, {n} candidates.",
        len(round_.outcomes),
        number=format_number(round_.number),
        total=format_number(len(allocation.withdrawals)),
        posts=allocation.case.noun.count(round_.posts_left),
    )
    note = (
        "" if is_whole else tr("Only the {count} least loaded at the start are listed.", count=_MOST_SCORED)
    )
    return Listing(headings, list(map(row, units)), title=title, note=note, unit_column=0)
