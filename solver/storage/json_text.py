"""JSON that people can read and compare, and that is believed only once its types are checked."""

import json
from typing import Any, TypeVar

from solver.progress import checkpoint

T = TypeVar("T")
JsonObject = dict[str, Any]


def checked(value: object, kind: type[T]) -> T:
    if type(value) is not kind:  # not isinstance, for which true is a whole number
        raise TypeError(f"{kind.__name__} expected")
    if isinstance(value, int) and value < 0:
        raise ValueError("every whole number is a count or a place")
    return value


def as_text(value: object, indent: str = "") -> str:
    """A list of lists or of objects has one to a line."""
    inner = indent + "  "
    if isinstance(value, dict) and (not indent or _takes_lines(value)):
        ends, lines = "{}", [f'"{key}": {as_text(each, inner)}' for key, each in value.items()]
    elif isinstance(value, list) and _takes_lines(value):
        ends, lines = "[]", [as_text(each, inner) for each in value]
    else:
        checkpoint()
        return json.dumps(value, ensure_ascii=False, allow_nan=False)
    body = f",\n{inner}".join(lines)
    return f"{ends[0]}\n{inner}{body}\n{indent}{ends[1]}"


def _takes_lines(value: object) -> bool:
    if isinstance(value, dict):
        return any(map(_takes_lines, value.values()))
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict | list | tuple)
