"""What identifies a report: its title, date and fingerprint."""

from datetime import date

from solver.allocation.result import Allocation
from solver.case.letterhead import Signatory
from solver.evidence.fingerprint import fingerprint
from solver.report.content import Masthead
from solver.text.language import format_date, tr


def masthead(allocation: Allocation) -> Masthead:
    title = allocation.case.title or tr("Allocation of {posts}", posts=allocation.case.noun.many)
    warning = tr("Provisional: a tie awaits a decision") if allocation.pending_tie else ""
    case = allocation.case
    return Masthead(
        title,
        date.today(),
        fingerprint(allocation),
        warning,
        case.institution,
        case.process_number,
        case.letterhead,
    )


def stamp(head: Masthead) -> str:
    process = head.process_number and tr("Process {number}", number=head.process_number) + " · "
    return process + tr("{date} · Fingerprint {code}", date=format_date(head.day), code=head.fingerprint)


def signature_lines(head: Masthead) -> list[Signatory]:
    """Gives what stands under each line to sign on. Where no one is named, two lines are left open."""
    return [*(head.letterhead.signatories or [Signatory(tr("Name and signature"))] * 2)]
