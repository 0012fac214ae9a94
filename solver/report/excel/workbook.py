"""Writes the Excel report, and the blank template."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain

from solver.allocation.result import Allocation
from solver.case.table import Role
from solver.dea.glop import solver_version
from solver.evidence.firmness import FirmnessStudy
from solver.evidence.optima import Optima, with_optima
from solver.evidence.reasons import Reasons
from solver.report.appearance.reading import WorkbookView
from solver.report.collection import without_full_collections
from solver.report.content import Heading, Listing, Masthead, Section, Style
from solver.report.excel.contents import Tab, chart_title, scores_title, with_contents
from solver.report.excel.edition import SPECIMEN, SPECIMEN_HEAD, edition
from solver.report.excel.worksheet import Book
from solver.report.outline import sections_of, workbook_topics
from solver.report.topics.data import table_section
from solver.report.topics.masthead import masthead, stamp
from solver.report.topics.proof.sheets import unit_proof_sections
from solver.storage.embedded_case import EmbeddedCase, ExportRecord
from solver.text.language import current_language, tr, using_language
from solver.version import PROGRAM, VERSION


@without_full_collections()
def workbook_report(allocation: Allocation, firmness: FirmnessStudy | None = None) -> bytes:
    head, optima = masthead(allocation), Optima()
    sheets = sheets_of(sections_of(with_optima(allocation, optima), workbook_topics(firmness)), head)
    record = ExportRecord(this_program(), firmness is not None, editions(sheets, head), optima)
    content = sheets_as_workbook(
        sheets, head, EmbeddedCase(allocation.case, current_language(), head.day, record)
    )
    while sheets:  # freeing them all at once would stall the window
        sheets.pop()
    return content


def this_program() -> str:
    return f"{PROGRAM} {VERSION} ({solver_version()})"


def editions(sheets: Sequence[Section], head: Masthead) -> dict[str, str]:
    """Gives each sheet a code that tells whether another program, or machine, would write it the same."""
    tabs = with_contents([*sheets, _case_sheet()])
    return {each.section.title: edition(each, head, _writer_signature()) for each in tabs}


def proof_workbook(allocation: Allocation, unit: int) -> bytes:
    reason = Section(tr("Reason"), Reasons(allocation).for_unit(unit).sentences)
    head = replace(masthead(allocation), title=allocation.units[unit])
    return sections_as_workbook(
        [reason, *unit_proof_sections(allocation, unit), table_section(allocation)], head
    )


def sections_as_workbook(sections: list[Section], head: Masthead) -> bytes:
    return sheets_as_workbook(sheets_of(sections, head), head)


def sheets_of(sections: list[Section], head: Masthead) -> list[Section]:
    first, *others = sections
    content = [replace(first, paragraphs=[stamp(head), *first.paragraphs]), *others]
    return list(chain.from_iterable(map(_sheets, content)))


def sheets_as_workbook(
    sheets: Sequence[Section], head: Masthead, embedded: EmbeddedCase | None = None
) -> bytes:
    book, tabs = Book(), with_contents([*sheets, _case_sheet()]) if embedded else list(map(Tab, sheets))
    for tab in tabs:
        book.add_sheet(tab, head, embedded.cells() if embedded and tab is tabs[-1] else ())
    return book.close()


def _case_sheet() -> Section:
    explanation = tr(
        "Below is the case, packed for the program. Open this workbook in the program to restore the case, "
        "or to check that nothing was altered. Do not edit this sheet."
    )
    return Section(tr("Case"), [explanation])


@cache
def _writer_signature() -> str:
    """Describes how a specimen comes out, so that no number need be raised by hand when the looks change."""
    with using_language("en"):
        book = Book()
        for tab in with_contents([SPECIMEN, _case_sheet()]):
            book.add_sheet(tab, SPECIMEN_HEAD, ["Text"])
        view = WorkbookView(book.close())
    return repr(list(map(view.sheet, view.names)))


def template_workbook() -> bytes:
    roles = [Role.NAME, Role.RESOURCE, Role.OUTPUT, Role.OUTPUT, Role.OUTPUT]
    headings = [
        Heading(tr("Department")),
        *(
            Heading(text, Style.NUMBER)
            for text in (tr("Staff"), tr("Student hours"), tr("Courses"), tr("Research"))
        ),
    ]
    instructions = [
        tr("Fill in one row for each unit, with a number in every cell; type 0 where there is none."),
        tr("Rename, add or remove columns as you need. The word above each header is its role."),
        tr("The resource is what each unit already has. Give each kind of workload its own column."),
    ]
    listing = Listing(headings, [], roles=[role.label for role in roles])
    book = Book()
    book.add_sheet(Tab(Section(tr("Data"), instructions, [listing])), None)
    return book.close()


def _sheets(section: Section) -> Iterator[Section]:
    """A native chart needs its numbers in cells, and a second listing beside a chart would crowd it."""
    notes = [each.note for each in section.listings if each.note]
    section = replace(section, paragraphs=[*section.paragraphs, *notes])
    if not (chart := section.chart):
        yield section
        return
    first, *others = section.listings
    has_every_row = list(chart.categories) == [row[0] for row in first.rows[:-1]]
    yield replace(section, listings=[first], chart=chart if has_every_row else None)
    if not has_every_row:
        headings = [first.headings[0], *(Heading(label, Style.ROUNDED) for label, _ in chart.series)]
        rows = list(zip(chart.categories, *(values for _, values in chart.series), strict=True))
        yield Section(chart_title(section.title), [], [Listing(headings, rows)], chart)
    if others:
        yield Section(scores_title(section.title), [], others)
