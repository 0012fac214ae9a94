"""What the user has settled about a file, and the questions that are still open."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from solver.errors import Fault
from solver.text.numbers import DecimalMark


class Dashes(StrEnum):
    ZERO = "zero"
    UNKNOWN = "unknown"  # left as they are, to be filled in


@dataclass(frozen=True)
class Choices:
    """Whatever is None is found from the file."""

    sheet: str | None = None
    is_turned: bool | None = None  # the units are in columns
    header_row: int | None = None  # the last, if there are several
    earlier_header_row: int | None = None  # as chosen for last year's file
    last_row: int | None = None
    columns: range | None = None
    names: int | str | None = None  # the name column's place in the sheet, or its header
    decimal: DecimalMark | None = None
    dashes: Dashes | None = None
    # Rows, by their name or by their place in the sheet, whatever they are guessed to be.
    keep: frozenset[str | int] = frozenset()
    leave_out: frozenset[str | int] = frozenset()
    wanted: tuple[str, ...] = ()  # headers that the table is known to have
    chooses_rows: bool = False  # a step will, so nothing can be said yet of totals
    is_replay: bool = False  # then a row or a name column that is no longer there is no fault


class ImportAnswer(NamedTuple):
    label: str
    choices: Choices


@dataclass(frozen=True)
class Question(Fault):
    """The table rests on a guess until a person answers. The remedy is for the command line."""

    answers: tuple[ImportAnswer, ...] = ()
    is_binding: bool = True  # if not, the command line goes on with the guess
    other_sheets: frozenset[str] = frozenset()  # that the table could be on, if that is the question
