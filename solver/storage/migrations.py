"""Brings a case file of an earlier version to today's, one version at a time."""

from collections.abc import Iterator

from solver.storage.json_text import JsonObject


def up_to_date(document: JsonObject) -> JsonObject:
    for migrate in _MIGRATIONS[document["version"] - 1 :]:
        document = migrate(document)
    return document


def _to_version_2(document: JsonObject) -> JsonObject:
    decisions = []
    if (decision := document["decision"]) is not None:
        decisions.append(decision | {"tie": decision["tie"] | {"is_withdrawal": False}})
    steps = {"keep": [], "leave_out": [], "dashes_are_zero": False, "decimal": None}
    return document | {
        **dict.fromkeys(("unit_noun", "minimum_off", "maximum_off", "raw", "eligibility", "grouping", "cut")),
        "reserves": [],
        "decisions": decisions,
        "log": [each | {"event": "decided", "moment": None} for each in decisions],
        "trials": {"percent": 2.0, "count": 500},
        "institution": "",
        "process_number": "",
        "source": document["source"] | {"sha256": "", "turned": False, "removed": []},
        "steps": steps | {"only": [], "repeated": None, "joins": []},
    }


def _to_version_3(document: JsonObject) -> JsonObject:
    """Rules and steps each become one list. Keys that no longer mean anything are left, and not read."""

    def table(entry: JsonObject, may_lack_rows: bool = False) -> JsonObject:
        return entry | {"source": entry["source"] | {"totals": [], "may_lack_rows": may_lack_rows}}

    steps, raw = document["steps"], document["raw"]
    step_list = [
        *(each | {"kind": "only"} for each in steps["only"]),
        *([] if steps["repeated"] is None else [{"kind": "combine", "how": steps["repeated"]}]),
        *(each | {"kind": "join", "table": table(each)} for each in steps["joins"]),
    ]
    overrides = steps | {"header_row": None, "kept_rows": [], "left_out_rows": []}
    return document | {
        "table": table(document),
        "rules": document | {"items": list(_rules_of_version_2(document)), "options": document},
        "steps": {"items": step_list, "overrides": overrides, "uncombined": []},
        "raw": raw and table(raw, may_lack_rows=bool(steps["only"] or steps["repeated"])),
        "log": [each | {"decision": each} for each in document["log"]],
        "alternatives": [each | {"withdrawn": None, "tied": []} for each in document["comparisons"]],
        "published": [],
        "letterhead": {"logo": "", "logo_name": "", "signatories": []},
    }


def _rules_of_version_2(document: JsonObject) -> Iterator[JsonObject]:
    yield from (each | {"kind": "restriction"} for each in document["restrictions"])
    for kind in ("maximum", "minimum"):
        is_on = document[kind] is not None
        if (limit := document[kind if is_on else f"{kind}_off"]) is not None:
            yield {"kind": kind, "limit": limit, "enabled": is_on}
    reserves = (("reserve", each) for each in document["reserves"])
    singles = ((kind, document[kind]) for kind in ("eligibility", "cut", "grouping"))
    yield from (each | {"kind": kind} for kind, each in (*reserves, *singles) if each is not None)


_MIGRATIONS = (_to_version_2, _to_version_3)
