"""Why each unit got what it got."""

from collections.abc import Sequence
from dataclasses import replace

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.case.table import name_key
from solver.errors import Fault, Refusal
from solver.evidence.proofs import is_by_mix, telling_round
from solver.evidence.reasons import Reasons
from solver.progress import checkpoint
from solver.report.content import Heading, History, Listing, Section, Style
from solver.report.topics.decisions import round_name
from solver.report.topics.method import choice_sentence
from solver.report.topics.rise import Outlook, outlook_sentences, outlooks
from solver.report.topics.unit_figures import UnitFigures
from solver.report.topics.units import unit_heading
from solver.text.figures import rounded_figure, significant
from solver.text.language import format_percent, quoted, tr

_MOST_UNITS_RISEN, _MOST_ROUNDS_RISEN = 60, 40
_DIGITS_OF_A_WEIGHT = 4


def reasons_section(allocation: Allocation) -> Section:
    if len(allocation.units) <= _MOST_UNITS_RISEN and len(allocation.run.all_rounds) <= _MOST_ROUNDS_RISEN:
        found = outlooks(allocation, range(len(allocation.units)))
        note = tr(
            "The rise to win was found by running the whole case again: with that much more of all its "
            "workload a unit ends with at least one post more, and with 0.1% less it does not."
        )
    else:
        found = {}
        note = tr(
            "Past {units} units or {rounds} rounds, the rise to win takes too long to find for all. It "
            "is in each unit's statement, and on its page in the program.",
            units=_MOST_UNITS_RISEN,
            rounds=_MOST_ROUNDS_RISEN,
        )
    return Section(tr("Reasons"), [note], [reasons_listing(allocation, found)])


def unit_section(allocation: Allocation, unit: int) -> Section:
    reasons = Reasons(allocation)
    section = Section(allocation.units[unit], reasons.for_unit(unit).sentences)
    if not (round_ := reasons.featured_round(unit)):
        return section
    won = frozenset(each.number for each in allocation.rounds_won.get(unit, []))
    scores = reasons.history(unit)
    weights, peers = reasons.weighing(unit, round_)
    listings = [_peers_listing(allocation, round_, unit, peers)]
    # The proof gives a candidate's weights in its round, and a second set would only confuse.
    is_in_proof = round_ is telling_round(allocation, reasons, unit) and not is_by_mix(round_, unit)
    if (parts := reasons.output_parts_in(unit, round_)) and not is_in_proof:
        listings.append(_parts_listing(allocation, round_, unit, weights, parts))
    listings.append(replace(UnitFigures(allocation).listing(unit), title=tr("Its figures")))
    return replace(section, listings=listings, history=History(scores, won) if scores else None)


def absence_sentence(allocation: Allocation) -> str:
    return tr(
        "It takes no part, as it has No or 0 in {column}. Its figures have no effect on the others.",
        column=quoted(allocation.case.rules.eligible_column or ""),
    )


def find_units(allocation: Allocation, names: Sequence[str]) -> list[int]:
    units = {name_key(name): unit for unit, name in enumerate(allocation.units)}
    absent = set(map(name_key, allocation.absent))
    if faults := [
        Fault(absence_sentence(allocation), unit=name)
        if name_key(name) in absent
        else Fault(tr("The table has no such unit."), tr("Check its spelling."), unit=name)
        for name in names
        if name_key(name) not in units
    ]:
        raise Refusal(*faults)
    return [units[name_key(name)] for name in names]


def reasons_listing(allocation: Allocation, found: dict[int, Outlook]) -> Listing:
    headings = [
        unit_heading(allocation),
        Heading(tr("Net change") if allocation.withdrawals else allocation.case.noun.heading, Style.NUMBER),
        Heading(tr("Closest round"), Style.NUMBER),
        Heading(tr("Load there"), Style.SCORE),
        Heading(tr("Rise to win"), Style.PERCENT),
        Heading(tr("Extra posts needed"), Style.NUMBER),
        Heading(tr("That load came from")),
        Heading(tr("Explanation")),
    ]
    reasons, rows = Reasons(allocation), []
    for unit, (name, posts) in enumerate(zip(allocation.units, allocation.net, strict=True)):
        checkpoint(unit / len(allocation.units))
        reason = reasons.for_unit(unit)
        closest = reason.closest_round
        parts = reasons.output_parts_in(unit, allocation.rounds[closest - 1]) if closest else {}
        sources = "; ".join(
            f"{output} {format_percent(part, 0)}" for output, part in parts.items() if part > 0.005
        )
        outlook = found.get(unit, Outlook(None, None))
        figures = closest, reason.score, outlook.rise, outlook.extra_posts
        taken = outlook_sentences(allocation, unit, outlook) if found else ()
        rows.append((name, posts, *figures, sources, " ".join([*reason.sentences, *taken])))
    rows += (
        (name, 0, None, None, None, None, "", absence_sentence(allocation)) for name in allocation.absent
    )
    return Listing(headings, rows)


def _peers_listing(allocation: Allocation, round_: Round, unit: int, peers: list[int]) -> Listing:
    """Sets the unit's figures, divided by its resource, beside those of its peers."""
    model, resource = allocation.model, allocation.run.programme_for(round_, unit).resource
    shown = [each for each in (unit, *peers) if resource[each] > 0]
    columns = [[resource[each], *(model.data[each, 1:] / resource[each])] for each in shown]
    columns.append([resource.mean(), *(model.data[:, 1:].sum(axis=0) / (resource.sum() or 1))])
    headings = [Heading(model.units[each], Style.ROUNDED) for each in shown]
    labels = [model.columns[0], *(f"{name} ÷ {model.columns[0]}" for name in model.columns[1:])]
    title = tr("{round}: beside those that it was measured against", round=round_name(round_))
    return Listing(
        [Heading(""), *headings, Heading(tr("Mean of all"), Style.ROUNDED)],
        list(zip(labels, *(map(float, column) for column in columns), strict=True)),
        title=title if peers else tr("{round}: its figures", round=round_name(round_)),
    )


def _parts_listing(
    allocation: Allocation, round_: Round, unit: int, weights: list[float], parts: dict[str, float]
) -> Listing:
    model = allocation.model
    headings = [
        Heading(tr("Workload")),
        Heading(tr("Weight"), Style.NUMBER),
        Heading(tr("× Figure"), Style.NUMBER),
        Heading(tr("÷ Divisor"), Style.NUMBER, choice_sentence(model.options.scaling)),
        Heading(tr("Makes"), Style.NUMBER),
        Heading(tr("Part of its load"), Style.PERCENT),
    ]
    rows = []
    for column, (name, part) in enumerate(parts.items(), model.input_count):
        weight = significant(weights[column], _DIGITS_OF_A_WEIGHT)
        figure, divisor = (rounded_figure(float(each[column])) for each in (model.data[unit], model.divisors))
        rows.append(
            (name, weight, figure, divisor, significant(weight * figure / divisor, _DIGITS_OF_A_WEIGHT), part)
        )
    return Listing(
        headings,
        rows,
        title=tr("{round}: the weights that favour it most", round=round_name(round_)),
        note=tr(
            "A rule that one column counts more than another is about the weights. A part is a weight times "
            "the unit's own figure, so a column can count more and still give the smaller part."
        ),
    )
