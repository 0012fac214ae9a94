"""The shapes that a report is made of. The window, the console, the workbook and the PDF all show these."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import Enum, auto
from typing import ClassVar, NamedTuple, Self

from solver.case.letterhead import Letterhead
from solver.dea.efficiency import format_score
from solver.text.figures import format_figure
from solver.text.language import format_number, format_percent, format_signed

Value = str | float | None  # `formulas.formula` makes one that is live in a workbook

# Told apart by people with any common kind of colour blindness.
SERIES_COLOURS = ("#2f7ec2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#999999")
FAILURE_MARK = "✗"


class Style(Enum):
    TEXT = auto()
    NUMBER = auto()  # all its digits, unless they run on as those of a mean do
    ROUNDED = auto()  # two decimals, or none if whole
    DIFFERENCE = auto()  # likewise, with a sign
    WEIGHT = auto()
    SCORE = auto()
    PERCENT = auto()
    POSTS = auto()  # signed, and in bold in the window
    LOAD = auto()  # a score, with a bar in the window
    BAR = auto()  # the bar alone, of a `SortableText`
    ROUND = auto()  # a score in one round, among those of other rounds
    LINE = auto()  # a `LoadLine`
    CHECK = auto()  # red in a workbook once it begins with FAILURE_MARK


class Strong(str):
    """A cell in bold."""


class Subheading(str):
    """The first cell of a row that heads those below it, and holds nothing else."""


class Subtotal(str):
    """The first cell of a row that stands for a group, not for a unit."""


class Link(str):
    """A cell that leads to its unit's reasons."""


class SortableText(str):
    """Numbers in a phrase, such as 12 → 15. It sorts by `value`."""

    value: float

    @classmethod
    def of(cls, text: str, value: float) -> Self:
        made = cls(text)
        made.value = value
        return made


class MarkedLoad(float):
    """The window draws it in a box. Elsewhere, `mark` stands before it."""

    mark: ClassVar[str]


class WinningLoad(MarkedLoad):
    mark = "■"


class TiedLoad(MarkedLoad):
    """Its post awaits a decision."""

    mark = "□"


class LoadLine(SortableText):
    """A unit's load through many rounds. The window draws `points`; the text says the same in short."""

    round_count: int

    @property
    def points(self) -> list[tuple[float, float]]:
        """Each is a place from 0 to 1, and the load there."""
        kinds = {each.mark: each for each in (WinningLoad, TiedLoad)}
        return [(place, kinds.get(mark, float)(load)) for place, load, mark in self._points]

    @points.setter
    def points(self, points: list[tuple[float, float]]) -> None:
        # The garbage collector stops walking tuples of plain values. It would stall the window on the others.
        self._points = tuple((place, float(load), getattr(load, "mark", "")) for place, load in points)


class Heading(NamedTuple):
    text: str
    style: Style = Style.TEXT
    tip: str = ""


@dataclass(frozen=True)
class Listing:
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Value]]
    has_total: bool = False  # in its last row
    title: str = ""
    note: str = ""  # under it
    unit_column: int | None = None  # where the units' names stand, if they do
    roles: Sequence[str] = ()  # above a sheet's headings: each column's role, or its divisor
    printed_columns: int | None = None  # those after them hold a sheet's working, which is for the screen


@dataclass(frozen=True)
class Chart:
    """Level bars, one group for each category."""

    title: str
    categories: Sequence[str]
    series: Sequence[tuple[str, Sequence[float]]]
    style: Style = Style.ROUNDED
    marked: frozenset[int] = frozenset()  # the categories of a lone series that call for attention

    @property
    def height(self) -> float:
        """The height is in points, and lets every name be legible."""
        return 44 + len(self.categories) * (5 + 8 * len(self.series)) + 12 * (len(self.series) // 2)


@dataclass(frozen=True)
class History:
    """A unit's score by round, and the rounds that it won."""

    scores: Mapping[int, float]
    won: frozenset[int]
    height: float = 150


@dataclass(frozen=True)
class Canvas:
    """A chart's size in points, the pixels to each point, and the colour of its text."""

    width: float
    height: float
    scale: float
    ink: str = "#1a1a1a"


@dataclass(frozen=True)
class Section:
    title: str
    paragraphs: Sequence[str] = ()
    listings: Sequence[Listing] = ()
    chart: Chart | None = None
    history: History | None = None


@dataclass(frozen=True)
class Masthead:
    """What identifies a report on each of its pages."""

    title: str
    day: date
    fingerprint: str
    warning: str  # set while a tie awaits a decision
    institution: str
    process_number: str
    letterhead: Letterhead = field(default_factory=Letterhead)


def format_value(value: Value, style: Style) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if math.isinf(value):
        return "∞"
    match style:
        case Style.POSTS:
            return format_signed(value) if value else "–"
        case Style.SCORE | Style.LOAD | Style.ROUND:
            return (
                f"{value.mark} {format_score(value)}"
                if isinstance(value, MarkedLoad)
                else format_score(value)
            )
        case Style.PERCENT:
            return format_percent(value, 1)
        case Style.ROUNDED | Style.DIFFERENCE:
            sign = "+" if style is Style.DIFFERENCE and round(value, 2) > 0 else ""
            return sign + format_number(value, 0 if is_whole(value) else 2)
    return format_figure(value) if style is Style.NUMBER else format_number(value)


def is_whole(value: float) -> bool:
    return abs(value - round(value)) < 1e-9
