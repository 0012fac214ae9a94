"""JSON that people can read and compare, and that is believed only once its types are checked."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from solver.progress import checkpoint

T = TypeVar("T")
Entry = dict[str, Any]


@dataclass(frozen=True)
class Lines:
    """A list or an object that is written one item to a line."""

    items: Iterable[Any] | Entry


def as_text(value: object, indent: str = "") -> str:
    if not isinstance(value, Lines):
        checkpoint()
        return json.dumps(value, ensure_ascii=False, allow_nan=False)
    inner = indent + "  "
    if isinstance(value.items, dict):
        ends, lines = "{}", [f'"{key}": {as_text(each, inner)}' for key, each in value.items.items()]
    else:
        ends, lines = "[]", [as_text(each, inner) for each in value.items]
    body = f",\n{inner}".join(lines)
    return f"{ends[0]}\n{inner}{body}\n{indent}{ends[1]}" if lines else ends


def typed(value: object, kind: type[T]) -> T:
    if type(value) is not kind:  # not isinstance, for which true is a whole number
        raise TypeError(f"{kind.__name__} expected")
    return value


def text(value: object) -> str:
    return typed(value, str)


def count(value: object) -> int:
    if typed(value, int) < 0:
        raise ValueError("a count is not negative")
    return typed(value, int)


def optional(read: Callable[[Any], T], value: object) -> T | None:
    return None if value is None else read(value)


def each_of(read: Callable[[Any], T], values: object) -> tuple[T, ...]:
    return tuple(map(read, typed(values, list)))
