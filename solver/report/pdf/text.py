"""Fonts and paragraphs for the PDF. Whatever the user typed is shown as typed, never read as markup."""

from copy import copy
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from xml.sax.saxutils import escape

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from solver.case.table import tidy

# DejaVu comes with matplotlib, so the PDF looks the same on every machine.
REGULAR, BOLD = "DejaVuSans", "DejaVuSans-Bold"
# PDF readers supply these themselves.
_CHINESE_AND_JAPANESE, _KOREAN = "STSong-Light", "HYSMyeongJo-Medium"


@cache
def register_fonts() -> frozenset[str]:
    """Gives the letters that the main font has."""
    folder = Path(matplotlib_data(), "fonts", "ttf")
    fonts = [TTFont(name, str(folder / f"{name}.ttf")) for name in (REGULAR, BOLD)]
    for font in (*fonts, UnicodeCIDFont(_CHINESE_AND_JAPANESE), UnicodeCIDFont(_KOREAN)):
        pdfmetrics.registerFont(font)
    return frozenset(map(chr, fonts[0].face.charToGlyph))


def matplotlib_data() -> Path:
    """Equals `matplotlib.get_data_path()`. Loading matplotlib for that would take longer than most PDFs."""
    package = find_spec("matplotlib")
    assert package and package.origin
    return Path(package.origin).with_name("mpl-data")


def paragraph(text: str, style: ParagraphStyle) -> Paragraph:
    return copy(_parsed(text, style))


@lru_cache(maxsize=256)  # a page is set at several sizes, and the statements share many sentences
def _parsed(text: str, style: ParagraphStyle) -> Paragraph:
    if register_fonts().issuperset(text := tidy(text)):
        return Paragraph(escape(text), style)
    runs = ((font, escape("".join(letters))) for font, letters in groupby(text, key=_fallback_font))
    return Paragraph(
        "".join(f'<font name="{font}">{run}</font>' if font else run for font, run in runs), style
    )


def _fallback_font(letter: str) -> str:
    if letter in register_fonts() or not "\u2e80" <= letter <= "\uffef":
        return ""
    return _KOREAN if "\uac00" <= letter <= "\ud7af" else _CHINESE_AND_JAPANESE
