"""The office's own rules. One that is switched off is only kept."""

from dataclasses import dataclass

# A column's name, one value for all units, or no limit.
Limit = str | int | None


@dataclass(frozen=True)
class Eligibility:
    """A unit with 0 or No in the column is treated as if its row were deleted."""

    column: str
    enabled: bool = True


@dataclass(frozen=True)
class Grouping:
    """Gives totals by group, and changes no award."""

    column: str
    enabled: bool = True


@dataclass(frozen=True)
class Reserve:
    """Posts for which only the units of one group are compared."""

    column: str
    group: str
    posts: int
    enabled: bool = True

    def __post_init__(self) -> None:
        if self.posts < 0:
            raise ValueError("a reserve cannot be negative")


@dataclass(frozen=True)
class Cut:
    """Posts to withdraw before any is handed out, and the most that one unit gives."""

    posts: int
    limit: Limit = None
    enabled: bool = True

    def __post_init__(self) -> None:
        if self.posts < 0:
            raise ValueError("a cut cannot be negative")
