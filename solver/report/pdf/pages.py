"""Sections on A4 pages, each with the report's date and fingerprint at its foot."""

from collections.abc import Iterator
from functools import partial
from io import BytesIO
from typing import Any

from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas as Page
from reportlab.platypus import CondPageBreak, Flowable, Image, SimpleDocTemplate, Spacer

from solver.case.table import tidy
from solver.report.content import Canvas, Masthead, Section
from solver.report.pdf.table import tables
from solver.report.pdf.text import BOLD, REGULAR, paragraph
from solver.text.language import format_date, tr
from solver.version import PROGRAM, VERSION

_MARGIN, _FRAME_PADDING = 50, 6
WIDTH, HEIGHT = (each - 2 * (_MARGIN + _FRAME_PADDING) for each in A4)
_TALLEST_CHART = 600
_ROOM_TO_START_A_SECTION = 110
_BLUE, _RED = colors.HexColor("#1f4e79"), colors.HexColor("#c00000")
BODY = ParagraphStyle("body", fontName=REGULAR, fontSize=9, leading=12, spaceAfter=3)
CAPTION = ParagraphStyle("caption", BODY, fontName=BOLD, spaceBefore=4)
WARNING = ParagraphStyle("warning", CAPTION, textColor=_RED)
HEADING = ParagraphStyle("heading", CAPTION, fontSize=11.5, leading=14, textColor=_BLUE, spaceBefore=9)
TITLE = ParagraphStyle("title", HEADING, fontSize=17, leading=22, spaceBefore=0)


def pdf_of(head: Masthead, story: list[Flowable]) -> bytes:
    file, footer = BytesIO(), partial(_draw_footer, head)
    margins: dict[str, Any] = dict.fromkeys(
        ("leftMargin", "rightMargin", "topMargin", "bottomMargin"), _MARGIN
    )
    document = SimpleDocTemplate(
        file, pagesize=A4, title=tidy(head.title), author="", creator=PROGRAM, **margins
    )
    document.build(story, onFirstPage=footer, onLaterPages=footer)
    return file.getvalue()


def flowables(section: Section, width: float = WIDTH) -> Iterator[Flowable]:
    yield CondPageBreak(_ROOM_TO_START_A_SECTION)
    yield paragraph(section.title, HEADING)
    yield from (paragraph(text, BODY) for text in section.paragraphs)
    if section.chart:
        from solver.report.charts import draw  # matplotlib takes a while to load

        canvas = Canvas(width, min(section.chart.height, _TALLEST_CHART), scale=3)
        yield Image(BytesIO(draw(section.chart, canvas)), canvas.width, canvas.height)
    for listing in section.listings:
        if listing.title:
            yield CondPageBreak(_ROOM_TO_START_A_SECTION / 2)
            yield paragraph(listing.title, CAPTION)
        for table in tables(listing, width):
            yield from (table, Spacer(0, 5))
        if listing.note:
            yield paragraph(listing.note, BODY)


def _draw_footer(head: Masthead, page: Page, _: object) -> None:
    left, bottom = _MARGIN + _FRAME_PADDING, _MARGIN / 2
    page.saveState()
    page.setFont(REGULAR, 7)
    page.drawString(left, bottom, f"{PROGRAM} {VERSION} · {format_date(head.day)} · {head.fingerprint}")
    page.drawRightString(left + WIDTH, bottom, tr("Page {number}", number=page.getPageNumber()))
    page.setFillColor(_RED)
    page.drawCentredString(A4[0] / 2, A4[1] - _MARGIN * 0.6, head.warning)
    page.restoreState()
