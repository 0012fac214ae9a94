"""The built-in resolution. It is a template like any other, so an office can start its own from it."""

from collections.abc import Collection, Iterator
from datetime import UTC, datetime

import docx
from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH as Alignment
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.shared import Mm, Pt

from solver.report.word.markup import element, remove_children
from solver.report.word.values import written
from solver.text.language import current_language, tr

_TEXT, _CENTRED, _TITLE, _SUBJECT, _ARTICLE = "Normal", "Body Text", "Title", "Subtitle", "Heading 1"
_SPELLING = {"en": "en-GB", "pt_BR": "pt-BR"}
_WORD_2013 = "15"  # with less, Word opens the file in Compatibility Mode


def built_in_form(left_out: Collection[str] = ()) -> Document:
    """The lines of the fields in `left_out` are not written."""
    document = _blank_document()
    unwanted = list(map(written, left_out))
    for style, text in _lines():
        if not any(field in text for field in unwanted):
            document.add_paragraph(text, style)
    document.paragraphs[-2].paragraph_format.keep_with_next = True  # the signatures never stand alone
    footer = document.sections[0].footer.paragraphs[0]
    footer.text = tr("Fingerprint") + f" {written('fingerprint')} · " + tr("Page {number}", number="")
    footer.paragraph_format.element.append(element("fldSimple", element("r", element("t")), instr="PAGE"))
    return document


def _lines() -> Iterator[tuple[str, str]]:
    yield _CENTRED, written("logo")
    yield _CENTRED, written("institution")
    yield _TITLE, tr("Resolution No. ______ of {date}", date=written("date"))
    yield _SUBJECT, written("title")
    yield _CENTRED, tr("Process {number}", number=written("process_number"))
    yield _TEXT, tr("Having regard to the criteria and rules in Article 2, it is resolved as follows.")
    yield _ARTICLE, tr("Article 1. Allocation")
    yield _TEXT, tr("The allocation below is approved. {result}", result=written("result"))
    yield _TEXT, written("allocation")
    yield _ARTICLE, tr("Article 2. Criteria and rules")
    method = tr(
        "The allocation is made in rounds, each of which serves the units with the most workload for their "
        "resources, as measured by Data Envelopment Analysis. It rests on these criteria and rules."
    )
    yield _TEXT, method
    yield _TEXT, written("criteria")
    yield _ARTICLE, tr("Article 3. Waiting list")
    yield _TEXT, written("waiting_list")
    yield _ARTICLE, tr("Article 4. Entry into force")
    ending = tr(
        "This resolution takes effect on the date of its publication. Its calculation is set out in the "
        "report and the workbook that bear the fingerprint {code}.",
        code=written("fingerprint"),
    )
    yield _TEXT, ending
    yield _TEXT, written("signatures")


def _blank_document() -> Document:
    """python-docx starts from a blue page of American size, under its own name."""
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(25)
    about = document.core_properties
    about.author = about.comments = ""
    about.created = about.modified = datetime.now(UTC)
    links = document.part.package.rels
    for key in [key for key, link in links.items() if link.reltype == RELATIONSHIP_TYPE.THUMBNAIL]:
        del links[key]
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), _WORD_2013)
    for language in document.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), _SPELLING[current_language()])
    _set_styles(document)
    return document


def _set_styles(document: Document) -> None:
    # Each has the size of its type, and the points above and below it.
    for name, size, above, below in (
        (_TEXT, 11, 4, 4),
        (_CENTRED, 11, 0, 6),
        (_TITLE, 15, 10, 4),
        (_SUBJECT, 12, 0, 4),
        (_ARTICLE, 12, 12, 2),
        ("Footer", 8, 0, 0),
    ):
        style = document.styles[name]
        remove_children(style.element, "w:pPr/w:pBdr", "w:rPr")
        font, layout = style.font, style.paragraph_format
        font.name, font.size, font.bold = "Calibri", Pt(size), name in (_TITLE, _ARTICLE)
        layout.space_before, layout.space_after, layout.line_spacing = Pt(above), Pt(below), 1
        layout.alignment = Alignment.LEFT if name in (_TEXT, _ARTICLE) else Alignment.CENTER
