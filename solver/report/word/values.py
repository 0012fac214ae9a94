"""What each field of a resolution is filled with."""

from collections.abc import Callable

from solver.allocation.result import Allocation
from solver.report.content import Listing, Masthead
from solver.report.logo import printed_logo
from solver.report.topics.front_page import changes_listing, criteria_listing, result_paragraph, waiting_list
from solver.report.topics.masthead import signature_lines
from solver.report.topics.method import rule_sentences
from solver.report.word.filling import Filling
from solver.text.language import format_date, tr

# Their names are the same in every language, so that one template serves in any.
FIELDS: dict[str, Callable[[Allocation, Masthead], Filling]] = {
    "title": lambda _, head: head.title,
    "institution": lambda _, head: head.institution,
    "process_number": lambda _, head: head.process_number,
    "date": lambda _, head: format_date(head.day),
    "result": lambda allocation, _: result_paragraph(allocation),
    "criteria": lambda allocation, _: (criteria_listing(allocation), *rule_sentences(allocation)),
    "allocation": lambda allocation, _: _table_or_text(
        changes_listing(allocation) or tr("No unit has a change.")
    ),
    "waiting_list": lambda allocation, _: _table_or_text(waiting_list(allocation)),
    "fingerprint": lambda _, head: head.fingerprint,
    "logo": lambda _, head: printed_logo(head.letterhead.logo) or "",
    "signatures": lambda _, head: (signature_lines(head),),
}


def written(name: str) -> str:
    return "{{" + name + "}}"


def _table_or_text(content: Listing | str) -> Filling:
    return content if isinstance(content, str) else (content,)
