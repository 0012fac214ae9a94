"""The .deacase file: one readable JSON document. docs/files.md describes it."""

import json
from dataclasses import asdict, replace
from datetime import date, datetime

from solver.case.alternatives import Alternative, Method
from solver.case.case import Case
from solver.case.decisions import Decision, Tie, TieBasis
from solver.case.log import Event, LogEntry
from solver.case.nouns import Noun
from solver.case.options import ModelOptions, Orientation, Returns, Scaling, Trials
from solver.case.restriction_text import parse_restrictions
from solver.case.restrictions import Restriction
from solver.case.rules import Cut, Eligibility, Grouping, Limit, Reserve
from solver.errors import Refusal, refusal
from solver.limits import MAX_FILE_BYTES, MEGABYTE
from solver.reading.preparing.calculate import recalculated
from solver.storage.json_text import Entry, Lines, as_text, count, each_of, optional, text, typed
from solver.storage.migrations import up_to_date
from solver.storage.tables import steps_from_json, steps_to_json, table_from_json, table_to_json
from solver.text.language import quoted, tr

SUFFIX = ".deacase"
FORMAT = "dea-allocator-case"
FORMAT_VERSION = 3

_LIMITS = ("minimum", "maximum", "minimum_off", "maximum_off")


def is_case_file(content: bytes, name: str) -> bool:
    start = content[:400].lstrip(b"\xef\xbb\xbf \t\r\n")
    return name.lower().endswith(SUFFIX) or (start.startswith(b"{") and FORMAT.encode() in start)


def case_to_bytes(case: Case) -> bytes:
    document = {
        "format": FORMAT,
        "version": FORMAT_VERSION,
        "title": case.title,
        "institution": case.institution,
        "process_number": case.process_number,
        "published": case.published,
        "noun": asdict(case.noun),
        "unit_noun": case.unit_noun and asdict(case.unit_noun),
        "amount": case.amount,
        **asdict(case.options),
        "tie_basis": case.tie_basis,
        **{name: getattr(case, name) for name in _LIMITS},
        "eligibility": case.eligibility and asdict(case.eligibility),
        "grouping": case.grouping and asdict(case.grouping),
        "cut": case.cut and asdict(case.cut),
        "reserves": Lines(map(asdict, case.reserves)),
        "decisions": Lines(map(_decision_to_json, case.decisions)),
        "log": Lines(map(log_entry_to_json, case.log)),
        "trials": asdict(case.trials),
        "restrictions": Lines({"text": str(each), "enabled": each.enabled} for each in case.restrictions),
        "comparisons": Lines(map(asdict, case.alternatives)),
        **table_to_json(case.table),
        "steps": steps_to_json(case.steps),
        "raw": None if case.raw is None else Lines(table_to_json(case.raw)),
    }
    content = (as_text(Lines(document)) + "\n").encode("utf-8", "backslashreplace")
    if len(content) > MAX_FILE_BYTES:
        problem = tr("The case would take more than {limit} MB.", limit=MAX_FILE_BYTES // MEGABYTE)
        raise refusal(problem, tr("Remove the columns that you do not use."))
    return content


def case_from_bytes(content: bytes, name: str) -> Case:
    try:
        document = json.loads(content)
        if document["format"] != FORMAT or count(document["version"]) < 1:
            raise ValueError("another format")
        if document["version"] <= FORMAT_VERSION:
            return _case(up_to_date(document))
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        OverflowError,
        RecursionError,
        Refusal,
    ) as error:
        problem = tr("{name} is damaged, or is not a case file.", name=quoted(name))
        raise refusal(problem, tr("Open a backup copy, or start again from the spreadsheet.")) from error
    problem = tr("{name} was saved by a newer version of this program.", name=quoted(name))
    raise refusal(problem, tr("Install the newer version to open it."))


def _case(document: Entry) -> Case:
    limits: Entry = {name: _limit(document[name]) for name in _LIMITS}
    return Case(
        table=recalculated(table_from_json(document)),
        amount=count(document["amount"]),
        restrictions=each_of(_restriction, document["restrictions"]),
        options=ModelOptions(
            Scaling(document["scaling"]), Returns(document["returns"]), Orientation(document["orientation"])
        ),
        tie_basis=TieBasis(document["tie_basis"]),
        decisions=each_of(_decision, document["decisions"]),
        eligibility=optional(lambda e: Eligibility(text(e["column"]), _is_on(e)), document["eligibility"]),
        grouping=optional(lambda e: Grouping(text(e["column"]), _is_on(e)), document["grouping"]),
        reserves=each_of(_reserve, document["reserves"]),
        cut=optional(lambda e: Cut(count(e["posts"]), _limit(e["limit"]), _is_on(e)), document["cut"]),
        alternatives=each_of(_alternative, document["comparisons"]),
        log=each_of(_log_entry, document["log"]),
        trials=Trials(float(document["trials"]["percent"]), count(document["trials"]["count"])),
        title=text(document["title"]),
        institution=text(document["institution"]),
        process_number=text(document["process_number"]),
        published=each_of(text, document["published"]),
        noun=_noun(document["noun"]),
        unit_noun=optional(_noun, document["unit_noun"]),
        steps=steps_from_json(document["steps"]),
        raw=optional(table_from_json, document["raw"]),
        **limits,
    )


def _noun(entry: Entry) -> Noun:
    return Noun(text(entry["singular"]), text(entry["plural"]))


def _limit(value: object) -> Limit:
    return value if isinstance(value, str) else optional(count, value)


def _restriction(entry: Entry) -> Restriction:
    (restriction,) = parse_restrictions(text(entry["text"]))
    return replace(restriction, enabled=_is_on(entry))


def _is_on(entry: Entry) -> bool:
    return typed(entry["enabled"], bool)


def _reserve(entry: Entry) -> Reserve:
    return Reserve(text(entry["column"]), text(entry["group"]), count(entry["posts"]), _is_on(entry))


def _decision_to_json(decision: Decision) -> Entry:
    return asdict(decision) | {"day": decision.day and decision.day.isoformat()}


def _decision(entry: Entry) -> Decision:
    tie = entry["tie"]
    return Decision(
        Tie(
            each_of(text, tie["units"]),
            count(tie["places"]),
            count(tie["round_number"]),
            typed(tie["is_withdrawal"], bool),
        ),
        each_of(text, entry["chosen"]),
        text(entry["decided_by"]),
        text(entry["reason"]),
        optional(count, entry["seed"]),
        optional(date.fromisoformat, entry["day"]),
    )


def log_entry_to_json(entry: LogEntry) -> Entry:
    return {"event": entry.event, "moment": entry.moment and entry.moment.isoformat()} | _decision_to_json(
        entry.decision
    )


def _log_entry(entry: Entry) -> LogEntry:
    return LogEntry(
        Event(entry["event"]), _decision(entry), optional(datetime.fromisoformat, entry["moment"])
    )


def _alternative(entry: Entry) -> Alternative:
    return Alternative(
        Method(entry["method"]),
        text(entry["name"]),
        _named_counts(entry["posts"]),
        optional(_named_counts, entry["withdrawn"]),
        each_of(text, entry["tied"]),
    )


def _named_counts(pairs: object) -> tuple[tuple[str, int], ...]:
    return tuple((text(name), count(number)) for name, number in typed(pairs, list))
