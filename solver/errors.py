"""Refusals: typed errors that say where the trouble is and what to do about it."""

from dataclasses import dataclass

from solver.text.language import capitalised, quoted, tr, trn

# A wrong column can fault every row; past this many, a message counts the rest.
_MOST_SHOWN = 200


@dataclass(frozen=True)
class Fault:
    """One thing that stops the work. Empty fields do not apply."""

    problem: str
    remedy: str = ""
    sheet: str = ""
    cell: str = ""
    unit: str = ""
    column: str = ""
    restrictions: tuple[str, ...] = ()
    row: int | None = None  # in the table, from 0
    file: str = ""  # set where a case draws on more than one sheet

    def __str__(self) -> str:
        places = [
            self.file and tr("file {name}", name=quoted(self.file)),
            self.sheet and tr("sheet {name}", name=quoted(self.sheet)),
            self.cell and tr("cell {address}", address=self.cell),
            self.unit and tr("unit {name}", name=quoted(self.unit)),
            self.column and tr("column {name}", name=quoted(self.column)),
        ]
        where = capitalised(", ".join(filter(None, places)))
        opening = f"{where}: {self.problem}" if where else self.problem
        if self.restrictions:
            return "\n".join([opening, *(f"  • {text}" for text in self.restrictions), self.remedy])
        return f"{opening} {self.remedy}".strip()


class Refusal(Exception):
    """The work cannot be done as asked. `faults` holds every reason found."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return self.summary(_MOST_SHOWN)

    def summary(self, most: int) -> str:
        lines = [str(fault) for fault in self.faults[:most]]
        if (rest := len(self.faults) - most) > 0:
            lines.append(trn("There is {n} more problem.", "There are {n} more problems.", rest))
        return "\n".join(lines)


def refusal(problem: str, remedy: str = "") -> Refusal:
    return Refusal(Fault(problem, remedy))
