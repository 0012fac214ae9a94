"""The step that adds a column of what each unit won in earlier results."""

from dataclasses import dataclass, replace
from typing import Self

from solver.case.case import Case
from solver.case.steps import Prepared, Stage, Step, Steps
from solver.case.table import Column, ColumnSource, Role, Table, cell_number, loose_key
from solver.text.language import format_list, quoted, tr


@dataclass(frozen=True)
class EarlierWinners(Step):
    """It also keeps the winners that the table lacks, as another step or another year may bring them back."""

    stage = Stage.ADD_COLUMNS

    header: str
    posts: tuple[tuple[str, float], ...]  # by each winner's name as it was read
    results: tuple[str, ...]  # what each of the results is called, the oldest first

    def apply(self, table: Table, start: Table, steps: Steps) -> Prepared:
        joined = (other for step in steps.items for other in step.other_tables)
        if any(each.find(self.header) for each in (table, *joined)):
            return Prepared(table)  # the office's own column is never overwritten
        return Prepared(replace(table, columns=(*table.columns, self.column_for(table))), self.notices(table))

    def column_for(self, table: Table) -> Column:
        won = {loose_key(name): posts for name, posts in self.posts}
        cells = tuple(won.get(loose_key(name), 0.0) for name in table.unit_names_as_read)
        # With a place it counts as read, so that a change by hand is recorded.
        return Column(self.header, Role.IGNORED, cells, place=ColumnSource("", "", (None,) * len(table)))

    def index_in(self, table: Table) -> int | None:
        """Finds the column that this step gave, though it may have been renamed."""
        for index, column in enumerate(table.columns):
            if column.header == self.header and column.place and not column.place.file:
                return index
        return None

    def as_corrected_in(self, table: Table) -> Self:
        """No new file could bring back what a person typed in the column, so the step takes it over."""
        if (index := self.index_in(table)) is None:
            return self
        won, column = {loose_key(name): (name, posts) for name, posts in self.posts}, table.columns[index]
        for name, read, cell in zip(
            table.unit_names_as_read, column.as_read().cells, column.cells, strict=True
        ):
            if cell != read:
                won[loose_key(name)] = name, cell_number(cell) or 0.0
        return replace(self, posts=tuple(sorted(each for each in won.values() if each[1] > 0)))

    def notices(self, table: Table) -> list[str]:
        present = set(map(loose_key, table.unit_names_as_read))
        if not (gone := [quoted(name) for name, _ in self.posts if loose_key(name) not in present]):
            return []
        notice = tr(
            "Won before, but not in the table: {names}. If a name has changed, type its number in {column}.",
            names=format_list(gone),
            column=quoted(self.header),
        )
        return [notice]

    @property
    def sentence(self) -> str:
        results = format_list(map(quoted, self.results), most=None)
        return tr(
            "Fill {column} with what each unit won in earlier results: {results}.",
            column=self.header,
            results=results,
        )

    def as_published(self, table: Table) -> Self:
        """A unit that takes no part this year keeps its number, which an earlier result made public."""
        if self.index_in(table) is None:
            return replace(self, posts=(), results=())
        present = set(map(loose_key, table.unit_names_as_read))
        return replace(self, posts=tuple(each for each in self.posts if loose_key(each[0]) in present))


def winners_column(case: Case) -> int | None:
    """Finds the column that the case's step on earlier winners gave, if it has both."""
    step = case.steps.one(EarlierWinners)
    return step.index_in(case.table) if step else None
