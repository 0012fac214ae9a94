"""Lays a section out on a worksheet, ready to print."""

import math
from collections.abc import Sequence
from textwrap import wrap
from typing import Any

from openpyxl import Workbook
from openpyxl.worksheet.pagebreak import Break

from solver.language import format_date, tr
from solver.progress import checkpoint
from solver.report.content import Chart, Listing, Masthead, Section, Style, Value, format_value
from solver.report.excel.cells import CellMaker, Formula, Look
from solver.report.excel.chart import bar_chart
from solver.table import column_letters

_NARROWEST, _WIDEST, _WIDEST_LAST = 11, 42, 80  # in characters
_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH = 105, 230
_LINE_HEIGHT = 15
_ROWS_MEASURED = 2000
_ROWS_ABOVE_A_CHART = 27  # on an upright page; with more, the chart would be cut in two


def first_data_row(section: Section, head: Masthead | None) -> int:
    """The worksheet row, counted from 1, of the first listing's first row."""
    return len(_opening(section, head)) + 3


def _opening(section: Section, head: Masthead | None) -> list[tuple[str, Look]]:
    lines = [(f"{head.title} · {section.title}" if head else section.title, Look.TITLE)]
    lines += [(head.warning, Look.WARNING)] if head and head.warning else []
    return lines + [(paragraph, Look.PARAGRAPH) for paragraph in section.paragraphs]


def add_sheet(
    workbook: Workbook, section: Section, head: Masthead | None, over_header: Sequence[str] = ()
) -> None:
    """`over_header` takes the place of the blank line above each listing."""
    _SheetWriter(workbook.create_sheet(section.title), _column_widths(section.listings), head).write(
        section, over_header
    )


class _SheetWriter:
    def __init__(self, sheet: Any, widths: list[int], head: Masthead | None) -> None:
        self._sheet, self._widths, self._head = sheet, widths, head
        self._cell, self._row = CellMaker(sheet).make, 0

    def write(self, section: Section, over_header: Sequence[str]) -> None:
        self._set_up_page(section)
        for text, look in _opening(section, self._head):
            self._add_line(text, look)
        for listing in section.listings:
            captions = zip(over_header, listing.headings, strict=False)
            self._append([self._cell(text, heading.style, Look.CAPTION) for text, heading in captions])
            self._add_listing(listing)
        if section.chart:
            self._add_chart(section.chart, section)

    def _set_up_page(self, section: Section) -> None:
        sheet, width = self._sheet, sum(self._widths)
        for index, each in enumerate(self._widths):
            sheet.column_dimensions[column_letters(index)].width = each
        header = first_data_row(section, self._head) - 1
        if not section.chart:
            sheet.print_title_rows = f"{header}:{header}"
        # Frozen rows that fill the screen would leave nothing to scroll.
        if sum(map(len, section.paragraphs)) < 5 * _PORTRAIT_WIDTH:
            sheet.freeze_panes = f"B{header + 1}"
        sheet.print_title_cols = "A:A" if width > _LANDSCAPE_WIDTH else None
        sheet.sheet_view.showGridLines = self._head is None
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.paperSize = 9  # A4
        sheet.page_setup.orientation = "landscape" if width > _PORTRAIT_WIDTH else "portrait"
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = math.ceil(width / _LANDSCAPE_WIDTH), 0
        sheet.page_margins.left = sheet.page_margins.right = 0.5
        if self._head:
            sheet.oddHeader.center.text = self._head.warning or None
            sheet.oddFooter.left.text = f"{format_date(self._head.day)} · {self._head.fingerprint}"
            sheet.oddFooter.right.text = tr("Page {number} of {total}", number="&P", total="&N")

    def _append(self, cells: list[Any], lines: int = 1) -> None:
        self._row += 1
        if lines > 1:  # spreadsheet programs do not reliably fit a row to wrapped text
            self._sheet.row_dimensions[self._row].height = min(409, lines * _LINE_HEIGHT + 2)
        self._sheet.append(cells)

    def _add_line(self, text: str, look: Look) -> None:
        span = next(
            (count for count in range(1, len(self._widths)) if sum(self._widths[:count]) > _PORTRAIT_WIDTH),
            len(self._widths),
        )
        size = 1.4 if look is Look.TITLE else 1
        lines = math.ceil(len(text) * size / sum(self._widths[:span]))
        self._append([self._cell(text, Style.TEXT, look)], math.ceil(lines * size))
        if span > 1:
            self._sheet.merged_cells.add(f"A{self._row}:{column_letters(span - 1)}{self._row}")

    def _add_listing(self, listing: Listing) -> None:
        if listing.title:
            self._add_line(listing.title, Look.CAPTION)
        self._add_row([heading.text for heading in listing.headings], listing, Look.HEADER)
        for number, row in enumerate(listing.rows, start=1):
            checkpoint(number / len(listing.rows))
            self._add_row(
                row, listing, Look.TOTAL if listing.has_total and number == len(listing.rows) else Look.BODY
            )

    def _add_row(self, row: Sequence[Value], listing: Listing, look: Look) -> None:
        texts = (
            (value, width) for value, width in zip(row, self._widths, strict=False) if type(value) is str
        )
        lines = max((len(wrap(text, width - 3)) for text, width in texts if len(text) > width - 3), default=1)
        self._append(
            [self._cell(value, h.style, look) for value, h in zip(row, listing.headings, strict=True)], lines
        )

    def _add_chart(self, chart: Chart, section: Section) -> None:
        if self._row > _ROWS_ABOVE_A_CHART or self._sheet.page_setup.orientation == "landscape":
            self._sheet.row_breaks.append(Break(self._row))
        bars = bar_chart(chart, section.listings[0], self._sheet, first_data_row(section, self._head))
        self._sheet.add_chart(bars, f"A{self._row + 2}")


def _column_widths(listings: Sequence[Listing]) -> list[int]:
    widths = [_NARROWEST] * max((len(listing.headings) for listing in listings), default=0)
    for listing in listings:
        for index, (text, style) in enumerate(listing.headings):
            values = (
                row[index] for row in listing.rows[:_ROWS_MEASURED] if not isinstance(row[index], Formula)
            )
            shown = (
                format_value(value, style) if style is not Style.WEIGHT else "0" * 10 for value in values
            )
            longest = max(map(len, [*shown, *text.split(), text[: len(text) // 2 + 3]]))
            widest = _WIDEST_LAST if index == len(widths) - 1 else _WIDEST
            widths[index] = max(widths[index], min(longest + 4, widest))
    if sum(widths) < _WIDEST_LAST:  # room for the paragraphs and the chart
        widths.append(_WIDEST_LAST + 10 - sum(widths))
    return widths
