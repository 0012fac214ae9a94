"""The table that shows, on a calculator, that a load was no higher."""

import math
from collections.abc import Iterator, Sequence

from solver.evidence.proofs import Proof
from solver.report.content import Heading, Listing, Section, Strong, Style
from solver.report.topics.decisions import round_name
from solver.report.topics.proof.arithmetic import LEAST_DIGITS
from solver.report.topics.proof.exchanges import ExchangeWords, signed
from solver.report.topics.proof.mix_working import MixWorking
from solver.text.figures import format_figure, format_in_full, significant
from solver.text.language import format_list, tr, trn

# As many as fit beside the names on a portrait page, and in the window's pane.
_MOST_COLUMNS = 6

_Line = list[str]  # a label, then a cell for each of the table's figures


def mix_table(proof: Proof) -> Section:
    """Raises `Unprintable`."""
    working = MixWorking(proof)
    exchanges = [ExchangeWords(working, number) for number in range(1, len(working.exchanges) + 1)]
    lines = [[round_name(proof.round), *(working.model.columns[column] for column in working.columns)]]
    factors = []
    for place, peer in enumerate(working.peers):
        figures, factor = working.peer_figures(place)
        factors.append(factor)
        lines.append([working.model.units[peer.unit], *map(format_in_full, figures.values())])
        products = (format_in_full(each.terms[place]) for each in working.sums.values())
        lines.append([f"× {format_in_full(significant(factor, LEAST_DIGITS))}", *products])
    for place, words in enumerate(exchanges, len(working.peers)):
        terms = (each.terms[place] for each in working.sums.values())
        lines.append([words.heading, *(signed(format_in_full(abs(x)), x) if x else "" for x in terms)])
    lines.append(_last_line(working, tr("Makes"), [each.total for each in working.sums.values()]))
    lines.append(
        _last_line(working, working.model.units[proof.unit], list(map(working.own, working.columns)))
    )
    paragraphs = [_load_words(working), *(each.sentence() for each in exchanges)]
    return Section("", paragraphs, _listings(lines, " ".join(_notes(working, factors))))


def _last_line(working: MixWorking, label: str, values: Sequence[float]) -> _Line:
    texts = zip(working.columns, map(format_in_full, values), strict=True)
    return [label, *(Strong(text) if column == working.deciding else text for column, text in texts)]


def _listings(lines: list[_Line], note: str) -> list[Listing]:
    """Each line is a column if they fit. Otherwise each is a row, and the sums run down the page."""
    if len(lines) - 1 <= _MOST_COLUMNS:
        return [_listing(list(zip(*lines, strict=True)), note)]
    count = len(lines[0]) - 1
    width = math.ceil(count / math.ceil(count / _MOST_COLUMNS))
    return [
        _listing(
            [[line[0], *line[start : start + width]] for line in lines], note if start + width > count else ""
        )
        for start in range(1, count + 1, width)
    ]


def _listing(rows: Sequence[Sequence[str]], note: str) -> Listing:
    (corner, *labels), *body = rows
    return Listing([Heading(corner), *(Heading(each, Style.NUMBER) for each in labels)], body, note=note)


def _load_words(working: MixWorking) -> str:
    model, (above, below) = working.model, working.division
    values = {
        "pace": _pace_words(working),
        "column": model.columns[working.deciding],
        "division": working.load.division_text(above, below),
    }
    if not model.is_input_oriented:
        return tr(
            "{pace}, what you have would be enough for the work under “Makes”. You come nearest to it in "
            "{column}, so your load is {division}.",
            **values,
        )
    if model.input_count > 1:
        return tr(
            "{pace}, the resources under “Makes” would do all of your work. They come nearest to yours in "
            "{column}, so your load is {division}.",
            **values,
        )
    return tr(
        "{pace}, {needed} in {column} would do all of your work. You have {own}, so your load is {division}.",
        needed=format_in_full(above),
        own=format_in_full(below),
        **values,
    )


def _pace_words(working: MixWorking) -> str:
    if not working.peers:
        return tr("By the rules alone")
    units = format_list(working.model.units[each.unit] for each in working.peers)
    if any(each.terms[: working.model.input_count].any() for each in working.exchanges):
        return tr("Working at the pace of {units}, and counting as the rules do", units=units)
    return tr("Working at the pace of {units}", units=units)


def _notes(working: MixWorking, factors: list[float]) -> Iterator[str]:
    model = working.model
    if any(factor != significant(factor, LEAST_DIGITS) for factor in factors):
        yield trn(
            "On a calculator, use the factor {factors}.",
            "On a calculator, use the factors {factors}.",
            len(factors),
            factors="; ".join(map(format_in_full, factors)),
        )
    if model.has_variable_returns:
        yield tr("The factors add up to 1, as units are compared only with similar sizes.")
    if any(each.is_nudged for each in working.sums.values()):
        yield tr("A last digit may be 1 off, so that the sums come out.")
    resource, shown = working.proof.programme.resource, [each.unit for each in working.peers]
    if changed := [
        u for u in dict.fromkeys([*shown, working.proof.unit]) if resource[u] != model.resource[u]
    ]:
        yield tr(
            "{resource} counts the changes so far: {changes}.",
            resource=model.columns[0],
            changes="; ".join(
                f"{model.units[u]} {format_figure(model.resource[u])} → {format_figure(resource[u])}"
                for u in changed
            ),
        )
