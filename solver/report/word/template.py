"""Opens an office's own form, and refuses one that cannot be filled in."""

import re
from io import BytesIO

import docx
from docx.document import Document

from solver.errors import refusal
from solver.text.language import format_list, quoted, tr

FIELD = re.compile(r"\{\{\s*(.*?)\s*\}\}")
FIELDS = (
    "title",
    "institution",
    "process_number",
    "date",
    "result",
    "criteria",
    "allocation",
    "waiting_list",
    "fingerprint",
)


def open_template(content: bytes, name: str) -> Document:
    try:
        document = docx.Document(BytesIO(content))
    except Exception as error:  # the libraries raise all kinds for a damaged file
        problem = tr("{name} is damaged, or is not a Word document.", name=quoted(name))
        raise refusal(problem, tr("Open it in Word and save it as a .docx document.")) from error
    for found in (each for paragraph in document.paragraphs for each in FIELD.finditer(paragraph.text)):
        if found[1] not in FIELDS:
            problem = tr("{name} has an unknown field: {fields}.", name=quoted(name), fields=found[0])
            raise refusal(problem, tr("The fields are {fields}.", fields=format_list(FIELDS)))
    return document
