"""Writes a worksheet's cells, with their looks and number formats. Text stays text."""

import math
import re
from collections.abc import Callable
from enum import Enum, auto
from functools import cache, lru_cache, partial
from typing import Any

from solver.case.table import tidy
from solver.dea.efficiency import TOLERANCE, format_score
from solver.limits import MAX_UNITS
from solver.report.content import MarkedLoad, Style, Value, format_value, is_whole
from solver.report.excel.sheet_data import blank_cell, formula_cell, number_cell, text_cell
from solver.report.excel_text import LONGEST_TEXT, cut_to
from solver.report.formulas import FormulaCell
from solver.text.figures import decimals_shown
from solver.text.language import format_number

_LONGEST_IN_TEXT_FORMAT = 255  # older versions of Excel show #### past this
_SHARED_UNDERSCORE = re.compile("(?<=_x[0-9A-Fa-f]{4}_)(?=x[0-9A-Fa-f]{4}_)")
BLUE, GREY = "#1F4E79", "#A6A6A6"
TITLE_SIZE, BODY_SIZE = 14, 11  # in points
_DECIMALS_OF_A_WEIGHT = 6
_MOST_DECIMALS = 12  # past this, an exponent is easier to read

WrittenCell = tuple[str, int]  # its XML, and the lines that it takes


class Look(Enum):
    TITLE = auto()
    WARNING = auto()
    CAPTION = auto()
    PARAGRAPH = auto()
    HEADER = auto()
    BODY = auto()
    TOTAL = auto()
    LINK = auto()


_LOOKS: dict[Look, dict[str, Any]] = {
    Look.TITLE: {"bold": True, "font_color": BLUE, "font_size": TITLE_SIZE},
    Look.WARNING: {"bold": True, "font_color": "#C00000"},
    Look.CAPTION: {"bold": True, "font_color": BLUE},
    Look.PARAGRAPH: {},
    Look.HEADER: {"bold": True, "font_color": "#FFFFFF", "bg_color": BLUE, "indent": 1},
    Look.BODY: {"bottom": 1, "bottom_color": "#D0D0D0", "indent": 1},
    Look.TOTAL: {"bold": True, "top": 1, "indent": 1},
    Look.LINK: {"font_color": "#0563C1", "underline": 1, "indent": 1, "text_wrap": False},
}
FAILURE_LOOK = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#C00000"}


@lru_cache(maxsize=2 * MAX_UNITS)  # names and phrases come again on every sheet
def cell_text(text: str) -> str:
    """Excel reads _x0041_ as a letter. That is escaped, which fails if it shares its _ with one before."""
    return cut_to(_SHARED_UNDERSCORE.sub("\u200b", tidy(text)) if "_x" in text else tidy(text), LONGEST_TEXT)


class Formats:
    """Numbers a workbook's formats from 1, in the order in which they are first asked for."""

    def __init__(self) -> None:
        self.properties: list[dict[str, Any]] = []
        self.number = cache(self._number)

    def _number(self, look: Look, side: str, number_format: str) -> int:
        layout = {"align": side, "valign": "top", "text_wrap": True, "num_format": number_format}
        # LibreOffice draws an indent on the right for some of a column's figures, and not for others.
        indent = {"indent": 0} if side == "right" else {}
        if (properties := layout | _LOOKS[look] | indent) not in self.properties:
            self.properties.append(properties)
        return 1 + self.properties.index(properties)


class CellWriter:
    """Writes one column's cells of one look. It runs for every cell, so it settles what it can first."""

    def __init__(self, formats: Formats, style: Style, look: Look, lines_in: Callable[[str], int]) -> None:
        self._style, self._lines_in = style, lines_in
        self._format = cache(partial(formats.number, look, "left" if style is Style.TEXT else "right"))
        self._fixed_format = _fixed_number_format(style)

    def formula(self, value: FormulaCell, row: int, span: tuple[int, int]) -> WrittenCell:
        """`row` counts from 1, as do the first and last rows of the listing in `span`."""
        text = value.placed(row, *span)
        if isinstance(value, str):  # Excel does not calculate a cell in the text format
            return formula_cell(self._format("General"), text, cell_text(value)), self._lines_in(value)
        assert isinstance(value, float)
        return formula_cell(self._format_for(value), text, value), 1

    def constant(self, value: Value) -> WrittenCell:
        if value is None:
            return blank_cell(self._format("General")), 1
        if isinstance(value, str):
            return self._text_cell(value), self._lines_in(value)
        if not math.isfinite(value):
            return self._text_cell(format_value(value, self._style)), 1
        return number_cell(self._format_for(value), value), 1

    def _text_cell(self, text: str) -> str:
        number = self._format("@" if len(text) <= _LONGEST_IN_TEXT_FORMAT else "General")
        return text_cell(number, text) if (text := cell_text(text)) else blank_cell(number)

    def _format_for(self, value: float) -> int:
        if isinstance(value, MarkedLoad):
            return self._format(_score_format(f'"{value.mark} "'))
        return self._format(self._fixed_format or _number_format(self._style, value))


def _fixed_number_format(style: Style) -> str | None:
    match style:
        case Style.SCORE | Style.LOAD | Style.ROUND:
            return _score_format()
        case Style.PERCENT:
            return "0.0%"
        case Style.WEIGHT:
            return "0." + "0" * _DECIMALS_OF_A_WEIGHT
    return None


def _score_format(prefix: str = "") -> str:
    """Rounding must not show 100% for a unit that is not efficient."""
    return f'[>={1 - TOLERANCE}]{prefix}0%;[>0.9999]{prefix}"{format_score(0.9999)}";{prefix}0.00%'


def _number_format(style: Style, value: float) -> str:
    if (decimals := _decimals(style, value)) > _MOST_DECIMALS:
        return "General"
    digits = "#,##0." + "0" * decimals if decimals else "#,##0"
    if style in (Style.DIFFERENCE, Style.POSTS):  # what rounds to nothing has no sign
        if round(value, decimals):
            return f"+{digits};-{digits};0"
        return f"{digits};{digits}" if decimals else digits
    return digits


def _decimals(style: Style, value: float) -> int:
    """A typed figure shows every decimal, and one such as a mean only the first few."""
    if style is Style.NUMBER and value % 1 and (decimals := decimals_shown(value)):
        return max(2, decimals)
    return 0 if is_whole(value) else 2


def shown_text(value: float, style: Style) -> str:
    """Gives what a cell shows, near enough to size its column by."""
    if style is Style.WEIGHT:
        return format_number(value, _DECIMALS_OF_A_WEIGHT)
    if style is Style.NUMBER and math.isfinite(value):
        return format_number(value, min(_decimals(style, value), _MOST_DECIMALS))
    return format_value(value, style)
