"""Official tables write a dash for zero. Beside written zeros, it may as well mean "not known"."""

from dataclasses import dataclass, field, replace

from solver.case.table import Role, Table
from solver.reading.choices import Choices, Dashes, ImportAnswer, Question
from solver.reading.layout.kinds import is_dash, is_word, says_total
from solver.reading.layout.shorthand import with_dashes_as_zero
from solver.text.language import format_list, quoted, tr


@dataclass
class DashesRead:
    table: Table
    notices: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)


def read_dashes(table: Table, in_use: set[int], choices: Choices) -> DashesRead:
    """Unasked, only columns `in_use` are read: in a column of maximums, a dash would mean no limit."""
    read, doubtful = [], []
    for index, column in enumerate(table.columns):
        is_asked_for = choices.dashes is Dashes.ZERO and column.role is not Role.NAME
        if not (index in in_use or is_asked_for) or not any(map(is_dash, set(column.cells))):
            continue
        cells = {
            cell for cell, name in zip(column.cells, table.unit_names, strict=True) if not says_total(name)
        }
        if not any(map(is_dash, cells)):
            continue
        if 0.0 in cells and not is_asked_for:
            doubtful.append(index)
        elif index in in_use or not any(map(is_word, column.cells)):
            read.append(index)
            table = table.with_column(index, replace(column, cells=with_dashes_as_zero(column.cells)))
    found = DashesRead(table)
    if read:
        found.notices.append(tr("A dash was read as 0 in {columns}.", columns=_named(table, read)))
    if doubtful and not choices.dashes:
        found.questions.append(_question(table, doubtful, choices))
    return found


def _question(table: Table, doubtful: list[int], choices: Choices) -> Question:
    row = next(row for row, cell in enumerate(table.columns[doubtful[0]].cells) if is_dash(cell))
    return Question(
        tr(
            "There are both dashes and zeros in {columns}, so a dash may mean “not known”.",
            columns=_named(table, doubtful),
        ),
        tr("If a dash means 0, say so (command line: --dashes zero). If not, fill in the missing figures."),
        table.sheet,
        table.address(row, doubtful[0]),
        table.unit_names[row],
        answers=(
            ImportAnswer(tr("A dash means 0"), replace(choices, dashes=Dashes.ZERO)),
            ImportAnswer(tr("I will fill them in"), replace(choices, dashes=Dashes.UNKNOWN)),
        ),
    )


def _named(table: Table, indexes: list[int]) -> str:
    return format_list(quoted(table.columns[index].name) for index in indexes)
