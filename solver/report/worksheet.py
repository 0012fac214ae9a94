"""Lays a section out on a worksheet, ready to print."""

import math
import re
from collections.abc import Sequence
from copy import copy
from textwrap import wrap
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.chart import BarChart, Reference, Series
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.pagebreak import Break

from solver.dea.options import TOLERANCE, format_score
from solver.language import format_date, tr
from solver.progress import checkpoint
from solver.report.content import Chart, Listing, Masthead, Section, Style, Value, format_value, is_whole
from solver.table import column_letters, tidy

_NARROWEST, _WIDEST, _WIDEST_LAST = 11, 42, 80  # in characters
_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH = 105, 230
_LINE_HEIGHT = 15
_LONGEST_TEXT = 32_767  # Excel's limit for a cell
_ROWS_MEASURED = 2000
_ROWS_ABOVE_A_CHART = 27  # on an upright page; with more, the chart would be cut in two
_COLOUR = "1F4E79"
_LINE = Side("thin", color="D0D0D0")
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"font": Font("Calibri", size=14, bold=True, color=_COLOUR)},
    "warning": {"font": Font("Calibri", size=11, bold=True, color="C00000")},
    "caption": {"font": Font("Calibri", size=11, bold=True, color=_COLOUR)},
    "paragraph": {},
    "header": {
        "font": Font("Calibri", size=11, bold=True, color="FFFFFF"),
        "fill": PatternFill("solid", _COLOUR),
    },
    "body": {"border": Border(bottom=_LINE)},
    "total": {"font": Font("Calibri", size=11, bold=True), "border": Border(top=Side("thin"))},
}


class Formula(str):
    """Only this is written as a formula. Any other text stays text, even if it starts with `=`."""


def first_data_row(section: Section, head: Masthead | None) -> int:
    """The worksheet row, counted from 1, of the first listing's first row."""
    return len(_opening(section, head)) + 3


def _opening(section: Section, head: Masthead | None) -> list[tuple[str, str]]:
    lines = [(f"{head.title} · {section.title}" if head else section.title, "title")]
    lines += [(head.warning, "warning")] if head and head.warning else []
    return lines + [(paragraph, "paragraph") for paragraph in section.paragraphs]


