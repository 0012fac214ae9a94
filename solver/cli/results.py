"""Prints an allocation as JSON, or as readable tables."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from functools import partial
from typing import Any

from solver.allocation.result import Allocation
from solver.case.case import Case
from solver.case.decisions import Tie
from solver.case.log import LogEntry
from solver.case.rules import Cut
from solver.case.table import Table
from solver.checks.cells import number_in
from solver.cli.appeals import explanation, firmness_json, reason_json
from solver.errors import Refusal
from solver.evidence.comparison import Distribution, compare, counts_withdrawals
from solver.evidence.fingerprint import fingerprint
from solver.evidence.firmness import FirmnessStudy
from solver.evidence.order import RankedPost, known_next_in_line, next_in_line, order_of_posts
from solver.evidence.spending import next_cost
from solver.reading.takes.source import RecordSource
from solver.report.console import sections_as_text
from solver.report.content import Section
from solver.report.outline import Topic, sections_of
from solver.report.topics.comparison import comparison_section
from solver.report.topics.decisions import decisions_section
from solver.report.topics.firmness import firmness_section
from solver.report.topics.groups import group_totals, groups_section
from solver.report.topics.log import log_section
from solver.report.topics.masthead import masthead, stamp
from solver.report.topics.needed import needed_section
from solver.report.topics.order import order_section
from solver.report.topics.result import allocation_section
from solver.report.topics.rounds import rounds_section
from solver.report.topics.withdrawals import withdrawals_section


def as_text(
    allocation: Allocation, explained: Sequence[int], with_order: bool, study: FirmnessStudy | None
) -> str:
    head = masthead(allocation)
    topics: list[Topic | None] = [
        withdrawals_section,
        partial(rounds_section, names_in_a_row=3),
        order_section if with_order else None,
        comparison_section,
        needed_section,
        *(partial(explanation, unit=unit) for unit in explained),
        partial(firmness_section, found=study),
        decisions_section if allocation.run.ties else None,
        log_section,
        groups_section,
        allocation_section,
    ]
    opening = Section(head.title, [stamp(head), *filter(None, [head.warning])])
    return sections_as_text([opening, *sections_of(allocation, topics)])


def as_json(
    allocation: Allocation, explained: Sequence[int], with_order: bool, study: FirmnessStudy | None
) -> dict[str, Any]:
    def place(each: RankedPost) -> dict[str, Any]:
        return {
            "rank": each.rank,
            "unit": allocation.units[each.unit],
            "round": each.round_number,
            "rule": each.outcome,
        }

    tie = allocation.pending_tie
    decisions = [
        {"candidates": each.tie.units, "chosen": each.chosen, "seed": each.seed} | _withdrawal_mark(each.tie)
        for each in allocation.decisions
    ]
    result: dict[str, Any] = {
        "status": allocation.status,
        "allocation": allocation.by_name(allocation.posts),
        "remaining": allocation.remaining,
        "rounds": [
            {
                "candidates": _named(allocation, each.outcomes),
                "awarded": _named(allocation, each.awarded),
                "top_score": each.top_score,
                "group": each.group,
            }
            for each in allocation.rounds
        ],
        "tie": tie and {"candidates": tie.units, "places": tie.places} | _withdrawal_mark(tie),
        "decision": decisions[-1] if decisions else None,
        "decisions": decisions,
        "fingerprint": fingerprint(allocation),
    }
    result |= _office_json(allocation)
    if with_order:
        result["order"] = list(map(place, order_of_posts(allocation)))
        try:
            result["next_in_line"] = list(map(place, next_in_line(allocation)))
        except Refusal:  # a round that is not run must not hold up the result
            result["next_in_line"] = None
    if explained:
        result["reasons"] = {allocation.units[unit]: reason_json(allocation, unit) for unit in explained}
    if study:
        result["firmness"] = firmness_json(allocation, study)
    if allocation.case.log:
        result["log"] = list(map(_log_json, allocation.case.log))
    if allocation.case.alternatives:
        result["comparison"] = [_distribution_json(allocation, each) for each in compare(allocation)]
    return result


def _distribution_json(allocation: Allocation, distribution: Distribution) -> dict[str, Any]:
    movements = distribution.movements(allocation) if distribution.posts else {}
    found = {
        "label": distribution.label,
        "allocation": {name: each.posts for name, each in movements.items()} or None,
        "tied": [allocation.units[unit] for unit in sorted(distribution.tied)],
        "lowest_score": distribution.lowest_score,
        "mean_score": distribution.mean_score,
        "notes": distribution.notes,
    }
    if counts_withdrawals(allocation, distribution):
        found["withdrawn"] = {name: each.withdrawn for name, each in movements.items()}
    return found


def table_json(table: Table) -> dict[str, dict[str, float]]:
    columns = table.scored_columns
    return {
        unit: {column.name: number_in(column.cells[row]) for column in columns}
        for row, unit in enumerate(table.unit_names)
    }


def sources_json(case: Case) -> list[dict[str, object]]:
    return [
        {"file": source.list_file.file, "sheet": source.list_file.sheet, "rows": rows.read}
        | {"used": rows.used, "not_chosen": rows.not_chosen, "unmatched": rows.unmatched}
        for source in case.steps.of(RecordSource)
        if not source.lists_units and source.result and (rows := source.result.reconciliation)
    ]


def _log_json(entry: LogEntry) -> dict[str, Any]:
    moment, day = (each and each.isoformat() for each in (entry.moment, entry.decision.day))
    return {"event": entry.event, "moment": moment} | asdict(entry.decision) | {"day": day}


def _withdrawal_mark(tie: Tie) -> dict[str, bool]:
    return {"withdrawal": True} if tie.is_withdrawal else {}


def _office_json(allocation: Allocation) -> dict[str, Any]:
    """A rule that the case does not use adds no key."""
    result: dict[str, Any] = {}
    if allocation.case.rules.in_force.one(Cut):
        result["withdrawn"] = allocation.by_name(allocation.withdrawn)
        result["withdrawals"] = [
            {
                "candidates": _named(allocation, each.outcomes),
                "withdrawn": _named(allocation, each.withdrawn),
                "lowest_score": each.top_score,
            }
            for each in allocation.withdrawals
        ]
    if (budget := allocation.case.rules.budget) is not None:
        result["budget"] = {"total": budget, "spent": allocation.spent}
        waiting = [] if allocation.pending_tie else known_next_in_line(allocation)
        result["budget"]["next_cost"] = float(next_cost(allocation, waiting)) if waiting else None
    if allocation.case.rules.eligible_column:
        result["not_taking_part"] = allocation.absent
    if allocation.run.setup.groups:
        result["groups"] = {
            each.name: {"allocation": each.posts, "withdrawn": each.withdrawn}
            for each in group_totals(allocation)
        }
    return result


def _named(allocation: Allocation, units: Iterable[int]) -> list[str]:
    return [allocation.units[unit] for unit in units]
