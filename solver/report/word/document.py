"""Writes the resolution that an office edits and issues."""

from functools import cache
from io import BytesIO

from docx.document import Document
from docx.parts.hdrftr import FooterPart

from solver.allocation.result import Allocation
from solver.report.topics.masthead import masthead
from solver.report.word.blocks import warning
from solver.report.word.filling import Filling, fill
from solver.report.word.form import built_in_form
from solver.report.word.markup import Formatting
from solver.report.word.template import open_template
from solver.report.word.values import FIELDS
from solver.text.language import tr


def word_report(allocation: Allocation, template: bytes | None = None) -> bytes:
    head = masthead(allocation)

    @cache
    def filling_of(name: str) -> Filling:
        return FIELDS[name](allocation, head)

    if template is None:
        document = built_in_form(left_out=[name for name in FIELDS if not filling_of(name)])
    else:
        document = open_template(template, tr("Template"))
    fill(document, filling_of)
    if head.warning:
        _warn(document, head.warning)
    return _saved(document)


def blank_form() -> bytes:
    return _saved(built_in_form())


def _warn(document: Document, text: str) -> None:
    """The warning needs no field, so no template leaves it out. It opens the text and ends each footer."""
    document.element.body.insert(0, warning(text, Formatting.plain(document.part)))
    for part in document.part.package.parts:
        if isinstance(part, FooterPart):
            part.element.append(warning(text, Formatting.plain(part)))


def _saved(document: Document) -> bytes:
    document.save(file := BytesIO())
    return file.getvalue()
