"""Why each unit got what it got."""

from dataclasses import replace

from solver.allocation.result import Allocation
from solver.evidence.reasons import Reasons
from solver.progress import checkpoint
from solver.report.content import Heading, History, Listing, Section, Style
from solver.report.topics.method import choice_sentence
from solver.report.topics.units import unit_heading
from solver.text.language import format_percent, tr


def reasons_section(allocation: Allocation) -> Section:
    return Section(tr("Reasons"), listings=[reasons_listing(allocation)])


def unit_section(allocation: Allocation, unit: int) -> Section:
    reasons = Reasons(allocation)
    section = Section(allocation.units[unit], reasons.for_unit(unit).sentences)
    if not allocation.rounds:
        return section
    won = frozenset(each.number for each in allocation.rounds_won.get(unit, []))
    listings = [peers_listing(allocation, reasons, unit), parts_listing(allocation, reasons, unit)]
    return replace(
        section,
        listings=[each for each in listings if each.rows],
        history=History(reasons.history(unit), won),
    )


def reasons_listing(allocation: Allocation) -> Listing:
    headings = [
        unit_heading(allocation),
        Heading(allocation.case.noun.heading, Style.NUMBER),
        Heading(tr("Closest round"), Style.NUMBER),
        Heading(tr("Load there"), Style.SCORE),
        Heading(tr("More workload needed"), Style.PERCENT),
        Heading(tr("That load came from")),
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


def peers_listing(allocation: Allocation, reasons: Reasons, unit: int) -> Listing:
    """The unit's figures for each unit of the resource, beside those of the units it was measured against."""
    model, number = allocation.model, reasons.featured_round(unit)
    resource, peers = allocation.run.programme(number).resource, allocation.run.scores(number).peers_of(unit)
    shown = [each for each in (unit, *peers) if resource[each] > 0]
    columns = [[resource[each], *(model.data[each, 1:] / resource[each])] for each in shown]
    columns.append([resource.mean(), *(model.data[:, 1:].sum(axis=0) / (resource.sum() or 1))])
    headings = [Heading(model.units[each], Style.ROUNDED) for each in shown]
    labels = [model.columns[0], *(f"{name} ÷ {model.columns[0]}" for name in model.columns[1:])]
    title = tr("Beside those that it was measured against, in round {number}", number=number)
    return Listing(
        [Heading(""), *headings, Heading(tr("Mean of all"), Style.ROUNDED)],
        list(zip(labels, *(map(float, column) for column in columns), strict=True)),
        title=title if peers else tr("Its figures in round {number}", number=number),
    )


def parts_listing(allocation: Allocation, reasons: Reasons, unit: int) -> Listing:
    model, number = allocation.model, reasons.featured_round(unit)
    weights = allocation.run.scores(number).weights[unit].tolist()
    scaled = (model.data[unit] / model.divisors).tolist()
    headings = [
        Heading(tr("Workload")),
        Heading(tr("Weight"), Style.ROUNDED),
        Heading(tr("× its figure, scaled"), Style.ROUNDED, choice_sentence(model.options.scaling)),
        Heading(tr("Part of its load"), Style.PERCENT),
    ]
    parts = enumerate(reasons.output_parts(unit).items(), start=model.input_count)
    return Listing(
        headings,
        [(name, weights[column], scaled[column], part) for column, (name, part) in parts],
        title=tr("The weights that favour it most in round {number}", number=number),
        note=tr(
            "A rule that one column counts more than another is about the weights. A part is a weight times "
            "the unit's own figure, so a column can count more and still give the smaller part."
        ),
    )
