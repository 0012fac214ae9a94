"""The step that chooses rows by the values in a column."""

from collections.abc import Iterable
from dataclasses import dataclass

from solver.case.columns import cells_called, sole_column, values_in
from solver.case.steps import Prepared, Stage, Step, Steps
from solver.case.table import Cell, Table, header_key
from solver.errors import Fault, Refusal
from solver.reading.operands import absent_values_flaw
from solver.text.language import format_list, quoted, tr


@dataclass(frozen=True)
class ChooseRows(Step):
    """A row is chosen if it has any of the values."""

    stage = Stage.CHOOSE

    column: str
    values: tuple[str, ...]

    def __post_init__(self) -> None:
        if not self.values:
            raise ValueError("rows are chosen by at least one value")

    def apply(self, table: Table, start: Table, steps: Steps) -> Prepared:
        index = sole_column(start, self.column)
        wanted = self._cells_meant(start, index)
        if not (rows := [row for row, cell in enumerate(table.columns[index].cells) if cell in wanted]):
            raise Refusal(Fault(*no_row_in_all_flaw(steps.of(ChooseRows)), table.sheet))
        return Prepared(table.only_rows(rows))

    @property
    def sentence(self) -> str:
        values = format_list(self.values, most=None)
        return tr("Use only the rows of {column} {values}.", column=self.column, values=values)

    @property
    def columns(self) -> tuple[str, ...]:
        return (self.column,)

    def replaces(self, other: Step) -> bool:
        return isinstance(other, ChooseRows) and header_key(other.column) == header_key(self.column)

    def _cells_meant(self, start: Table, index: int) -> set[Cell]:
        found = {value: cells_called(start.columns[index], value) for value in self.values}
        if absent := [value for value, cells in found.items() if not cells]:
            flaw = absent_values_flaw(absent, values_in(start, index))
            raise Refusal(Fault(*flaw, start.sheet, column=start.columns[index].name))
        return set().union(*found.values())


def no_row_in_all_flaw(choices: Iterable[ChooseRows]) -> tuple[str, str]:
    columns = format_list(quoted(each.column) for each in choices)
    return tr("No row has the chosen values in all of {columns}.", columns=columns), tr(
        "Choose other values."
    )
