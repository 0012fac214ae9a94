"""What an office puts on all its papers, whatever the case."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self

from solver.case.case import Case
from solver.case.letterhead import Letterhead


@dataclass(frozen=True)
class Stationery:
    institution: str = ""
    letterhead: Letterhead = field(default_factory=Letterhead)
    template: Path | None = None  # for Word. It belongs to this computer, so no case holds it.

    def for_case(self, case: Case) -> Self:
        """A case keeps a letterhead of its own, and one institution never gets another's logo."""
        if case.letterhead == Letterhead() and case.institution in ("", self.institution):
            return self
        return replace(self, institution=case.institution, letterhead=case.letterhead)

    def put_on(self, case: Case) -> Case:
        """Heads a paper that is written without the Publish dialog, as that dialog would propose."""
        fitting = self.for_case(case)
        return replace(case, institution=fitting.institution, letterhead=fitting.letterhead)
