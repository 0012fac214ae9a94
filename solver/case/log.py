"""The record of all that was done about ties. It only grows."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum

from solver.case.decisions import Decision, Tie


class Event(StrEnum):
    DRAWN = "drawn"  # whether or not the draw was then confirmed
    DECIDED = "decided"
    REVISED = "revised"
    WITHDRAWN = "withdrawn"
    UNDONE = "undone"
    RESTORED = "restored"


def _now() -> datetime:
    return datetime.now().astimezone().replace(microsecond=0)


@dataclass(frozen=True)
class LogEntry:
    event: Event
    decision: Decision  # for a withdrawal, with who withdrew it and why
    moment: datetime | None = field(default_factory=_now)  # None where only the decision's day is known


Log = tuple[LogEntry, ...]


def about(log: Log, tie: Tie) -> Log:
    """Finds the entries on the same units, so an edit that moves their tie to another round hides none."""
    return tuple(
        each
        for each in log
        if (each.decision.tie.units, each.decision.tie.is_withdrawal) == (tie.units, tie.is_withdrawal)
    )


def is_revision(log: Log, decision: Decision) -> bool:
    """A revision takes the place of an earlier decision, or of a draw with another outcome."""
    return any(
        each.event is not Event.DRAWN or each.decision.chosen != decision.chosen
        for each in about(log, decision.tie)
    )


def is_new_reason(log: Log, tie: Tie, reason: str) -> bool:
    return bool(reason) and all(
        each.decision.reason.casefold() != reason.casefold() for each in about(log, tie)
    )


def with_decided(log: Log, decision: Decision) -> Log:
    return (*log, LogEntry(Event.REVISED if is_revision(log, decision) else Event.DECIDED, decision))


def with_undone(log: Log, before: Iterable[Decision], after: Iterable[Decision]) -> Log:
    """Records the decisions that undo or redo takes away, and those that it brings back."""
    old, new = (list(each) for each in (before, after))
    changes = (Event.UNDONE, old, new), (Event.RESTORED, new, old)
    return log + tuple(
        LogEntry(event, replace(each, decided_by="", reason=""))
        for event, these, others in changes
        for each in these
        if each not in others
    )
