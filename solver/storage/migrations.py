"""Brings a case file of an earlier version to today's, one version at a time."""

from typing import Any

Document = dict[str, Any]


def up_to_date(document: Document) -> Document:
    for migrate in _MIGRATIONS[document["version"] - 1 :]:
        document = migrate(document)
    return document


def _to_version_2(document: Document) -> Document:
    decisions = [
        each | {"tie": each["tie"] | {"is_withdrawal": False}}
        for each in [document["decision"]]
        if each is not None
    ]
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


def _to_version_3(document: Document) -> Document:
    def table(entry: Document, may_lack_rows: bool = False) -> Document:
        return entry | {"source": entry["source"] | {"totals": [], "may_lack_rows": may_lack_rows}}

    steps, raw = document["steps"], document["raw"]
    new_steps: Document = {
        "header_row": None,
        "kept_rows": [],
        "left_out_rows": [],
        "names_within": None,
        "uncombined": [],
    }
    return table(document) | {
        "published": [],
        "comparisons": [each | {"withdrawn": None, "tied": []} for each in document["comparisons"]],
        "steps": steps | new_steps | {"joins": list(map(table, steps["joins"]))},
        "raw": raw and table(raw, may_lack_rows=bool(steps["only"] or steps["repeated"])),
    }


_MIGRATIONS = (_to_version_2, _to_version_3)
