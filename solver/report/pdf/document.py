"""Writes the report that a council signs."""

from collections.abc import Iterator
from functools import partial
from io import BytesIO
from typing import Any

from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas as Page
from reportlab.platypus import CondPageBreak, Flowable, Image, KeepTogether, SimpleDocTemplate, Spacer, Table

from solver.allocation.result import Allocation
from solver.case.table import tidy
from solver.report.charts import draw
from solver.report.content import Canvas, Masthead, Section
from solver.report.outline import PDF_TOPICS, sections_of
from solver.report.pdf.table import tables
from solver.report.pdf.text import BOLD, REGULAR, paragraph, register_fonts
from solver.report.topics.masthead import masthead, stamp
from solver.text.language import format_date, tr
from solver.version import PROGRAM, VERSION

_MARGIN, _FRAME_PADDING = 50, 6
_WIDTH = A4[0] - 2 * (_MARGIN + _FRAME_PADDING)
_TALLEST_CHART = 600
_ROOM_TO_START_A_SECTION = 110
_BLUE, _RED = colors.HexColor("#1f4e79"), colors.HexColor("#c00000")
_BODY = ParagraphStyle("body", fontName=REGULAR, fontSize=9, leading=13, spaceAfter=4)
_CAPTION = ParagraphStyle("caption", _BODY, fontName=BOLD, spaceBefore=4)
_WARNING = ParagraphStyle("warning", _CAPTION, textColor=_RED)
_HEADING = ParagraphStyle("heading", _CAPTION, fontSize=12, leading=16, textColor=_BLUE, spaceBefore=12)
_TITLE = ParagraphStyle("title", _HEADING, fontSize=17, leading=22, spaceBefore=0)


def pdf_report(allocation: Allocation) -> bytes:
    register_fonts()
    head = masthead(allocation)
    story: list[Flowable] = [paragraph(head.title, _TITLE), paragraph(stamp(head), _BODY)]
    story += [paragraph(head.warning, _WARNING)] if head.warning else []
    for section in sections_of(allocation, PDF_TOPICS):
        story += _flowables(section)
    story.append(_signatures(head))

    file, footer = BytesIO(), partial(_draw_footer, head)
    margins: dict[str, Any] = dict.fromkeys(
        ("leftMargin", "rightMargin", "topMargin", "bottomMargin"), _MARGIN
    )
    document = SimpleDocTemplate(
        file, pagesize=A4, title=tidy(head.title), author="", creator=PROGRAM, **margins
    )
    document.build(story, onFirstPage=footer, onLaterPages=footer)
    return file.getvalue()


def _flowables(section: Section) -> Iterator[Flowable]:
    yield CondPageBreak(_ROOM_TO_START_A_SECTION)
    yield paragraph(section.title, _HEADING)
    yield from (paragraph(text, _BODY) for text in section.paragraphs)
    if section.chart:
        canvas = Canvas(_WIDTH, min(section.chart.height, _TALLEST_CHART), scale=3)
        yield Image(BytesIO(draw(section.chart, canvas)), canvas.width, canvas.height)
    for listing in section.listings:
        if listing.title:
            yield CondPageBreak(_ROOM_TO_START_A_SECTION / 2)
            yield paragraph(listing.title, _CAPTION)
        for table in tables(listing, _WIDTH):
            yield from (table, Spacer(0, 8))
        if listing.note:
            yield paragraph(listing.note, _BODY)


def _signatures(head: Masthead) -> Flowable:
    labels = [tr("Name and signature"), "", tr("Name and signature"), "", tr("Place and date")]
    lines = [("LINEABOVE", (column, 0), (column, 0), 0.5, colors.black) for column in (0, 2, 4)]
    widths = [_WIDTH * part for part in (0.32, 0.04, 0.32, 0.04, 0.28)]
    table = Table([labels], widths, style=[("FONT", (0, 0), (-1, -1), REGULAR, 8), *lines])
    subject = paragraph(f"{head.title} · {stamp(head)}", _BODY)  # in case the block stands alone on a page
    return KeepTogether([paragraph(tr("Signatures"), _HEADING), subject, Spacer(0, 36), table])


def _draw_footer(head: Masthead, page: Page, _: object) -> None:
    left, bottom = _MARGIN + _FRAME_PADDING, _MARGIN / 2
    page.saveState()
    page.setFont(REGULAR, 7)
    page.drawString(left, bottom, f"{PROGRAM} {VERSION} · {format_date(head.day)} · {head.fingerprint}")
    page.drawRightString(left + _WIDTH, bottom, tr("Page {number}", number=page.getPageNumber()))
    page.setFillColor(_RED)
    page.drawCentredString(A4[0] / 2, A4[1] - _MARGIN * 0.6, head.warning)
    page.restoreState()
