"""Fits a source to next year's list, whose conditions would most likely still pick last year's rows."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from solver.case.columns import is_value
from solver.case.formulas.conditions import equality
from solver.case.formulas.tree import parts_of
from solver.case.table import cell_text, header_key
from solver.reading.layout.kinds import is_period_header
from solver.reading.lists.records import Records
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.next_file import unused_values_notice
from solver.reading.takes.fields import values_with_counts
from solver.reading.takes.notices import is_period
from solver.reading.takes.source import RecordSource


class PeriodChoice(NamedTuple):
    """A year, or the like, that a source seeks, and the one that it should likely seek in the new list."""

    column: str
    old: str
    proposed: str
    values: list[str]  # all that the new list has


def period_choices(source: RecordSource, records: Records) -> list[PeriodChoice]:
    """As many of the latest periods are proposed as were sought before, in the same order."""
    choices = []
    for column, sought in _values_sought(source).items():
        if records.has(column) and (is_period_header(column) or is_period(records.field(column))):
            values = [value for value, _ in values_with_counts(records, column) if value]
            olds = sorted(sought, key=lambda old: (len(old), old) if old.isdigit() else (0, old))
            proposed = values[-len(olds) :] if len(values) >= len(olds) else olds
            choices += [PeriodChoice(column, *pair, values) for pair in zip(olds, proposed, strict=True)]
    return choices


def with_periods(source: RecordSource, choices: list[PeriodChoice]) -> RecordSource:
    """All the values move at once, so that 2025 → 2026 and 2026 → 2027 do not end as one year."""
    moves = {(header_key(each.column), each.old): each.proposed for each in choices}

    def moved(column: str, value: str) -> str:
        return moves.get((header_key(column), value), value)

    only = (
        ChooseRows(each.column, tuple(moved(each.column, v) for v in each.values)) for each in source.only
    )
    takes = (take.with_values_replaced(moved) for take in source.takes)
    return replace(source, takes=tuple(takes), only=tuple(only))


def stale_period_notices(source: RecordSource, records: Records) -> list[str]:
    behind = defaultdict[str, list[PeriodChoice]](list)
    for each in period_choices(source, records):
        behind[each.column].append(each)
    notices = []
    for column, choices in behind.items():
        olds = [each.old for each in choices]
        if new := [c.proposed for c in choices if not any(is_value(c.proposed, old) for old in olds)]:
            notices.append(f"{records.source}: {unused_values_notice(column, new, olds)}")
    return notices


def _values_sought(source: RecordSource) -> dict[str, set[str]]:
    parts = (part for take in source.takes for formula in take.formulas for part in parts_of(formula))
    pairs = [(column, cell_text(value.value)) for column, value in filter(None, map(equality, parts))]
    pairs += [(each.column, value) for each in source.only for value in each.values]
    spellings, sought = dict[str, str](), defaultdict[str, set[str]](set)
    for column, value in pairs:
        sought[spellings.setdefault(header_key(column), column)].add(value)
    return sought
