"""What identifies a report: its title, date and fingerprint."""

from datetime import date

from solver.allocation.result import Allocation
from solver.evidence.fingerprint import fingerprint
from solver.report.content import Masthead
from solver.text.language import format_date, tr


def masthead(allocation: Allocation) -> Masthead:
    title = allocation.case.title or tr("Allocation of {posts}", posts=allocation.case.noun.many)
    warning = tr("Provisional: a tie awaits a decision") if allocation.pending_tie else ""
    case = allocation.case
    return Masthead(
        title, date.today(), fingerprint(allocation), warning, case.institution, case.process_number
    )


def stamp(head: Masthead) -> str:
    process = head.process_number and tr("Process {number}", number=head.process_number) + " · "
    return process + tr("{date} · Fingerprint {code}", date=format_date(head.day), code=head.fingerprint)
