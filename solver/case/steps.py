"""The steps from an office's raw sheets to the table. Calculations belong to their columns."""

from dataclasses import dataclass, field
from enum import StrEnum

from solver.case.table import Table
from solver.text.numbers import DecimalMark


@dataclass(frozen=True)
class Overrules:
    """What a person settled about reading the file, for next year's to be read the same way."""

    keep: tuple[str, ...] = ()
    leave_out: tuple[str, ...] = ()
    dashes_are_zero: bool = False
    decimal: DecimalMark | None = None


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
    """They run in the order of these fields."""

    overrules: Overrules = field(default_factory=Overrules)
    only: tuple[Only, ...] = ()
    repeated: Repeated | None = None
    joins: tuple[Join, ...] = ()

    @property
    def reshapes(self) -> bool:
        return bool(self.only or self.repeated or self.joins)
