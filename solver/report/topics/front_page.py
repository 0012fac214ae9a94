"""The page that a council votes on."""

from collections.abc import Iterator

from solver.allocation.result import Allocation
from solver.errors import Refusal
from solver.evidence.firmness import FirmnessStudy
from solver.evidence.order import next_in_line
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.report.topics.firmness import firmness_sentence
from solver.report.topics.result import result_sentences
from solver.report.topics.units import change_figures, change_headings, unit_heading
from solver.text.language import format_list, format_number, tr

# More would not fit on the page.
_MOST_ROWS, _MOST_WAITING, _MOST_NAMES = 16, 8, 120


def front_page(allocation: Allocation, firmness: FirmnessStudy | None) -> list[Section]:
    return [
        Section(tr("Result"), [" ".join(result_sentences(allocation))], [*_winners(allocation)]),
        Section(tr("Waiting list"), [_waiting_list(allocation)]),
        Section(tr("How firm?"), [_how_firm(allocation, firmness), *filter(None, [allocation.size_advice])]),
    ]


def _winners(allocation: Allocation) -> Iterator[Listing]:
    names, net = allocation.units, allocation.net
    units = [unit for unit in range(len(names)) if allocation.posts[unit] or allocation.withdrawn[unit]]
    units.sort(key=lambda unit: (-net[unit], names[unit]))
    if len(units) > _MOST_ROWS:
        yield _by_number(allocation, units)
    elif units:
        before, lost, won = allocation.model.resource.tolist(), allocation.withdrawn, allocation.posts
        rows: list[list[Value]] = [
            [names[unit], *change_figures(allocation, before[unit], lost[unit], won[unit])] for unit in units
        ]
        yield Listing([unit_heading(allocation), *change_headings(allocation)], rows)


def _by_number(allocation: Allocation, units: list[int]) -> Listing:
    names: dict[int, list[str]] = {}
    for unit in units:
        names.setdefault(allocation.net[unit], []).append(allocation.units[unit])
    shown = list(names.items())[:_MOST_ROWS]
    most = None if len(units) <= _MOST_NAMES else _MOST_NAMES // len(shown) // 2
    rows = [(posts, format_list(each, most)) for posts, each in shown]
    headings = [Heading(allocation.case.noun.heading, Style.DIFFERENCE), unit_heading(allocation)]
    return Listing(headings, rows, note=tr("The whole table follows on the next pages."))


def _waiting_list(allocation: Allocation) -> str:
    try:
        waiting = next_in_line(allocation)
    except Refusal as refusal:
        return tr("Who is next in line cannot be told. {reason}", reason=refusal.summary(1))
    if not waiting:
        return tr("No unit is next in line.")
    places = [
        f"{format_number(each.rank - allocation.case.rules.amount)}. {allocation.units[each.unit]}"
        for each in waiting
    ]
    more = ["…"] if len(places) > _MOST_WAITING else []
    return tr("Next in line if the amount grows") + ": " + "; ".join(places[:_MOST_WAITING] + more)


def _how_firm(allocation: Allocation, firmness: FirmnessStudy | None) -> str:
    if firmness:
        return firmness_sentence(allocation, firmness)
    return tr("Not studied: for a case of this size, the study is made only on request.")
