"""Sizes columns and rows for their text, in pixels, as spreadsheet programs do not reliably do so."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple
from unicodedata import east_asian_width

import numpy as np
from xlsxwriter.utility import cell_autofit_width

from solver.limits import MAX_UNITS
from solver.report.content import Listing, Style
from solver.report.excel.cells import shown_text

LINE_HEIGHT = 20
NARROWEST_SHEET = 660  # room for paragraphs and a chart
BOLD = 1.07  # how much wider its letters are
_TALLEST_ROW = 545  # Excel's limit
_PADDING, _INDENT = 16, 6  # the first is a cell's margins with its indent
_AUTOFIT_PADDING, _SPACE = 7, 3
_LEEWAY = 1.04  # programs and printers set the same text a little differently
_STEP = 4
_WIDEST_PHRASE, _NARROWEST_PROSE, _WIDEST_PROSE = 330, 420, 800
_ROWS_MEASURED = 500
# For a sheet with no table. LibreOffice will not shrink a lone column to the page, but cuts it off.
_COLUMNS_OF_PROSE = 3
_NUMBERS = (int, float, np.number)


class _WidthRange(NamedTuple):
    """The widths that a column may take."""

    least: int
    most: int  # beyond which it gains little
    text: int  # that of its longest text, on one line


_EMPTY = _WidthRange(48, 48, 0)


@lru_cache(maxsize=2 * MAX_UNITS)  # names come again on every sheet
def _word_width(word: str) -> int:
    wide_letters = "" if word.isascii() else "".join(each for each in word if east_asian_width(each) in "WF")
    return cell_autofit_width(word + wide_letters) - _AUTOFIT_PADDING if word else 0


def width_for(text: str, size: float = 1) -> int:
    """Gives the width of a column that holds the text on one line."""
    letters = sum(map(_word_width, text.split(" "))) + _SPACE * text.count(" ")
    return math.ceil(letters * size * _LEEWAY) + _PADDING


@lru_cache(maxsize=4096)
def line_count(text: str, width: int, size: float = 1) -> int:
    room, lines, used = (width - _PADDING) / size / _LEEWAY, 1, -_SPACE
    for word in map(_word_width, text.split(" ")):
        before, used = used, used + _SPACE + word
        if used <= room:
            continue
        if before > 0:
            lines, used = lines + 1, word
        while used > room + 1:
            lines, used = lines + 1, used - int(room)
    return lines


def spare_indent(style: Style) -> int:
    """A column that is set to the right has no indent, and so that much more room."""
    return 0 if style is Style.TEXT else _INDENT


def row_height(lines: int, size: float = 1) -> int:
    return min(_TALLEST_ROW, math.ceil(lines * LINE_HEIGHT * size))


def column_widths(listings: Sequence[Listing], printed: int | None, rooms: Sequence[int]) -> list[int]:
    """Text is wrapped as far as it takes to fit the `printed` columns in the first of `rooms` that can."""
    spans = [_EMPTY] * max((len(each.headings) for each in listings), default=_COLUMNS_OF_PROSE)
    for listing in listings:
        for index in range(len(listing.headings)):
            spans[index] = _WidthRange(*map(max, spans[index], _span(listing, index)))
    on_paper = spans[:printed]
    room = next((each for each in rooms if sum(span.least for span in on_paper) <= each), None)
    widths = (
        _shared(on_paper, room) if room else [max(span.least, min(span.most, span.text)) for span in on_paper]
    )
    padding = math.ceil(max(0, NARROWEST_SHEET - sum(widths)) / len(widths))
    return [width + padding for width in widths] + [span.most for span in spans[len(widths) :]]


def _shared(spans: Sequence[_WidthRange], room: int) -> list[int]:
    """Gives the spare room, little by little, to the column whose text takes most lines."""
    widths = [span.least for span in spans]
    for _ in range((room - sum(widths)) // _STEP):
        if not (wanting := [n for n, span in enumerate(spans) if widths[n] < span.most]):
            break
        widths[max(wanting, key=lambda n: spans[n].text / widths[n])] += _STEP
    return widths


def _span(listing: Listing, index: int) -> _WidthRange:
    heading, style = listing.headings[index].text, listing.headings[index].style
    values = {row[index] for row in (*listing.rows[:_ROWS_MEASURED], *listing.rows[-1:])}
    texts = [each for each in values if isinstance(each, str)]
    figures = [each for each in values if isinstance(each, _NUMBERS)]
    if style is Style.SCORE:  # there may be very many, and none is wider
        figures = [0.9999]
    elif figures and len(listing.rows) > _ROWS_MEASURED:  # a figure too wide for its column shows as ####
        column = [each for row in listing.rows if isinstance(each := row[index], _NUMBERS)]
        figures += min(column), max(column)
    longest = max(map(width_for, texts), default=0)
    no_indent = spare_indent(style)
    unbroken = max(
        *(
            width_for(each, BOLD) - no_indent
            for each in (*heading.split(), *listing.roles[index : index + 1])
        ),
        *map(width_for, {word for text in texts for word in text.split()}),
        min(longest, _WIDEST_PHRASE) // 2,
        _EMPTY.least,
    )
    size = BOLD if listing.has_total else 1
    widest = max((width_for(shown_text(each, style), size) for each in figures), default=0)
    least = max(min(unbroken, _WIDEST_PHRASE), widest - no_indent)
    if longest > 2 * _WIDEST_PHRASE:
        return _WidthRange(max(least, _NARROWEST_PROSE), min(longest, _WIDEST_PROSE), longest)
    half_heading = width_for(heading[: len(heading) // 2 + 3], BOLD)
    return _WidthRange(least, max(least, min(max(longest, half_heading), _WIDEST_PHRASE)), longest)
