"""The step that adds another table's columns by unit name."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Self

from solver.case.columns import is_value
from solver.case.steps import ImportOverrides, Prepared, Stage, Step, StepQuestion, Steps
from solver.case.table import Cell, Column, Doubt, InvalidCell, Role, Table, cell_text, loose_key
from solver.errors import Refusal
from solver.reading.layout.roles import resource_merit
from solver.reading.preparing.matching import Matching
from solver.reading.preparing.prepare import one_row_a_unit
from solver.text.language import format_list, quoted, tr, trn


@dataclass(frozen=True)
class Join(Step):
    stage = Stage.ADD_COLUMNS

    table: Table
    # A unit, and the row that a person paired with it; no row leaves its cells blank.
    pairings: tuple[tuple[str, str], ...] = ()

    def apply(self, table: Table, start: Table, steps: Steps) -> Prepared:
        found = self._prepared(table, steps)
        found.extend(_joined(Matching(table, found.table, self.pairings)))
        return found

    def matching(self, units: Table, steps: Steps) -> Matching:
        return Matching(units, self._prepared(units, steps).table, self.pairings)

    @property
    def sentence(self) -> str:
        columns = format_list(column.name for column in self.table.columns if column.role is not Role.NAME)
        source = self.table.source or tr("another table")
        return tr("Add {columns} from {source}.", columns=columns, source=source)

    @property
    def details(self) -> list[str]:
        pairs = "; ".join(f"{unit} = {row or tr('no row')}" for unit, row in self.pairings)
        return [tr("Paired by hand: {pairs}.", pairs=pairs)] if pairs else []

    @property
    def other_tables(self) -> tuple[Table, ...]:
        return (self.table,)

    def replaces(self, other: Step) -> bool:
        return False

    def as_published(self, table: Table) -> Self:
        source, units = (self.table.file, self.table.sheet), table.names_as_read
        columns = (
            replace(each.as_read(), place=None, origin=None)
            for each in table.columns
            if each.role is Role.NAME
            or (each.place and (each.place.file, each.place.sheet) == source and self.table.find(each.header))
        )
        shown = replace(self.table, columns=tuple(columns), origins=(None,) * len(table))
        return replace(self, table=shown, pairings=tuple(pair for pair in self.pairings if pair[0] in units))

    def _prepared(self, units: Table, steps: Steps) -> Prepared:
        """The other steps reach the joined table too. Its row for a unit is never taken for a total."""
        other, keys = self.table, set(map(loose_key, units.unit_names))
        if not other.having(Role.NAME):
            return Prepared(other)
        keep = (
            name for name, rows in Counter(other.unit_names).items() if rows == 1 and loose_key(name) in keys
        )
        reaching = (step for step in steps.for_units.items if step.reaches(other))
        own_steps = Steps(tuple(reaching), ImportOverrides(keep=tuple(keep)), steps.uncombined)
        try:
            found = one_row_a_unit(other, own_steps)
        except Refusal as refused:
            raise Refusal(*(replace(fault, file=other.file) for fault in refused.faults)) from None
        where = other.source or tr("The joined table")
        # A question's options would change the main table's steps, so the only one left is to go on.
        questions = [StepQuestion(f"{where}: {q.problem}", q.remedy, q.options[-1:]) for q in found.questions]
        notices = [f"{where}: {notice}" for notice in found.notices]
        return Prepared(found.table, notices, questions if own_steps.at(Stage.COMBINE) else [])


def _joined(matching: Matching) -> Prepared:
    table, other = matching.table, matching.other
    if faults := matching.faults:
        raise Refusal(*faults)
    columns = list(table.columns)
    for index, column in enumerate(other.columns):
        if column.role is not Role.NAME:
            added = replace(column, place=other.place_of(index)).with_rows(matching.rows)
            if twins := table.find(column.name):
                columns[twins[0]] = _where_both_agree(columns[twins[0]], added, matching.rows)
            else:
                columns.append(added)
    found = Prepared(replace(table, columns=_with_one_resource(columns)), matching.notices)
    if notice := spare_rows_notice(matching):
        found.notices.append(notice)
    return found


def spare_rows_notice(matching: Matching) -> str:
    if not matching.spare:
        return ""
    return trn(
        "{source} also has {names}, which matches no unit.",
        "{source} also has {names}, which match no unit.",
        len(matching.spare),
        source=matching.other.source or tr("The joined table"),
        names=format_list(map(quoted, matching.spare)),
    )


def _where_both_agree(ours: Column, theirs: Column, rows: list[int | None]) -> Column:
    """A header that both tables hold stops a run only if it is in use, and they differ."""
    if ours.role is Role.NAME:
        return ours
    cells: list[Cell] = []
    for row, cell, other in zip(rows, ours.cells, theirs.cells, strict=True):
        if row is None or cell == other or is_value(cell, cell_text(other)):
            cells.append(cell)
        else:
            both = " / ".join(cell_text(each) or tr("(blank)") for each in (cell, other))
            cells.append(InvalidCell(both, Doubt.CONTRADICTED))
    return replace(ours, cells=tuple(cells))


def _with_one_resource(columns: list[Column]) -> tuple[Column, ...]:
    """Each table suggested its own resource. The one that is called staff, or the like, is the likelier."""
    suggested = [column for column in columns if column.role is Role.RESOURCE]
    best = max(suggested, key=resource_merit, default=None)
    return tuple(
        replace(c, role=Role.OUTPUT) if c.role is Role.RESOURCE and c is not best else c for c in columns
    )
