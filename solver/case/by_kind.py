"""A frozen list whose items are found by their class, as a case's rules and its steps are."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from types import UnionType
from typing import Generic, Self, TypeVar

Item = TypeVar("Item")
Kind = TypeVar("Kind")


@dataclass(frozen=True)
class ListByKind(Generic[Item]):
    items: tuple[Item, ...] = ()

    def of(self, kind: type[Kind]) -> list[Kind]:
        return [each for each in self.items if isinstance(each, kind)]

    def one(self, kind: type[Kind]) -> Kind | None:
        return next(iter(self.of(kind)), None)

    def keeping(self, kind: type | UnionType) -> Self:
        return replace(self, items=tuple(each for each in self.items if isinstance(each, kind)))

    def without(self, *unwanted: Item) -> Self:
        """An item that merely equals an unwanted one stays."""
        return replace(self, items=tuple(each for each in self.items if all(each is not u for u in unwanted)))

    def swapping(self, old: Item, new: Item) -> Self:
        """An item that merely equals the old one stays."""
        return replace(self, items=tuple(new if each is old else each for each in self.items))

    def replacing(self, kind: type | UnionType, new: Iterable[Item] = ()) -> Self:
        """The new items take the place of all those of the kind, or else go last."""
        place = next((i for i, each in enumerate(self.items) if isinstance(each, kind)), len(self.items))
        later = (each for each in self.items[place:] if not isinstance(each, kind))
        return replace(self, items=(*self.items[:place], *new, *later))
