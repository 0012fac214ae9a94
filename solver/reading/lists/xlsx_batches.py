"""Streams an .xlsx sheet that is written in the usual way, several times quicker than an XML parser can.

A pattern cuts the sheet into cells. Plain numbers are read here. Every other kind of cell goes, once, through
the reader of tables, so dates, codes, errors and formulas with no stored value come out the same.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from io import BytesIO
from itertools import chain, islice, pairwise
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile
from zlib import error as ZlibError

from openpyxl.utils import column_index_from_string

from solver.case.table import Cell
from solver.limits import MAX_SHEET_COLUMNS, MAX_UNPACKED_BYTES
from solver.progress import checkpoint
from solver.reading.formats.package import Package
from solver.reading.formats.sheet import Sheet
from solver.reading.formats.styles import CellStyle, Script
from solver.reading.formats.xlsx import SHEETS_WITHOUT_CELLS, XlsxWorkbook, read_styles
from solver.reading.formats.xlsx_cells import SharedStrings, SheetReader
from solver.reading.lists.batches import RowBatch, UnusualWorkbook

_MOST_CHUNKS_TO_DATA = 2
_CELLS_KNOWN = 100_000
_DATA_START = re.compile(rb"<(\w+:)?sheetData ?(/?)>")
_DATA_END, _ROW_END, _BLANK = b"</sheetData>", b"</row>", b"/>"
_CELL_START = re.compile(rb"<c\b")
# The third group is all that follows the address, and so is the same for equal cells.
_CELL = re.compile(rb'<c r="([A-Z]{1,3})([0-9]+)"([^>]*+(?:(?<=/)>|(?:[^<]*+<(?!/c>))*+[^<]*+</c>))')
_HIDDEN_ROW = re.compile(rb'<row (?=[^>]*?(?:hidden="(?:1|true)"|\bht="0"))[^>]*?\br="([0-9]+)"')


class LongWorkbook:
    """Raises `UnusualWorkbook` for whatever the reader of tables must read, or refuse, instead."""

    def __init__(self, content: bytes) -> None:
        with _giving_way():
            archive = ZipFile(BytesIO(content))
            self._package = package = Package(archive)
            is_too_large = sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES
            if is_too_large or not package.workbook.lower().endswith(".xml"):
                raise UnusualWorkbook
            self._book, self._strings = XlsxWorkbook(), SharedStrings()
            self._book.parse(package.chunks(package.workbook))
            if part := package.find("sharedStrings"):
                self._strings.parse(package.chunks(part))
            self._styles = read_styles(package, self._book.epoch)
            relations = {tab.name: package.relations[tab.relation] for tab in self._book.tabs if tab.relation}
        self._parts = {
            name: each.part for name, each in relations.items() if each.kind not in SHEETS_WITHOUT_CELLS
        }
        if not self._parts:
            raise UnusualWorkbook
        self._plain_number = _number_pattern(self._styles)
        self._piece_counts: dict[str, int] = {}
        self._known: dict[bytes, Cell] = {}

    def heads(self, rows: int) -> list[Sheet]:
        """Gives each sheet's first rows, with all its merged cells, which are listed after its last row."""
        sheets = []
        for place, tab in enumerate(self._book.tabs):
            if tab.name in self._parts:
                sheet = Sheet(tab.name, tab.is_hidden, is_active=place == (self._book.active or 0))
                with _giving_way():
                    self._reader(sheet).read(self._head_of(sheet, rows))
                sheets.append(sheet)
        return sheets

    def batches(self, sheet: str) -> Iterator[RowBatch]:
        last = -1
        with _giving_way():
            pieces = (piece for piece, are_rows in self._pieces(sheet) if are_rows)
            for done, piece in enumerate(pieces):
                checkpoint(done / self._piece_counts[sheet])
                batch = _XlsxBatch(piece, self)
                if any(above >= below for above, below in pairwise([last, *batch.origins])):
                    raise UnusualWorkbook
                if batch.origins:
                    last = batch.origins[-1]
                    yield batch

    def cells(self, written: list[bytes]) -> Sequence[Cell]:
        """Works the cells out from what follows each one's address."""
        if len(self._known) > _CELLS_KNOWN:
            self._known.clear()
        known, match = self._known, self._plain_number.fullmatch
        if written and match(written[0]):  # most likely a column of nothing else
            numbers = self._plain_number.findall(b"\0".join(written))
            if len(numbers) == len(written):
                return list(map(float, numbers))
        new = {each: match(each) for each in set(written).difference(known)}
        known.update((each, float(number[1])) for each, number in new.items() if number)
        if others := [each for each, number in new.items() if not number]:
            sheet, rows = Sheet(), (b"<row><c%b</row>" % each for each in others)
            with _giving_way():
                self._reader(sheet).parse([b"".join([b"<sheetData>", *rows, _DATA_END])])
            known.update((each, sheet.rows.get(index, {}).get(0)) for index, each in enumerate(others))
        return list(map(known.__getitem__, written))

    def _reader(self, sheet: Sheet) -> SheetReader:
        return SheetReader(sheet, self._strings.items, self._styles, self._book.zeros_are_fake)

    def _head_of(self, sheet: Sheet, rows: int) -> Iterator[bytes]:
        self._piece_counts[sheet.name] = 0
        for piece, are_rows in self._pieces(sheet.name):
            if are_rows:
                self._piece_counts[sheet.name] += 1
            if not are_rows or len(sheet.rows) < rows:
                yield piece

    def _pieces(self, sheet: str) -> Iterator[tuple[bytes, bool]]:
        """Gives the sheet's XML without its prefix, in pieces, each with whether it is of whole rows."""
        chunks = self._package.chunks(self._parts[sheet])
        pending = b"".join(islice(chunks, _MOST_CHUNKS_TO_DATA))
        if not (start := _DATA_START.search(pending)):
            raise UnusualWorkbook
        prefix, is_empty = start.groups(b"")

        def plain(xml: bytes) -> bytes:
            return xml.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</") if prefix else xml

        yield plain(pending[: start.end()]), False
        chunks, pending = chain([pending[start.end() :]], chunks), b""
        for chunk in () if is_empty else chunks:
            pending = plain(pending + chunk)
            has_ended = _DATA_END in pending
            end = pending.find(_DATA_END) if has_ended else _after_last_row(pending)
            yield pending[:end], True
            pending = pending[end:]
            if has_ended:
                break
        yield plain(b"".join([pending, *chunks])), False


