"""Writes a worksheet's cells, with their looks and number formats. Text stays text."""

import math
import re
from enum import Enum, auto
from functools import cache, partial
from typing import Any

from xlsxwriter.utility import quote_sheetname

from solver.case.table import tidy
from solver.dea.efficiency import TOLERANCE, format_score
from solver.report.content import MarkedLoad, Style, format_value, is_whole
from solver.text.figures import decimals_shown
from solver.text.language import format_number

_LONGEST_TEXT = 32_767  # Excel's limit for a cell
_LONGEST_IN_TEXT_FORMAT = 255  # older versions of Excel show #### past this
_SHARED_UNDERSCORE = re.compile("(?<=_x[0-9A-Fa-f]{4}_)(?=x[0-9A-Fa-f]{4}_)")
BLUE, GREY = "#1F4E79", "#A6A6A6"
TITLE_SIZE, BODY_SIZE = 14, 11  # in points
_DECIMALS_OF_A_WEIGHT = 6
_MOST_DECIMALS = 12  # past this, an exponent is easier to read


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


def cell_text(text: str) -> str:
    """Excel reads _x0041_ as a letter. XlsxWriter escapes that, unless it shares its _ with one before."""
    return _SHARED_UNDERSCORE.sub("\u200b", tidy(text)) if "_x" in text else tidy(text)


class Formats:
    """Makes each of a workbook's formats once."""

    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._made: dict[tuple[Look, str, str], Any] = {}
        self.failure = workbook.add_format({"bold": True, "font_color": "#FFFFFF", "bg_color": "#C00000"})

    def get(self, look: Look, side: str, number_format: str) -> Any:
        if (key := (look, side, number_format)) not in self._made:
            layout = {"align": side, "valign": "top", "text_wrap": True, "num_format": number_format}
            # LibreOffice draws an indent on the right for some of a column's figures, and not for others.
            indent = {"indent": 0} if side == "right" else {}
            self._made[key] = self._workbook.add_format(layout | _LOOKS[look] | indent)
        return self._made[key]


class CellWriter:
    """Writes one column's cells of one look. It runs for every cell, so it settles what it can first."""

    def __init__(self, sheet: Any, formats: Formats, column: int, style: Style, look: Look) -> None:
        self._sheet, self.column, self.style, self.look = sheet, column, style, look
        self._format = cache(partial(formats.get, look, "left" if style is Style.TEXT else "right"))
        self._fixed_format = _fixed_number_format(style)

    def write(self, row: int, value: str | float | None) -> None:
        """XlsxWriter's own `write` is never used, as it makes formulas and links of text."""
        if value is None:
            self._sheet.write_blank(row, self.column, None, self._format("General"))
        elif isinstance(value, str):
            self._write_text(row, value)
        elif math.isinf(value):
            self._write_text(row, format_value(value, self.style))
        else:
            self._sheet.write_number(row, self.column, value, self._format_for(value))

    def write_formula(self, row: int, text: str, value: str | float) -> None:
        if isinstance(value, str):  # Excel does not calculate a cell in the text format
            self._sheet.write_formula(row, self.column, text, self._format("General"), cell_text(value))
        else:
            self._sheet.write_formula(row, self.column, text, self._format_for(value), value)

    def write_link(self, row: int, text: str, sheet: str) -> None:
        target = f"internal:{quote_sheetname(sheet)}!A1"
        self._sheet.write_url(row, self.column, target, self._format("@"), cell_text(text))

    def _write_text(self, row: int, text: str) -> None:
        cell_format = self._format("@" if len(text) <= _LONGEST_IN_TEXT_FORMAT else "General")
        if text := cell_text(text)[:_LONGEST_TEXT]:
            self._sheet.write_string(row, self.column, text, cell_format)
        else:
            self._sheet.write_blank(row, self.column, None, cell_format)

    def _format_for(self, value: float) -> Any:
        if isinstance(value, MarkedLoad):
            return self._format(_score_format(f'"{value.mark} "'))
        return self._format(self._fixed_format or _number_format(self.style, value))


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
    return (
        f"+{digits};-{digits};0" if style in (Style.DIFFERENCE, Style.POSTS) and abs(value) > 1e-9 else digits
    )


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
