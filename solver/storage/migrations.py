"""Brings a case file of an earlier version to today's, one version at a time."""

from typing import Any

Document = dict[str, Any]


def up_to_date(document: Document) -> Document:
    for migrate in _MIGRATIONS[document["version"] - 1 :]:
        document = migrate(document)
    return document


def _to_version_2(document: Document) -> Document:
    decision = document["decision"]
    steps = {"keep": [], "leave_out": [], "dashes_are_zero": False, "decimal": None}
    return document | {
        **dict.fromkeys(("unit_noun", "minimum_off", "maximum_off", "raw", "eligibility", "grouping", "cut")),
        "reserves": [],
        "decisions": []
        if decision is None
        else [decision | {"tie": decision["tie"] | {"is_withdrawal": False}}],
        "source": document["source"] | {"sha256": "", "turned": False, "removed": []},
        "steps": steps | {"only": [], "repeated": None, "joins": []},
    }


_MIGRATIONS = (_to_version_2,)
