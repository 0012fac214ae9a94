"""The tables and charts of an allocation."""

import math
from collections.abc import Sequence
from itertools import groupby

from solver.allocation.outcomes import Outcome
from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.allocation.ties import super_efficiencies
from solver.case.table import Role
from solver.evidence.comparison import Distribution
from solver.evidence.order import Place
from solver.evidence.reasons import Reasons, is_near_miss
from solver.progress import checkpoint
from solver.report.content import Chart, Heading, Listing, Style, Value
from solver.text.language import format_list, format_percent, tr

# More bars than this cannot be labelled legibly.
_MOST_BARS = 30


def unit_heading(allocation: Allocation) -> Heading:
    return Heading(allocation.case.table.having(Role.NAME)[0].name)


def allocation_listing(allocation: Allocation) -> Listing:
    setup, resource = allocation.run.setup, allocation.model.columns[0]
    headings = [
        unit_heading(allocation),
        Heading(tr("{resource} before", resource=resource), Style.NUMBER),
        Heading(allocation.case.noun.heading, Style.NUMBER),
        Heading(tr("{resource} after", resource=resource), Style.NUMBER),
        Heading(tr("Note")),
    ]
    at_maximum, before = tr("At its maximum"), setup.model.resource.tolist()
    notes = {
        unit: at_maximum for unit, most in enumerate(setup.maximum.tolist()) if allocation.posts[unit] >= most
    }
    notes |= {unit: allocation.words(outcome) for unit, outcome in allocation.tie_outcomes.items()}
    rows: list[Sequence[Value]] = [
        (name, before[unit], posts, before[unit] + posts, notes.get(unit))
        for unit, (name, posts) in enumerate(zip(allocation.units, allocation.posts, strict=True))
    ]
    total, given = math.fsum(before), sum(allocation.posts)
    return Listing(headings, [*rows, (tr("Total"), total, given, total + given, None)], has_total=True)