class SheetWriter:
    def __init__(self, workbook: Workbook, head: Masthead | None = None) -> None:
        self._workbook, self._head = workbook, head

    def write(self, section: Section, over_header: Sequence[str] = ()) -> Any:
        """`over_header` takes the place of the blank line above the first listing. Gives the worksheet."""
        self._sheet: Any = self._workbook.create_sheet(section.title)
        self._row = 0
        self._styles: dict[tuple[str, str], Any] = {}
        self._widths = _column_widths(section.listings)
        self._set_up_page(section)
        for text, look in _opening(section, self._head):
            self._add_line(text, look)
        for listing in section.listings:
            roles = over_header if listing is section.listings[0] else ()
            self._append(
                [
                    self._cell(text, h.style, "caption")
                    for text, h in zip(roles, listing.headings, strict=False)
                ]
            )
            self._add_listing(listing)
        if section.chart:
            self._add_chart(section.chart, section)
        return self._sheet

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

    def _append(self, cells: list[Cell], lines: int = 1) -> None:
        self._row += 1
        if lines > 1:  # spreadsheet programs do not reliably fit a row to wrapped text
            self._sheet.row_dimensions[self._row].height = min(409, lines * _LINE_HEIGHT + 2)
        self._sheet.append(cells)

    def _add_line(self, text: str, look: str) -> None:
        span = next(
            (count for count in range(1, len(self._widths)) if sum(self._widths[:count]) > _PORTRAIT_WIDTH),
            len(self._widths),
        )
        size = 1.4 if look == "title" else 1
        lines = math.ceil(len(text) * size / sum(self._widths[:span]))
        self._append([self._cell(text, Style.TEXT, look)], math.ceil(lines * size))
        if span > 1:
            self._sheet.merged_cells.add(f"A{self._row}:{column_letters(span - 1)}{self._row}")

    def _add_listing(self, listing: Listing) -> None:
        if listing.title:
            self._add_line(listing.title, "caption")
        self._add_row([heading.text for heading in listing.headings], listing, "header")
        for number, row in enumerate(listing.rows, start=1):
            checkpoint(number / len(listing.rows))
            self._add_row(
                row, listing, "total" if listing.has_total and number == len(listing.rows) else "body"
            )

    def _add_row(self, row: Sequence[Value], listing: Listing, look: str) -> None:
        texts = (
            (value, width) for value, width in zip(row, self._widths, strict=False) if type(value) is str
        )
        lines = max((len(wrap(text, width - 3)) for text, width in texts if len(text) > width - 3), default=1)
        self._append(
            [self._cell(value, h.style, look) for value, h in zip(row, listing.headings, strict=True)], lines
        )

    def _cell(self, value: Value, style: Style, look: str) -> Cell:
        cell: Any = WriteOnlyCell(self._sheet)
        if isinstance(value, float) and math.isinf(value):
            value = format_value(value, style)
        if isinstance(value, str) and not isinstance(value, Formula):
            cell.value = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", tidy(value))[:_LONGEST_TEXT] or None
            cell.data_type, number_format = "s" if cell.value else "n", "@" if len(value) < 255 else "General"
        else:
            cell.value, number_format = value, _number_format(style, value)
        # Looking a style up costs far more than copying one.
        key = f"{look} {style is Style.TEXT}", number_format
        if key not in self._styles:
            for attribute, setting in _LOOKS[look].items():
                setattr(cell, attribute, setting)
            side = "left" if style is Style.TEXT else "right"
            cell.alignment = Alignment(
                side, "top", wrap_text=True, indent=int(look in ("header", "body", "total"))
            )
            cell.number_format = number_format
            self._styles[key] = cell._style
        cell._style = copy(self._styles[key])
        return cell  # type: ignore[no-any-return]

    def _add_chart(self, chart: Chart, section: Section) -> None:
        """The chart must show the first listing's rows, and its series be columns of that listing."""
        titles = [None, *(heading.text for heading in section.listings[0].headings[1:])]
        columns = []
        for label, _ in chart.series:
            columns.append(titles.index(label) + 1)
            titles[columns[-1] - 1] = None  # two series may share a label
        if self._row > _ROWS_ABOVE_A_CHART or self._sheet.page_setup.orientation == "landscape":
            self._sheet.row_breaks.append(Break(self._row))
        bars = _bar_chart(chart, self._sheet, first_data_row(section, self._head), columns)
        self._sheet.add_chart(bars, f"A{self._row + 2}")


def _bar_chart(chart: Chart, sheet: Any, top: int, columns: list[int]) -> BarChart:
    bars: Any = BarChart()
    bottom = top + len(chart.categories) - 1
    for column in columns:
        bars.series.append(Series(Reference(sheet, column, top - 1, column, bottom), title_from_data=True))
    bars.set_categories(Reference(sheet, 1, top, 1, bottom))
    bars.title, bars.width, bars.height, bars.varyColors = tidy(chart.title), 17, 9, False
    bars.title.overlay = False
    bars.x_axis.delete = bars.y_axis.delete = False  # openpyxl's default hides them in Excel
    bars.x_axis.tickLblPos, bars.x_axis.tickLblSkip = "low", 1
    if max(abs(value) for _, values in chart.series for value in values) < 8:
        bars.y_axis.majorUnit = 1
    if len(columns) == 1:
        bars.legend = None
    else:
        bars.legend.position = "b"
    return bars  # type: ignore[no-any-return]


def _number_format(style: Style, value: Value) -> str:
    match style:
        case Style.SCORE:  # rounding must not show 100% for a unit that is not efficient
            return f'[>={1 - TOLERANCE}]0%;[>0.9999]"{format_score(0.9999)}";0.00%'
        case Style.PERCENT:
            return "0.0%"
        case Style.WEIGHT:
            return "0.000000"
    if not isinstance(value, int | float):
        return "General"
    digits = "#,##0" if is_whole(value) else "#,##0.00"
    if style is Style.NUMBER and abs(value - round(value, 2)) > 1e-9 * abs(value):
        return "General" if abs(value) < 1 else "#,##0.00####"
    return f"+{digits};-{digits};0" if style is Style.DIFFERENCE and abs(value) > 1e-9 else digits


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
