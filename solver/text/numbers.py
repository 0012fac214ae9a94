"""Reads numbers as people type them, and never guesses what `1.234` means."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache

# A calculated figure keeps 15 digits, so it lies this near to the number that was meant.
_NOISE = 1e-14
# Fractions such as thirds and twelfths are meant; one with a longer denominator fits by chance.
_LARGEST_DENOMINATOR = 1000


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


class NotANumber(ValueError):
    """The text is no number under the decimal mark given."""


class AmbiguousNumber(NotANumber):
    """The text is one number with a decimal point and another with a decimal comma."""


_YES_NO = dict.fromkeys(("yes", "sim", "true", "verdadeiro"), 1.0) | dict.fromkeys(
    ("no", "não", "nao", "false", "falso"), 0.0
)
# Not NFKC, which would also turn 10² into 102.
_PLAIN_SIGNS = str.maketrans("０１２３４５６７８９．，％−\u00a0\u202f\u2009’", "0123456789.,%-   '")
_CURRENCY = r"(?:[a-z]{0,2}\$|[€£¥]|brl|usd|eur)"
_FORMATTED = re.compile(
    rf"'?(?P<sign>[-+]?) ?{_CURRENCY}? ?(?P<late_sign>-?)(?P<digits>[0-9.,][0-9.,' ]*?)"
    rf"(?P<exponent>e[-+]?[0-9]{{1,3}})? ?(?:(?P<percent>%)|{_CURRENCY})?"
)
_DIGITS = {
    mark: re.compile(
        rf"(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[{thousands}' ])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*)"
        rf"(?:[{decimal}](?P<fraction>[0-9]+))?"
    )
    for mark, decimal, thousands in ((DecimalMark.POINT, ".", ","), (DecimalMark.COMMA, ",", "."))
}
_PLAIN = re.compile(r"[0-9]{1,20}(?:(?P<mark>[.,])(?:[0-9]{1,2}|[0-9]{4,20}))?")
_READERS = {None: tuple(DecimalMark), ".": (DecimalMark.POINT,), ",": (DecimalMark.COMMA,)}
_LONGEST_NUMBER = 400


@lru_cache(maxsize=65_536)  # an import looks at each cell several times
def readings(text: str) -> Mapping[DecimalMark, float]:
    if plain := _PLAIN.fullmatch(text):  # most cells; this is several times quicker than the rest
        return dict.fromkeys(_READERS[plain["mark"]], float(text.replace(",", ".")))
    text = " ".join(text.translate(_PLAIN_SIGNS).lower().split())
    if text in _YES_NO:
        return dict.fromkeys(DecimalMark, _YES_NO[text])
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1]
    formatted = _FORMATTED.fullmatch(text) if len(text) <= _LONGEST_NUMBER else None
    if not formatted or (formatted["sign"] and formatted["late_sign"]):
        return {}
    sign = formatted["sign"] or formatted["late_sign"]
    exponent = int((formatted["exponent"] or "e0")[1:]) - (2 if formatted["percent"] else 0)
    values = {}
    for mark, pattern in _DIGITS.items():
        if digits := pattern.fullmatch(formatted["digits"]):
            whole = digits["whole"].replace(digits["gap"] or " ", "")
            value = float(f"{sign}0{whole}.{digits['fraction'] or 0}e{exponent}")
            if math.isfinite(value):
                values[mark] = value + 0.0  # turns -0.0 into 0.0
    return values


def read_number(text: str, mark: DecimalMark | None = None) -> float:
    """Without a `mark`, only text with a single possible value is read."""
    values = {value for each, value in readings(text).items() if mark in (None, each)}
    if len(values) > 1:
        raise AmbiguousNumber(text)
    if not values:
        raise NotANumber(text)
    return values.pop()


def plain_text(value: float) -> str:
    """Writes the shortest text that reads back as `value`, with a decimal point and no thousands mark."""
    return repr(float(value)).removesuffix(".0")


@lru_cache(maxsize=4096)
def exact(value: float) -> Fraction:
    """Finds the number that a person meant: 0.3 for the sum 0.1 + 0.2, and two thirds for 2 / 3."""
    if float(value).is_integer():
        return Fraction(int(value))
    decimal = Fraction(Decimal(f"{value:.12g}"))
    if math.isclose(decimal, value, rel_tol=_NOISE):
        return decimal
    simple = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    return simple if math.isclose(simple, value, rel_tol=_NOISE) else decimal
