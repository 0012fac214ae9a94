"""The user's table, faults and all. Every edit gives a new table."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, StrEnum, auto
from functools import cache, cached_property, lru_cache
from typing import Self, TypeVar, cast

from solver.case.formulas.tree import Formula, columns_of, with_columns_renamed
from solver.limits import MAX_UNITS
from solver.text.accents import without_accents
from solver.text.dates import without_midnight
from solver.text.language import in_every_language, marked, tr
from solver.text.numbers import plain_text, readings

T = TypeVar("T")


class Role(StrEnum):
    NAME = "name"
    RESOURCE = "resource"
    INPUT = "input"
    OUTPUT = "output"
    IGNORED = "ignored"

    @property
    def label(self) -> str:
        return tr(ROLE_LABELS[self])

    @property
    def meaning(self) -> str:
        return tr(_ROLE_MEANINGS[self])


ROLE_LABELS = {
    Role.NAME: marked("Name"),
    Role.RESOURCE: marked("Resource"),
    Role.INPUT: marked("Other resource"),
    Role.OUTPUT: marked("Workload"),
    Role.IGNORED: marked("Not used"),
}
# A workbook says these in place of "Not used", of a column that has no role but bears on the result.
READ_BY_A_RULE, READ_BY_A_FORMULA, COMPARED_WITH = (
    marked("For a rule"),
    marked("For a formula"),
    marked("For comparing"),
)
_ROLE_MEANINGS = {
    Role.NAME: marked("Names the units. In DEA: the decision-making units (DMUs)."),
    Role.RESOURCE: marked("What each unit already has, and what is added to. In DEA: an input."),
    Role.INPUT: marked("Something else that a unit has to work with, such as a budget. In DEA: an input."),
    Role.OUTPUT: marked("Work that the unit does: the more, the stronger its claim. In DEA: an output."),
    Role.IGNORED: marked("Plays no part in the load. A rule may still use it."),
}


class ColumnUse(Enum):
    NAME = auto()
    NUMBER = auto()
    LIMIT = auto()  # a whole number, or blank for none
    NUMBER_OR_BLANK = auto()
    SIZE = auto()  # a number above 0
    YES_OR_NO = auto()
    LABEL = auto()  # anything


class Doubt(StrEnum):
    FORMULA = "formula"
    AMBIGUOUS = "ambiguous"
    OTHER_MARK = "other_mark"
    SHIFTED = "shifted"
    MERGED = "merged"
    INCOMPLETE = "incomplete"  # a blank among the rows that were combined
    DISAGREED = "disagreed"  # the rows that were combined say different things; the text lists them
    CONTRADICTED = "contradicted"  # a joined table says otherwise; the text lists both
    # A calculation failed. For these two, the text names the column at fault.
    BAD_OPERAND = "bad_operand"
    NO_OPERAND = "no_operand"
    DIVIDED_BY_ZERO = "divided_by_zero"
    OVERFLOW = "overflow"


@dataclass(frozen=True)
class InvalidCell:
    """A cell whose value cannot be trusted, kept as it was written."""

    text: str
    doubt: Doubt


Cell = float | str | InvalidCell | None

# Other DEA programs mark a header as an input or an output like this: (I)Staff, Courses {O}.
ROLE_MARK = re.compile(r"^\s*[({][io][)}]|[({][io][)}]\s*$", re.IGNORECASE)
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\ufeff\ufffe\uffff\ud800-\udfff]")


def tidy(text: str) -> str:
    """Gives text as it looks on screen: composed accents, single spaces, nothing invisible."""
    visible = text if text.isprintable() else _INVISIBLE.sub("", text)
    return " ".join(unicodedata.normalize("NFC", visible).split())


@lru_cache(maxsize=2 * MAX_UNITS)  # every step, check and repaint asks again about the same names
def name_key(name: str) -> str:
    """Names are the same whatever their case, spacing or line breaks, and a date with or without 00:00."""
    return without_midnight(tidy(name)).casefold()


def loose_key(name: str) -> str:
    """Besides what `name_key` ignores, accents and spaces do not count."""
    return without_accents(name_key(name)).replace(" ", "")


def without_role_mark(header: str) -> str:
    return ROLE_MARK.sub("", header).strip()


def header_key(header: str) -> str:
    """Besides what `name_key` ignores, spaces and role marks do not count: a line break may split a word."""
    return name_key(without_role_mark(header)).replace(" ", "")


def _are_lettered_alike(header: str, name: str) -> bool:
    """A column with no header is called Column C, in the language in which its file was read."""
    letters = header.rpartition(" ")[2]
    if not (letters.isupper() and name_key(name).endswith(f" {letters.lower()}")):
        return False  # this spares loading the other languages
    spellings = {name_key(text.format(letters=letters)) for text in in_every_language("Column {letters}")}
    return {name_key(header), name_key(name)} <= spellings


def cell_text(cell: Cell) -> str:
    if isinstance(cell, float):
        return plain_text(cell)
    return cell.text if isinstance(cell, InvalidCell) else cell or ""


def cell_number(cell: Cell) -> float | None:
    """Returns None unless the cell can mean only one number."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) else None
    values = set(readings(cell).values())
    return values.pop() if len(values) == 1 else None


