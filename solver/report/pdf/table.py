"""A listing on PDF pages: the header repeats, and no row is cut in two."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from reportlab.lib import colors
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable, PageBreak, Paragraph, Table

from solver.case.table import tidy
from solver.progress import checkpoint
from solver.report.content import Heading, Listing, Strong, Style, format_value
from solver.report.pdf.text import BOLD, REGULAR, paragraph, register_fonts

_LEADING, _PADDING = 10, 2.5  # the second is above and below a cell's text
_MOST_LINES = 30  # a header and a row of this height still fit on one page
_LONGEST_UNBROKEN = 14  # in widths of the type; a longer word may be cut
_PHRASE_KEPT_WHOLE = 8  # likewise; longer text may be wrapped


class _Type(NamedTuple):
    size: float
    gap: float  # beside a cell's text


_USUAL = _Type(8, 5)
_TYPES = _USUAL, _Type(8, 3), _Type(7, 3)


class _Need(NamedTuple):
    """A column's width, for type of 1 point."""

    least: float  # at which no figure and no word is broken
    whole: float  # at which no cell is wrapped


# Its cells and its height. The garbage collector stops walking tuples of text, but never lists.
_MeasuredRow = tuple[tuple[Any, ...], float]


def tables(listing: Listing, width: float) -> Iterator[Flowable]:
    """A wide listing is set tighter, or else cut into even parts, each with the first column."""
    styles = [heading.style for heading in listing.headings]
    texts = [tuple(map(format_value, row, styles)) for row in listing.rows]
    if listing.has_total:
        texts[-1] = tuple(map(Strong, texts[-1]))
    needs = [_need(each, [row[n] for row in texts]) for n, each in enumerate(listing.headings)]
    parts, type_ = _fewest_parts(needs, width)
    for columns in parts:
        headings = [listing.headings[n] for n in columns]
        rows = texts if len(parts) == 1 else [tuple(row[n] for n in columns) for row in texts]
        widths = _widths([needs[n] for n in columns], type_, width)
        yield _PagedTable(_Layout(headings, rows, listing.has_total, widths, type_))


class _Layout:
    def __init__(
        self,
        headings: Sequence[Heading],
        texts: Sequence[tuple[str, ...]],
        has_total: bool,
        widths: list[float],
        type_: _Type,
    ) -> None:
        self.has_total, self.widths, self.type = has_total, widths, type_
        self.styles = [heading.style for heading in headings]
        rooms = [width - 2 * type_.gap for width in widths]
        looks = [_look(BOLD, type_.size, each is not Style.TEXT) for each in self.styles]
        self.header = _measured(map(_cell, (tidy(each.text) for each in headings), rooms, looks))
        regular, bold = (_look(font, type_.size, False) for font in (REGULAR, BOLD))
        self.rows = [
            _measured(map(_cell, row, rooms, (bold if isinstance(text, Strong) else regular for text in row)))
            for row in texts
        ]


def _measured(cells: Iterable[tuple[Any, float]]) -> _MeasuredRow:
    checkpoint()
    contents, heights = zip(*cells, strict=True)
    return contents, max(heights) + 2 * _PADDING


