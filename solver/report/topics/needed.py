"""The resource that each unit needs, beside what it has after the allocation."""

import math
from collections.abc import Sequence
from dataclasses import replace

from solver.allocation.result import Allocation
from solver.case.alternatives import NEEDED
from solver.case.nouns import Noun
from solver.errors import Refusal
from solver.evidence.needed import Needs, needs_of
from solver.report.content import Chart, Heading, Listing, Section, Style, Value
from solver.report.topics.units import unit_heading
from solver.text.language import tr

_MOST_BARS_EACH_WAY = 8
# Beyond these decimals a gap is noise, which must neither order the rows nor show as a total.
_DECIMALS = 7


def needed_title(allocation: Allocation) -> str:
    return tr("{resource} needed", resource=allocation.model.columns[0])


def needed_section(allocation: Allocation) -> Section | None:
    if NEEDED not in allocation.case.alternatives:
        return None
    try:
        needs = needs_of(allocation)
    except Refusal as refused:
        return Section(needed_title(allocation), [refused.summary(1)])
    names, gaps = allocation.units, list(map(_without_noise, needs.gaps.tolist()))
    order = sorted(range(len(names)), key=lambda unit: (-gaps[unit], names[unit]))
    chart = _chart(allocation, [(names[unit], gaps[unit]) for unit in order])
    return Section(needed_title(allocation), needs.notes, [_listing(allocation, needs, order)], chart)


def needed_sheet(allocation: Allocation) -> Section | None:
    """A column's name may be no fit name for a sheet."""
    section = needed_section(allocation)
    return section and replace(section, title=tr("Needed"))


def _listing(allocation: Allocation, needs: Needs, order: Sequence[int]) -> Listing:
    noun, setup = allocation.case.noun, allocation.run.setup
    columns = [
        (Heading(needed_title(allocation), Style.ROUNDED), needs.needed),
        (Heading(tr("In post") if noun == Noun() else tr("In place"), Style.ROUNDED), needs.in_post),
        (Heading(tr("Gap"), Style.DIFFERENCE), needs.gaps),
    ]
    if setup.has_sizes:
        columns.append(
            (Heading(tr("Gap in {posts}", posts=noun.many), Style.DIFFERENCE), needs.gaps / setup.sizes)
        )
    rows: list[Sequence[Value]] = [
        (allocation.units[unit], *(_without_noise(float(values[unit])) for _, values in columns))
        for unit in order
    ]
    totals: list[Value] = [_without_noise(math.fsum(values)) for _, values in columns]
    if setup.sizes.min() < setup.sizes.max():
        totals[-1] = None  # posts of different sizes would add up to a shortage or a surplus that is none
    rows.append((tr("Total"), *totals))
    note = tr(
        "A gap above 0 is a shortage. Divided as needed, no unit could do its work with less, at the others' "
        "pace. This changes no award. In DEA: the zero-sum target."
    )
    headings = [unit_heading(allocation), *(heading for heading, _ in columns)]
    return Listing(headings, rows, has_total=True, note=note, unit_column=0)


def _chart(allocation: Allocation, gaps: Sequence[tuple[str, float]]) -> Chart:
    """Of many gaps, which come in order, those at either end are drawn."""
    resource = allocation.model.columns[0]
    title = tr("{resource}: short (+) or over (−)", resource=resource)
    if len(gaps) > 2 * _MOST_BARS_EACH_WAY:
        gaps = [*gaps[:_MOST_BARS_EACH_WAY], *gaps[-_MOST_BARS_EACH_WAY:]]
        title = tr("{resource}: most short (+) and most over (−)", resource=resource)
    names, values = zip(*gaps, strict=True)
    return Chart(title, names, [(tr("Gap"), values)], Style.DIFFERENCE)


def _without_noise(figure: float) -> float:
    return round(figure, _DECIMALS) or 0.0
