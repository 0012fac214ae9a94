"""Writes the resolution that an office edits and issues."""

from io import BytesIO

import docx

from solver.allocation.result import Allocation
from solver.report.topics.masthead import masthead
from solver.report.topics.result import result_sentences
from solver.report.word.template import FIELD, open_template
from solver.text.language import tr


def blank_form() -> bytes:
    document = docx.Document()
    document.add_heading("{{title}}")
    document.add_paragraph("{{result}}")
    document.save(file := BytesIO())
    return file.getvalue()


def word_report(allocation: Allocation, template: bytes | None = None) -> bytes:
    document = open_template(blank_form() if template is None else template, tr("Template"))
    values = {"title": masthead(allocation).title, "result": " ".join(result_sentences(allocation))}
    for paragraph in document.paragraphs:
        paragraph.text = FIELD.sub(lambda found: values.get(found[1], found[0]), paragraph.text)
    document.save(file := BytesIO())
    return file.getvalue()
