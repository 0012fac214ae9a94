"""What a council votes on. The signed page and the resolution in Word are both made of it."""

from collections.abc import Sequence

from solver.allocation.result import Allocation
from solver.case.table import sort_key
from solver.errors import Refusal
from solver.evidence.firmness import FirmnessStudy
from solver.evidence.order import next_in_line
from solver.evidence.spending import running_costs
from solver.report.content import Heading, Listing, Section, Style, Value, format_value
from solver.report.topics.criteria import criteria
from solver.report.topics.firmness import firmness_sentence
from solver.report.topics.method import rule_sentences
from solver.report.topics.result import result_sentences
from solver.report.topics.units import change_figures, change_headings, unit_heading
from solver.text.language import format_list, tr

# More would not fit on the page.
_MOST_ROWS, _MOST_WAITING, _MOST_NAMES = 16, 8, 120


def front_page(allocation: Allocation, firmness: FirmnessStudy | None) -> list[Section]:
    moved = _moved_units(allocation)
    changes = _by_number(allocation, moved) if len(moved) > _MOST_ROWS else changes_listing(allocation)
    return [
        Section(tr("Result"), [result_paragraph(allocation)], [changes] if changes else []),
        Section(tr("What counts"), listings=[criteria_listing(allocation)]),
        Section(tr("Rules"), list(rule_sentences(allocation))),
        Section(tr("Waiting list"), [_in_one_line(waiting_list(allocation))]),
        Section(tr("How firm?"), [_how_firm(allocation, firmness), *filter(None, [allocation.size_advice])]),
    ]


def result_paragraph(allocation: Allocation) -> str:
    return " ".join(result_sentences(allocation))


def changes_listing(allocation: Allocation) -> Listing | None:
    """Each unit that receives or gives has a row, and a note names the rest."""
    if not (units := _moved_units(allocation)):
        return None
    rows: list[Sequence[Value]] = [
        [allocation.units[unit], *change_figures(allocation, [unit])] for unit in units
    ]
    rows.append([tr("Total"), None, *change_figures(allocation, units)[1:-1], None])
    headings = [unit_heading(allocation), *change_headings(allocation)]
    return Listing(headings, rows, has_total=True, note=_unchanged(allocation, units))


def criteria_listing(allocation: Allocation) -> Listing:
    headings = [
        Heading(tr("Criterion")),
        Heading(tr("Counts as")),
        Heading(tr("Comes from")),
        Heading(tr("Range"), Style.NUMBER),
    ]
    rows = [(each.name, each.role.label, each.origin, each.span) for each in criteria(allocation.case)]
    return Listing(headings, rows)


def waiting_list(allocation: Allocation) -> Listing | str:
    """Gives the places, which equals share, or else a sentence that says why there are none."""
    try:
        waiting = next_in_line(allocation)
    except Refusal as refusal:
        return tr("Who is next in line cannot be told. {reason}", reason=refusal.summary(1))
    if not waiting:
        return tr("No unit is next in line.")
    rows = [(each.rank - allocation.amount, allocation.units[each.unit]) for each in waiting]
    headings = [Heading(tr("Rank"), Style.NUMBER), unit_heading(allocation)]
    if not allocation.run.setup.budget:
        return Listing(headings, rows, title=tr("Next in line if the amount grows"))
    costs = running_costs(allocation, waiting, allocation.exact_spent)
    return Listing(
        [*headings, Heading(tr("Budget needed"), Style.NUMBER)],
        [(*row, cost) for row, cost in zip(rows, costs, strict=True)],
        title=tr("Next in line if more is handed out, with the budget that each would take"),
    )


def _moved_units(allocation: Allocation) -> list[int]:
    names, net = allocation.units, allocation.net
    units = (unit for unit in range(len(names)) if allocation.posts[unit] or allocation.withdrawn[unit])
    return sorted(units, key=lambda unit: (-net[unit], sort_key(names[unit])))


def _unchanged(allocation: Allocation, moved: list[int]) -> str:
    """While a tie is pending, it is too soon to say who goes without."""
    rest = set(allocation.units).difference(allocation.units[unit] for unit in moved)
    if not rest or allocation.pending_tie:
        return ""
    return tr("No change: {units}.", units=format_list(sorted(rest, key=sort_key)))


def _by_number(allocation: Allocation, units: list[int]) -> Listing:
    names: dict[int, list[str]] = {}
    for unit in units:
        names.setdefault(allocation.net[unit], []).append(allocation.units[unit])
    shown = list(names.items())[:_MOST_ROWS]
    most = None if len(units) <= _MOST_NAMES else _MOST_NAMES // len(shown) // 2
    rows = [(posts, format_list(each, most)) for posts, each in shown]
    headings = [Heading(allocation.case.noun.heading, Style.DIFFERENCE), unit_heading(allocation)]
    return Listing(headings, rows, note=tr("The whole table follows on the next pages."))


def _in_one_line(waiting: Listing | str) -> str:
    if isinstance(waiting, str):
        return waiting
    places = [_place_words(*row) for row in waiting.rows]
    more = ["…"] if len(places) > _MOST_WAITING else []
    return f"{waiting.title}: " + "; ".join(places[:_MOST_WAITING] + more)


def _place_words(rank: Value, unit: Value, budget: Value = None) -> str:
    place = f"{format_value(rank, Style.NUMBER)}. {unit}"
    return place if budget is None else f"{place} ({format_value(budget, Style.NUMBER)})"


def _how_firm(allocation: Allocation, firmness: FirmnessStudy | None) -> str:
    if firmness:
        return firmness_sentence(allocation, firmness)
    return tr("Not studied: for a case of this size, the study is made only on request.")
