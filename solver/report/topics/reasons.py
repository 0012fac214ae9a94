"""Why each unit got what it got."""

from dataclasses import replace

from solver.allocation.result import Allocation
from solver.evidence.reasons import Reasons
from solver.progress import checkpoint
from solver.report.content import Heading, Listing, Section, Style
from solver.report.topics.units import unit_heading
from solver.text.language import format_percent, tr


def reasons_section(allocation: Allocation) -> Section:
    return Section(tr("Reasons"), listings=[reasons_listing(allocation)])


def unit_section(allocation: Allocation, unit: int) -> Section:
    reasons = Reasons(allocation)
    section = Section(allocation.units[unit], reasons.for_unit(unit).sentences)
    if not allocation.rounds:
        return section
    headings = [Heading(tr("Round"), Style.NUMBER), Heading(tr("Load"), Style.SCORE)]
    history = Listing(headings, list(reasons.history(unit).items()))
    return replace(section, listings=[parts_listing(reasons, unit), history])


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
    headings = [Heading(tr("Workload")), Heading(tr("Part of its score"), Style.PERCENT)]
    return Listing(headings, list(reasons.output_parts(unit).items()), title=title)
