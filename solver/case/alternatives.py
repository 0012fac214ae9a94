"""The other ways of handing out the posts that a case asks to be compared with."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

from solver.text.language import format_number, tr


class Method(StrEnum):
    COLUMN = "column"
    DHONDT = "dhondt"
    REMAINDERS = "remainders"
    QUOTAS = "quotas"
    EQUAL = "equal"
    ZERO_SUM = "zero-sum"
    PINNED = "pinned"


@dataclass(frozen=True)
class Alternative:
    method: Method
    # The column to use (none: the first round's scores), or the label of a pinned result.
    name: str = ""
    # Posts by output for quotas, or by unit for a pinned result.
    posts: tuple[tuple[str, int], ...] = ()
    # What the units of a pinned result gave up. None if that was not recorded, as before format version 3.
    withdrawn: tuple[tuple[str, int], ...] | None = None
    # The units whose tie awaited a decision when the result was pinned.
    tied: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if any(count < 0 for _, count in (*self.posts, *(self.withdrawn or ()))):
            raise ValueError("posts cannot be negative")

    def renamed(self, follow: Callable[[str], str]) -> Self:
        if self.method is Method.PINNED:
            return self
        posts = tuple((follow(output), count) for output, count in self.posts)
        return replace(self, name=self.name and follow(self.name), posts=posts)

    def with_unit_renamed(self, old: str, new: str) -> Self:
        if self.method is not Method.PINNED:
            return self

        def follow(unit: str) -> str:
            return new if unit == old else unit

        return replace(
            self,
            posts=tuple((follow(unit), count) for unit, count in self.posts),
            withdrawn=self.withdrawn and tuple((follow(unit), count) for unit, count in self.withdrawn),
            tied=tuple(map(follow, self.tied)),
        )

    @property
    def label(self) -> str:
        basis = self.name or tr("the starting load")
        match self.method:
            case Method.COLUMN | Method.PINNED:
                return self.name
            case Method.DHONDT:
                return tr("D'Hondt on {basis}", basis=basis)
            case Method.REMAINDERS:
                return tr("Largest remainders on {basis}", basis=basis)
            case Method.QUOTAS:
                return tr("Quotas {split}", split="+".join(format_number(count) for _, count in self.posts))
            case Method.EQUAL:
                return tr("Equal shares")
            case Method.ZERO_SUM:
                return tr("Zero-sum target")


# The window and the reports show it apart from the others, as what each unit needs.
NEEDED = Alternative(Method.ZERO_SUM)
