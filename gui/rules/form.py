"""A rule as a sentence with blanks to fill in. This module has no widgets."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Self

from solver.case.case import Case
from solver.case.rules import Rule
from solver.text.language import tr

_CUT = "\uffff"  # not a character, so no name holds it


class Pick(NamedTuple):
    """A drop-down."""

    name: str
    options: Sequence[tuple[str, object]]


class NumberBlank(NamedTuple):
    """A number to type, from 0 to `most`."""

    name: str
    most: float
    is_whole: bool = False


Blank = Pick | NumberBlank


@dataclass(frozen=True, kw_only=True)
class RuleForm(ABC):
    """A sentence of the list, finished or not. Each blank shows and sets the field of the same name."""

    purpose: ClassVar[str] = ""  # its entry under Add rule; a form without one is not offered
    wording: ClassVar[str]  # marked for translation; it may name its blanks, and `words`
    is_rare: ClassVar[bool] = False
    is_single: ClassVar[bool] = False  # a case has one at most

    enabled: bool = True

    @classmethod
    @abstractmethod
    def showing(cls, rule: Rule) -> Self | None:
        """A form is filled in from the rule as far as it can be. The caller checks that it means the same."""

    @property
    @abstractmethod
    def rule(self) -> Rule | None:
        """There is no rule while a blank is left. The caller sets `enabled`."""

    @abstractmethod
    def blanks(self, case: Case) -> dict[str, Blank]: ...

    @classmethod
    def blank_for(cls, case: Case) -> Self:
        return cls()

    @classmethod
    def example(cls, case: Case) -> str:
        """The example is empty if the case lacks the columns for such a rule."""
        return ""

    def words(self, case: Case) -> dict[str, str]:
        """Some parts of a sentence are neither fixed nor blank."""
        return {"unit": case.units_called.one, "units": case.units_called.many}

    def renamed(self, follow: Callable[[str], str]) -> Self:
        """An unfinished rule follows a column to its new name, as the case does for the others."""
        return self

    def pieces(self, case: Case) -> list[str]:
        """The sentence is cut at its blanks: words take the even places, blanks' names the odd ones."""
        gaps = {name: gap(name) for name in self.blanks(case)}
        return tr(self.wording, **gaps, **self.words(case)).split(_CUT)


def gap(name: str) -> str:
    """This mark stands for a blank in a sentence, so that a translation may put it anywhere."""
    return f"{_CUT}{name}{_CUT}"
