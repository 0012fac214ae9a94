"""Opens a file by what it holds, not by its name. It is read at once, and never kept open."""

import logging
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from solver.errors import Refusal, refusal
from solver.files.formats.sheet import Sheet
from solver.files.formats.text import WESTERN_ENCODINGS, guess_encoding, read_text
from solver.language import quoted, tr
from solver.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES, MEGABYTE

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OTHER_FORMATS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"MZ\x90", b"\x1f\x8b", b"{\\rtf")
_MARKUP = ("<?xml", "<!doctype", "<html", "<table", "<meta", "<head", "<style", "mime-version")


@dataclass(frozen=True)
class Source:
    file: str
    sheets: list[Sheet]
    encoding: str = ""  # this and the next are for text files
    encoding_is_doubtful: bool = False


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
    if not content.startswith((_ZIP, _OLE)):
        return _text_source(content, name, encoding)
    try:
        return Source(
            name, _zip_sheets(content, name) if content.startswith(_ZIP) else _ole_sheets(content, name)
        )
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
    if "xl/workbook.bin" in parts:
        from solver.files.formats.xlsb import read_xlsb

        return read_xlsb(archive, content)
    if "content.xml" in parts:
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise _protected(name)
        from solver.files.formats.ods import read_ods

        return read_ods(archive)
    if "encrypted-package" in parts:
        raise _protected(name)
    from solver.files.formats.xlsx import read_xlsx

    return read_xlsx(archive)


def _ole_sheets(content: bytes, name: str) -> list[Sheet]:
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise _protected(name)
    from solver.files.formats.xls import read_xls

    return read_xls(content)


def _text_source(content: bytes, name: str, chosen_encoding: str | None) -> Source:
    known = chosen_encoding or guess_encoding(content)
    encoding = known or WESTERN_ENCODINGS[0]
    try:
        text = content.decode(encoding, "replace")
    except LookupError:
        problem = tr("There is no encoding {name}.", name=quoted(encoding))
        raise refusal(problem, tr("Try utf-8 or cp1252.")) from None
    start = text[:2000].lstrip("\ufeff \t\r\n").rstrip("\0").lower()
    if content.startswith(_OTHER_FORMATS) or sum(letter < "\t" for letter in start) > len(start) / 50:
        raise _damaged(name)
    if start.startswith(_MARKUP):
        problem = tr("{name} is a web page or an XML file, not a workbook.", name=quoted(name))
        raise refusal(problem, tr("Open it in Excel and save it as an .xlsx workbook."))
    is_doubtful = not known or ("\ufffd" in text and encoding != "utf-8" and not chosen_encoding)
    return Source(name, [read_text(text)], encoding, is_doubtful)


def _too_large(name: str, limit: int) -> Refusal:
    problem = tr("{name} holds more than {limit} MB.", name=quoted(name), limit=limit // MEGABYTE)
    return refusal(problem, tr("Copy the table alone into a new workbook."))


def _protected(name: str) -> Refusal:
    problem = tr("{name} is protected by a password.", name=quoted(name))
    return refusal(problem, tr("Open it in Excel and save a copy without the password."))


def _damaged(name: str) -> Refusal:
    problem = tr("{name} is damaged, or is not a spreadsheet.", name=quoted(name))
    return refusal(problem, tr("Open it in Excel and save it as an .xlsx workbook."))
