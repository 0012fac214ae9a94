"""The table that shows, on a calculator, that a load was no higher."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.evidence.proofs import Proof
from solver.report.content import Heading, Listing, Section, Strong, Style
from solver.report.topics.decisions import round_name
from solver.report.topics.proof.arithmetic import LEAST_DIGITS
from solver.report.topics.proof.exchanges import ExchangeWords, signed
from solver.report.topics.proof.mix_working import MixWorking
from solver.report.topics.proof.words import changed_resource_words
from solver.text.figures import format_in_full, significant
from solver.text.language import format_list, tr, trn

# What fits across a portrait page, and the window's pane on a small screen.
_MOST_COLUMNS, _MOST_LETTERS, _LETTERS_BETWEEN = 8, 90, 3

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
    tables: list[Sequence[Sequence[str]]] = [list(zip(*lines, strict=True))]
    count = len(lines[0]) - 1
    for parts in range(1, count + 1):
        if all(map(_fits, tables)):
            break
        width = math.ceil(count / parts)
        starts = range(1, count + 1, width)
        tables = [[[line[0], *line[start : start + width]] for line in lines] for start in starts]
    *earlier, last = map(_listing, tables)
    return [*earlier, replace(last, note=note)]


def _fits(rows: Sequence[Sequence[str]]) -> bool:
    """A long name is wrapped or cut short, so it asks for no more than a quarter of the width."""
    widths = [min(max(map(len, column)), _MOST_LETTERS // 4) for column in zip(*rows, strict=True)]
    return len(widths) <= _MOST_COLUMNS and sum(widths) + _LETTERS_BETWEEN * len(widths) <= _MOST_LETTERS


def _listing(rows: Sequence[Sequence[str]]) -> Listing:
    (corner, *labels), *body = rows
    return Listing([Heading(corner), *(Heading(each, Style.NUMBER) for each in labels)], body)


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
    if len(working.peers) + len(working.exchanges) > 1:
        yield tr("“Makes” adds up the multiplied figures and whatever a rule exchanges.")
    if any(factor != significant(factor, LEAST_DIGITS) for factor in factors):
        yield trn(
            "On a calculator, use the factor {factors}.",
            "On a calculator, use the factors {factors}.",
            len(factors),
            factors="; ".join(map(format_in_full, factors)),
        )
    if working.model.has_variable_returns:
        yield tr("The factors add up to 1, as units are compared only with similar sizes.")
    if any(each.is_nudged for each in working.sums.values()):
        yield tr("A last digit may be 1 off, so that the sums come out.")
    yield from changed_resource_words(
        working.proof, [*(each.unit for each in working.peers), working.proof.unit]
    )
