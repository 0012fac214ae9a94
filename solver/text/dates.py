"""Dates as other programs write them."""

import re

# Databases and pandas give a plain day the time of its first moment, and often a time zone.
_DAY_AT_MIDNIGHT = re.compile(
    r"""
    (?P<day>
        [0-9]{1,4} [-/.] [0-9]{1,2} [-/.] [0-9]{1,4}
    |   [0-9]{1,2} [-/\ ]? [^\W\d]{3,9} \.? [-/\ ]? [0-9]{2,4}
    |   [^\W\d]{3,9} \.? \ [0-9]{1,2} ,? \ [0-9]{4}
    )
    (?: ,?\ | [T:] )
    (?: 00? | 12 (?= .* AM ) )
    (?: :00 | (?P<seconds> [:.]00 [:.]00 (?: [.,:]0+ )? ) )
    (?: \ ? AM )?
    (?: \ ? (?: Z | UTC | GMT ) )?
    (?(seconds) (?: \ ? [-+] [0-9]{2} (?: :? [0-9]{2} )? )? )  # without seconds, 00:00-06:00 is a shift
    """,
    re.VERBOSE | re.IGNORECASE,
)


def without_midnight(text: str) -> str:
    """`2026-09-01 00:00:00` gives `2026-09-01`. Any text but a date at midnight stays as it is."""
    found = _DAY_AT_MIDNIGHT.fullmatch(text) if "00" in text else None
    return found["day"] if found else text
