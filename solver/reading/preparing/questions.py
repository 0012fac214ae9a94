"""What a step gives besides its table: notices, and questions for a person."""

from dataclasses import dataclass, field
from typing import NamedTuple, Self

from solver.case.steps import Steps
from solver.case.table import Table


class Option(NamedTuple):
    label: str
    steps: Steps | None = Steps()  # to merge into the others; with None, a person chooses the rows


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
    table: Table
    notices: list[str] = field(default_factory=list)
    questions: list[StepQuestion] = field(default_factory=list)

    def take(self, later: Self) -> None:
        """Moves on to the table of a later step, and keeps what both had to say."""
        self.table = later.table
        self.notices += later.notices
        self.questions += later.questions
