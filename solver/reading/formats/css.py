"""The little of a web page's styling that changes what a cell means."""

import re
from collections.abc import Mapping

_CLASS_RULE = re.compile(r"\.([\w-]+)\s*\{([^{}]*)\}")
_DECLARATION = re.compile(
    r"""(?<![\w-])([\w-]+)\s*:\s*("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(?:\\.|[^;\\])*)"""
)
_ESCAPE = re.compile(r"\\(?:(00[0-9A-Fa-f]{2})|(.))")


class CssRules:
    """Knows rules for a class, and an element's own style."""

    def __init__(self) -> None:
        self._classes: dict[str, dict[str, str]] = {}

    def add(self, rules: str) -> None:
        for name, body in _CLASS_RULE.findall(rules):
            self._classes.setdefault(name, {}).update(_declarations(body))

    def look(self, attributes: Mapping[str, str]) -> dict[str, str]:
        found = {"display": "none"} if "hidden" in attributes else {}
        for name in attributes.get("class", "").split():
            found |= self._classes.get(name, {})
        return found | _declarations(attributes.get("style", ""))


def _declarations(text: str) -> dict[str, str]:
    return {name.lower(): _unescaped(value) for name, value in _DECLARATION.findall(text)}


def _unescaped(value: str) -> str:
    bare = value.removesuffix("!important").strip().strip("\"'")
    return _ESCAPE.sub(lambda escape: escape[2] or chr(int(escape[1], 16)), bare)
