"""A list that the dialog has read, with what its drop-downs need to know of it."""

from dataclasses import dataclass
from pathlib import Path

from gui.figures.suggestions import holds_numbers, is_quantity
from solver.reading.choices import Choices
from solver.reading.layout.sheets import fitting_sheets
from solver.reading.lists.length import head_of
from solver.reading.lists.opening import sheet_names
from solver.reading.lists.records import Records
from solver.reading.takes.source import ListFile


@dataclass(frozen=True)
class ListPlace:
    """Where a list was found. A case holds no path, so this lasts only as long as the records."""

    path: Path
    sheets: tuple[str, ...]  # empty for a text file
    likeliest_sheet: str
    sha256: str


@dataclass(frozen=True, eq=False)
class OpenList:
    file: ListFile
    records: Records
    numeric: tuple[str, ...]  # the headers of the columns of numbers, quantities first
    quantities: tuple[str, ...]

    @property
    def place(self) -> ListPlace | None:
        records, reader = self.records, self.records.reader
        return ListPlace(reader.path, reader.sheets, records.sheet, records.sha256) if reader else None


def open_list(file: ListFile, records: Records) -> OpenList:
    numeric = [field for field in records.fields_and_beginnings if holds_numbers(field)]
    quantities = tuple(field.name for field in numeric if is_quantity(field))
    others = (field.name for field in numeric if field.name not in quantities)
    return OpenList(file, records, (*quantities, *others), quantities)


def place_at(path: Path) -> ListPlace:
    head = head_of(path)
    return ListPlace(path, sheet_names(head), fitting_sheets(head, Choices())[0].name, head.sha256)
