"""How a formula reads the cells of one row, in a table or in a list of records."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from solver.case.columns import cells_called, is_value
from solver.case.formulas.tree import Reference, Term, Text
from solver.case.table import Cell, Column, Doubt, InvalidCell, Role, cell_number, cell_text
from solver.reading.layout.kinds import is_word
from solver.text.language import format_list, quoted, tr

_MOST_VALUES_NAMED = 30
# These leave open which number a cell means, but not what it says.
_DOUBTS_ABOUT_NUMBERS = (Doubt.AMBIGUOUS, Doubt.OTHER_MARK, Doubt.MERGED)


class UnusableCell(Exception):
    def __init__(self, column: str) -> None:
        super().__init__(column)
        self.column = column


@dataclass(frozen=True)
class RowOperands:
    cells: Mapping[str, Cell]
    words: Mapping[str, tuple[str, str] | None]  # how each column writes 0 and 1

    def number(self, column: str) -> float:
        if (number := cell_number(self.cells[column])) is None:
            raise UnusableCell(column)
        return number

    def label(self, column: str) -> float | str | None:
        (label,) = self._as_column(column).labels
        return label.text if isinstance(label, InvalidCell) else label

    def are_same(self, left: Term, right: Term) -> bool | None:
        """Two cells are compared as text only if both hold words: a suppressed figure must stay a fault."""
        if isinstance(left, Reference) and isinstance(right, Reference):
            first, second = self.cells[left.column], self.cells[right.column]
            return is_value(first, cell_text(second)) if is_wording(first) and is_wording(second) else None
        assert isinstance(right, Text), "quoted text is put second"
        if isinstance(left, Text):
            return is_value(left.value, right.value)
        return bool(cells_called(self._as_column(left.column), right.value))

    def _as_column(self, name: str) -> Column:
        if is_illegible(self.cells[name]):
            raise UnusableCell(name)
        return Column(name, Role.IGNORED, (self.cells[name],), words=self.words[name])


def is_illegible(cell: Cell) -> bool:
    """A cell whose text is in doubt cannot be said to equal any text, or to differ from it."""
    return isinstance(cell, InvalidCell) and cell.doubt not in _DOUBTS_ABOUT_NUMBERS


def is_wording(cell: Cell) -> bool:
    """Words have letters, so that <5 is a figure withheld and not a label."""
    return is_word(cell) and any(map(str.isalpha, cell_text(cell)))


def absent_values_flaw(absent: Iterable[str], known: Iterable[str]) -> tuple[str, str]:
    """Gives the problem and the remedy for values that no row of a column has."""
    return (
        tr("No row has {values}.", values=format_list(map(quoted, absent))),
        tr("The values are {values}.", values=format_list(map(quoted, known), _MOST_VALUES_NAMED)),
    )
