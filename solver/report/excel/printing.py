"""Puts a worksheet on few pages, in type that can be read. Sizes are in pixels."""

import math
from collections.abc import Sequence
from typing import Any

from solver.report.content import Masthead
from solver.text.language import format_date, tr

_A4 = 9
_SHORT_SIDE, _LONG_SIDE = 8.27, 11.69  # this line and the next are in inches
_SIDE_MARGIN, _END_MARGIN, _FOOTER_MARGIN = 0.3, 0.55, 0.28
_LEAST_SCALE = 74  # per cent, at which type of 11 points prints at just over 8
_LEEWAY = 1.06  # LibreOffice makes columns wider than Excel does
_PIXELS_PER_INCH = 96 * 100 / _LEAST_SCALE
_MOST_BREAKS = 1023  # Excel's limit

UPRIGHT_WIDTH, LEVEL_WIDTH = (
    int((side - 2 * _SIDE_MARGIN) * _PIXELS_PER_INCH / _LEEWAY) for side in (_SHORT_SIDE, _LONG_SIDE)
)


class SheetPages:
    """Follows a sheet's rows down its pages, as they fall at the least scale."""

    def __init__(self, sheet: Any, widths: Sequence[int], stops_at_one: bool) -> None:
        self._sheet, self._stops_at_one = sheet, stops_at_one
        self._is_level = sum(widths) > UPRIGHT_WIDTH
        self.column_breaks = _column_breaks(widths)
        side = _SHORT_SIDE if self._is_level else _LONG_SIDE
        self._height = (side - 2 * _END_MARGIN) * _PIXELS_PER_INCH
        self.count, self._used, self._repeated = 1, 0, 0
        self._has_break = False
        self.rows_left_off = 0

    def add(self, height: int) -> None:
        if self._used + height > self._height:
            if self._stops_at_one:
                self._used, self.rows_left_off = self._used + height, self.rows_left_off + 1
                return
            self.count, self._used = self.count + 1, self._repeated
        self._used += height

    def add_whole(self, row: int, height: int) -> None:
        """What must not be cut in two starts a page, unless all fits on the first."""
        self.add(height)
        if self.count > 1:
            self._sheet.set_h_pagebreaks([row])
            self._has_break = True

    def reserve(self, height: int) -> None:
        """Leaves room on each further page for the headings."""
        self._repeated = height

    def set_up(self) -> None:
        sheet = self._sheet
        sheet.set_paper(_A4)
        sheet.set_margins(left=_SIDE_MARGIN, right=_SIDE_MARGIN, top=_END_MARGIN, bottom=_END_MARGIN)
        if self._is_level:
            sheet.set_landscape()
        if self.column_breaks:
            sheet.repeat_columns(0)
            sheet.set_print_scale(_LEAST_SCALE)
            sheet.set_v_pagebreaks(self.column_breaks[:_MOST_BREAKS])
        else:  # a number of pages down would overrule a break
            sheet.fit_to_pages(1, 0 if self._has_break else self.count)

    def label(self, head: Masthead, audience: str, note: str) -> None:
        """A page on its own must say what it is part of. &A is the sheet's name."""
        page = tr("Page {number} of {total}", number="&P", total="&N")
        place = " · ".join(filter(None, [audience, "&A", page]))
        above = " · ".join(filter(None, [head.warning, note]))
        options = {"margin": _FOOTER_MARGIN}
        self._sheet.set_header(above and f"&C{above}", options)
        self._sheet.set_footer(f"&L{format_date(head.day)} · {head.fingerprint}&R{place}", options)


def _column_breaks(widths: Sequence[int]) -> list[int]:
    """Shares the columns evenly among the fewest pages, so that none is left on a page by itself."""
    first, *others = widths
    fewest = _breaks(others, LEVEL_WIDTH - first)
    even = math.ceil(sum(others) / (len(fewest) + 1))
    tried = (_breaks(others, room) for room in range(even, LEVEL_WIDTH - first, 10))
    return [1 + each for each in next((each for each in tried if len(each) == len(fewest)), fewest)]


def _breaks(widths: Sequence[int], room: int) -> list[int]:
    breaks, used = [], 0
    for index, width in enumerate(widths):
        if used and used + width > room:
            breaks.append(index)
            used = 0
        used += width
    return breaks
