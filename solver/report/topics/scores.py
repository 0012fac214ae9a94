"""Every unit's score, round by round."""

from collections.abc import Sequence
from dataclasses import replace

from solver.allocation.result import Allocation
from solver.progress import checkpoint
from solver.report.content import Heading, Listing, Section, Style
from solver.report.topics.loads import legend_sentences, loads_in, round_heading
from solver.report.topics.units import unit_heading
from solver.text.language import tr

# Past this many scores, a report holds those of the first and last rounds alone.
MOST_UNIT_ROUNDS = 200_000
# Past this many rounds, they read better down the page than across; Excel also runs out of columns.
_MOST_ROUNDS_ACROSS = 500
_UNIT_ROUNDS_AT_A_GLANCE, _ROUNDS_AT_A_GLANCE = 20_000, 30


def scores_section(allocation: Allocation) -> Section | None:
    if not allocation.rounds:
        return None
    numbers: Sequence[int] = range(1, len(allocation.rounds) + 1)
    paragraphs = [
        tr("Each unit's load as the round began. A blank means that it was not compared in that round."),
        " ".join(legend_sentences(allocation)),
    ]
    if len(numbers) * len(allocation.units) > MOST_UNIT_ROUNDS:
        numbers = [numbers[0], numbers[-1]]
        paragraphs.append(tr("The run is very large, so only the first and the last round are listed."))
    listing = scores_listing(allocation, numbers)
    if len(numbers) > _MOST_ROUNDS_ACROSS:
        headings = [
            Heading(tr("Round"), Style.NUMBER),
            *(Heading(name, Style.SCORE) for name in allocation.units),
        ]
        listing = Listing(headings, list(zip(numbers, *(row[1:] for row in listing.rows), strict=True)))
    return Section(tr("Scores"), paragraphs, [listing])


def scores_listing(allocation: Allocation, numbers: Sequence[int]) -> Listing:
    """A unit that has reached its maximum has no score."""
    columns = []
    for done, number in enumerate(numbers):
        checkpoint(done / len(numbers))
        columns.append(loads_in(allocation, allocation.rounds[number - 1]))
    headings = [Heading(tr("Round {number}", number=number), Style.SCORE) for number in numbers]
    return Listing([unit_heading(allocation), *headings], list(zip(allocation.units, *columns, strict=True)))


def scores_around(allocation: Allocation, number: int) -> Listing:
    """The window shows as many rounds around this one as can be scored in a moment, and marks those won."""
    count = min(max(_UNIT_ROUNDS_AT_A_GLANCE // len(allocation.units), 2), _ROUNDS_AT_A_GLANCE)
    first = max(1, min(number - count // 2, len(allocation.rounds) - count + 1))
    shown = allocation.rounds[first - 1 : first - 1 + count]
    listing = scores_listing(allocation, [each.number for each in shown])
    headings = [listing.headings[0], *map(round_heading, shown)]
    note = " ".join(legend_sentences(allocation))
    if len(shown) < len(allocation.rounds):
        note += " " + tr("Go to another round to see those around it.")
    return replace(listing, headings=headings, note=note, unit_column=0)
