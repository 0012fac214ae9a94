"""A listing on PDF pages: the header repeats, and no row is cut in two."""

from collections.abc import Iterator
from typing import Any

from reportlab.lib import colors
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable, PageBreak, Paragraph, Table

from solver.progress import checkpoint
from solver.report.content import Listing, Strong, Style, format_value
from solver.report.pdf.text import BOLD, REGULAR, paragraph, register_fonts

_SIZE, _LEADING = 8, 10
_PADDING, _GAP = 2.5, 5  # above and below a cell's text, and beside it
_MOST_COLUMNS = 8
_MOST_LINES = 30  # a header and a row of this height still fit on one page
_CELL = ParagraphStyle("cell", fontName=REGULAR, fontSize=_SIZE, leading=_LEADING)
_HEADERS = {
    side: ParagraphStyle("header", _CELL, fontName=BOLD, alignment=side) for side in (TA_LEFT, TA_RIGHT)
}

# Its cells and its height. The garbage collector stops walking tuples of text, but never lists.
_MeasuredRow = tuple[tuple[Any, ...], float]


def tables(listing: Listing, width: float) -> Iterator[Flowable]:
    """A listing too wide for the page is cut into several, each with the first column."""
    rest = range(1, len(listing.headings))
    for start in range(0, len(rest), _MOST_COLUMNS - 1):
        columns = [0, *rest[start : start + _MOST_COLUMNS - 1]]
        rows = [tuple(row[column] for column in columns) for row in listing.rows]
        yield _PagedTable(
            _Layout(Listing([listing.headings[c] for c in columns], rows, listing.has_total), width)
        )


class _Layout:
    def __init__(self, listing: Listing, width: float) -> None:
        self.has_total = listing.has_total
        self.styles = [heading.style for heading in listing.headings]
        texts = [tuple(map(format_value, row, self.styles)) for row in listing.rows]
        headers = [heading.text for heading in listing.headings]
        self.widths = _widths(headers, texts, width)
        looks = [_HEADERS[TA_LEFT if style is Style.TEXT else TA_RIGHT] for style in self.styles]
        self.header = self._measured(list(map(_paragraph, headers, self.widths, looks)))
        self.rows = [self._measured(list(map(_cell, row, self.widths))) for row in texts]

    def _measured(self, cells: list[Any]) -> _MeasuredRow:
        checkpoint()
        wrapped = (
            c.wrap(w - 2 * _GAP, 0)[1]
            for c, w in zip(cells, self.widths, strict=True)
            if not isinstance(c, str)
        )
        return tuple(cells), max([_LEADING, *wrapped]) + 2 * _PADDING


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
        self._whole = self._table(len(self._layout.rows))
        return self._whole.wrap(aW, aH)

    def split(self, aW: float, aH: float) -> list[Flowable]:
        checkpoint(self._start / max(1, len(self._layout.rows)))
        end = self._end_within(aH)
        if end == len(self._layout.rows) - 1 and end - self._start > 2:
            end -= 1  # a last row, often the total, is not left alone on a page
        return [self._table(end), PageBreak(), _PagedTable(self._layout, end)] if end > self._start else []

    def draw(self) -> None:
        self._whole.drawOn(self.canv, 0, 0)

    def _table(self, end: int) -> Table:
        layout = self._layout
        cells, heights = zip(layout.header, *layout.rows[self._start : end], strict=True)
        everywhere = (0, 0), (-1, -1)
        commands: list[Any] = [
            ("FONT", *everywhere, REGULAR, _SIZE, _LEADING),
            ("VALIGN", *everywhere, "TOP"),
            *((f"{side}PADDING", *everywhere, _PADDING) for side in ("TOP", "BOTTOM")),
            *((f"{side}PADDING", *everywhere, _GAP) for side in ("LEFT", "RIGHT")),
            ("BACKGROUND", (0, 0), (-1, 0), colors.HexColor("#dce8f4")),
            ("LINEBELOW", *everywhere, 0.25, colors.lightgrey),
            *(
                ("ALIGN", (i, 0), (i, -1), "RIGHT")
                for i, s in enumerate(layout.styles)
                if s is not Style.TEXT
            ),
        ]
        commands += (
            ("FONT", (column, row), (column, row), BOLD, _SIZE, _LEADING)
            for row, texts in enumerate(cells)
            for column, text in enumerate(texts)
            if isinstance(text, Strong)
        )
        if layout.has_total and end == len(layout.rows):
            commands += [
                ("FONT", (0, -1), (-1, -1), BOLD, _SIZE),
                ("LINEABOVE", (0, -1), (-1, -1), 0.75, colors.black),
            ]
        return Table(cells, layout.widths, heights, style=commands, hAlign="LEFT")


def _cell(text: str, width: float) -> Any:
    """Plain text is used where it fits, as a paragraph costs many times more."""
    style = _HEADERS[TA_LEFT] if isinstance(text, Strong) else _CELL
    is_plain = stringWidth(text, style.fontName, _SIZE) <= width - 2 * _GAP and register_fonts().issuperset(
        text
    )
    return text if is_plain else _paragraph(text, width, style)


def _paragraph(text: str, width: float, style: ParagraphStyle) -> Paragraph:
    while (made := paragraph(text, style)).wrap(width - 2 * _GAP, 0)[1] > _MOST_LINES * _LEADING:
        text = text[: len(text) * 3 // 4] + "…"
    return made


def _widths(headers: list[str], rows: list[tuple[str, ...]], total: float) -> list[float]:
    """Each column asks for a width. The widest give way, or all stretch, to fill the page."""
    wanted = []
    for index, header in enumerate(headers):
        longest = max((row[index] for row in rows), key=len, default="")
        wanted.append(
            max(stringWidth(text, BOLD, _SIZE) for text in (longest, *header.split())) + 2 * _GAP + 1
        )
    room = total
    for count, index in enumerate(sorted(range(len(wanted)), key=wanted.__getitem__)):
        wanted[index] = min(wanted[index], room / (len(wanted) - count))
        room -= wanted[index]
    return [width + room / len(wanted) for width in wanted]
