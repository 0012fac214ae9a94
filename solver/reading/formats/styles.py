"""The parts of a cell's look that change what it means: its number format, and raised or lowered digits."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from enum import Enum
from functools import cached_property
from itertools import pairwise

from openpyxl.styles.numbers import is_date_format, is_timedelta_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel, to_excel

from solver.case.table import Cell, cell_text
from solver.reading.formats.indents import SPACES_IN_LEVEL
from solver.reading.formats.sheet import hours, raw_cell

ALIGNED_RIGHT = 3  # in .xls and .xlsb

_SECONDS_A_DAY = 86_400
# Web pages and XML Spreadsheets give some number formats by name.
_NAMED_FORMATS = dict.fromkeys(
    (
        "general number",
        "fixed",
        "standard",
        "scientific",
        "currency",
        "euro currency",
        "yes/no",
        "true/false",
    ),
    "",
)


class Script(Enum):
    """In the order of their codes in .xls and .xlsb."""

    NORMAL = "0123456789"
    SUPER = "⁰¹²³⁴⁵⁶⁷⁸⁹"
    SUB = "₀₁₂₃₄₅₆₇₈₉"

    @classmethod
    def coded(cls, code: int) -> "Script":
        return {1: cls.SUPER, 2: cls.SUB}.get(code, cls.NORMAL)

    @classmethod
    def named(cls, name: str) -> "Script":
        """Takes any format's word for it: sup, super, Superscript and so on."""
        return {"sup": cls.SUPER, "sub": cls.SUB}.get(name[:3].lower(), cls.NORMAL)

    def write(self, text: str) -> str:
        """Keeps a footnote mark from passing for a digit: 46¹ is not 461."""
        return (
            text if self is Script.NORMAL else text.translate(str.maketrans(Script.NORMAL.value, self.value))
        )


def with_scripts(text: str, first: Script, changes: Sequence[tuple[int, Script]]) -> str:
    """`changes` are the places where the font changes, which Excel counts in UTF-16 units."""
    units = text.encode("utf-16-le", "surrogatepass")
    return "".join(
        script.write(units[2 * start : 2 * end].decode("utf-16-le", "replace"))
        for (start, script), (end, _) in pairwise([(0, first), *changes, (len(units), first)])
    )


def indent_of(level: int, is_on_right: bool) -> int:
    """An indent from the right only keeps figures off the border."""
    return 0 if is_on_right else level * SPACES_IN_LEVEL


def epoch_of(counts_from_1904: bool) -> datetime:
    return MAC_EPOCH if counts_from_1904 else WINDOWS_EPOCH


@dataclass(frozen=True)
class CellStyle:
    number_format: str = ""
    script: Script = Script.NORMAL
    epoch: datetime = WINDOWS_EPOCH
    indent: int = 0  # in spaces

    @cached_property
    def is_duration(self) -> bool:
        return is_timedelta_format(self.number_format)

    @cached_property
    def is_date(self) -> bool:
        return is_date_format(_NAMED_FORMATS.get(self.number_format.lower(), self.number_format))

    def number(self, value: float) -> Cell:
        """Workbooks store dates and durations as numbers of days. One beyond the calendar stays a number."""
        if self.is_date or self.is_duration:
            with suppress(OverflowError, ValueError):
                if self.is_duration:
                    return hours(value * _SECONDS_A_DAY)
                return raw_cell(from_excel(value, self.epoch))
        return self.whole(raw_cell(value, self.number_format))

    def days(self, moment: date | time | timedelta) -> float:
        """Finds the number behind a duration that was written out as a date."""
        return float(to_excel(moment, self.epoch))  # type: ignore[no-untyped-call]

    def whole(self, cell: Cell) -> Cell:
        """A lone raised digit is a footnote mark. A longer number raised as a whole is itself."""
        if self.script is not Script.NORMAL and len(text := cell_text(cell)) == 1:
            return self.script.write(text)
        return cell


PLAIN = CellStyle()
