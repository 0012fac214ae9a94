"""Writes the paper that a council votes on, and the units' statements."""

from collections.abc import Iterator, Sequence

from reportlab.lib import colors
from reportlab.platypus import Flowable, PageBreak, Spacer, Table

from solver.allocation.result import Allocation
from solver.evidence.firmness import FirmnessStudy
from solver.report.outline import pdf_topics, sections_of
from solver.report.pdf.pages import HEADING, WIDTH, flowables, one_page, pdf_of
from solver.report.pdf.text import REGULAR, paragraph, register_fonts
from solver.report.topics.front_page import front_page
from solver.report.topics.masthead import masthead
from solver.report.topics.statement import statements
from solver.text.language import tr


def pdf_report(allocation: Allocation, firmness: FirmnessStudy | None = None) -> bytes:
    register_fonts()
    head = masthead(allocation)
    story = [one_page(head, head.title, front_page(allocation, firmness), *_signatures()), PageBreak()]
    for section in sections_of(allocation, pdf_topics(firmness)):
        story += flowables(section)
    return pdf_of(head, story)


def statement_pdfs(allocation: Allocation, names: Sequence[str], in_one: bool) -> Iterator[bytes]:
    register_fonts()
    head = masthead(allocation)
    pages = (
        one_page(head, tr("Statement for {unit}", unit=name), sections)
        for name, sections in zip(names, statements(allocation, names), strict=True)
    )
    if in_one:
        yield pdf_of(head, [each for page in pages for each in (page, PageBreak())][:-1])
    else:
        yield from (pdf_of(head, [page]) for page in pages)


def _signatures() -> list[Flowable]:
    labels = [tr("Name and signature"), "", tr("Name and signature"), "", tr("Place and date")]
    lines = [("LINEABOVE", (column, 0), (column, 0), 0.5, colors.black) for column in (0, 2, 4)]
    widths = [WIDTH * part for part in (0.32, 0.04, 0.32, 0.04, 0.28)]
    table = Table([labels], widths, style=[("FONT", (0, 0), (-1, -1), REGULAR, 8), *lines], hAlign="LEFT")
    return [paragraph(tr("Signatures"), HEADING), Spacer(0, 40), table]
