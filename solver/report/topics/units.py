"""How units are headed and charted, in every topic."""

from collections.abc import Sequence

from solver.allocation.result import Allocation
from solver.case.table import Role
from solver.report.content import Chart, Heading, Style
from solver.text.language import tr

# More bars than this cannot be labelled legibly.
_MOST_BARS = 30


def unit_heading(allocation: Allocation) -> Heading:
    return Heading(allocation.case.table.having(Role.NAME)[0].name)


def load_heading(text: str) -> Heading:
    tip = tr("Workload for the resources at hand; 100% marks the most loaded. In DEA: the efficiency score.")
    return Heading(text, Style.LOAD, tip)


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
