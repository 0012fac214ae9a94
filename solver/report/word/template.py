"""Opens an office's own form, and refuses one that cannot be filled in."""

import logging
import re
from io import BytesIO
from zipfile import ZipFile

import docx
from docx.document import Document
from docx.opc.constants import CONTENT_TYPE

from solver.case.table import tidy
from solver.errors import Refusal, refusal
from solver.limits import MAX_FILE_BYTES, MEGABYTE
from solver.reading.source import OLE_SIGNATURE
from solver.report.word.fields import FIELD, field_name, passages
from solver.report.word.values import FIELDS, written
from solver.text.language import format_list, quoted, tr, trn

_TYPES = "[Content_Types].xml"
_DOTX = b"application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml"
_HALF_A_FIELD = re.compile(r"\{\{ ?\S{0,30}|\S{0,30} ?\}\}")


def open_template(content: bytes, name: str) -> Document:
    if content.startswith(OLE_SIGNATURE):
        raise _to_save_again(
            tr("{name} is in an old format, or is protected by a password.", name=quoted(name))
        )
    try:
        document = docx.Document(_as_document(ZipFile(BytesIO(content)), name))
        texts = [passage.text for passage in passages(document)][::-1]
        if document.element.body is None:
            raise ValueError("no body")
    except Refusal:
        raise
    except Exception as error:  # the libraries raise all kinds for a damaged file
        logging.getLogger(__name__).info("cannot read %s", name, exc_info=True)
        raise _to_save_again(
            tr("{name} is damaged, or is not a Word document.", name=quoted(name))
        ) from error
    if problem := _problem_with_fields(texts, quoted(name)):
        known = format_list(map(written, FIELDS), most=None)
        raise refusal(problem, tr("Correct it in Word. The fields are {fields}.", fields=known))
    return document


def _as_document(archive: ZipFile, name: str) -> BytesIO:
    """A .dotx differs from a .docx only in the type that it states."""
    if sum(part.file_size for part in archive.infolist()) > MAX_FILE_BYTES:
        problem = tr(
            "{name} holds more than {limit} MB.", name=quoted(name), limit=MAX_FILE_BYTES // MEGABYTE
        )
        raise refusal(problem, tr("Remove its large pictures in Word."))
    types = archive.read(_TYPES)
    if re.search(rb"ms-word\.\w+\.macroEnabled\w*\.main|vbaProject", types):
        raise _to_save_again(
            tr("{name} is a file with macros, which a resolution must not carry.", name=quoted(name))
        )
    with ZipFile(file := BytesIO(), "w") as copy:
        copy.writestr(_TYPES, types.replace(_DOTX, CONTENT_TYPE.WML_DOCUMENT_MAIN.encode()))
        for part in set(archive.namelist()) - {_TYPES}:
            copy.writestr(part, content := archive.read(part))
            if part.startswith("word/") and part.endswith(".xml") and b"<!DOCTYPE" in content:
                raise ValueError("Word opens no part with a document type")
    return file


def _problem_with_fields(texts: list[str], name: str) -> str:
    fields = [found for text in texts for found in FIELD.finditer(text)]
    if unknown := list(
        dict.fromkeys(tidy(each[0])[:80] for each in fields if field_name(each) not in FIELDS)
    ):
        return trn(
            "{name} has an unknown field: {fields}.",
            "{name} has unknown fields: {fields}.",
            len(unknown),
            name=name,
            fields=format_list(unknown),
        )
    for text in texts:
        if half := _HALF_A_FIELD.search(FIELD.sub(" ", text)):
            return tr("{name} has a field that lacks a brace: {text}.", name=name, text=quoted(tidy(half[0])))
    # It may be last year's resolution, whose figures would then pass for this year's.
    return "" if fields else tr("{name} has no field to fill in.", name=name)


def _to_save_again(problem: str) -> Refusal:
    return refusal(problem, tr("Open it in Word and save it as a plain Word Document (.docx)."))
