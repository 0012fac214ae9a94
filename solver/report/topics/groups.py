"""Totals by group."""

from collections import defaultdict
from typing import NamedTuple

from solver.allocation.result import Allocation
from solver.case.table import sort_key
from solver.report.content import Heading, Listing, Section, Style
from solver.report.topics.units import change_figures, change_headings
from solver.text.language import capitalised, tr


class GroupTotal(NamedTuple):
    name: str  # empty for the units in no group
    units: list[int]
    withdrawn: int
    posts: int


def group_totals(allocation: Allocation) -> list[GroupTotal]:
    members = defaultdict(list)
    for unit, group in enumerate(allocation.run.setup.groups):
        members[group].append(unit)
    return [
        GroupTotal(
            name,
            units,
            sum(allocation.withdrawn[unit] for unit in units),
            sum(allocation.posts[unit] for unit in units),
        )
        for name, units in sorted(members.items(), key=lambda item: (not item[0], sort_key(item[0])))
    ]


def groups_section(allocation: Allocation) -> Section | None:
    if not (totals := group_totals(allocation)):
        return None
    case, reserved = allocation.case, dict(allocation.run.setup.reserves)
    headings = [
        Heading(case.rules.group_column or ""),
        Heading(capitalised(case.units_called.many), Style.NUMBER),
        *([Heading(tr("Reserved"), Style.NUMBER)] if reserved else []),
        *change_headings(allocation),
    ]
    rows = [
        (
            each.name or tr("No group"),
            len(each.units),
            *([reserved.get(each.name)] if reserved else []),
            *change_figures(allocation, each.units),
        )
        for each in totals
    ]
    return Section(tr("Groups"), listings=[Listing(headings, rows)])
