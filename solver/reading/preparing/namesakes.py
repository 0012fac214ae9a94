"""The step that tells units of one name apart by another column: Springfield (Illinois)."""

from dataclasses import dataclass, replace

from solver.case.columns import group_names, sole_column
from solver.case.steps import Prepared, Stage, Step, Steps
from solver.case.table import Role, Table
from solver.errors import Fault, Refusal
from solver.text.language import tr


@dataclass(frozen=True)
class NamesWithin(Step):
    """A row that leaves the column blank keeps its bare name."""

    stage = Stage.NAME

    column: str

    def apply(self, table: Table, start: Table, steps: Steps) -> Prepared:
        if (names := table.index_of(Role.NAME)) is None or sole_column(table, self.column) == names:
            problem = tr("This column holds the names themselves.")
            remedy = tr("Choose another, or name the units by another (command line: --names).")
            raise Refusal(Fault(problem, remedy, table.sheet, column=self.column))
        cells = (
            f"{cell} ({group})" if isinstance(cell, str) and group else cell
            for cell, group in zip(table.columns[names].cells, group_names(table, self.column), strict=True)
        )
        return Prepared(table.with_column(names, replace(table.columns[names], cells=tuple(cells))))

    @property
    def sentence(self) -> str:
        return tr("Tell units of one name apart by {column}.", column=self.column)

    @property
    def columns(self) -> tuple[str, ...]:
        return (self.column,)
