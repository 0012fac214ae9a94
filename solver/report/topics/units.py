"""How units are headed and charted, in every topic."""

import math
from collections.abc import Sequence

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.case.table import Role
from solver.report.content import Chart, Heading, Style
from solver.text.language import tr

# More bars than this cannot be labelled legibly.
_MOST_BARS = 30


def unit_heading(allocation: Allocation) -> Heading:
    return Heading(allocation.case.table.having(Role.NAME)[0].name)


def load_heading(text: str) -> Heading:
    return Heading(text, Style.LOAD, load_tip())


def load_tip() -> str:
    return tr("Workload for the resources at hand; 100% marks the most loaded. In DEA: the efficiency score.")


def round_headings(allocation: Allocation, load: str) -> list[Heading]:
    """A round and a withdrawal are listed alike, but for the title of the `load`."""
    return [
        unit_heading(allocation),
        Heading(allocation.model.columns[0], Style.NUMBER),
        load_heading(load),
        Heading(allocation.case.noun.heading, Style.POSTS),
        Heading(tr("Rule, for each candidate")),
    ]


def change_headings(allocation: Allocation) -> list[Heading]:
    """The headings are before, what moved, and after. Losses and reserves take room only if in use."""
    resource, reserved = allocation.model.columns[0], []
    if allocation.run.setup.reserves:
        reserved.append(Heading(tr("Of these, won in a reserve"), Style.NUMBER))
    moved = [Heading(allocation.case.noun.heading, Style.NUMBER), *reserved]
    if allocation.withdrawals:
        moved = [
            Heading(tr("Taken away"), Style.NUMBER),
            Heading(tr("Handed out"), Style.NUMBER),
            *reserved,
            Heading(tr("Net change"), Style.DIFFERENCE),
        ]
    before, after = tr("{resource} before", resource=resource), tr("{resource} after", resource=resource)
    return [Heading(before, Style.NUMBER), *moved, Heading(after, Style.NUMBER)]


def change_figures(allocation: Allocation, units: Sequence[int]) -> list[float]:
    """Adds up the figures of `units`, one for each of `change_headings`."""
    moved = [allocation.posts]
    if allocation.run.setup.reserves:
        moved.append(allocation.won_in_reserves)
    if allocation.withdrawals:
        moved = [allocation.withdrawn, *moved, allocation.net]
    columns = (allocation.resource_before, *moved, allocation.resource_after)
    return [math.fsum(column[unit] for unit in units) for column in columns]


def posts_chart(allocation: Allocation, series: Sequence[tuple[str, Sequence[float]]] = ()) -> Chart:
    """Charts the allocation, or several side by side. A long table shows the units that receive most."""
    is_net = bool(allocation.withdrawals) and not series
    series = series or [(tr("Net change") if is_net else allocation.case.noun.heading, allocation.net)]
    units = list(range(len(allocation.units)))
    title = tr("{posts} by unit", posts=allocation.case.noun.heading)
    if len(units) > (most := _MOST_BARS // (1 if len(series) == 1 else 2)):
        largest = [max(map(abs, values)) for values in zip(*(posts for _, posts in series), strict=True)]
        units = sorted(units, key=lambda unit: (-largest[unit], allocation.units[unit]))[:most]
        units = [unit for unit in units if largest[unit] > 0] or units
        title = tr("{posts}: the units that receive most", posts=allocation.case.noun.heading)
    if is_net:
        title = tr("Net change") if len(units) == len(allocation.units) else tr("The largest net changes")
    names = [allocation.units[unit] for unit in units]
    return Chart(
        title,
        names,
        [(label, [posts[unit] for unit in units]) for label, posts in series],
        Style.DIFFERENCE if is_net else Style.ROUNDED,
    )


def earlier_headings(allocation: Allocation, round_: Round) -> list[Heading]:
    """A table of candidates has this column only where earlier years can order them."""
    return (
        [Heading(tr("Won earlier"))]
        if allocation.case.rules.earlier_column and not round_.is_withdrawal
        else []
    )


def earlier_cells(allocation: Allocation, round_: Round, unit: int) -> list[str]:
    answer = tr("Yes") if allocation.run.setup.won_earlier[unit] else tr("No")
    return [answer for _ in earlier_headings(allocation, round_)]
