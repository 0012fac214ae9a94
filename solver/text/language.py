"""All text for people passes through here: one catalogue, local numbers and local dates."""

import ctypes
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache

import polib

from resources import TRANSLATIONS
from solver.text.numbers import DecimalMark

LANGUAGES = {"en": "English", "pt_BR": "Português (Brasil)"}
# Sentences name this many items at most, so that they stay readable for thousands of units.
_MOST_LISTED = 12
_SWAP_MARKS = str.maketrans(",.", ".,")
_CONJUNCTION = re.compile(" (?:and|e|&) ", re.IGNORECASE)
_WINDOWS_PORTUGUESE = 0x16

_language = "en"
_language_here: ContextVar[str] = ContextVar("language", default="")


def set_language(language: str) -> None:
    global _language
    if language not in LANGUAGES:
        raise ValueError(f"unknown language {language!r}; choose from {', '.join(LANGUAGES)}")
    _language = language


def current_language() -> str:
    return _language_here.get() or _language


@contextmanager
def using_language(language: str) -> Iterator[None]:
    """The language changes for this thread alone, inside the block."""
    token = _language_here.set(language)
    try:
        yield
    finally:
        _language_here.reset(token)


def system_language() -> str:
    if sys.platform == "win32":
        portuguese = ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_PORTUGUESE
    else:
        settings = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
        portuguese = next(filter(None, settings), "").startswith("pt")
    return "pt_BR" if portuguese else "en"


@cache
def _catalogue(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    texts = {}
    for entry in polib.pofile(str(TRANSLATIONS / f"{language}.po")).translated_entries():
        if entry.msgid_plural:
            texts[entry.msgid], texts[entry.msgid_plural] = entry.msgstr_plural[0], entry.msgstr_plural[1]
        else:
            texts[entry.msgid] = entry.msgstr
    return texts


def tr(text: str, /, **values: object) -> str:
    """Translates `text` into the current language, and fills its {placeholders}."""
    return _catalogue(current_language()).get(text, text).format(**values)


def trn(singular: str, plural: str, n: float, /, **values: object) -> str:
    """Picks the form that suits `n`, which fills {n}. Both languages use the singular for exactly 1."""
    return tr(singular if n == 1 else plural, n=format_number(n), **values)


def in_every_language(text: str) -> set[str]:
    return {_catalogue(language).get(text, text) for language in LANGUAGES}


def marked(text: str) -> str:
    """Put `text` in the catalogue now, to be translated by `tr` when it is shown."""
    return text


def format_number(value: float, decimals: int | None = None) -> str:
    text = f"{value:,.12g}" if decimals is None else f"{value:z,.{decimals}f}"
    return text.translate(_SWAP_MARKS) if current_language() == "pt_BR" else text


def format_signed(value: float) -> str:
    return ("−" if value < 0 else "+") + format_number(abs(value))


def language_mark() -> DecimalMark:
    return DecimalMark.COMMA if current_language() == "pt_BR" else DecimalMark.POINT


def format_percent(fraction: float, decimals: int | None = None) -> str:
    return format_number(fraction * 100, decimals) + "%"


def format_date(day: date) -> str:
    return day.strftime("%d/%m/%Y") if current_language() == "pt_BR" else day.isoformat()


def format_list(items: Iterable[str], most: int | None = _MOST_LISTED) -> str:
    """Writes 'A, B and C', and counts the items past `most`. Semicolons part names that hold an 'and'."""
    words = list(items)
    if most is not None and len(words) > most + 1:
        words[most:] = [tr("{count} others", count=format_number(len(words) - most))]
    if len(words) < 2:
        return "".join(words)
    if any("," in word or _CONJUNCTION.search(word) for word in words[:most]):
        return "; ".join(words)
    return tr("{first} and {last}", first=", ".join(words[:-1]), last=words[-1])


def quoted(name: str) -> str:
    return f"“{name}”"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
