"""Lays a section out on a worksheet, ready to print. Sizes are in pixels."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from io import BytesIO

from xlsxwriter import Workbook
from xlsxwriter.utility import quote_sheetname

from solver.progress import checkpoint
from solver.report.content import FAILURE_MARK, Chart, Listing, Masthead, Style, Value
from solver.report.excel.cells import (
    BODY_SIZE,
    FAILURE_LOOK,
    TITLE_SIZE,
    CellWriter,
    Formats,
    Look,
    WrittenCell,
    cell_text,
)
from solver.report.excel.chart import bar_chart, chart_height
from solver.report.excel.contents import SheetLink, Tab
from solver.report.excel.printing import LEVEL_WIDTH, UPRIGHT_WIDTH, SheetPages
from solver.report.excel.sheet_data import SheetData, format_numbers_in_first_row, text_cell, with_sheet_data
from solver.report.excel.sizes import (
    BOLD,
    LINE_HEIGHT,
    column_widths,
    line_count,
    row_height,
    spare_indent,
    width_for,
)
from solver.report.formulas import FormulaCell, header_row
from solver.text.language import tr, trn
from solver.version import PROGRAM

_PROSE_WIDTH = 800
_NARROWEST_TITLE = 330
_TALLEST_FROZEN = 260  # frozen rows that fill the screen would leave nothing to scroll
_ROWS_ON_A_PAGE = 40
_VALUES_KEPT = 1024
_LIVE = (FormulaCell, SheetLink)

_Writer = tuple[Callable[[Value], WrittenCell], Callable[[FormulaCell, int, tuple[int, int]], WrittenCell]]


class Book:
    """A workbook that takes sections."""

    def __init__(self) -> None:
        self._file, self._sheets = BytesIO(), list[SheetData]()
        self.workbook, self.formats = Workbook(self._file, {"in_memory": True}), Formats()
        self.workbook.set_properties({"author": PROGRAM})
        # Asking for a full calculation tells readers, ours among them, that the stored values are stand-ins.
        self.workbook.calc_on_load = False
        self.failure_format = self.workbook.add_format(FAILURE_LOOK)

    def add_sheet(self, tab: Tab, head: Masthead | None, stored: Sequence[str] = ()) -> None:
        """`stored` goes under the paragraphs, for the program to read back, and is not printed."""
        self._sheets.append(_SheetWriter(self, tab, head).write(stored))

    def close(self) -> bytes:
        # XlsxWriter keeps only the formats that it sees in use, and numbers them as it meets them.
        for column, properties in enumerate(self.formats.properties):
            self.workbook.worksheets()[0].write_blank(0, column, None, self.workbook.add_format(properties))
        self.workbook.close()
        frame, count = self._file.getvalue(), len(self.formats.properties)
        if format_numbers_in_first_row(frame)[:count] != list(range(1, count + 1)):
            raise RuntimeError("XlsxWriter numbered the formats in another order")
        return with_sheet_data(frame, self._sheets)


class _SheetWriter:
    """Goes from the top down, as a row cannot be changed once it is left. Rows are counted from 0."""

    def __init__(self, book: Book, tab: Tab, head: Masthead | None) -> None:
        self._book, self._tab, self._section, self._head = book, tab, tab.section, head
        self._sheet, self._row, self._top = book.workbook.add_worksheet(tab.section.title), 0, 0
        self._data, listings = SheetData(), tab.section.listings
        printed = listings[0].printed_columns if listings else None
        self._widths = column_widths(listings, printed, (UPRIGHT_WIDTH, LEVEL_WIDTH))
        self._pages = SheetPages(self._sheet, self._widths[:printed], tab.prints_one_page)
        self._printed = len(self._widths[:printed])
        # Where the first column is printed on every page across, it would bring a scrap of each line.
        breaks = self._pages.column_breaks
        page = range(1, breaks[0]) if breaks else range(self._printed)
        self._link_column = self._column_for_links(page)
        self._title = self._wide_enough(range(page.start, self._link_column))
        self._prose = self._title if tab.has_list else self._wide_enough(page)

    def _width_of(self, columns: range) -> int:
        return sum(self._widths[columns.start : columns.stop])

    def _wide_enough(self, columns: range) -> range:
        """Gives as many of the columns as a line of prose needs."""
        first = (columns[:count] for count in range(1, len(columns)))
        return next((each for each in first if self._width_of(each) > _PROSE_WIDTH), columns)

    def _column_for_links(self, page: range) -> int:
        """Links stand over the table if they can, as a column more reaches scripts that read whole rows.

        A list of them stands beyond it, and off the paper, where that leaves them on the screen.
        """
        if not self._tab.links or (self._tab.has_list and self._width_of(page) <= _PROSE_WIDTH):
            return page.stop
        needed = max(map(width_for, self._tab.links))
        for column in range(self._wide_enough(page).stop, page.start, -1):
            before, after = range(page.start, column), range(column, page.stop)
            if self._width_of(before) >= _NARROWEST_TITLE and self._width_of(after) >= needed:
                return column
        return page.stop

    def write(self, stored: Sequence[str]) -> SheetData:
        section, head = self._section, self._head
        title = f"{head.title} · {section.title}" if head else section.title
        self._add_line(title, Look.TITLE, self._title)
        if head and head.warning:
            self._add_line(head.warning, Look.WARNING, self._prose)
        header = header_row(len(section.paragraphs), bool(head and head.warning))
        span = header + 2, header + 1 + sum(len(each.rows) for each in section.listings[:1])
        for paragraph in section.paragraphs:
            look = Look.CAPTION if isinstance(paragraph, FormulaCell) else Look.PARAGRAPH
            self._add_line(paragraph, look, self._prose, span)
        self._set_up_screen(header)
        for listing in section.listings:
            self._add_row(listing.roles, self._writers(listing, Look.CAPTION))
            self._add_listing(listing, header)
        if section.chart:
            self._add_chart(section.chart, header)
        self._set_up_page()
        for row, text in enumerate(stored, start=self._row + 1):
            self._data.add_row(row, (0,), [text_cell(0, text)])
        return self._data

    def _set_up_screen(self, header: int) -> None:
        sheet = self._sheet
        for index, width in enumerate(self._widths):
            sheet.set_column_pixels(index, index, width)
        if self._tab.links and (column := self._link_column) == len(self._widths):
            sheet.set_column_pixels(column, column, max(map(width_for, self._tab.links)))
        if self._section.listings and self._top < _TALLEST_FROZEN and self._has_one_set_of_headings:
            sheet.freeze_panes(header + 1, 1)
        if self._tab.colour:
            sheet.set_tab_color(self._tab.colour)
        sheet.hide_gridlines(2 if self._head else 1)  # on screen and on paper, or on paper alone
        if self._head:  # Excel would flag a name such as 007, and offer to make a number of it
            sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    @property
    def _has_one_set_of_headings(self) -> bool:
        """Headings that stay in view must not stand over another listing, unless theirs is a long one."""
        first, *others = self._section.listings
        return len(first.rows) > _ROWS_ON_A_PAGE or all(each.headings == first.headings for each in others)

    def _set_up_page(self) -> None:
        self._pages.set_up()
        if head := self._head:  # a template has none, and is still to be filled in
            self._sheet.print_area(0, 0, self._row - self._pages.rows_left_off - 1, self._printed - 1)
            self._pages.label(head, self._tab.audience, " · ".join(self._not_printed()))

    def _not_printed(self) -> Iterator[str]:
        if count := self._pages.rows_left_off:
            yield trn("{n} more row is in the workbook only", "{n} more rows are in the workbook only", count)
        if self._printed < len(self._widths):
            yield tr("The working, in the columns further right, is not printed")

    def _link(self, link: SheetLink, column: int) -> str:
        target = f"internal:{quote_sheetname(link.sheet)}!A1"
        self._sheet.write_url(self._row, column, target, None, cell_text(link))
        return CellWriter(self._book.formats, Style.TEXT, Look.LINK, lambda _: 1).constant(link)[0]

    def _add_line(self, text: str, look: Look, columns: range, span: tuple[int, int] = (0, 0)) -> None:
        if len(columns) > 1:
            self._sheet.merge_range(self._row, columns[0], self._row, columns[-1], None)
        if isinstance(text, FormulaCell):
            self._flag_failures(columns[0], self._row, self._row)
        size = TITLE_SIZE / BODY_SIZE if look is Look.TITLE else 1
        writer = self._writer(Style.TEXT, look, self._width_of(columns), size)
        self._add_row([text], [writer], span, columns[0], size)

    def _add_listing(self, listing: Listing, header: int) -> None:
        if listing.title:
            self._add_line(listing.title, Look.CAPTION, self._prose)
        row, top = self._row, self._top
        self._add_row([heading.text for heading in listing.headings], self._writers(listing, Look.HEADER))
        if row == header and self._has_one_set_of_headings and not self._section.chart:
            self._sheet.repeat_rows(row - 1 if listing.roles else row, row)
            self._pages.reserve(self._top - top + (LINE_HEIGHT if listing.roles else 0))
        body, total = self._writers(listing, Look.BODY), self._writers(listing, Look.TOTAL)
        count = len(listing.rows) - 1 if listing.has_total else len(listing.rows)
        span = self._row + 1, self._row + count
        for index, values in enumerate(listing.rows):
            checkpoint(index / len(listing.rows))
            self._add_row(values, body if index < count else total, span)
        for column, heading in enumerate(listing.headings):
            if heading.style is Style.CHECK:
                self._flag_failures(column, span[0] - 1, span[1] - 1)

    def _flag_failures(self, column: int, first_row: int, last_row: int) -> None:
        rule = {
            "type": "text",
            "criteria": "begins with",
            "value": FAILURE_MARK,
            "format": self._book.failure_format,
        }
        self._sheet.conditional_format(first_row, column, last_row, column, rule)

    def _writers(self, listing: Listing, look: Look) -> list[_Writer]:
        columns = zip(listing.headings, self._widths, strict=False)
        return [self._writer(each.style, look, width + spare_indent(each.style)) for each, width in columns]

    def _writer(self, style: Style, look: Look, width: int, size: float = 1) -> _Writer:
        size *= 1 if look in (Look.PARAGRAPH, Look.BODY) else BOLD
        writer = CellWriter(self._book.formats, style, look, lambda text: line_count(text, width, size))
        # Most columns hold a few values many times.
        return lru_cache(_VALUES_KEPT, typed=True)(writer.constant), writer.formula

    def _add_row(
        self,
        values: Sequence[Value],
        writers: Sequence[_Writer],
        span: tuple[int, int] = (0, 0),
        start: int = 0,
        size: float = 1,
    ) -> None:
        """`span` is the listing's first and last row, as its formulas count them. `start` is a column."""
        cells, lines = list[str](), 1
        for value, (constant, formula) in zip(values, writers, strict=False):
            if not isinstance(value, _LIVE):
                cell, needed = constant(value)
            elif isinstance(value, FormulaCell):
                cell, needed = formula(value, self._row + 1, span)
            else:
                cell, needed = self._link(value, start + len(cells)), constant(value)[1]
            cells.append(cell)
            if needed > lines:
                lines = needed
        self._end_row(range(start, start + len(cells)), cells, row_height(lines, size))

    def _end_row(self, columns: Sequence[int], cells: list[str], height: int) -> None:
        if self._row < len(self._tab.links):
            link = {self._link_column: self._link(self._tab.links[self._row], self._link_column)}
            by_column = dict(zip(columns, cells, strict=True)) | link
            columns = tuple(sorted(by_column))
            cells = [by_column[each] for each in columns]
        self._data.add_row(self._row, columns, cells, height if height > LINE_HEIGHT else None)
        if self._section.chart:  # XlsxWriter places it by the rows above
            self._sheet.set_row_pixels(self._row, height)
        self._pages.add(height)
        self._row, self._top = self._row + 1, self._top + height

    def _add_chart(self, chart: Chart, header: int) -> None:
        bars = bar_chart(self._book.workbook, chart, self._section, header)
        self._sheet.insert_chart(self._row + 1, 0, bars, {"description": cell_text(chart.title)})
        rows = 2 + math.ceil(chart_height(chart) / LINE_HEIGHT)
        self._pages.add_whole(self._row, rows * LINE_HEIGHT)
        self._row += rows