def _cell(text: str, room: float, look: ParagraphStyle) -> tuple[str | Paragraph, float]:
    """Gives the content and its height. Plain lines serve if they can, as a paragraph costs far more."""
    font, size = look.fontName, look.fontSize
    if register_fonts().issuperset(text):
        if stringWidth(text, font, size) <= room:
            return text, _LEADING
        lines = simpleSplit(tidy(text), font, size, room)
        if len(lines) <= _MOST_LINES and all(stringWidth(each, font, size) <= room for each in lines):
            whole = "\n".join(lines)
            return Strong(whole) if isinstance(text, Strong) else whole, max(1, len(lines)) * _LEADING
    while (height := (made := paragraph(text, look)).wrap(room, 0)[1]) > _MOST_LINES * _LEADING:
        text = text[: len(text) * 3 // 4] + "…"
    return made, max(height, _LEADING)


class _PagedTable(Flowable):
    """Gives reportlab one page's rows at a time: its own splitting copies all the rest for every page."""

    def __init__(self, layout: _Layout, start: int = 0) -> None:
        super().__init__()
        self._layout, self._start = layout, start

    def _end_within(self, height: float) -> int:
        rows, end = self._layout.rows, self._start
        height -= self._layout.header[1]
        while end < len(rows) and (height := height - rows[end][1]) >= 0:
            end += 1
        return end

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        if self._end_within(aH) < len(self._layout.rows):
            return aW, aH + 1  # too tall, so it is asked to split
        heights = (height for _, height in (self._layout.header, *self._layout.rows[self._start :]))
        return sum(self._layout.widths), sum(heights)

    def split(self, aW: float, aH: float) -> list[Flowable]:
        checkpoint(self._start / max(1, len(self._layout.rows)))
        end = self._end_within(aH)
        if end == len(self._layout.rows) - 1 and end - self._start > 2:
            end -= 1  # a last row, often the total, is not left alone on a page
        return [self._table(end), PageBreak(), _PagedTable(self._layout, end)] if end > self._start else []

    def draw(self) -> None:
        table = self._table(len(self._layout.rows))
        table.wrapOn(self.canv, sum(self._layout.widths), 0)
        table.drawOn(self.canv, 0, 0)

    def _table(self, end: int) -> Table:
        layout, (size, gap) = self._layout, self._layout.type
        cells, heights = zip(layout.header, *layout.rows[self._start : end], strict=True)
        everywhere = (0, 0), (-1, -1)
        commands: list[Any] = [
            ("FONT", *everywhere, REGULAR, size, _LEADING),
            ("FONT", (0, 0), (-1, 0), BOLD, size, _LEADING),
            ("VALIGN", *everywhere, "TOP"),
            *((f"{side}PADDING", *everywhere, _PADDING) for side in ("TOP", "BOTTOM")),
            *((f"{side}PADDING", *everywhere, gap) for side in ("LEFT", "RIGHT")),
            ("BACKGROUND", (0, 0), (-1, 0), colors.HexColor("#dce8f4")),
            ("LINEBELOW", *everywhere, 0.25, colors.lightgrey),
            *(
                ("ALIGN", (i, 0), (i, -1), "RIGHT")
                for i, s in enumerate(layout.styles)
                if s is not Style.TEXT
            ),
        ]
        commands += (
            ("FONT", (column, row), (column, row), BOLD, size, _LEADING)
            for row, texts in enumerate(cells)
            for column, text in enumerate(texts)
            if isinstance(text, Strong)
        )
        if layout.has_total and end == len(layout.rows):
            commands.append(("LINEABOVE", (0, -1), (-1, -1), 0.75, colors.black))
        return Table(cells, layout.widths, heights, style=commands, hAlign="LEFT")


@cache
def _look(font: str, size: float, is_to_the_right: bool) -> ParagraphStyle:
    style = ParagraphStyle("cell", fontName=font, fontSize=size, leading=_LEADING)
    style.alignment = TA_RIGHT if is_to_the_right else TA_LEFT
    return style


def _need(heading: Heading, cells: Sequence[str]) -> _Need:
    longest = max(cells, key=len, default="")
    least = whole = stringWidth(longest, BOLD, 1)
    if whole > _PHRASE_KEPT_WHOLE:
        word = max((word for cell in cells for word in cell.split()), key=len, default="")
        least = max(_PHRASE_KEPT_WHOLE, stringWidth(word, BOLD, 1))
    header = max((stringWidth(word, BOLD, 1) for word in heading.text.split()), default=0)
    return _Need(min(max(least, header), _LONGEST_UNBROKEN), max(whole, header))


def _room_for(text_width: float, type_: _Type) -> float:
    return text_width * type_.size + 2 * type_.gap + 1


def _fewest_parts(needs: Sequence[_Need], width: float) -> tuple[list[list[int]], _Type]:
    """Gives the columns of each part, and the largest type that allows so few parts."""
    rest = len(needs) - 1
    for count in range(1, rest + 1):
        ends = [1 + math.ceil(rest * part / count) for part in range(count + 1)]
        parts = [[0, *range(start, end)] for start, end in pairwise(ends)]
        for type_ in _TYPES:
            if all(sum(_room_for(needs[n].least, type_) for n in part) <= width for part in parts):
                return parts, type_
    return [[0, n] for n in range(1, rest + 1)], _USUAL


def _widths(needs: Sequence[_Need], type_: _Type, total: float) -> list[float]:
    """Each column has the least that it needs. The rest goes to those that would be wrapped, then to all."""
    widths = [_room_for(each.least, type_) for each in needs]
    wanted = [(each.whole - each.least) * type_.size for each in needs]
    for count, index in enumerate(sorted(range(len(needs)), key=wanted.__getitem__)):
        widths[index] += min(wanted[index], (total - sum(widths)) / (len(needs) - count))
    spare = (total - sum(widths)) / len(needs)
    return [width + spare for width in widths]
