"""What every kind of rule can do, and the blanks that its sentence may have. No widgets."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Self

from solver.case.case import Case
from solver.errors import Fault
from solver.text.language import tr

_CUT = "\uffff"  # not a character, so no name holds it


class Pick(NamedTuple):
    """A drop-down."""

    name: str
    options: Sequence[tuple[str, object]]


class Figure(NamedTuple):
    """A number to type, from 0 to `most`."""

    name: str
    most: float
    is_whole: bool = False


Blank = Pick | Figure


@dataclass(frozen=True, kw_only=True)
class Rule(ABC):
    """A sentence of the list, finished or not. Each blank shows and sets the field of the same name."""

    family: ClassVar[str]  # kinds that are kept in the same place in a case share one
    purpose: ClassVar[str] = ""  # its entry under Add rule; a kind without one is not offered
    is_rare: ClassVar[bool] = False
    is_single: ClassVar[bool] = False  # a case has one at most

    enabled: bool = True

    @classmethod
    @abstractmethod
    def found_in(cls, case: Case) -> dict[int, Self]:
        """The case's rules that this kind can say, by their position in the family."""

    @classmethod
    @abstractmethod
    def cleared_from(cls, case: Case) -> Case:
        """The case without any rule of the family."""

    @abstractmethod
    def added_to(self, case: Case) -> Case:
        """Asked of complete rules only."""

    @abstractmethod
    def wording(self, case: Case) -> str:
        """The sentence, marked for translation. It may name its blanks, and `words`."""

    @abstractmethod
    def blanks(self, case: Case) -> dict[str, Blank]: ...

    @property
    @abstractmethod
    def is_complete(self) -> bool: ...

    @classmethod
    def blank_for(cls, case: Case) -> Self:
        """As it first appears in the list."""
        return cls()

    @classmethod
    def example(cls, case: Case) -> str:
        """Empty if the case lacks the columns for such a rule."""
        return ""

    @classmethod
    def faults(cls, case: Case) -> dict[int, Fault]:
        """What is wrong with the family's rules, by position."""
        return {}

    def words(self, case: Case) -> dict[str, str]:
        """The parts of the sentence that are neither fixed nor blank."""
        return {"unit": case.units_called.one, "units": case.units_called.many, "posts": case.noun.many}

    def renamed(self, follow: Callable[[str], str]) -> Self:
        """Lets an unfinished rule follow a column to its new name, as the case does for the others."""
        return self

    def pieces(self, case: Case) -> list[str]:
        """The sentence cut at its blanks: words at the even places, a blank's name at the odd ones."""
        gaps = {name: gap(name) for name in self.blanks(case)}
        return tr(self.wording(case), **gaps, **self.words(case)).split(_CUT)


def gap(name: str) -> str:
    """Stands for a blank in a sentence, so that a translation may put it anywhere."""
    return f"{_CUT}{name}{_CUT}"