def posts_chart(allocation: Allocation, series: Sequence[tuple[str, Sequence[float]]] = ()) -> Chart:
    """The allocation or, side by side, several; in a long table, for the units that receive most."""
    series = series or [(allocation.case.noun.heading, allocation.posts)]
    units, title = (
        list(range(len(allocation.units))),
        tr("{posts} by unit", posts=allocation.case.noun.heading),
    )
    if len(units) > (most := _MOST_BARS // (1 if len(series) == 1 else 2)):
        largest = [max(values) for values in zip(*(posts for _, posts in series), strict=True)]
        units = sorted(units, key=lambda unit: (-largest[unit], allocation.units[unit]))[:most]
        units = [unit for unit in units if largest[unit] > 0] or units
        title = tr("{posts}: the units that receive most", posts=allocation.case.noun.heading)
    names = [allocation.units[unit] for unit in units]
    return Chart(title, names, [(label, [posts[unit] for unit in units]) for label, posts in series])


def round_listing(allocation: Allocation, played: Round) -> Listing:
    """Every unit in one round, from the highest score down."""
    run = allocation.run
    scores, received = run.scores(played.number).values.tolist(), run.posts_before(played.number)
    resources, places = (
        (run.setup.model.resource + received).tolist(),
        {u: i for i, u in enumerate(played.outcomes)},
    )
    words = {outcome: allocation.words(outcome) for outcome in Outcome}
    near_miss, at_maximum = tr("No candidate, by a near miss"), tr("At its maximum")

    def row(unit: int) -> Sequence[Value]:
        name, score = allocation.units[unit], scores[unit]
        if outcome := played.outcomes.get(unit):
            return name, resources[unit], score, int(outcome.is_award), words[outcome]
        if math.isnan(score):
            return name, resources[unit], None, None, at_maximum
        return (
            name,
            resources[unit],
            score,
            None,
            near_miss if is_near_miss(played, unit, score) else None,
        )

    def rank(unit: int) -> tuple[int, float]:
        return places.get(unit, len(places)), 1 if math.isnan(scores[unit]) else -scores[unit]

    headings = [
        unit_heading(allocation),
        Heading(allocation.model.columns[0], Style.NUMBER),
        Heading(tr("Score"), Style.SCORE),
        Heading(allocation.case.noun.heading, Style.DIFFERENCE),
        Heading(tr("Rule, for each candidate")),
    ]
    return Listing(headings, [row(unit) for unit in sorted(range(len(scores)), key=rank)])


def awards_listing(allocation: Allocation, names_in_a_row: int) -> Listing:
    """Each round's candidates, with those who share an outcome in one row."""
    headings = [
        Heading(tr("Round"), Style.NUMBER),
        Heading(tr("To hand out"), Style.NUMBER),
        Heading(tr("Candidates")),
        Heading(tr("Score"), Style.SCORE),
        Heading(allocation.case.noun.heading, Style.NUMBER),
        Heading(tr("Rule")),
    ]
    minimums = enumerate(allocation.run.setup.minimum.tolist())
    rows: list[Sequence[Value]] = [
        (None, None, allocation.units[unit], None, count, allocation.words(Outcome.MINIMUM))
        for unit, count in minimums
        if count
    ]
    for played in allocation.rounds:
        checkpoint()
        for outcome, equals in groupby(played.outcomes, key=played.outcomes.__getitem__):
            names, words = [allocation.units[unit] for unit in equals], allocation.words(outcome)
            for start in range(0, len(names), names_in_a_row):
                some = names[start : start + names_in_a_row]
                listed, posts = format_list(some, most=None), len(some) * outcome.is_award
                rows.append((played.number, played.posts_left, listed, played.top_score, posts, words))
    return Listing(headings, rows)


def scores_listing(allocation: Allocation, numbers: Sequence[int]) -> Listing:
    """Units by rounds. A unit that has reached its maximum has no score."""
    columns = []
    for done, number in enumerate(numbers):
        checkpoint(done / len(numbers))
        columns.append([None if math.isnan(s) else s for s in allocation.run.scores(number).values.tolist()])
    headings = [Heading(tr("Round {number}", number=number), Style.SCORE) for number in numbers]
    return Listing([unit_heading(allocation), *headings], list(zip(allocation.units, *columns, strict=True)))


def order_listing(allocation: Allocation, places: Sequence[Place], title: str = "") -> Listing:
    headings = [
        Heading(tr("Rank"), Style.NUMBER),
        unit_heading(allocation),
        Heading(tr("Round"), Style.NUMBER),
        Heading(tr("Rule")),
    ]
    words = {None: tr("Would be a candidate")} | {outcome: allocation.words(outcome) for outcome in Outcome}
    rows = [(p.rank, allocation.units[p.unit], p.round_number or None, words[p.outcome]) for p in places]
    return Listing(headings, rows, title=title)


def reasons_listing(allocation: Allocation) -> Listing:
    headings = [
        unit_heading(allocation),
        Heading(allocation.case.noun.heading, Style.NUMBER),
        Heading(tr("Closest round"), Style.NUMBER),
        Heading(tr("Score there"), Style.SCORE),
        Heading(tr("More workload needed"), Style.PERCENT),
        Heading(tr("That score came from")),
        Heading(tr("Explanation")),
    ]
    reasons, rows = Reasons(allocation), []
    for unit, (name, posts) in enumerate(zip(allocation.units, allocation.posts, strict=True)):
        checkpoint(unit / len(allocation.units))
        reason = reasons.for_unit(unit)
        parts = reasons.output_parts(unit) if reason.closest_round else {}
        sources = "; ".join(
            f"{output} {format_percent(part, 0)}" for output, part in parts.items() if part > 0.005
        )
        figures = reason.closest_round, reason.score, reason.increase
        rows.append((name, posts, *figures, sources, " ".join(reason.sentences)))
    return Listing(headings, rows)


def parts_listing(reasons: Reasons, unit: int) -> Listing:
    """Only for an allocation that has rounds."""
    title = tr("Under its most favourable weights in round {number}", number=reasons.featured_round(unit))
    headings = [Heading(tr("Output")), Heading(tr("Part of its score"), Style.PERCENT)]
    return Listing(headings, list(reasons.output_parts(unit).items()), title=title)


def tie_listing(allocation: Allocation) -> Listing:
    """The tied units with their data. Only for an allocation that has a tie."""
    model, received = allocation.model, allocation.run.posts_before(len(allocation.rounds))
    headings = [
        unit_heading(allocation),
        *(Heading(name, Style.NUMBER) for name in model.columns),
        Heading(tr("Received before"), Style.NUMBER),
        Heading(tr("Super-efficiency"), Style.PERCENT),
    ]
    rows = [
        (model.units[unit], *model.data[unit].tolist(), float(received[unit]), advice)
        for unit, advice in sorted(
            super_efficiencies(allocation).items(), key=lambda item: model.units[item[0]]
        )
    ]
    return Listing(headings, rows)


def comparison_listing(allocation: Allocation, distributions: Sequence[Distribution]) -> Listing:
    own, *others = (each for each in distributions if each.posts)
    headings = [unit_heading(allocation), Heading(own.label, Style.ROUNDED)]
    columns: list[Sequence[Value]] = [(*allocation.units, tr("Total")), (*own.posts, sum(own.posts))]
    for other in others:
        differences = [theirs - ours for theirs, ours in zip(other.posts, own.posts, strict=True)]
        headings += [Heading(other.label, Style.ROUNDED), Heading(tr("Difference"), Style.DIFFERENCE)]
        columns += [(*other.posts, math.fsum(other.posts)), (*differences, math.fsum(differences))]
    if any(each.tied for each in distributions):
        ties = ([each.label for each in distributions if unit in each.tied] for unit in range(len(own.posts)))
        headings.append(Heading(tr("In a tie under")))
        columns.append((*map(format_list, ties), None))
    return Listing(headings, list(zip(*columns, strict=True)), has_total=True)


def outcome_listing(distributions: Sequence[Distribution]) -> Listing:
    headings = [
        Heading(tr("Method")),
        Heading(tr("Lowest score"), Style.SCORE),
        Heading(tr("Mean score"), Style.SCORE),
        Heading(tr("Note")),
    ]
    rows = [(each.label, each.lowest_score, each.mean_score, " ".join(each.notes)) for each in distributions]
    return Listing(headings, rows, title=tr("The scores that each method would leave"))


def comparison_chart(allocation: Allocation, distributions: Sequence[Distribution]) -> Chart:
    return posts_chart(allocation, [(each.label, each.posts) for each in distributions if each.posts])
