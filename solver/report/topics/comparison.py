"""The allocation beside other methods."""

import math
from collections.abc import Sequence
from dataclasses import replace

from solver.allocation.result import Allocation
from solver.case.alternatives import NEEDED
from solver.evidence.comparison import Distribution, Movement, compare, counts_withdrawals
from solver.report.content import Chart, Heading, Listing, Section, Style, Value
from solver.report.topics.units import posts_chart, unit_heading
from solver.text.language import format_list, tr

_MOST_FORMER_BARS = 8


def comparison_section(allocation: Allocation) -> Section | None:
    """The zero-sum target has a topic of its own."""
    if not (alternatives := [each for each in allocation.case.alternatives if each != NEEDED]):
        return None
    distributions = compare(allocation, alternatives)
    tables = [comparison_listing(allocation, distributions), outcome_listing(distributions)]
    chart = comparison_chart(allocation, distributions)
    return Section(tr("Comparison"), [], tables, chart)


def comparison_listing(allocation: Allocation, distributions: Sequence[Distribution]) -> Listing:
    """A unit of a pinned result keeps its row, though it no longer takes part."""
    own, *others = (each for each in distributions if each.posts)
    names = list(dict.fromkeys([*allocation.units, *(name for each in others for name in each.former)]))
    headings = [unit_heading(allocation)]
    columns: list[Sequence[Value]] = [(*names, tr("Total"))]

    def add(title: str, figures: Sequence[float], style: Style = Style.ROUNDED) -> None:
        headings.append(Heading(title, style))
        columns.append((*figures, math.fsum(figures)))

    def add_method(distribution: Distribution, with_withdrawals: bool) -> list[Movement]:
        by_name, label = distribution.movements(allocation), distribution.label
        movements = [by_name.get(name, Movement()) for name in names]
        add(label, [each.posts for each in movements])
        if with_withdrawals:
            add(tr("{method}: taken away", method=label), [each.withdrawn for each in movements])
        return movements

    is_net = any(counts_withdrawals(allocation, each) for each in others)
    ours = add_method(own, is_net)
    for other in others:
        theirs = add_method(other, counts_withdrawals(allocation, other))
        sign, title = (-1, tr("Now minus then")) if other.is_earlier else (1, tr("Difference"))
        add(title, [sign * (a.net - b.net) for a, b in zip(theirs, ours, strict=True)], Style.DIFFERENCE)
    if any(each.tied for each in distributions):
        ties = ([each.label for each in distributions if unit in each.tied] for unit in range(len(names)))
        headings.append(Heading(tr("In a tie under")))
        columns.append((*map(format_list, ties), None))
    notes = []
    if not all(each.is_earlier for each in distributions[1:]):
        notes.append(tr("A difference is what the other method gives, less what this allocation gives."))
    if is_net:
        notes.append(tr("“Now minus then” counts what is taken away as well as what is handed out."))
    rows = list(zip(*columns, strict=True))
    return Listing(headings, rows, has_total=True, note=" ".join(notes), unit_column=0)


def outcome_listing(distributions: Sequence[Distribution]) -> Listing:
    headings = [
        Heading(tr("Method")),
        Heading(tr("Lowest load"), Style.SCORE),
        Heading(tr("Mean load"), Style.SCORE),
        Heading(tr("Note")),
    ]
    rows = [(each.label, each.lowest_score, each.mean_score, " ".join(each.notes)) for each in distributions]
    note = tr("The higher the lowest and the mean load, the more evenly the workload is spread.")
    return Listing(headings, rows, title=tr("The load that each method would leave"), note=note)


def comparison_chart(allocation: Allocation, distributions: Sequence[Distribution]) -> Chart:
    """Units that no longer take part come last."""
    shown = [each for each in distributions if each.posts]
    is_net = any(counts_withdrawals(allocation, each) for each in shown)

    def bars(distribution: Distribution, names: Sequence[str]) -> list[float]:
        by_name = distribution.movements(allocation)
        movements = (by_name.get(name, Movement()) for name in names)
        return [each.net if is_net else each.posts for each in movements]

    chart = posts_chart(allocation, [(each.label, bars(each, allocation.units)) for each in shown])
    former = sorted((-abs(moved.net), name) for each in shown for name, moved in each.former.items())
    names = [*chart.categories, *dict.fromkeys(name for _, name in former[:_MOST_FORMER_BARS])]
    chart = replace(chart, categories=names, series=[(each.label, bars(each, names)) for each in shown])
    if not is_net:
        return chart
    title = tr("Net change") if set(allocation.units) <= set(names) else tr("The largest net changes")
    return replace(chart, title=title, style=Style.DIFFERENCE)
