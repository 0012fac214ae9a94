"""The steps from an office's raw sheets to the table. Calculations belong to their columns."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from enum import IntEnum, StrEnum, auto
from typing import ClassVar, NamedTuple, Self

from solver.case.by_kind import ListByKind
from solver.case.table import Table
from solver.text.numbers import DecimalMark


@dataclass(frozen=True)
class ImportOverrides:
    """What a person settled about reading the file, for next year's to be read the same way."""

    keep: tuple[str, ...] = ()
    leave_out: tuple[str, ...] = ()
    dashes_are_zero: bool = False
    decimal: DecimalMark | None = None
    header_row: int | None = None  # as the sheet numbers it; 0 if there are no headers
    # Rows that no name singles out, by their place in the sheet. These hold for this file alone.
    kept_rows: tuple[int, ...] = ()
    left_out_rows: tuple[int, ...] = ()


class Repeated(StrEnum):
    SUM = "sum"
    MEAN = "mean"


class Stage(IntEnum):
    """Steps run in this order. Totals are left out before the last, when each unit has one row."""

    CHOOSE = auto()
    NAME = auto()
    COMBINE = auto()
    ADD_COLUMNS = auto()


@dataclass(frozen=True)
class Step(ABC):
    stage: ClassVar[Stage]

    @abstractmethod
    def apply(self, table: Table, start: Table, steps: "Steps") -> "Prepared":
        """`table` is what the earlier ones among `steps` have made of `start`, with which the stage began."""

    @property
    @abstractmethod
    def sentence(self) -> str: ...

    @property
    def details(self) -> list[str]:
        """Reports add these sentences, which would crowd the window."""
        return []

    @property
    def columns(self) -> tuple[str, ...]:
        """The step reads these columns of the raw table."""
        return ()

    @property
    def other_tables(self) -> tuple[Table, ...]:
        """The step also reads these, and reports name their files."""
        return ()

    def replaces(self, other: "Step") -> bool:
        return type(other) is type(self)

    def reaches(self, joined: Table) -> bool:
        """A step applies to a joined table too, if that has its columns."""
        return all(map(joined.find, self.columns))

    def as_published(self, table: Table) -> Self:
        """A step may hold no more than the published table shows."""
        return self


@dataclass(frozen=True)
class Steps(ListByKind[Step]):
    overrides: ImportOverrides = field(default_factory=ImportOverrides)
    uncombined: tuple[str, ...] = ()  # headers of groups and of who takes part, whose rows must agree

    def __post_init__(self) -> None:
        object.__setattr__(self, "items", tuple(sorted(self.items, key=lambda step: step.stage)))

    @property
    def reshapes(self) -> bool:
        return bool(self.items)

    def at(self, *stages: Stage) -> list[Step]:
        return [step for step in self.items if step.stage in stages]

    @property
    def for_units(self) -> Self:
        """These steps give each unit its row, before any columns are added to it."""
        return self.without(*self.at(Stage.ADD_COLUMNS))

    def run(self, stage: Stage, table: Table) -> "Prepared":
        found = Prepared(table)
        for step in self.at(stage):
            found.extend(step.apply(found.table, table, self))
        return found

    def adding(self, *new: Step) -> Self:
        kept = (old for old in self.items if not any(step.replaces(old) for step in new))
        return replace(self, items=(*kept, *new))

    def merged(self, more: Self) -> Self:
        mine, theirs = self.overrides, more.overrides
        overrides = replace(
            mine,
            keep=(*mine.keep, *theirs.keep),
            leave_out=(*mine.leave_out, *theirs.leave_out),
            kept_rows=(*mine.kept_rows, *theirs.kept_rows),
            left_out_rows=(*mine.left_out_rows, *theirs.left_out_rows),
        )
        return replace(self.adding(*more.items), overrides=overrides)


class Option(NamedTuple):
    label: str
    steps: Steps | None = Steps()  # to merge into the others; with None, a person chooses the rows

    @classmethod
    def adding(cls, label: str, *steps: Step) -> Self:
        return cls(label, Steps(steps))

    @classmethod
    def overriding(cls, label: str, overrides: ImportOverrides) -> Self:
        return cls(label, Steps(overrides=overrides))


@dataclass(frozen=True)
class StepQuestion:
    """The window asks it. The command line goes on as the last option would, and gives the remedy."""

    problem: str
    remedy: str = ""
    options: tuple[Option, ...] = ()

    def __str__(self) -> str:
        return f"{self.problem} {self.remedy}".strip()


@dataclass
class Prepared:
    """A table, with what the steps that made it have to tell or ask a person."""

    table: Table
    notices: list[str] = field(default_factory=list)
    questions: list[StepQuestion] = field(default_factory=list)

    def extend(self, later: Self) -> None:
        """The later table replaces this one, and what both had to say is kept."""
        self.table = later.table
        self.notices += later.notices
        self.questions += later.questions
