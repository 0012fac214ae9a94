"""What deserves a look before a result goes out. This module has no widgets."""

from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from solver.allocation.result import Allocation
from solver.case.case import Case
from solver.case.steps import Stage
from solver.case.table import Table
from solver.checks.advice import AdviceOnCell
from solver.errors import Fault
from solver.reading.preparing.join import Join, spare_rows_notice
from solver.reading.preparing.prepare import prepare
from solver.reading.preparing.replay import raw_table
from solver.reading.takes.source import RecordSource
from solver.report.topics.decisions import lapse_notice, tie_headline
from solver.text.language import tr, trn


class Spot(Enum):
    """A part of the window that a concern leads to."""

    TIE = auto()
    UNFINISHED_RULE = auto()
    LAPSED_DECISION = auto()
    NOTES = auto()


class Concern(NamedTuple):
    sentence: str
    place: Spot | RecordSource | Join | Fault  # a fault gives a cell


def concerns_about(allocation: Allocation, unfinished_rules: int) -> list[Concern]:
    """The gravest come first."""
    found = []
    if allocation.pending_tie:
        sentence = tr(
            "{tie}. Until that is decided, the papers are provisional.", tie=tie_headline(allocation)
        )
        found.append(Concern(sentence, Spot.TIE))
    if unfinished_rules:
        sentence = trn(
            "{n} rule is unfinished, and has no effect.",
            "{n} rules are unfinished, and have no effect.",
            unfinished_rules,
        )
        found.append(Concern(sentence, Spot.UNFINISHED_RULE))
    found += _each_once(_unmatched_rows(allocation.case))
    if allocation.lapsed_decisions:
        found.append(Concern(lapse_notice(allocation), Spot.LAPSED_DECISION))
    return found + [Concern(each, _place_of(each, allocation.case.table)) for each in allocation.advice]


def _place_of(advice: str, table: Table) -> Spot | Fault:
    if isinstance(advice, AdviceOnCell):
        return Fault(advice, column=advice.column, row=table.unit_names.index(advice.unit))
    return Spot.NOTES


def _each_once(concerns: Iterable[Concern]) -> Iterable[Concern]:
    """Figures that were taken from one list leave the same rows unmatched."""
    firsts: dict[str, Concern] = {}
    for each in concerns:
        firsts.setdefault(each.sentence, each)
    return firsts.values()


def _unmatched_rows(case: Case) -> Iterator[Concern]:
    for step in case.steps.at(Stage.ADD_COLUMNS):
        if isinstance(step, RecordSource):
            if sentence := step.unmatched_sentence(case.units_called.many):
                yield Concern(sentence, step)
        elif isinstance(step, Join) and not case.is_extract:
            units = prepare(raw_table(case), case.steps.for_units).table
            if sentence := spare_rows_notice(step.matching(units, case.steps)):
                yield Concern(sentence, step)
