"""A sheet as it is seen. Rows and columns count from 0."""

from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple, Self

from solver.case.table import cell_text
from solver.reading.formats.sheet import UNCALCULATED, Sheet
from solver.text.language import marked

Position = tuple[int, int]

USUAL_HEIGHT, USUAL_WIDTH = 15.0, 8.43  # in points, and in characters
UNREAD_FORMULA = "…"


class Font(NamedTuple):
    name: str
    size: float
    colour: str
    effects: tuple[str, ...]


class CellLook(NamedTuple):
    number_format: str
    font: Font
    fill: str
    layout: tuple[object, ...]


class SeenCell(NamedTuple):
    value: str | float | None = None  # None also for a formula whose value was not stored
    formula: str = ""
    look: CellLook | None = None
    fonts: tuple[Font, ...] = ()  # of parts of its text

    @property
    def is_filled(self) -> bool:
        return self.value is not None or bool(self.formula)


BLANK = SeenCell()


class Extra(Enum):
    """Whatever a sheet shows, or hides, by other means than its cells."""

    MERGE = marked("Merged cells")
    CONDITIONAL_FORMAT = marked("Conditional format")
    FILTER = marked("Filter or table")
    LINK = marked("Link")
    COMMENT = marked("Comment or input message")
    DRAWING = marked("Picture, shape or text box")
    HEADER = marked("Printed header or footer")
    PRINT_AREA = marked("Print area")
    PRINT_TITLES = marked("Rows or columns repeated in print")
    DISPLAY = marked("Display option")
    OTHER = marked("Embedded object")


class SeenChart(NamedTuple):
    corner: Position
    far_corner: Position
    design: tuple[object, ...]  # all but the values stored for previews
    stored: tuple[tuple[str | float, ...], ...]  # for each reference; empty where they were dropped


@dataclass
class SheetView:
    name: str
    is_hidden: bool = False
    cells: dict[Position, SeenCell] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)  # 0 for a hidden row
    widths: dict[int, float] = field(default_factory=dict)
    other_height: float = USUAL_HEIGHT
    other_width: float = USUAL_WIDTH
    extras: dict[tuple[Extra, str], object] = field(default_factory=dict)  # by kind, and address if any
    charts: list[SeenChart] = field(default_factory=list)
    has_looks: bool = True
    hides_rows_by_default: bool = False
    rounds_as_displayed: bool = False

    @classmethod
    def of_values(cls, sheet: Sheet) -> Self:
        """Some file formats are read only for their values."""
        cells = {
            (row, column): SeenCell(None, UNREAD_FORMULA)
            if cell == UNCALCULATED
            else SeenCell(cell if isinstance(cell, float) else cell_text(cell))
            for row, line in sheet.rows.items()
            for column, cell in line.items()
        }
        return cls(sheet.name, sheet.is_hidden, cells, dict.fromkeys(sheet.hidden_rows, 0), has_looks=False)

    def height(self, row: int) -> float:
        return self.heights.get(row, self.other_height)

    def width(self, column: int) -> float:
        return self.widths.get(column, self.other_width)
