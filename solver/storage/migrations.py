"""Brings a case file of an earlier version to today's, one version at a time."""

from typing import Any

Document = dict[str, Any]


def up_to_date(document: Document) -> Document:
    for migrate in _MIGRATIONS[document["version"] - 1 :]:
        document = migrate(document)
    return document


def _to_version_2(document: Document) -> Document:
    return document | {"unit_noun": None, "minimum_off": None, "maximum_off": None}


_MIGRATIONS = (_to_version_2,)
