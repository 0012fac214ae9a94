"""Opens a file by what it holds, not by its name. It is read at once, and never kept open."""

import hashlib
import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from solver.errors import Refusal, refusal
from solver.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES, MEGABYTE
from solver.reading.formats import markup
from solver.reading.formats.package import Package
from solver.reading.formats.sheet import Sheet
from solver.reading.formats.text import WESTERN_ENCODINGS, guess_encoding, read_text
from solver.text.language import quoted, tr

ZIP_SIGNATURE, OLE_SIGNATURE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OTHER_FORMATS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"MZ\x90", b"\x1f\x8b", b"{\\rtf")


@dataclass(frozen=True)
class Source:
    file: str
    sheets: list[Sheet]
    encoding: str = ""  # this and the next are for text files
    encoding_is_doubtful: bool = False
    sha256: str = ""


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1) if path.stat().st_size <= MAX_FILE_BYTES else None
    except FileNotFoundError:
        problem = tr("The file {name} was not found.", name=quoted(str(path)))
        raise refusal(problem, tr("Check whether it was moved or renamed.")) from None
    except (OSError, ValueError):
        problem = tr("The file {name} cannot be read.", name=quoted(str(path)))
        raise refusal(problem, tr("Close it in other programs, and check that you may open it.")) from None
    if content is None or len(content) > MAX_FILE_BYTES:
        raise _too_large(path.name, MAX_FILE_BYTES)
    return content


def open_source(content: bytes, name: str, encoding: str | None = None) -> Source:
    return replace(_opened(content, name, encoding), sha256=hashlib.sha256(content).hexdigest())


def _opened(content: bytes, name: str, encoding: str | None) -> Source:
    if not content.startswith((ZIP_SIGNATURE, OLE_SIGNATURE)):
        return _text_source(content, name, encoding)
    with _refusing_damage(name):
        return Source(
            name,
            _zip_sheets(content, name) if content.startswith(ZIP_SIGNATURE) else _ole_sheets(content, name),
        )


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except Refusal:
        raise
    except Exception as error:  # the libraries raise all kinds for a damaged file
        logging.getLogger(__name__).info("cannot read %s", name, exc_info=True)
        raise (_protected(name) if "encrypted" in str(error) else _damaged(name)) from error


# Each reader's library takes a while to load, so it is imported only for a file of its kind.
def _zip_sheets(content: bytes, name: str) -> list[Sheet]:
    archive = ZipFile(BytesIO(content))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise _too_large(name, MAX_UNPACKED_BYTES)
    parts = archive.namelist()
    if "content.xml" in parts:
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise _protected(name)
        from solver.reading.formats.ods import read_ods

        return read_ods(archive)
    if "encrypted-package" in parts:
        raise _protected(name)
    package = Package(archive)
    if package.workbook.lower().endswith(".bin"):
        from solver.reading.formats.xlsb import read_xlsb

        return read_xlsb(package)
    from solver.reading.formats.xlsx import read_xlsx

    return read_xlsx(package)


def _ole_sheets(content: bytes, name: str) -> list[Sheet]:
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise _protected(name)
    from solver.reading.formats.xls import read_xls

    return read_xls(content)


def _text_source(content: bytes, name: str, chosen_encoding: str | None) -> Source:
    declared = None if chosen_encoding else markup.declared_encoding(content)
    known = chosen_encoding or declared or guess_encoding(content)
    encoding = known or WESTERN_ENCODINGS[0]
    try:
        text = content.decode(encoding, "replace").lstrip("\ufeff")
    except LookupError:
        problem = tr("There is no encoding {name}.", name=quoted(encoding))
        raise refusal(problem, tr("Try utf-8 or cp1252.")) from None
    start = text[:2000].lstrip(" \t\r\n").rstrip("\0")
    if content.startswith(_OTHER_FORMATS) or sum(letter < "\t" for letter in start) > len(start) / 50:
        raise _damaged(name)
    if markup.is_web_archive(text):
        return Source(name, _page_sheets(markup.archived_pages(content), name))
    is_doubtful = not known or ("\ufffd" in text and encoding != "utf-8" and not chosen_encoding)
    if not markup.is_markup(text):
        return Source(name, [read_text(text)], encoding, is_doubtful)
    sheets = _xml_sheets(text, name) if markup.is_xml_spreadsheet(text) else _page_sheets([("", text)], name)
    # An encoding that the file declares is no guess for the user to check.
    return Source(name, sheets, "" if declared and not is_doubtful else encoding, is_doubtful)


def _xml_sheets(text: str, name: str) -> list[Sheet]:
    from solver.reading.formats.xml_spreadsheet import read_xml_spreadsheet

    with _refusing_damage(name):
        return read_xml_spreadsheet(text)


def _page_sheets(pages: Iterable[tuple[str, str]], name: str) -> list[Sheet]:
    from solver.reading.formats.web_page import read_web_page

    sheets, has_frames = [], False
    with _refusing_damage(name):
        for title, text in pages:
            sheets.append(read_web_page(text, title))
            has_frames |= markup.has_frames(text)
    if filled := [sheet for sheet in sheets if not sheet.is_empty]:
        return filled
    if has_frames:
        problem = tr("{name} is a web page whose data is kept in a separate folder.", name=quoted(name))
        raise refusal(
            problem,
            tr("Open it in Excel, with that folder beside it, and save it as an .xlsx workbook."),
        )
    problem = tr("{name} is a web page or an XML file with no table in it.", name=quoted(name))
    raise refusal(problem, tr("Open it in Excel and save it as an .xlsx workbook."))


def _too_large(name: str, limit: int) -> Refusal:
    problem = tr("{name} holds more than {limit} MB.", name=quoted(name), limit=limit // MEGABYTE)
    return refusal(problem, tr("Copy the table alone into a new workbook."))


def _protected(name: str) -> Refusal:
    problem = tr("{name} is protected by a password.", name=quoted(name))
    return refusal(problem, tr("Open it in Excel and save a copy without the password."))


def _damaged(name: str) -> Refusal:
    problem = tr("{name} is damaged, or is not a spreadsheet.", name=quoted(name))
    return refusal(problem, tr("Open it in Excel and save it as an .xlsx workbook."))
