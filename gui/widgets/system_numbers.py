"""Numbers as the system writes them, which is how Excel shows and copies them."""

import re
from collections.abc import Sequence

from PySide6.QtCore import QLocale

from solver.text.language import current_language, language_mark
from solver.text.numbers import DecimalMark, plain_text

_MARK_IN_A_NUMBER = re.compile(r"(?<=\d)[.,](?=\d)")


def system_mark() -> DecimalMark:
    return DecimalMark.COMMA if QLocale().decimalPoint() == "," else DecimalMark.POINT


def typed_mark() -> DecimalMark | None:
    """There is none for Portuguese on a system with a decimal point, where 5.200 could mean either."""
    return None if current_language() == "pt_BR" and system_mark() is DecimalMark.POINT else system_mark()


def number_text(value: float, is_grouped: bool = True) -> str:
    """Grouped text is for display and has 12 digits. Ungrouped text reads back as the same value."""
    return _in_system_marks(f"{value:,.12g}" if is_grouped and typed_mark() else plain_text(value))


def ungrouped_texts(values: Sequence[float]) -> list[str]:
    """Gives the `number_text` of each, several times sooner."""
    return _in_system_marks("\n".join(map(plain_text, values))).splitlines()


def _in_system_marks(text: str) -> str:
    return text.translate({ord(","): QLocale().groupSeparator(), ord("."): QLocale().decimalPoint()})


def with_system_marks(text: str) -> str:
    """Rewrites numbers in the language's marks as Excel reads them: ungrouped, with a plain minus."""
    decimal = "," if language_mark() is DecimalMark.COMMA else "."
    text = _MARK_IN_A_NUMBER.sub(lambda mark: QLocale().decimalPoint() if mark[0] == decimal else "", text)
    return text.replace("−", "-")
