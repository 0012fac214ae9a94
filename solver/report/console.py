"""Writes sections for the console."""

import unicodedata
from collections.abc import Iterable

from solver.report.content import Heading, Listing, Section, Style, format_value
from solver.text.language import tr


def sections_as_text(sections: Iterable[Section]) -> str:
    blocks = []
    for section in sections:
        blocks.append("\n".join([section.title, "=" * _width(section.title), *section.paragraphs]))
        blocks += map(listing_as_text, section.listings)
        if section.history:
            headings = [Heading(tr("Round"), Style.NUMBER), Heading(tr("Load"), Style.SCORE)]
            blocks.append(listing_as_text(Listing(headings, list(section.history.scores.items()))))
    return "\n\n".join(blocks)


def listing_as_text(listing: Listing) -> str:
    styles = [heading.style for heading in listing.headings]
    header = [heading.text for heading in listing.headings]
    rows = [list(map(format_value, row, styles)) for row in listing.rows]
    widths = [max(map(_width, column)) for column in zip(header, *rows, strict=True)]

    def padded(text: str, width: int, style: Style) -> str:
        gap = " " * (width - _width(text))
        return text + gap if style is Style.TEXT else gap + text

    lines = (
        "  ".join(map(padded, row, widths, styles)).rstrip()
        for row in (header, ["-" * w for w in widths], *rows)
    )
    return "\n".join(filter(None, [listing.title, *lines, listing.note]))


def _width(text: str) -> int:
    return len(text) + sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
