"""The .deacase file: one readable JSON document. docs/files.md describes it."""

import json
import math
from dataclasses import asdict, replace
from datetime import date
from typing import Any, TypeVar

from solver.case.alternatives import Alternative, Method
from solver.case.case import Case, Limit
from solver.case.decisions import Decision, Tie, TieBasis
from solver.case.nouns import Noun
from solver.case.options import ModelOptions, Orientation, Returns, Scaling
from solver.case.restriction_text import parse_restrictions
from solver.case.restrictions import Restriction
from solver.case.table import Cell, Column, Doubt, Role, Table, Unread
from solver.errors import Refusal, refusal
from solver.limits import MAX_FILE_BYTES, MEGABYTE
from solver.progress import checkpoint
from solver.storage.migrations import up_to_date
from solver.text.language import quoted, tr

SUFFIX = ".deacase"
FORMAT = "dea-allocator-case"
FORMAT_VERSION = 2

T = TypeVar("T")


def is_case_file(content: bytes, name: str) -> bool:
    start = content[:400].lstrip(b"\xef\xbb\xbf \t\r\n")
    return name.lower().endswith(SUFFIX) or (start.startswith(b"{") and FORMAT.encode() in start)


def case_to_bytes(case: Case) -> bytes:
    table, decision = case.table, case.decision
    settings = {
        "format": FORMAT,
        "version": FORMAT_VERSION,
        "title": case.title,
        "noun": asdict(case.noun),
        "unit_noun": case.unit_noun and asdict(case.unit_noun),
        "amount": case.amount,
        **asdict(case.options),
        "tie_basis": case.tie_basis,
        "minimum": case.minimum,
        "maximum": case.maximum,
        "minimum_off": case.minimum_off,
        "maximum_off": case.maximum_off,
        "decision": decision and asdict(decision) | {"day": decision.day and decision.day.isoformat()},
        "source": {
            "file": table.file,
            "sheet": table.sheet,
            "header": table.header_origin,
            "rows": table.origins,
        },
    }
    rows = (
        zip(*(column.cells for column in table.columns), strict=True) if table.columns else [()] * len(table)
    )
    lists = {
        "restrictions": ({"text": str(each), "enabled": each.enabled} for each in case.restrictions),
        "comparisons": map(asdict, case.alternatives),
        "columns": ({"name": c.name, "role": c.role, "source_column": c.origin} for c in table.columns),
        "rows": ([_cell_to_json(cell) for cell in row] for row in rows),
    }
    # One line for each row and each restriction keeps the file easy to read and to compare.
    lines = [f'  "{key}": {_json(value)}' for key, value in settings.items()]
    for key, items in lists.items():
        body = ",\n".join(f"    {_json(item)}" for item in items)
        lines.append(f'  "{key}": [\n{body}\n  ]' if body else f'  "{key}": []')
    content = ("{\n" + ",\n".join(lines) + "\n}\n").encode("utf-8", "backslashreplace")
    if len(content) > MAX_FILE_BYTES:
        problem = tr("The case would take more than {limit} MB.", limit=MAX_FILE_BYTES // MEGABYTE)
        raise refusal(problem, tr("Remove the columns that you do not use."))
    return content


def case_from_bytes(content: bytes, name: str) -> Case:
    try:
        document = json.loads(content)
        if document["format"] != FORMAT or _typed(document["version"], int) < 1:
            raise ValueError("another format")
        if document["version"] <= FORMAT_VERSION:
            return _case(up_to_date(document))
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError, Refusal) as error:
        problem = tr("{name} is damaged, or is not a case file.", name=quoted(name))
        raise refusal(problem, tr("Open a backup copy, or start again from the spreadsheet.")) from error
    problem = tr("{name} was saved by a newer version of this program.", name=quoted(name))
    raise refusal(problem, tr("Install the newer version to open it."))


def _json(value: object) -> str:
    checkpoint()
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def _cell_to_json(cell: Cell) -> object:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15:
        return int(cell)
    return asdict(cell) if isinstance(cell, Unread) else cell


def _typed(value: object, kind: type[T]) -> T:
    if type(value) is not kind:  # not isinstance, for which true is a whole number
        raise TypeError(f"{kind.__name__} expected")
    return value


def _optional_count(value: object) -> int | None:
    if value is not None and _typed(value, int) < 0:
        raise ValueError("a count is not negative")
    return None if value is None else _typed(value, int)


def _texts(values: object) -> tuple[str, ...]:
    return tuple(_typed(value, str) for value in _typed(values, list))


def _case(document: dict[str, Any]) -> Case:
    return Case(
        table=_table(document),
        amount=_typed(_optional_count(document["amount"]), int),
        restrictions=tuple(map(_restriction, _typed(document["restrictions"], list))),
        options=ModelOptions(
            Scaling(document["scaling"]), Returns(document["returns"]), Orientation(document["orientation"])
        ),
        tie_basis=TieBasis(document["tie_basis"]),
        minimum=_limit(document["minimum"]),
        maximum=_limit(document["maximum"]),
        minimum_off=_limit(document["minimum_off"]),
        maximum_off=_limit(document["maximum_off"]),
        decision=None if document["decision"] is None else _decision(document["decision"]),
        alternatives=tuple(map(_alternative, _typed(document["comparisons"], list))),
        title=_typed(document["title"], str),
        noun=_noun(document["noun"]),
        unit_noun=None if document["unit_noun"] is None else _noun(document["unit_noun"]),
    )


def _noun(entry: dict[str, Any]) -> Noun:
    return Noun(_typed(entry["singular"], str), _typed(entry["plural"], str))


def _limit(value: object) -> Limit:
    return value if isinstance(value, str) else _optional_count(value)


def _table(document: dict[str, Any]) -> Table:
    source, headers = document["source"], _typed(document["columns"], list)
    rows = _typed(document["rows"], list)
    origins = tuple(map(_optional_count, _typed(source["rows"], list)))
    if len(origins) != len(rows) or any(len(_typed(row, list)) != len(headers) for row in rows):
        raise ValueError("rows or cells are missing")
    columns = []
    for index, header in enumerate(headers):
        checkpoint()
        cells, origin = tuple(_cell(row[index]) for row in rows), _optional_count(header["source_column"])
        columns.append(Column(_typed(header["name"], str), Role(header["role"]), cells, origin))
    file, sheet = _texts([source["file"], source["sheet"]])
    return Table(tuple(columns), origins, file, sheet, _optional_count(source["header"]))


def _cell(value: Any) -> Cell:
    if value is None or isinstance(value, str):
        return value
    if type(value) in (int, float) and math.isfinite(value):
        return float(value)
    return Unread(_typed(value["text"], str), Doubt(value["doubt"]))


def _restriction(entry: dict[str, Any]) -> Restriction:
    (restriction,) = parse_restrictions(_typed(entry["text"], str))
    return replace(restriction, enabled=_typed(entry["enabled"], bool))


def _decision(entry: dict[str, Any]) -> Decision:
    tie = entry["tie"]
    return Decision(
        Tie(_texts(tie["units"]), _typed(tie["places"], int), _typed(tie["round_number"], int)),
        _texts(entry["chosen"]),
        _typed(entry["decided_by"], str),
        _typed(entry["reason"], str),
        _optional_count(entry["seed"]),
        None if entry["day"] is None else date.fromisoformat(entry["day"]),
    )


def _alternative(entry: dict[str, Any]) -> Alternative:
    posts = tuple((_typed(name, str), _typed(count, int)) for name, count in _typed(entry["posts"], list))
    return Alternative(Method(entry["method"]), _typed(entry["name"], str), posts)
