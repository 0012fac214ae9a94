"""The steps from an office's raw sheets to the table. Calculations belong to their columns."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Self

from solver.case.table import Table, header_key
from solver.text.numbers import DecimalMark


@dataclass(frozen=True)
class Overrules:
    """What a person settled about reading the file, for next year's to be read the same way."""

    keep: tuple[str, ...] = ()
    leave_out: tuple[str, ...] = ()
    dashes_are_zero: bool = False
    decimal: DecimalMark | None = None
    header_row: int | None = None
    # Rows that no name singles out, by their place in the sheet. These hold for this file alone.
    kept_rows: tuple[int, ...] = ()
    left_out_rows: tuple[int, ...] = ()


@dataclass(frozen=True)
class Only:
    """Chooses the rows that have one of `values` in the column."""

    column: str
    values: tuple[str, ...]

    def __post_init__(self) -> None:
        if not self.values:
            raise ValueError("rows are chosen by at least one value")


class Repeated(StrEnum):
    SUM = "sum"
    MEAN = "mean"


@dataclass(frozen=True)
class Join:
    """Adds another table's columns by unit name."""

    table: Table
    # A unit, and the row that a person paired with it; no row leaves its cells blank.
    pairings: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Steps:
    """Rows are chosen, named and combined; then totals are left out, and other tables joined."""

    overrules: Overrules = field(default_factory=Overrules)
    only: tuple[Only, ...] = ()
    repeated: Repeated | None = None
    joins: tuple[Join, ...] = ()
    names_within: str | None = None  # the column that tells namesakes apart
    uncombined: tuple[str, ...] = ()  # headers of groups and of who takes part, whose rows must agree

    @property
    def reshapes(self) -> bool:
        return bool(self.only or self.repeated or self.joins or self.names_within)

    def merged(self, more: Self) -> Self:
        """A choice of rows in `more` replaces the one in the same column, and leaves the others."""
        mine, theirs, replaced = (
            self.overrules,
            more.overrules,
            {header_key(each.column) for each in more.only},
        )
        return replace(
            self,
            overrules=replace(
                mine,
                keep=(*mine.keep, *theirs.keep),
                leave_out=(*mine.leave_out, *theirs.leave_out),
                kept_rows=(*mine.kept_rows, *theirs.kept_rows),
                left_out_rows=(*mine.left_out_rows, *theirs.left_out_rows),
            ),
            only=(*(each for each in self.only if header_key(each.column) not in replaced), *more.only),
            repeated=more.repeated or self.repeated,
            joins=(*self.joins, *more.joins),
            names_within=more.names_within or self.names_within,
        )
