"""Which topics each report holds, and in what order."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from solver.allocation.result import Allocation
from solver.evidence.firmness import FirmnessStudy
from solver.report.content import Section
from solver.report.topics.comparison import comparison_section
from solver.report.topics.data import data_section, table_section
from solver.report.topics.decisions import decisions_section
from solver.report.topics.firmness import firmness_section
from solver.report.topics.groups import groups_section
from solver.report.topics.loads import loads_section
from solver.report.topics.log import log_section
from solver.report.topics.method import procedure_section
from solver.report.topics.needed import needed_section, needed_sheet
from solver.report.topics.order import order_section
from solver.report.topics.proof.sheets import proof_sections
from solver.report.topics.reasons import reasons_section
from solver.report.topics.result import allocation_section
from solver.report.topics.rounds import rounds_section
from solver.report.topics.scores import scores_section
from solver.report.topics.settings import settings_section
from solver.report.topics.sources import sources_section
from solver.report.topics.weights import weights_section
from solver.report.topics.withdrawals import withdrawals_section
from solver.text.language import marked

# Gives None for a case that has nothing to say on the topic.
Topic = Callable[[Allocation], Section | list[Section] | None]

_rounds_in_full = partial(rounds_section, names_in_a_row=1)

# The figures and awards that a workbook of any version must bear out, whatever its words and layout. Every
# release has these, so a new topic does not join them.
VERIFIED_TOPICS: tuple[Topic, ...] = (
    allocation_section,
    groups_section,
    withdrawals_section,
    _rounds_in_full,
    decisions_section,
    log_section,
    order_section,
    scores_section,
    table_section,
    settings_section,
)


def workbook_topics(firmness: FirmnessStudy | None) -> tuple[Topic, ...]:
    """Scripts read the allocation from the first sheet. The council's topics precede the auditor's."""
    return (
        allocation_section,
        groups_section,
        reasons_section,
        order_section,
        decisions_section,
        partial(firmness_section, found=firmness),
        comparison_section,
        needed_sheet,
        withdrawals_section,
        _rounds_in_full,
        scores_section,
        log_section,
        proof_sections,
        weights_section,
        table_section,
        sources_section,
        settings_section,
    )


# What each sheet answers, by its title, for the workbook's list of contents.
COUNCILS_SHEETS = {
    marked("Allocation"): marked("Who gets what?"),
    marked("Groups"): marked("What does each group get?"),
    marked("Reasons"): marked("Why did each unit get what it got?"),
    marked("Order"): marked("Who came first, and who is next in line?"),
    marked("Decisions"): marked("Was there a tie, and who settled it?"),
    marked("Firmness"): marked("Would slightly different figures change it?"),
    marked("Comparison"): marked("What would other methods give?"),
    marked("Needed"): marked("What does each unit need, beside what it has?"),
}
AUDITORS_SHEETS = {
    marked("Withdrawals"): marked("Who gave in each withdrawal, and by which rule?"),
    marked("Rounds"): marked("Who received in each round, and by which rule?"),
    marked("Scores"): marked("What was each unit's load in each round?"),
    marked("Log"): marked("What was drawn, decided or revised, and when?"),
    marked("Proof"): marked("Why was a load no higher?"),
    marked("Proof (weights)"): marked("Why was a load no lower?"),
    marked("Figures"): marked("What do the proofs draw on, and was it altered?"),
    marked("Calculations"): marked("Do the calculated columns follow from their formulas?"),
    marked("Weights"): marked("Which weights and divisors give the first round's loads?"),
    marked("Data"): marked("Which figures went in?"),
    marked("Sources"): marked("Where did they come from, and what was changed?"),
    marked("Settings"): marked("Which method and rules were used?"),
    marked("Case"): marked("What does the program need to check this workbook?"),
}


def pdf_topics(firmness: FirmnessStudy | None) -> tuple[Topic, ...]:
    """These topics follow the signed page, which has stated the result and the rules."""
    return (
        lambda allocation: replace(allocation_section(allocation), paragraphs=()),
        groups_section,
        procedure_section,
        data_section,
        sources_section,
        withdrawals_section,
        loads_section,
        partial(rounds_section, names_in_a_row=12),
        comparison_section,
        needed_section,
        partial(firmness_section, found=firmness),
        decisions_section,
        log_section,
    )


def sections_of(allocation: Allocation, topics: Iterable[Topic | None]) -> list[Section]:
    found = (topic(allocation) or [] for topic in topics if topic)
    return [section for each in found for section in (each if isinstance(each, list) else [each])]
