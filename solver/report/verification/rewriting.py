"""Writes a workbook again from what it carries: in its own language, with its own date and weights."""

from dataclasses import dataclass, replace

from solver.allocation.result import allocate
from solver.evidence.firmness import firmness
from solver.evidence.optima import Optima, with_optima
from solver.report.appearance.reading import WorkbookView
from solver.report.content import Listing, Masthead, Section, Value
from solver.report.excel.workbook import editions, sheets_as_workbook, sheets_of
from solver.report.outline import VERIFIED_TOPICS, sections_of, workbook_topics
from solver.report.topics.masthead import masthead
from solver.storage.embedded_case import EmbeddedCase
from solver.text.language import format_date, tr, using_language


@dataclass(frozen=True)
class Rewritten:
    head: Masthead
    book: WorkbookView
    editions: dict[str, str]
    verified: dict[str, Section]  # by name, the sheets whose figures every version must bear out
    data: str  # this and the next are names of sheets, in the workbook's language
    settings: str


def rewritten(embedded: EmbeddedCase, program: str) -> Rewritten:
    record, plain = embedded.record, allocate(embedded.case)
    allocation = with_optima(plain, record.optima if record else Optima())
    with using_language(embedded.language):
        head = replace(masthead(plain), day=embedded.day)
        topics = workbook_topics(firmness(plain) if record and record.has_firmness else None)
        by_topic = [
            (topic in VERIFIED_TOPICS, _as_exported(section, head, program))
            for topic in topics
            for section in sections_of(allocation, [topic])
        ]
        sheets = sheets_of([section for _, section in by_topic], head)
        names = {each.title for each in sheets_of([each for is_kept, each in by_topic if is_kept], head)}
        return Rewritten(
            head,
            WorkbookView(sheets_as_workbook(sheets, head, embedded)),
            editions(sheets, head),
            {each.title: each for each in sheets if each.title in names},
            tr("Data"),
            tr("Settings"),
        )


def _as_exported(section: Section, head: Masthead, program: str) -> Section:
    """Two of the settings describe the export, not the case."""
    if section.title != tr("Settings"):
        return section
    then: dict[Value, str] = {tr("Program"): program, tr("Date"): format_date(head.day)}

    def restored(listing: Listing) -> Listing:
        return replace(
            listing, rows=[(row[0], then[row[0]]) if row[0] in then else row for row in listing.rows]
        )

    return replace(section, listings=list(map(restored, section.listings)))
