"""Makes a worksheet's cells, with their looks and number formats. Text stays text."""

import math
import re
from copy import copy
from enum import Enum, auto
from typing import Any

from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from solver.dea.options import TOLERANCE, format_score
from solver.report.content import Style, Value, format_value, is_whole
from solver.table import tidy

_LONGEST_TEXT = 32_767  # Excel's limit for a cell
_LONGEST_IN_TEXT_FORMAT = 255  # older versions of Excel show #### past this
_BLUE = "1F4E79"


class Look(Enum):
    TITLE = auto()
    WARNING = auto()
    CAPTION = auto()
    PARAGRAPH = auto()
    HEADER = auto()
    BODY = auto()
    TOTAL = auto()


def _bold(colour: str, size: int = 11) -> Font:
    return Font("Calibri", size=size, bold=True, color=colour)


_LOOKS: dict[Look, dict[str, Any]] = {
    Look.TITLE: {"font": _bold(_BLUE, 14)},
    Look.WARNING: {"font": _bold("C00000")},
    Look.CAPTION: {"font": _bold(_BLUE)},
    Look.PARAGRAPH: {},
    Look.HEADER: {"font": _bold("FFFFFF"), "fill": PatternFill("solid", _BLUE)},
    Look.BODY: {"border": Border(bottom=Side("thin", color="D0D0D0"))},
    Look.TOTAL: {"font": _bold("000000"), "border": Border(top=Side("thin"))},
}


class Formula(str):
    """Only this is written as a formula. Any other text stays text, even if it starts with `=`."""


class CellMaker:
    def __init__(self, sheet: Any) -> None:
        self._sheet = sheet
        self._styles: dict[tuple[Look, bool, str], Any] = {}

    def make(self, value: Value, style: Style, look: Look) -> Any:
        cell: Any = WriteOnlyCell(self._sheet)
        if isinstance(value, float) and math.isinf(value):
            value = format_value(value, style)
        if isinstance(value, str) and not isinstance(value, Formula):
            # Excel would read _x0041_ as an escaped letter.
            cell.value = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", tidy(value))[:_LONGEST_TEXT] or None
            cell.data_type = "s" if cell.value else "n"
            number_format = "@" if len(value) <= _LONGEST_IN_TEXT_FORMAT else "General"
        else:
            cell.value, number_format = value, _number_format(style, value)
        self._dress(cell, look, style is Style.TEXT, number_format)
        return cell

    def _dress(self, cell: Any, look: Look, is_text: bool, number_format: str) -> None:
        """Having openpyxl look a style up costs far more than copying one."""
        if (key := (look, is_text, number_format)) not in self._styles:
            for attribute, setting in _LOOKS[look].items():
                setattr(cell, attribute, setting)
            indent = int(look in (Look.HEADER, Look.BODY, Look.TOTAL))
            cell.alignment = Alignment("left" if is_text else "right", "top", wrap_text=True, indent=indent)
            cell.number_format = number_format
            self._styles[key] = cell._style
        cell._style = copy(self._styles[key])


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
