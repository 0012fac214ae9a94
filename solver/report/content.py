"""The shapes that a report is made of. The window, the console, the workbook and the PDF all show these."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto
from typing import NamedTuple

from solver.dea.efficiency import format_score
from solver.text.language import format_number, format_percent

Value = str | float | None  # `formulas.formula` makes one that is live in a workbook

# Told apart by people with any common kind of colour blindness.
SERIES_COLOURS = ("#2f7ec2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#999999")


class Style(Enum):
    TEXT = auto()
    NUMBER = auto()  # all its digits
    ROUNDED = auto()  # two decimals, or none if whole
    DIFFERENCE = auto()  # likewise, with a sign
    WEIGHT = auto()
    SCORE = auto()
    PERCENT = auto()


class Heading(NamedTuple):
    text: str
    style: Style = Style.TEXT


@dataclass(frozen=True)
class Listing:
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Value]]
    has_total: bool = False  # in its last row
    title: str = ""
    roles: Sequence[str] = ()  # of the columns, for a sheet that is to be read again


@dataclass(frozen=True)
class Chart:
    """Bars, one group for each category."""

    title: str
    categories: Sequence[str]
    series: Sequence[tuple[str, Sequence[float]]]


@dataclass(frozen=True)
class History:
    """A unit's score by round, and the rounds that it won."""

    scores: Mapping[int, float]
    won: frozenset[int]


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


@dataclass(frozen=True)
class Masthead:
    """What identifies a report on each of its pages."""

    title: str
    day: date
    fingerprint: str
    warning: str  # set while a tie awaits a decision


def format_value(value: Value, style: Style) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if math.isinf(value):
        return "∞"
    match style:
        case Style.SCORE:
            return format_score(value)
        case Style.PERCENT:
            return format_percent(value, 1)
        case Style.ROUNDED | Style.DIFFERENCE:
            sign = "+" if style is Style.DIFFERENCE and round(value, 2) > 0 else ""
            return sign + format_number(value, 0 if is_whole(value) else 2)
    return format_number(value)


def is_whole(value: float) -> bool:
    return abs(value - round(value)) < 1e-9
