"""Numbers as the system writes them, which is how Excel shows and copies them."""

from PySide6.QtCore import QLocale

from solver.numbers import DecimalMark, plain_text


def system_mark() -> DecimalMark:
    return DecimalMark.COMMA if QLocale().decimalPoint() == "," else DecimalMark.POINT


def number_text(value: float, is_grouped: bool = True) -> str:
    """Grouped text is for display and has 12 digits. Ungrouped text reads back as the same value."""
    text = f"{value:,.12g}" if is_grouped else plain_text(value)
    return text.translate({ord(","): QLocale().groupSeparator(), ord("."): QLocale().decimalPoint()})