class _XlsxBatch:
    def __init__(self, xml: bytes, book: LongWorkbook) -> None:
        cells = _CELL.findall(xml)
        if len(cells) != len(_CELL_START.findall(xml)) or b"<!" in xml or b"<?" in xml:
            raise UnusualWorkbook
        by_letters: dict[bytes, dict[bytes, bytes]] = defaultdict(dict)
        for letters, number, written in cells:
            by_letters[letters][number] = written
        self._book = book
        self._written = {_column_index(letters): column for letters, column in by_letters.items()}
        self._numbers = list(dict.fromkeys([cell[1] for cell in cells]))
        self.origins = [int(number) - 1 for number in self._numbers]
        self.columns: Iterable[int] = sorted(each for each in self._written if each < MAX_SHEET_COLUMNS)
        may_hide = b"hidden=" in xml or b'ht="0"' in xml
        self.hidden_rows = [int(number) - 1 for number in _HIDDEN_ROW.findall(xml)] if may_hide else []

    def cells(self, column: int, positions: Sequence[int]) -> Sequence[Cell]:
        written, numbers = self._written.get(column, {}), self._numbers
        if len(positions) == len(written) == len(numbers) and list(written) == numbers:
            return self._book.cells(list(written.values()))
        return self._book.cells([written.get(numbers[position], _BLANK) for position in positions])


def _after_last_row(xml: bytes) -> int:
    return xml.rfind(_ROW_END) + len(_ROW_END) if _ROW_END in xml else 0


def _column_index(letters: bytes) -> int:
    return column_index_from_string(letters.decode()) - 1


def _number_pattern(styles: Mapping[str, CellStyle]) -> re.Pattern[bytes]:
    """Finds a number that is no more than that. A formula's 0 may be a fake, and so does not match."""
    special = [key for key, style in styles.items() if _is_special(style)]
    style = rf'(?: s="(?!(?:{"|".join(special)})")[0-9]+"){"" if "0" in special else "?"}'
    formula = r"(?:<f[^<]*+(?:</f>)?(?!<v>0<))?"
    number = r"(?!-0(?:\.0*)?[<Ee])-?[0-9]{1,30}+(?:\.[0-9]++)?(?:[Ee]-?[0-9]{1,2})?"
    return re.compile(rf'(?<![^\0]){style}(?: t="n")?>{formula}<v>({number})</v></c>'.encode())


def _is_special(style: CellStyle) -> bool:
    """Says whether a number in this style may be a date, a duration, a code with zeros or a footnote mark."""
    is_padded = style.number_format.startswith("00")
    return style.is_date or style.is_duration or is_padded or style.script is not Script.NORMAL


@contextmanager
def _giving_way() -> Iterator[None]:
    try:
        yield
    except (
        BadZipFile,
        EOFError,
        ExpatError,
        LookupError,
        OSError,
        RuntimeError,
        ValueError,
        ZlibError,
    ) as error:
        raise UnusualWorkbook from error
