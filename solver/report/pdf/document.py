"""Writes the paper that a council votes on, and the units' statements."""

from collections.abc import Iterator, Sequence
from contextlib import closing

from reportlab.platypus import PageBreak

from solver.allocation.result import Allocation
from solver.evidence.firmness import FirmnessStudy
from solver.report.collection import without_full_collections
from solver.report.outline import pdf_topics, sections_of
from solver.report.pdf.letter import LetterWriter
from solver.report.pdf.pages import flowables, pdf_of
from solver.report.pdf.text import register_fonts
from solver.report.topics.front_page import front_page
from solver.report.topics.masthead import masthead
from solver.report.topics.statement import statements
from solver.text.language import tr


@without_full_collections()
def pdf_report(allocation: Allocation, firmness: FirmnessStudy | None = None) -> bytes:
    register_fonts()
    head = masthead(allocation)
    story = [
        *LetterWriter(head).paper(head.title, front_page(allocation, firmness), is_signed=True),
        PageBreak(),
    ]
    for section in sections_of(allocation, pdf_topics(firmness)):
        story += flowables(section)
    return pdf_of(head, story)


def statement_pdfs(allocation: Allocation, names: Sequence[str], in_one: bool) -> Iterator[bytes]:
    register_fonts()
    head = masthead(allocation)
    letters = LetterWriter(head)
    with closing(statements(allocation, names)) as each_units:  # a cancel must end any helpers at once
        papers = (
            letters.paper(tr("Statement for {unit}", unit=name), sections)
            for name, sections in zip(names, each_units, strict=True)
        )
        if in_one:
            yield pdf_of(head, [each for paper in papers for each in (*paper, PageBreak())][:-1])
        else:
            yield from (pdf_of(head, paper) for paper in papers)
