"""Invented logos and Word templates, and what the papers made from them say."""

from io import BytesIO
from zipfile import ZipFile

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from PIL import Image

from solver.case.letterhead import Letterhead, Signatory
from solver.report.logo import logo_from


def picture(kind="PNG", size=(60, 40), mode="RGB", colour="navy", **options):
    Image.new(mode, size, colour).save(file := BytesIO(), kind, **options)
    return file.getvalue()


def letterhead(signatories=2):
    names = tuple(Signatory(f"Signer {number}", f"Role {number}") for number in range(signatories))
    return Letterhead(logo_from(picture(), "crest.png"), "crest.png", names)


def runs(*texts, between=""):
    return between.join(f'<w:r><w:t xml:space="preserve">{text}</w:t></w:r>' for text in texts)


def template(*paragraphs, xml=""):
    """The body holds these plain paragraphs, and then the XML."""
    document = docx.Document()
    for text in paragraphs:
        document.add_paragraph(text)
    spaces = nsdecls("w", "wp") + ' xmlns:v="urn:schemas-microsoft-com:vml"'
    for each in parse_xml(f"<w:body {spaces}>{xml}</w:body>"):
        document.element.body.sectPr.addprevious(each)
    return saved(document)


def saved(document):
    document.save(file := BytesIO())
    return file.getvalue()


def with_parts(content, changes):
    """Each change is a function of a part's bytes, which are empty for a new part."""
    archive = ZipFile(BytesIO(content))
    parts = {name: archive.read(name) for name in archive.namelist()}
    with ZipFile(file := BytesIO(), "w") as copy:
        for name, each in (
            parts | {name: change(parts.get(name, b"")) for name, change in changes.items()}
        ).items():
            copy.writestr(name, each)
    return file.getvalue()


def lines_of(content, part="word/document.xml"):
    """Gives the text of each paragraph that has any, in tables and text boxes too."""
    root = parse_xml(ZipFile(BytesIO(content)).read(part))
    lines = (
        "".join(each.text or "" for each in paragraph.iter(qn("w:t"))) for paragraph in root.iter(qn("w:p"))
    )
    return list(filter(None, lines))
