"""What is wrong with a cell, given what its column is used for."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from solver.arrays import Floats
from solver.case.table import Cell, Column, ColumnUse, Doubt, InvalidCell, Table, cell_text, name_key
from solver.errors import Fault
from solver.limits import LARGEST_VALUE, MAX_COLUMNS_IN_USE, SMALLEST_VALUE
from solver.text.language import marked, quoted, tr
from solver.text.numbers import AmbiguousNumber, NotANumber, read_number

# A problem and its remedy. {text} stands for what the cell holds.
Flaw = tuple[str, str]

_BLANK = marked("The cell is blank."), marked("Type its number or 0, or remove the row if it is no unit.")
_NO_NAME = marked("The unit has no name."), marked("Type a name, or remove the row.")
_SAME_NAME = marked("Another unit has the same name."), marked("Rename or remove one of them.")
_NOT_A_NUMBER = marked("{text} is not a number."), marked("Type its number, or 0 if there is none.")
_ERROR_VALUE = (
    marked("The cell holds the error {text}."),
    marked("Mend its formula in the spreadsheet, or type the number."),
)
_NEGATIVE = marked("{text} is negative."), marked("Type a number of 0 or more.")
_OUT_OF_RANGE = marked("{text} is too large or too small to compute with."), marked("Check the value.")
_NOT_WHOLE = (
    marked("{text} is not a whole number."),
    marked("Type a whole number, or leave it blank for no limit."),
)
_NO_SIZE = marked("It must say how much one post adds."), marked("Type a number above 0.")
_NOT_YES_OR_NO = marked("It must say whether the unit takes part."), marked("Type Yes or No, or 1 or 0.")
_NOT_A_LIMIT = _NOT_A_NUMBER[0], _NOT_WHOLE[1]
_DOUBTS: dict[Doubt, Flaw] = {
    Doubt.FORMULA: (
        marked("The cell holds a formula with no stored value."),
        marked("Open the file in Excel and save it again, or type the number."),
    ),
    Doubt.AMBIGUOUS: (
        marked("{text} could be a decimal or a number in the thousands, and nothing in the file says which."),
        marked(
            "Type it as 1234 or 1.2340, or choose the mark in the import preview (command line: --decimal)."
        ),
    ),
    Doubt.OTHER_MARK: (
        marked("{text} is not written with the same decimal mark as the other numbers."),
        marked("Type it again, or choose the decimal mark in the import preview (command line: --decimal)."),
    ),
    Doubt.MERGED: (
        marked(
            "The cell is merged with the one above, so {text} could be for each unit or for all together."
        ),
        marked("Give each unit its own number."),
    ),
    Doubt.INCOMPLETE: (
        marked("The cell is blank, while the unit's other rows hold numbers."),
        marked("Fill it in, with 0 if there is none."),
    ),
    Doubt.DISAGREED: (
        marked("Its rows disagree: {text}."),
        marked("Use only the rows that apply (command line: --only), or type the one that holds."),
    ),
    Doubt.CONTRADICTED: (
        marked("Both tables have this column, and they disagree: {text}."),
        marked("Rename or remove the column in one of them, or type the one that holds."),
    ),
    Doubt.BAD_OPERAND: (
        marked("Its formula needs a number in {text}, and there is none."),
        marked("Mend that cell."),
    ),
    Doubt.NO_OPERAND: (
        marked("Its formula uses {text}, which is not in the table."),
        marked("Change the formula, or remove the column."),
    ),
    Doubt.DIVIDED_BY_ZERO: (
        marked("Its formula divides by 0."),
        marked("Mend the figure, or say with if(…) what should happen for 0."),
    ),
    Doubt.OVERFLOW: (
        marked("Its formula gives a number too large to compute with."),
        marked("Check the formula."),
    ),
    Doubt.SHIFTED: (
        marked("This row has more values than there are headers, so {text} may belong to another column."),
        marked("Look for an extra separator in the row, or type its numbers again."),
    ),
}


def number_in(cell: Cell, blank: float = math.nan) -> float:
    """The cell must have no flaw."""
    if cell is None:
        return blank
    return cell if isinstance(cell, float) else read_number(cell_text(cell))


def cell_faults(table: Table, index: int, use: ColumnUse) -> Iterator[Fault]:
    for row, flaw in flaws(table.columns[index], use).items():
        yield _fault(table, row, index, flaw)


def _fault(table: Table, row: int, index: int, flaw: Flaw) -> Fault:
    """A calculation that failed for a bad cell is reported where that cell stands."""
    column, unit, cell = table.columns[index], table.unit_names[row], table.columns[index].cells[row]
    if isinstance(cell, InvalidCell) and cell.doubt is Doubt.BAD_OPERAND:
        for operand in table.find(cell.text)[:1]:
            its_flaw = _number_flaw(table.columns[operand].cells[row], ColumnUse.NUMBER) or _BLANK
            cause = _fault(table, row, operand, its_flaw)
            needed = tr("{column} is calculated from it.", column=quoted(column.name))
            return replace(cause, problem=f"{cause.problem} {needed}")
    problem, remedy = describe(flaw, cell)
    if isinstance(cell, InvalidCell) and cell.doubt is Doubt.NO_OPERAND:
        return Fault(problem, remedy, column=column.name)  # the same for every row, and so listed once
    place, address = table.place_of(index), table.address(row, index)
    if not address and not unit:
        problem = tr("Row {number}: {problem}", number=row + 1, problem=problem)
    sheet, file = (place.sheet, place.file if column.place else "") if address else ("", "")
    return Fault(problem, remedy, sheet, address, unit, column.name, row=row, file=file)


def describe(flaw: Flaw, cell: Cell) -> tuple[str, str]:
    return tr(flaw[0], text=quoted(cell_text(cell))), tr(flaw[1])


@lru_cache(maxsize=2 * MAX_COLUMNS_IN_USE)  # an edit changes one column; the others need no second look
def flaws(column: Column, use: ColumnUse) -> dict[int, Flaw]:
    if use is ColumnUse.NAME:
        return _name_flaws(column.cells)
    if use is ColumnUse.NUMBER and column.holds_only_floats and _are_in_range(np.array(column.cells)):
        return {}
    found = ((row, cell_flaw(cell, use)) for row, cell in enumerate(column.cells))
    return {row: flaw for row, flaw in found if flaw}


def _are_in_range(values: Floats) -> bool:
    return bool(((values == 0) | ((values >= SMALLEST_VALUE) & (values <= LARGEST_VALUE))).all())


def cell_flaw(cell: Cell, use: ColumnUse) -> Flaw | None:
    """A name cannot be checked here, as its flaws depend on the other rows."""
    if isinstance(cell, InvalidCell) and cell.doubt in (Doubt.DISAGREED, Doubt.CONTRADICTED):
        return _DOUBTS[cell.doubt]
    if use is ColumnUse.YES_OR_NO:
        return _NOT_YES_OR_NO if _number_flaw(cell, ColumnUse.NUMBER) else None
    return None if use is ColumnUse.LABEL else _number_flaw(cell, use)


def _name_flaws(cells: tuple[Cell, ...]) -> dict[int, Flaw]:
    keys = [name_key(cell_text(cell)) for cell in cells]
    counts = Counter(keys)
    if len(counts) == len(keys) and "" not in counts and _are_plain_texts(cells):
        return {}
    found = {}
    for row, (cell, key) in enumerate(zip(cells, keys, strict=True)):
        if isinstance(cell, InvalidCell) and cell.doubt is Doubt.FORMULA:
            found[row] = _DOUBTS[Doubt.FORMULA]
        elif _is_error_value(cell):
            found[row] = _ERROR_VALUE[0], _NO_NAME[1]
        elif not key or counts[key] > 1:
            found[row] = _SAME_NAME if key else _NO_NAME
    return found


def _are_plain_texts(cells: tuple[Cell, ...]) -> bool:
    return set(map(type, cells)) == {str} and "#" not in "".join(map(str, cells))


def _number_flaw(cell: Cell, use: ColumnUse) -> Flaw | None:
    if cell is None:
        return {ColumnUse.NUMBER: _BLANK, ColumnUse.SIZE: _NO_SIZE}.get(use)
    if isinstance(cell, InvalidCell):
        return _DOUBTS[cell.doubt]
    try:
        value = number_in(cell)
    except AmbiguousNumber:
        return _DOUBTS[Doubt.AMBIGUOUS]
    except NotANumber:
        if _is_error_value(cell):
            return _ERROR_VALUE
        return {ColumnUse.LIMIT: _NOT_A_LIMIT, ColumnUse.SIZE: _NO_SIZE}.get(use, _NOT_A_NUMBER)
    if use is ColumnUse.SIZE and value <= 0:
        return _NO_SIZE
    if value < 0:
        return _NEGATIVE
    if value and not SMALLEST_VALUE <= value <= LARGEST_VALUE:
        return _OUT_OF_RANGE
    return _NOT_WHOLE if use is ColumnUse.LIMIT and not value.is_integer() else None


def _is_error_value(cell: Cell) -> bool:
    """Recognises #DIV/0!, #NAME?, #N/A and their like, in any of Excel's languages."""
    if not isinstance(cell, str) or not cell.startswith("#") or not cell.isupper():
        return False
    return cell.endswith(("!", "?")) or cell in ("#N/A", "#N/D")
