"""How far a text stands in from the left of its cell, counted in spaces."""

import re

SPACES = " \t\xa0\u2002\u2003\u2007\u2009\u202f\u3000"
SPACES_IN_LEVEL = 3  # one click on Excel's Increase Indent

_POINTS_IN_LEVEL = 10
_POINTS_IN = {"pt": 1, "px": 0.75, "pc": 12, "em": 12, "rem": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}
_LENGTH = re.compile(r"([0-9]{1,6}(?:\.[0-9]*)?|\.[0-9]+)([a-z]+)")


def leading_spaces(text: str) -> int:
    return len(text) - len(text.lstrip(SPACES))


def spaces_in_length(length: str) -> int:
    found = _LENGTH.fullmatch(length.strip().lower())
    points = float(found[1]) * _POINTS_IN.get(found[2], 0) if found else 0
    return round(points / _POINTS_IN_LEVEL * SPACES_IN_LEVEL)
