"""A request describes a case. What it gives replaces what a case file holds, and what it omits is kept."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from solver.case.alternatives import Alternative
from solver.case.decisions import TieBasis
from solver.case.formulas.tree import Formula
from solver.case.letterhead import Signatory
from solver.case.nouns import Noun
from solver.case.options import Orientation, Returns, Scaling
from solver.case.rules import Budget, Limit, Rule
from solver.case.steps import Steps
from solver.case.table import Role
from solver.case.takes import Key, Missing, Take
from solver.reading.choices import Dashes
from solver.text.numbers import DecimalMark

if TYPE_CHECKING:
    import pandas as pd

COUNT = re.compile("[0-9]{1,18}")
_FIGURE = re.compile("[0-9]{1,18}([.,][0-9]{1,18})?")
_PERHAPS_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3}|\.[0-9]00)")
NamedFormula = tuple[str, Formula]
Pairings = tuple[tuple[str, str], ...]  # their name, and our unit
PostsByGroup = tuple[tuple[str, int], ...]
Notify = Callable[[Iterable[str]], None]  # takes what the user should know about how the data was read


class ColumnOrNumber(str):
    """This limit is a number if it is written in digits, unless a column is so called."""


def figure_in(text: str) -> float | None:
    """Either decimal mark will do, but 1,500 and 1.500 could mean two things."""
    is_clear = _FIGURE.fullmatch(text) and not _PERHAPS_THOUSANDS.fullmatch(text)
    return float(text.replace(",", ".")) if is_clear else None


@dataclass(frozen=True)
class ReadOptions:
    """Each field is named after its flag, and refusals quote that name."""

    sheet: str | None = None
    names: str | None = None
    header_row: int | None = None  # as the sheet numbers it; 0 if there are no headers
    decimal: DecimalMark | None = None
    encoding: str | None = None
    keep: tuple[str, ...] = ()
    leave_out: tuple[str, ...] = ()
    dashes: Dashes | None = None
    units_in: str | None = None


@dataclass(frozen=True)
class FileInput:
    path: Path  # a spreadsheet or a case file
    options: ReadOptions
    joined_files: tuple[Path, ...] = ()
    joined_sheets: tuple[str, ...] = ()  # of those files in order, or else of the main one
    new_data: Path | None = None


@dataclass(frozen=True)
class FrameInput:
    frame: "pd.DataFrame"
    options: ReadOptions
    joined_frames: "tuple[pd.DataFrame, ...]" = ()


@dataclass(frozen=True)
class SourceInput:
    """Without takes, it gives a new file to a source that the case holds."""

    data: "Path | pd.DataFrame"
    name: str
    options: ReadOptions = field(default_factory=ReadOptions)
    takes: tuple[Take, ...] = ()
    keys: tuple[Key, ...] = ()
    via: "tuple[Path | pd.DataFrame, str, str] | None" = None
    missing: Missing | None = None
    pairings: Pairings = ()


@dataclass(frozen=True)
class RuleChanges:
    items: tuple[Rule, ...] = ()  # each replaces all those of its kind
    scaling: Scaling | None = None
    returns: Returns | None = None
    orientation: Orientation | None = None
    amount: int | None = None
    tie_basis: TieBasis | None = None
    # The rest give only part of a rule, which the case completes.
    reserves: PostsByGroup = ()
    reserves_from: Path | None = None
    withdraw: int | None = None
    withdraw_limit: Limit = None

    @property
    def says_how_many(self) -> bool:
        has_budget = any(isinstance(each, Budget) for each in self.items)
        return self.amount is not None or has_budget or bool(self.withdraw or self.reserves_from)


@dataclass(frozen=True)
class Titles:
    title: str | None = None
    institution: str | None = None
    process_number: str | None = None
    noun: Noun | None = None
    unit_noun: Noun | None = None


@dataclass(frozen=True)
class Request:
    data: FileInput | FrameInput
    steps: Steps  # without the joins, whose tables are yet to be read
    calculations: Sequence[NamedFormula]
    roles: Mapping[Role, Sequence[str]]  # with no resource, the first input is it
    rules: RuleChanges
    takes: tuple[Take, ...] = ()  # from the main file, which is then a list of records
    sources: Sequence[SourceInput] = ()
    pairings: Pairings = ()  # for the joins
    only_scores: bool = True
    titles: Titles = field(default_factory=Titles)
    logo: Path | None = None
    signatories: tuple[Signatory, ...] | None = None
    published: Sequence[str] = ()
    alternatives: Sequence[Alternative | Path] = ()  # a path is that of a case whose result is to be pinned
    trial_percent: float | None = None
    trial_count: int | None = None

    @property
    def scored_columns(self) -> list[str]:
        return [name for names in self.roles.values() for name in names]

    @property
    def taken_columns(self) -> list[str]:
        return [take.name for take in (*self.takes, *(t for each in self.sources for t in each.takes))]

    @property
    def paths(self) -> list[Path]:
        """The request reads all these files, the main one first."""
        data = self.data
        tables = [data.path, data.new_data, *data.joined_files] if isinstance(data, FileInput) else []
        lists = [file for each in self.sources for file in (each.data, each.via and each.via[0])]
        named = [*tables, *lists, self.rules.reserves_from, *self.alternatives, self.logo]
        return [each for each in named if isinstance(each, Path)]
