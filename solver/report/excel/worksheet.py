"""Lays a section out on a worksheet, ready to print."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from solver.progress import checkpoint
from solver.report.content import FAILURE_MARK, Chart, Listing, Masthead, Section, Style, Value, format_value
from solver.report.excel.cells import CellWriter, Formats, Look, cell_text
from solver.report.excel.chart import bar_chart
from solver.report.formulas import FormulaCell, header_row
from solver.text.language import format_date, tr

_NARROWEST, _WIDEST, _WIDEST_LAST = 11, 42, 80  # in characters
_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH = 105, 230
_PIXELS_PER_CHARACTER = 7
_LINE_HEIGHT, _TALLEST_ROW = 15, 409
_ROWS_MEASURED = 2000
_WIDEST_SHOWN = {Style.SCORE: ["99.99%"], Style.WEIGHT: ["100.000000"]}  # these need no measuring
_ROWS_ABOVE_A_CHART = 24  # on an upright page; with more, the chart would be cut in two
_A4 = 9


class Book:
    """An XlsxWriter workbook that takes sections."""

    def __init__(self, workbook: Any) -> None:
        self.workbook, self.formats = workbook, Formats(workbook)

    def add_sheet(self, section: Section, head: Masthead | None) -> None:
        _SheetWriter(self, section, head).write()

    def add_store(self, title: str, explanation: str, cells: Sequence[str]) -> None:
        """Adds a sheet for the program to read back. Only its explanation is printed."""
        sheet = self.workbook.add_worksheet(title)
        sheet.set_column(0, 0, _WIDEST_LAST)
        sheet.set_row(0, 5 * _LINE_HEIGHT)
        sheet.print_area(0, 0, 0, 0)
        sheet.write_string(0, 0, explanation, self.formats.get(Look.PARAGRAPH, "left", "General"))
        for row, text in enumerate(cells, start=2):
            sheet.write_string(row, 0, text)


class _SheetWriter:
    """Goes from the top down, as a row cannot be changed once it is left. Rows are counted from 0."""

    def __init__(self, book: Book, section: Section, head: Masthead | None) -> None:
        self._book, self._section, self._head = book, section, head
        self._sheet, self._row = book.workbook.add_worksheet(section.title), 0
        self._widths = _column_widths(section.listings)
        self._is_landscape = sum(self._widths) > _PORTRAIT_WIDTH

    def write(self) -> None:
        section, head = self._section, self._head
        self._add_line(f"{head.title} · {section.title}" if head else section.title, Look.TITLE)
        if head and head.warning:
            self._add_line(head.warning, Look.WARNING)
        header = header_row(len(section.paragraphs), bool(head and head.warning))
        span = header + 2, header + 1 + sum(len(each.rows) for each in section.listings[:1])
        for paragraph in section.paragraphs:
            self._add_line(
                paragraph, Look.CAPTION if isinstance(paragraph, FormulaCell) else Look.PARAGRAPH, span
            )
        self._set_up_screen(header)
        self._set_up_page(header)
        for listing in section.listings:
            self._add_row(listing.roles, self._writers(listing, Look.CAPTION))
            self._add_listing(listing)
        if section.chart:
            self._add_chart(section.chart, header)

    def _set_up_screen(self, header: int) -> None:
        sheet = self._sheet
        for index, width in enumerate(self._widths):
            sheet.set_column_pixels(index, index, width * _PIXELS_PER_CHARACTER)
        # Frozen rows that fill the screen would leave nothing to scroll.
        if sum(map(len, self._section.paragraphs)) < 5 * _PORTRAIT_WIDTH:
            sheet.freeze_panes(header + 1, 1)
        sheet.hide_gridlines(2 if self._head else 1)  # on screen and on paper, or on paper alone
        if self._head:  # Excel would flag a name such as 007, and offer to make a number of it
            sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    def _set_up_page(self, header: int) -> None:
        sheet, width = self._sheet, sum(self._widths)
        if not self._section.chart:
            sheet.repeat_rows(header)
        if width > _LANDSCAPE_WIDTH:
            sheet.repeat_columns(0)
        if self._is_landscape:
            sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(math.ceil(width / _LANDSCAPE_WIDTH), 0)
        sheet.set_margins(left=0.5, right=0.5, top=1, bottom=1)
        if head := self._head:
            page = tr("Page {number} of {total}", number="&P", total="&N")
            sheet.set_header(head.warning and f"&C{head.warning}", {"margin": 0.5})
            sheet.set_footer(f"&L{format_date(head.day)} · {head.fingerprint}&R{page}", {"margin": 0.5})

    def _add_line(self, text: str, look: Look, listing_span: tuple[int, int] = (0, 0)) -> None:
        span = next(
            (count for count in range(1, len(self._widths)) if sum(self._widths[:count]) > _PORTRAIT_WIDTH),
            len(self._widths),
        )
        if span > 1:
            self._sheet.merge_range(self._row, 0, self._row, span - 1, None)
        writer = CellWriter(self._sheet, self._book.formats, 0, Style.TEXT, look)
        if isinstance(text, FormulaCell):
            writer.write_formula(self._row, text.placed(self._row + 1, *listing_span), text)
            self._flag_failures(0, self._row, self._row)
        else:
            writer.write(self._row, text)
        size = 1.4 if look is Look.TITLE else 1
        lines = math.ceil(len(text) * size / sum(self._widths[:span]))
        self._end_row(math.ceil(lines * size))

    def _add_listing(self, listing: Listing) -> None:
        if listing.title:
            self._add_line(listing.title, Look.CAPTION)
        self._add_row([heading.text for heading in listing.headings], self._writers(listing, Look.HEADER))
        body, total = self._writers(listing, Look.BODY), self._writers(listing, Look.TOTAL)
        count = len(listing.rows) - 1 if listing.has_total else len(listing.rows)
        span = self._row + 1, self._row + count
        for index, row in enumerate(listing.rows):
            checkpoint(index / len(listing.rows))
            self._add_row(row, body if index < count else total, span)
        for column, heading in enumerate(listing.headings):
            if heading.style is Style.CHECK:
                self._flag_failures(column, span[0] - 1, span[1] - 1)

    def _flag_failures(self, column: int, first_row: int, last_row: int) -> None:
        rule = {
            "type": "text",
            "criteria": "begins with",
            "value": FAILURE_MARK,
            "format": self._book.formats.failure,
        }
        self._sheet.conditional_format(first_row, column, last_row, column, rule)

    def _writers(self, listing: Listing, look: Look) -> list[CellWriter]:
        return [
            CellWriter(self._sheet, self._book.formats, column, heading.style, look)
            for column, heading in enumerate(listing.headings)
        ]

    def _add_row(
        self, values: Sequence[Value], writers: Sequence[CellWriter], span: tuple[int, int] = (0, 0)
    ) -> None:
        """`span` is the listing's first and last row, as its formulas count them."""
        row, lines = self._row, 1
        for value, writer, width in zip(values, writers, self._widths, strict=False):
            if isinstance(value, FormulaCell):
                writer.write_formula(row, value.placed(row + 1, *span), value)
            else:
                writer.write(row, value)
            if isinstance(value, str) and len(value) > width - 3:
                lines = max(lines, _line_count(value, width - 3))
        self._end_row(lines)

    def _end_row(self, lines: int) -> None:
        if lines > 1:  # spreadsheet programs do not reliably fit a row to wrapped text
            self._sheet.set_row(self._row, min(_TALLEST_ROW, lines * _LINE_HEIGHT + 2))
        self._row += 1

    def _add_chart(self, chart: Chart, header: int) -> None:
        if self._row > _ROWS_ABOVE_A_CHART or self._is_landscape:
            self._sheet.set_h_pagebreaks([self._row])
        bars = bar_chart(self._book.workbook, chart, self._section, header)
        self._sheet.insert_chart(self._row + 1, 0, bars, {"description": cell_text(chart.title)})


@lru_cache(maxsize=256)
def _line_count(text: str, width: int) -> int:
    """Wraps at spaces. `textwrap` would take longer over it than the cell takes to write."""
    lines, start = 1, 0
    while len(text) - start > width:
        space = text.rfind(" ", start, start + width + 1)
        lines, start = lines + 1, space + 1 if space > start else start + width
    return lines


def _column_widths(listings: Sequence[Listing]) -> list[int]:
    widths = [_NARROWEST] * max((len(listing.headings) for listing in listings), default=0)
    for listing in listings:
        for index, (text, style, _) in enumerate(listing.headings):
            values = (row[index] for row in listing.rows[:_ROWS_MEASURED])
            shown = _WIDEST_SHOWN.get(style) or [format_value(value, style) for value in set(values)]
            longest = max(map(len, [*shown, *text.split(), text[: len(text) // 2 + 3]]))
            widest = _WIDEST_LAST if index == len(widths) - 1 or longest > 3 * _WIDEST else _WIDEST
            widths[index] = max(widths[index], min(longest + 4, widest))
    if sum(widths) < _WIDEST_LAST:  # room for the paragraphs and the chart
        widths.append(_WIDEST_LAST + 10 - sum(widths))
    return widths
