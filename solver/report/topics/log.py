"""Every draw, decision and revision, in the order in which they were made."""

from collections.abc import Sequence

from solver.allocation.result import Allocation
from solver.case.log import Event, LogEntry
from solver.report.content import Heading, Listing, Section
from solver.text.language import format_date, format_list, marked, tr

_EVENTS = {
    Event.DRAWN: marked("Lots drawn"),
    Event.DECIDED: marked("Decided"),
    Event.REVISED: marked("Revised"),
    Event.WITHDRAWN: marked("Withdrawn"),
    Event.UNDONE: marked("Undone"),
    Event.RESTORED: marked("Restored"),
}


def log_section(allocation: Allocation) -> Section | None:
    if not allocation.case.log:
        return None
    opening = tr("Every draw, decision and revision on a tie. Undo removes nothing from this log.")
    return Section(tr("Log"), [opening], [log_listing(allocation.case.log)])


def log_listing(log: Sequence[LogEntry]) -> Listing:
    headings = [tr("When"), tr("What"), tr("Tied"), tr("Chosen"), tr("By"), tr("Reason")]
    rows = [
        (
            _when(each),
            _what(each),
            format_list(each.decision.tie.units),
            format_list(each.decision.chosen, most=None),
            each.decision.decided_by,
            each.decision.reason or (tr("No reason given") if each.event is Event.REVISED else ""),
        )
        for each in log
    ]
    return Listing(list(map(Heading, headings)), rows)


def log_lines(log: Sequence[LogEntry]) -> list[str]:
    """The entries must all be about one tie."""
    entries = (
        (_when(each), _what(each), format_list(each.decision.chosen), each.decision.reason) for each in log
    )
    return [" · ".join(filter(None, each)) for each in entries]


def _when(entry: LogEntry) -> str:
    if entry.moment:
        return f"{format_date(entry.moment.date())} {entry.moment:%H:%M}"
    return format_date(entry.decision.day) if entry.decision.day else ""


def _what(entry: LogEntry) -> str:
    event, seed = tr(_EVENTS[entry.event]), entry.decision.seed
    return event if seed is None else tr("{event} (draw number {seed})", event=event, seed=seed)
