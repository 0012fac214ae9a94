"""The allocation beside other methods."""

import math
from collections.abc import Sequence

from solver.allocation.result import Allocation
from solver.evidence.comparison import Distribution, compare
from solver.report.content import Chart, Heading, Listing, Section, Style, Value
from solver.report.topics.units import posts_chart, unit_heading
from solver.text.language import format_list, tr


def comparison_section(allocation: Allocation) -> Section | None:
    if not allocation.case.alternatives:
        return None
    distributions = compare(allocation)
    tables = [comparison_listing(allocation, distributions), outcome_listing(distributions)]
    chart = comparison_chart(allocation, distributions)
    return Section(tr("Comparison"), [], tables, chart)


def comparison_note() -> str:
    return tr("The higher the lowest and the mean load, the more evenly the workload is spread.")


def comparison_listing(allocation: Allocation, distributions: Sequence[Distribution]) -> Listing:
    own, *others = (each for each in distributions if each.posts)
    headings = [unit_heading(allocation), Heading(own.label, Style.ROUNDED)]
    columns: list[Sequence[Value]] = [(*allocation.units, tr("Total")), (*own.posts, sum(own.posts))]
    for other in others:
        sign, title = (-1, tr("Now minus then")) if other.is_earlier else (1, tr("Difference"))
        differences = [sign * (theirs - ours) for theirs, ours in zip(other.posts, own.posts, strict=True)]
        headings += [Heading(other.label, Style.ROUNDED), Heading(title, Style.DIFFERENCE)]
        columns += [(*other.posts, math.fsum(other.posts)), (*differences, math.fsum(differences))]
    if any(each.tied for each in distributions):
        ties = ([each.label for each in distributions if unit in each.tied] for unit in range(len(own.posts)))
        headings.append(Heading(tr("In a tie under")))
        columns.append((*map(format_list, ties), None))
    explanation = tr("A difference is what the other method gives, less what this allocation gives.")
    note = "" if all(each.is_earlier for each in distributions[1:]) else explanation
    return Listing(headings, list(zip(*columns, strict=True)), has_total=True, note=note, unit_column=0)


def outcome_listing(distributions: Sequence[Distribution]) -> Listing:
    headings = [
        Heading(tr("Method")),
        Heading(tr("Lowest load"), Style.SCORE),
        Heading(tr("Mean load"), Style.SCORE),
        Heading(tr("Note")),
    ]
    rows = [(each.label, each.lowest_score, each.mean_score, " ".join(each.notes)) for each in distributions]
    return Listing(headings, rows, title=tr("The load that each method would leave"), note=comparison_note())


def comparison_chart(allocation: Allocation, distributions: Sequence[Distribution]) -> Chart:
    return posts_chart(allocation, [(each.label, each.posts) for each in distributions if each.posts])
