"""What becomes of votes and draws when the figures change. New data starts a new process."""

from dataclasses import replace

from solver.case.case import Case
from solver.case.log import Event, LogEntry
from solver.case.table import Cell, loose_key
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.periods import is_period
from solver.reading.preparing.replay import raw_table
from solver.text.language import tr


def without_stale_decisions(old: Case, new: Case) -> Case:
    """A vote taken on other figures must not settle a tie that only looks the same."""
    if not new.decisions or _figures_in_use(old) == _figures_in_use(new):
        return new
    reason = tr("A step changed the figures.")
    entries = (
        LogEntry(Event.WITHDRAWN, replace(each, decided_by="", reason=reason)) for each in new.decisions
    )
    return replace(new.undecided(), log=(*new.log, *entries))


def decision_notices(old: Case, new: Case) -> tuple[str, ...]:
    if old.decisions and not new.decisions:
        return (tr("The decisions on ties were withdrawn, as they were taken on the earlier figures."),)
    return ()


def is_another_period(old: Case, new: Case) -> bool:
    """The period is another if the steps now choose only years, or the like, that they did not before."""
    raw = raw_table(new)
    return any(
        set(map(loose_key, before.values)).isdisjoint(map(loose_key, now.values))
        for before in old.steps.of(ChooseRows)
        for now in new.steps.of(ChooseRows)
        for index in raw.find(now.column)[:1]
        if index in raw.find(before.column) and is_period(raw.columns[index])
    )


def has_a_record(case: Case) -> bool:
    """A title, a number and a log belong to one process alone."""
    return bool(case.title or case.process_number or case.log)


def is_same_process(case: Case, number: str) -> bool:
    return bool(number) and number == case.process_number


def in_process(case: Case, title: str, number: str) -> Case:
    """The same number carries the process on, with its log; any other starts a new one."""
    return replace(
        case, title=title, process_number=number, log=case.log if is_same_process(case, number) else ()
    )


def _figures_in_use(case: Case) -> set[tuple[str, frozenset[tuple[str, Cell]]]]:
    table = case.table
    return {
        (
            column.header if column.formula is None else "",
            frozenset(zip(table.unit_names, column.cells, strict=True)),
        )
        for column in (table.columns[index] for index in case.columns_in_use)
    }
