"""Tells web pages, web archives and XML Spreadsheets from plain text, and from one another."""

import codecs
import email
import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from solver.reading.formats.text import guess_encoding

_HEAD = 4000
_PAGE_STARTS = ("<?xml", "<!doctype", "<html", "<meta", "<head", "<style", "<body", "<frameset")
_TABLE = re.compile(r"<(?:table|tr)[\s>]", re.IGNORECASE)
_WORKBOOK = re.compile(
    r"\s*(?:<\?[^>]*>\s*|<!(?:--.*?--|DOCTYPE[^>]*)>\s*){0,9}<(?:\w+:)?Workbook[\s>]", re.DOTALL
)
_ARCHIVE = re.compile(r"(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?mime-version:", re.IGNORECASE)
_CHARSET = re.compile(rb"""<(?:meta|\?xml)[^<>]*(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)


def is_web_archive(text: str) -> bool:
    return bool(_ARCHIVE.match(text[:_HEAD].lstrip()))


def is_xml_spreadsheet(text: str) -> bool:
    return bool(_WORKBOOK.match(text[:_HEAD]))


def is_markup(text: str) -> bool:
    """A page may begin with any tag, or even with a line of text."""
    start = text[:_HEAD].lstrip().lower()
    if start.startswith("<"):
        return start.startswith(_PAGE_STARTS) or is_xml_spreadsheet(text) or bool(_TABLE.search(text))
    return bool(_TABLE.search(start)) and text[-_HEAD:].rstrip("\0 \t\r\n").endswith(">")


def has_frames(text: str) -> bool:
    return bool(re.search(r"<frameset|<x:WorksheetSource", text, re.IGNORECASE))


def declared_encoding(content: bytes, stated: str | None = None) -> str | None:
    """Only a legacy encoding is taken on trust. Unicode shows in the bytes, whatever a page says."""
    if not stated and (found := _CHARSET.search(content[:_HEAD])):
        stated = found[1].decode()
    try:
        encoding = codecs.lookup(stated or "utf-8").name
        b"a".decode(encoding, "replace")  # some codecs are not for text
    except (LookupError, UnicodeError):
        return None
    if encoding.startswith("utf") or _is_unicode(content):
        return None
    return "cp1252" if encoding in ("iso8859-1", "ascii") else encoding  # as browsers do


def _is_unicode(content: bytes) -> bool:
    """Plain ASCII counts, but not ASCII with a stray byte or two, which a legacy encoding explains."""
    is_guessed = (guess_encoding(content) or "").startswith("utf")
    return content.isascii() or (is_guessed and not content.decode("utf-8", "ignore").isascii())


def archived_pages(content: bytes) -> Iterator[tuple[str, str]]:
    """Yields the name and the text of each page in a single-file web page (MHTML)."""
    for place, part in enumerate(email.message_from_bytes(content.lstrip(codecs.BOM_UTF8 + b" \r\n")).walk()):
        page, name = part.get_payload(decode=True), PurePosixPath(str(part.get("Content-Location", ""))).stem
        if part.get_content_type() == "text/html" and isinstance(page, bytes) and name != "tabstrip":
            encoding = declared_encoding(page, part.get_content_charset()) or guess_encoding(page)
            yield name or str(place), page.decode(encoding or "cp1252", "replace")