def sort_key(cell: Cell) -> tuple[bool, float, str]:
    """Numbers come before text. Reserves take their turns in this order, so it must never change."""
    if isinstance(cell, int | float):
        return False, cell, ""
    return True, 0.0, unicodedata.normalize("NFD", cell_text(cell).casefold())


@cache
def column_letters(index: int) -> str:
    """Gives a spreadsheet's letters for the column at `index`, counted from 0."""
    quotient, remainder = divmod(index, 26)
    return (column_letters(quotient - 1) if quotient else "") + chr(ord("A") + remainder)


def cell_address(row: int | None, column: int | None, is_turned: bool = False) -> str:
    if row is None or column is None:
        return ""
    return cell_address(column, row) if is_turned else f"{column_letters(column)}{row + 1}"


@dataclass(frozen=True)
class ColumnSource:
    """Where a column's cells stood, for one that was joined or combined."""

    file: str
    sheet: str
    rows: tuple[int | None, ...]
    is_turned: bool = False


@dataclass(frozen=True)
class Column:
    name: str
    role: Role
    cells: tuple[Cell, ...]
    origin: int | None = None  # its place in the source sheet, from 0
    place: ColumnSource | None = None
    formula: Formula | None = None  # if it is calculated
    # The header and the cells as they came, once they have been changed by hand.
    name_as_read: str | None = None
    cells_as_read: tuple[Cell, ...] | None = None
    words: tuple[str, str] | None = None  # how the file wrote 0 and 1, such as N and S
    indents: tuple[int | None, ...] | None = None  # of names, if the file sets some further in than others
    summed_over: tuple[str, ...] = ()  # the columns of periods, such as Year, whose rows it adds up
    # If a step combined its rows: each column of periods among them, with its values. Reports hold no rows.
    combined_over: tuple[tuple[str, tuple[str, ...]], ...] | None = None

    @property
    def is_scored(self) -> bool:
        return self.role in (Role.RESOURCE, Role.INPUT, Role.OUTPUT)

    @property
    def is_read(self) -> bool:
        """A column that is read comes from a file's cells, or from its records."""
        return self.origin is not None or self.place is not None

    @cached_property
    def holds_only_floats(self) -> bool:
        """Most scored columns do, and then need no look at each cell."""
        return set(map(type, self.cells)) == {float}

    @cached_property
    def numbers(self) -> tuple[float, ...]:
        """Cells that hold no number are passed over."""
        if self.holds_only_floats:
            return cast(tuple[float, ...], self.cells)
        found = (cell if isinstance(cell, float) else cell_number(cell) for cell in self.cells)
        return tuple(number for number in found if number is not None)

    @property
    def is_yes_no(self) -> bool:
        """It holds only 0 and 1. A column of one of them alone is yes/no if the file wrote it in words."""
        is_binary = all(number in (0, 1) for number in self.numbers)
        return is_binary and (len(set(self.numbers)) == 2 or bool(self.words))

    @property
    def header(self) -> str:
        """The header is what the column is called in its file."""
        return self.name if self.name_as_read is None else self.name_as_read

    @property
    def labels(self) -> tuple[Cell, ...]:
        """Gives the cells as names of groups or categories: N may as well be North as No."""
        return tuple(map(self.label_of, self.cells)) if self.words else self.cells

    def label_of(self, cell: Cell) -> Cell:
        if not self.words or cell not in (0, 1):
            return cell
        no, yes = self.words
        return yes if cell else no

    def as_read(self) -> Self:
        cells = self.cells if self.cells_as_read is None else self.cells_as_read
        return replace(self, name=self.header, cells=cells, name_as_read=None, cells_as_read=None)

    def renamed(self, name: str) -> Self:
        is_changed = self.is_read and name != self.header
        return replace(self, name=name, name_as_read=self.header if is_changed else None)

    def edited(self, cells: tuple[Cell, ...]) -> Self:
        before = self.as_read().cells
        return replace(self, cells=cells, cells_as_read=before if self.is_read and cells != before else None)

    def with_rows(self, rows: Sequence[int | None]) -> Self:
        place = self.place and replace(self.place, rows=_picked(self.place.rows, rows))
        cells = _picked(self.cells, rows)
        before = self.cells_as_read and _picked(self.cells_as_read, rows)
        return replace(
            self,
            cells=cells,
            place=place,
            cells_as_read=None if before == cells else before,
            indents=self.indents and _picked(self.indents, rows),
        )


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...] = ()
    origins: tuple[int | None, ...] = ()  # each row's place in the source sheet, from 0
    file: str = ""
    sheet: str = ""
    header_origin: int | None = None
    sha256: str = ""  # of the file
    is_turned: bool = False  # the sheet has a column for each unit
    removed_units: tuple[str, ...] = ()  # by hand
    left_out_totals: tuple[str, ...] = ()  # by the steps: rows, and categories of rows
    may_lack_rows: bool = False  # version 1.1 read it, and left out rows before any were chosen

    def __post_init__(self) -> None:
        for column in self.columns:
            lists = (
                column.cells,
                column.cells_as_read,
                column.indents,
                column.place.rows if column.place else None,
            )
            if any(each is not None and len(each) != len(self.origins) for each in lists):
                raise ValueError("every column needs one cell for each row")

    def __len__(self) -> int:
        return len(self.origins)

    def having(self, *roles: Role) -> list[Column]:
        """The columns come in the order of the roles given."""
        return [column for role in roles for column in self.columns if column.role is role]

    def index_of(self, role: Role) -> int | None:
        return next((index for index, column in enumerate(self.columns) if column.role is role), None)

    @property
    def source(self) -> str:
        return tr("{file}, sheet {sheet}", file=self.file, sheet=self.sheet) if self.sheet else self.file

    @property
    def scored_columns(self) -> list[Column]:
        return self.having(Role.RESOURCE, Role.INPUT, Role.OUTPUT)

    @cached_property
    def unit_names(self) -> tuple[str, ...]:
        names = self.having(Role.NAME)
        return tuple(map(cell_text, names[0].cells)) if names else ("",) * len(self)

    @cached_property
    def unit_names_as_read(self) -> tuple[str, ...]:
        """A unit that was added by hand has only the name that it was given."""
        names = self.having(Role.NAME)
        read = names[0].as_read().cells if names else (None,) * len(self)
        return tuple(cell_text(name) or now for name, now in zip(read, self.unit_names, strict=True))

    @property
    def names_as_read(self) -> set[str]:
        """The steps know a unit by this name, though it may have been corrected by hand since."""
        return {cell_text(cell) for column in self.having(Role.NAME) for cell in column.as_read().cells}

    def find(self, name: str) -> list[int]:
        """Returns the indexes of the columns called `name`. Spaces count only if they tell columns apart."""
        for key in (name_key, header_key):
            if found := [i for i, column in enumerate(self.columns) if key(column.name) == key(name)]:
                return found
        return [i for i, column in enumerate(self.columns) if _are_lettered_alike(column.name, name)]

    def spelling_of(self, name: str) -> str:
        """A name that finds no column is left as it is."""
        return next((self.columns[index].name for index in self.find(name)), name)

    def behind(self, index: int) -> set[int]:
        """Returns the column itself, and all those that it is calculated from."""
        found, waiting = set[int](), [index]
        while waiting:
            found.add(index := waiting.pop())
            formula = self.columns[index].formula
            operands = (each for name in columns_of(formula) for each in self.find(name)) if formula else ()
            waiting += (each for each in operands if each not in found)
        return found

    def place_of(self, column: int) -> ColumnSource:
        return self.columns[column].place or ColumnSource(self.file, self.sheet, self.origins, self.is_turned)

    def address(self, row: int, column: int) -> str:
        """A cell that was added by hand has no address."""
        place = self.place_of(column)
        return cell_address(place.rows[row], self.columns[column].origin, place.is_turned)

    def header_address(self, column: int) -> str:
        place = self.place_of(column)
        is_own = (place.file, place.sheet) == (self.file, self.sheet)
        return cell_address(self.header_origin, self.columns[column].origin, self.is_turned) if is_own else ""

    def line_name(self, row: int) -> str:
        """A row goes by its number in the sheet or, in a sheet that was turned, by its column's letters."""
        origin = self.origins[row]
        if origin is None:
            return str(row + 1)
        return column_letters(origin) if self.is_turned else str(origin + 1)

    def is_changed_by_hand(self, row: int, column: int) -> bool:
        before, now = self.columns[column].cells_as_read, self.columns[column].cells
        return before is not None and self.origins[row] is not None and before[row] != now[row]

    def with_column(self, index: int, column: Column) -> Self:
        return replace(self, columns=(*self.columns[:index], column, *self.columns[index + 1 :]))

    def with_role(self, index: int, role: Role) -> Self:
        """There is one name column and one resource: the column that had the role gives it up."""
        columns = [
            replace(column, role=Role.IGNORED)
            if column.role is role and role in (Role.NAME, Role.RESOURCE)
            else column
            for column in self.columns
        ]
        columns[index] = replace(columns[index], role=role)
        return replace(self, columns=tuple(columns))

    def with_cells(self, cells: Mapping[tuple[int, int], Cell]) -> Self:
        """`cells` maps (row, column) to the new content."""
        edited = {index: list(self.columns[index].cells) for index in {column for _, column in cells}}
        for (row, index), cell in cells.items():
            edited[index][row] = cell
        columns = (
            column.edited(tuple(edited[index])) if index in edited else column
            for index, column in enumerate(self.columns)
        )
        return replace(self, columns=tuple(columns))

    def only_rows(self, rows: Sequence[int | None]) -> Self:
        """The rows come in the given order. None stands for a new, blank row."""
        columns = tuple(column.with_rows(rows) for column in self.columns)
        return replace(self, columns=columns, origins=_picked(self.origins, rows))

    def without_rows(self, rows: Iterable[int]) -> Self:
        unwanted = set(rows)
        return self.only_rows([row for row in range(len(self)) if row not in unwanted]) if unwanted else self

    def with_rows(self, rows: Sequence[int | None]) -> Self:
        """Unlike `only_rows`, this is an edit by hand: a unit that it drops is remembered."""
        dropped = [
            row for row in sorted(set(range(len(self))).difference(rows)) if self.origins[row] is not None
        ]
        names = (
            cell_text(column.as_read().cells[row]) for column in self.having(Role.NAME) for row in dropped
        )
        return replace(self.only_rows(rows), removed_units=(*self.removed_units, *names))

    def with_formulas_following(self, follow: Callable[[str], str]) -> Self:
        columns = (
            replace(each, formula=with_columns_renamed(each.formula, follow)) if each.formula else each
            for each in self.columns
        )
        return replace(self, columns=tuple(columns))

    def with_new_column(self, name: str, role: Role) -> Self:
        return replace(self, columns=(*self.columns, Column(name, role, (None,) * len(self))))

    def without_columns(self, indexes: Iterable[int]) -> Self:
        removed = set(indexes)
        return replace(self, columns=tuple(c for i, c in enumerate(self.columns) if i not in removed))

    def sorted_by(self, index: int, descending: bool = False) -> Self:
        """Blanks stay last in both directions."""
        cells = self.columns[index].cells
        filled = [row for row, cell in enumerate(cells) if cell is not None]
        blank = [row for row, cell in enumerate(cells) if cell is None]
        return self.only_rows(
            [*sorted(filled, key=lambda row: sort_key(cells[row]), reverse=descending), *blank]
        )


def _picked(items: Sequence[T], rows: Sequence[int | None]) -> tuple[T | None, ...]:
    return tuple([None if row is None else items[row] for row in rows])
