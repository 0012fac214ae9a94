"""The result at a glance: the winners first, then the rest, and who would get one more post."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation
from solver.case.table import sort_key
from solver.evidence.loads import affordable_rounds
from solver.report.content import (
    Heading,
    Link,
    Listing,
    SortableText,
    Strong,
    Style,
    Subheading,
    Subtotal,
    Value,
)
from solver.report.topics.groups import group_totals
from solver.report.topics.loads import LoadColumn, legend_sentences, line_columns, round_columns
from solver.report.topics.order import next_post_sentence
from solver.report.topics.units import change_figures, load_heading, load_tip, unit_heading
from solver.text.language import capitalised, format_number, tr

# More would not fit beside the data.
_MOST_COLUMNS_OF_LOADS = 4
_COLUMNS_IN_A_LINE = 2  # a line and its last load are about this wide


class Standings(NamedTuple):
    listing: Listing  # its note is the legend
    next_post: str


def standings(allocation: Allocation) -> Standings:
    return Standings(standings_listing(allocation), next_post_sentence(allocation))


def standings_listing(allocation: Allocation) -> Listing:
    columns = _load_columns(allocation)
    no_loads = [None] * len(columns)

    def row(unit: int) -> Sequence[Value]:
        name, net = allocation.units[unit], allocation.net[unit]
        loads = (each.cells[unit] for each in columns)
        change = _change(allocation, [unit])
        return Strong(name) if net else name, net, change, *loads, _why(allocation, unit)

    parts = {title: list(map(row, units)) for title, units in _parts(allocation, columns).items()}
    parts[tr("Not taking part")] = [
        (name, 0, None, *no_loads, Link(tr("Why not?") + " ›")) for name in allocation.absent
    ]
    parts[tr("Totals by {column}", column=allocation.case.rules.group_column)] = [
        (
            Subtotal(each.name or tr("No group")),
            each.posts - each.withdrawn,
            _change(allocation, each.units),
            *no_loads,
            allocation.case.units_called.count(len(each.units)),
        )
        for each in group_totals(allocation)
    ]
    rows: list[Sequence[Value]] = []
    for title, part in parts.items():
        if part and (rows or allocation.withdrawals or title != tr("Receive")):
            rows.append((Subheading(title), None, None, *no_loads, None))
        rows += part
    headings = [
        unit_heading(allocation),
        Heading(tr("Net change") if allocation.withdrawals else allocation.case.noun.heading, Style.POSTS),
        Heading(allocation.model.columns[0], Style.NUMBER),
        *(each.heading for each in columns),
        Heading("", tip=tr("In short")),
    ]
    legend = list(legend_sentences(allocation))
    if legend and all(each.heading.style is Style.ROUND for each in columns):  # then no heading says so
        legend.insert(0, tr("Loads as each round began."))
    return Listing(headings, rows, note=" ".join(legend), unit_column=0)


def _load_columns(allocation: Allocation) -> list[LoadColumn]:
    """Where posts are taken away, the loads at the start come first, as they say who gives."""
    start = [_start_column(allocation)] if allocation.withdrawals else []
    room = _MOST_COLUMNS_OF_LOADS - len(start)
    if len(allocation.rounds) > min(room, affordable_rounds(allocation)):
        lines = line_columns(allocation)
        return lines if len(lines) * _COLUMNS_IN_A_LINE > room else [*start, *lines]
    columns = round_columns(allocation)
    if start or allocation.run.setup.reserves or not 0 < len(columns) < room:
        return [*start, *columns]
    return _led_by_a_bar(columns)


def _start_column(allocation: Allocation) -> LoadColumn:
    """It has a bar only where no rounds need the room."""
    heading = load_heading(tr("Load at the start"))
    if allocation.rounds:
        heading = Heading(tr("Starting\nload"), Style.ROUND, load_tip())
    return LoadColumn(heading, allocation.run.first_scores.values.tolist())


def _led_by_a_bar(columns: Sequence[LoadColumn]) -> list[LoadColumn]:
    """The bar shows the first round, and its heading reads on into the rounds' numbers."""
    bars = [SortableText.of("", load) if isinstance(load, float) else None for load in columns[0].cells]
    numbered = (
        LoadColumn(heading._replace(text=str(number)), cells)
        for number, (heading, cells) in enumerate(columns, start=1)
    )
    return [LoadColumn(Heading(tr("Load in round"), Style.BAR, load_tip()), bars), *numbered]


def _parts(allocation: Allocation, columns: Sequence[LoadColumn]) -> dict[str, list[int]]:
    """Units that nothing changes for stand in the order of their last load."""
    net = allocation.net

    def rank(unit: int) -> tuple[int, float, tuple[bool, float, str]]:
        cell = columns[-1].cells[unit] if columns and not net[unit] else None
        load = cell.value if isinstance(cell, SortableText) else cell or 0
        return -abs(net[unit]), -round(load, 7), sort_key(allocation.units[unit])

    ranked = sorted(range(len(net)), key=rank)
    waiting = {unit for unit, outcome in allocation.tie_outcomes.items() if outcome is RoundOutcome.TIED}
    settled = [unit for unit in ranked if unit not in waiting]
    if allocation.run.stops_before_open_rounds:
        unchanged = tr("Nothing so far")
    else:
        unchanged = tr("No change") if allocation.withdrawals else tr("Nothing this time")
    return {
        tr("Tied, awaiting a decision"): [unit for unit in ranked if unit in waiting],
        tr("Receive"): [unit for unit in settled if net[unit] > 0],
        tr("Give up"): [unit for unit in settled if net[unit] < 0],
        unchanged: [unit for unit in settled if not net[unit]],
    }


def _change(allocation: Allocation, units: Sequence[int]) -> SortableText:
    before, *_, after = change_figures(allocation, units)
    return SortableText.of(" → ".join(dict.fromkeys(map(format_number, (before, after)))), before)


def _why(allocation: Allocation, unit: int) -> Link:
    """The link says what the loads cannot, if there is any such thing."""
    is_left_out = (
        allocation.case.rules.hands_out and not allocation.posts[unit] and not allocation.withdrawn[unit]
    )
    question = tr("Why not?") if is_left_out and unit not in allocation.tie_outcomes else tr("Why?")
    return Link((capitalised("; ".join(_remarks(allocation, unit))) or question) + " ›")


def _remarks(allocation: Allocation, unit: int) -> Iterator[str]:
    posts, lost = allocation.posts[unit], allocation.withdrawn[unit]
    if lost and posts:
        yield tr("gave {lost}, received {posts}", lost=lost, posts=posts)
    if least := allocation.run.minimums[unit]:
        yield tr("{count} as a minimum", count=format_number(least))
    if reserved := allocation.won_in_reserves[unit]:
        yield tr("{count} in a reserve", count=format_number(reserved))
    if (outcome := allocation.tie_outcomes.get(unit)) and outcome is not RoundOutcome.TIED:
        words = allocation.describe(outcome)
        yield words[:1].lower() + words[1:]
    if posts >= allocation.run.setup.maximum[unit]:
        yield tr("at its maximum")
