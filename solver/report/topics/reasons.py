"""Why each unit got what it got."""

from dataclasses import replace

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.evidence.reasons import Reasons
from solver.progress import checkpoint
from solver.report.content import Heading, History, Listing, Section, Style
from solver.report.topics.decisions import round_name
from solver.report.topics.method import choice_sentence
from solver.report.topics.units import unit_heading
from solver.text.language import format_percent, quoted, tr


def reasons_section(allocation: Allocation) -> Section:
    return Section(tr("Reasons"), listings=[reasons_listing(allocation)])


def unit_section(allocation: Allocation, unit: int) -> Section:
    reasons = Reasons(allocation)
    section = Section(allocation.units[unit], reasons.for_unit(unit).sentences)
    if not (played := reasons.featured_round(unit)):
        return section
    won, scores = (
        frozenset(each.number for each in allocation.rounds_won.get(unit, [])),
        reasons.history(unit),
    )
    weights, peers = reasons.weighing(unit, played)
    parts = _parts_listing(allocation, played, unit, weights, reasons.output_parts(unit))
    listings = [_peers_listing(allocation, played, unit, peers), *[parts] * bool(parts.rows)]
    return replace(section, listings=listings, history=History(scores, won) if scores else None)


def absence_sentence(allocation: Allocation) -> str:
    return tr(
        "It takes no part, as it has No or 0 in {column}. Its figures have no effect on the others.",
        column=quoted(allocation.case.eligible_column or ""),
    )


def reasons_listing(allocation: Allocation) -> Listing:
    headings = [
        unit_heading(allocation),
        Heading(tr("Net change") if allocation.withdrawals else allocation.case.noun.heading, Style.NUMBER),
        Heading(tr("Closest round"), Style.NUMBER),
        Heading(tr("Load there"), Style.SCORE),
        Heading(tr("More workload needed"), Style.PERCENT),
        Heading(tr("That load came from")),
        Heading(tr("Explanation")),
    ]
    reasons, rows = Reasons(allocation), []
    for unit, (name, posts) in enumerate(zip(allocation.units, allocation.net, strict=True)):
        checkpoint(unit / len(allocation.units))
        reason = reasons.for_unit(unit)
        parts = reasons.output_parts(unit) if reason.closest_round else {}
        sources = "; ".join(
            f"{output} {format_percent(part, 0)}" for output, part in parts.items() if part > 0.005
        )
        figures = reason.closest_round, reason.score, reason.increase
        rows.append((name, posts, *figures, sources, " ".join(reason.sentences)))
    rows += ((name, 0, None, None, None, "", absence_sentence(allocation)) for name in allocation.absent)
    return Listing(headings, rows)


def _peers_listing(allocation: Allocation, played: Round, unit: int, peers: list[int]) -> Listing:
    """The unit's figures for each unit of the resource, beside those of the units it was measured against."""
    model, resource = allocation.model, allocation.run.programme_for(played, unit).resource
    shown = [each for each in (unit, *peers) if resource[each] > 0]
    columns = [[resource[each], *(model.data[each, 1:] / resource[each])] for each in shown]
    columns.append([resource.mean(), *(model.data[:, 1:].sum(axis=0) / (resource.sum() or 1))])
    headings = [Heading(model.units[each], Style.ROUNDED) for each in shown]
    labels = [model.columns[0], *(f"{name} ÷ {model.columns[0]}" for name in model.columns[1:])]
    title = tr("{round}: beside those that it was measured against", round=round_name(played))
    return Listing(
        [Heading(""), *headings, Heading(tr("Mean of all"), Style.ROUNDED)],
        list(zip(labels, *(map(float, column) for column in columns), strict=True)),
        title=title if peers else tr("{round}: its figures", round=round_name(played)),
    )


def _parts_listing(
    allocation: Allocation, played: Round, unit: int, weights: list[float], parts: dict[str, float]
) -> Listing:
    model = allocation.model
    scaled = (model.data[unit] / model.divisors).tolist()
    headings = [
        Heading(tr("Workload")),
        Heading(tr("Weight"), Style.ROUNDED),
        Heading(tr("× its figure, scaled"), Style.ROUNDED, choice_sentence(model.options.scaling)),
        Heading(tr("Part of its load"), Style.PERCENT),
    ]
    return Listing(
        headings,
        [
            (name, weights[column], scaled[column], part)
            for column, (name, part) in enumerate(parts.items(), model.input_count)
        ],
        title=tr("{round}: the weights that favour it most", round=round_name(played)),
        note=tr(
            "A rule that one column counts more than another is about the weights. A part is a weight times "
            "the unit's own figure, so a column can count more and still give the smaller part."
        ),
    )
