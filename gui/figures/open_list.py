"""A list that the dialog has read, with what its drop-downs need to know of it."""

from dataclasses import dataclass
from pathlib import Path
from weakref import WeakKeyDictionary

from gui.figures.suggestions import holds_numbers, is_quantity
from solver.reading.choices import Choices
from solver.reading.layout.sheets import fitting_sheets
from solver.reading.lists.batches import UnusualWorkbook
from solver.reading.lists.opening import open_in_batches, open_whole, read_list_file
from solver.reading.lists.records import Records
from solver.reading.source import Source
from solver.reading.takes.source import ListFile, RecordSource
from solver.reading.takes.taking import read_list


@dataclass(frozen=True)
class ListPlace:
    """Where a list was found. A case holds no path, so this lasts only as long as the records."""

    path: Path
    sheets: tuple[str, ...]  # empty for a text file
    likeliest_sheet: str
    sha256: str


_PLACES = WeakKeyDictionary[Records, ListPlace]()


@dataclass(frozen=True, eq=False)
class OpenList:
    file: ListFile
    records: Records
    numeric: tuple[str, ...]  # the headers of the columns of numbers, quantities first
    quantities: tuple[str, ...]

    @property
    def place(self) -> ListPlace | None:
        return _PLACES.get(self.records)


def open_list(file: ListFile, records: Records) -> OpenList:
    numeric = [field for field in records.fields.values() if holds_numbers(field)]
    quantities = tuple(field.name for field in numeric if is_quantity(field))
    others = (field.name for field in numeric if field.name not in quantities)
    return OpenList(file, records, (*quantities, *others), quantities)


def place_at(path: Path) -> ListPlace:
    head = _head(path)
    sheets = tuple(sheet.name for sheet in head.sheets if sheet.name and not sheet.is_empty)
    return ListPlace(path, sheets, fitting_sheets(head, Choices())[0].name, head.sha256)


def records_at(place: ListPlace, file: ListFile, source: RecordSource | None = None) -> Records:
    records = read_list(place.path, file, source)
    _PLACES[records] = place
    return records


def _head(path: Path) -> Source:
    content = read_list_file(path)
    try:
        return open_in_batches(content, path.name, None, 0).head
    except UnusualWorkbook:
        return open_whole(content, path.name, None).head
