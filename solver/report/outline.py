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
from solver.report.topics.log import log_section
from solver.report.topics.method import procedure_section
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
    return (
        allocation_section,
        groups_section,
        withdrawals_section,
        _rounds_in_full,
        decisions_section,
        log_section,
        reasons_section,
        proof_sections,
        order_section,
        partial(firmness_section, found=firmness),
        comparison_section,
        scores_section,
        weights_section,
        table_section,
        sources_section,
        settings_section,
    )


def pdf_topics(firmness: FirmnessStudy | None) -> tuple[Topic, ...]:
    """These topics follow the signed page, which has stated the result and the rules."""
    return (
        lambda allocation: replace(allocation_section(allocation), paragraphs=()),
        groups_section,
        procedure_section,
        data_section,
        sources_section,
        withdrawals_section,
        partial(rounds_section, names_in_a_row=12),
        comparison_section,
        partial(firmness_section, found=firmness),
        decisions_section,
        log_section,
    )


def sections_of(allocation: Allocation, topics: Iterable[Topic | None]) -> list[Section]:
    found = (topic(allocation) or [] for topic in topics if topic)
    return [section for each in found for section in (each if isinstance(each, list) else [each])]
