"""Ties, and what a person decided about them."""

from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum
from typing import Self


class TieBasis(StrEnum):
    ORIGINAL = "original"
    CURRENT = "current"


@dataclass(frozen=True)
class Tie:
    """Units that the rules cannot tell apart, and the fewer places there are for them."""

    units: tuple[str, ...]
    places: int
    round_number: int
    is_withdrawal: bool = False  # then those chosen give a post

    def __post_init__(self) -> None:
        object.__setattr__(self, "units", tuple(sorted(self.units)))
        if not 0 < self.places < len(set(self.units)):
            raise ValueError("a tie has at least one place, and more units than places")


@dataclass(frozen=True)
class Decision:
    """A person's answer to one tie. It holds only while the case leads to that same tie."""

    tie: Tie
    chosen: tuple[str, ...]
    decided_by: str = ""
    reason: str = ""
    seed: int | None = None  # set when lots were drawn
    day: date | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "chosen", tuple(sorted(set(self.chosen))))
        if len(self.chosen) != self.tie.places or not set(self.chosen) <= set(self.tie.units):
            raise ValueError("a decision picks as many of the tied units as there are places")

    def with_unit_renamed(self, old: str, new: str) -> Self:
        """A draw cannot follow, as it depends on the names."""
        if self.seed is not None or new in self.tie.units:
            return self
        units, chosen = (
            tuple(new if name == old else name for name in each) for each in (self.tie.units, self.chosen)
        )
        return replace(self, tie=replace(self.tie, units=units), chosen=chosen)
